/** The tables that come with a network. Their reader loads when one is given. */
import type { WayMap } from '../model/ground.js';
import type { Candidate, Demand, Pair, Risk, Valve } from '../model/instance.js';
import type { Network } from '../model/network.js';
import type { Message } from '../text/message.js';
import type { RiskFileOptions } from './risks.js';
import type { Content, FileOptions, MapOptions } from './source.js';
import type { CandidateOptions } from './table/requests.js';
import type { SideOptions } from './table/side.js';
import type { WayFileOptions } from './ways.js';

/** The network with the labels, coordinates and other columns of a table of vertices, or of a map's points. */
export async function joinNodes(
  network: Network,
  content: Content,
  options: FileOptions & MapOptions = {},
): Promise<Network> {
  return (await import('./sites.js')).joinSites(network, content, options);
}

/** Rows `source,target`, with optional `cost` and `max`. */
export async function readCandidates(
  content: Content,
  options: CandidateOptions = {},
): Promise<{ candidates: Candidate[]; notes: Message[] }> {
  return (await import('./table/requests.js')).readCandidates(content, options);
}

/** Rows `source,target`, for `build` and `ban`. */
export async function readPairs(
  content: Content,
  options: SideOptions = {},
): Promise<{ pairs: (Pair & { count?: number })[]; notes: Message[] }> {
  return (await import('./table/requests.js')).readPairs(content, options);
}

/** Rows `source,target,k`, or rows `vertex,k`. */
export async function readDemands(
  content: Content,
  options: SideOptions = {},
): Promise<{ demands: Demand[]; notes: Message[] }> {
  return (await import('./table/requests.js')).readDemands(content, options);
}

/** Rows `group,site` or `group,source,target`; or the polygons of GeoJSON, KML, a shapefile or a column of WKT. */
export async function readRisks(
  content: Content,
  options: RiskFileOptions = {},
): Promise<{ risks: Risk[]; notes: Message[] }> {
  return (await import('./risks.js')).risksIn(content, options);
}

/** Rows `link,node`. */
export async function readValves(
  content: Content,
  options: SideOptions = {},
): Promise<{ valves: Valve[]; notes: Message[] }> {
  return (await import('./table/valves.js')).readValves(content, options);
}

/** The lines of a map, or the ways of OpenStreetMap that have a `highway` tag. */
export async function readWays(
  content: Content,
  options: WayFileOptions = {},
): Promise<{ ways: WayMap; notes: Message[] }> {
  return (await import('./ways.js')).waysIn(content, options);
}

/** The polygons of a map, for `avoid`. */
export async function readAreas(
  content: Content,
  options: RiskFileOptions = {},
): Promise<{ areas: Extract<Risk, { polygon: unknown }>[]; notes: Message[] }> {
  const { risks, notes } = await (
    await import('./risks.js')
  ).risksIn(content, { ...options, rate: undefined }, true);
  return { areas: risks.filter((row) => 'polygon' in row), notes };
}
