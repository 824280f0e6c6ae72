/** The library's readers. They check their options, and spell their notes. */
import * as files from '../formats/read.js';
import type { Content, FileOptions, MapOptions, ReadOptions } from '../formats/source.js';
import * as tables from '../formats/tables.js';
import type { WayFileOptions } from '../formats/ways.js';
import type { WayMap } from '../model/ground.js';
import { READING_FLAGS } from '../options/flags.js';
import { validateValues } from '../options/validate.js';
import { spellAll, type Message } from '../text/message.js';
import { AS_OPTIONS } from '../text/spelling.js';
import type { Network } from './types.js';

type Spelt<Result> = Omit<Result, 'notes'> & { notes: string[] };

function withSpeltNotes<Result extends { notes: readonly Message[] }>(result: Result): Spelt<Result> {
  return { ...result, notes: spellAll(result.notes, AS_OPTIONS) };
}

function validated(options: ReadOptions): ReadOptions {
  validateValues(options, [...READING_FLAGS, 'onProgress', 'signal']);
  return options;
}

/** The one network in a file. */
export async function readNetwork(content: Content, options: ReadOptions = {}): Promise<Network> {
  return withSpeltNotes(await files.readNetwork(content, validated(options)));
}

/** Every network in a file; most hold one. */
export async function readNetworks(content: Content, options: ReadOptions = {}): Promise<Network[]> {
  return (await files.readNetworks(content, validated(options))).map(withSpeltNotes);
}

/** The network with the labels, coordinates and other columns of a table of vertices, or of a map's points. */
export async function joinNodes(
  network: Network,
  content: Content,
  options: FileOptions & MapOptions = {},
): Promise<Network> {
  return withSpeltNotes(await tables.joinNodes(network, content, options));
}

function tableReader<Settings, Rows extends { notes: Message[] }>(
  read: (content: Content, options?: Settings) => Promise<Rows>,
): (content: Content, options?: Settings) => Promise<Spelt<Rows>> {
  return async (content, options) => withSpeltNotes(await read(content, options));
}

/** Rows `source,target`, with optional `cost` and `max`. */
export const readCandidates = tableReader(tables.readCandidates);

/** Rows `source,target`, for `build` and `ban`. */
export const readPairs = tableReader(tables.readPairs);

/** Rows `source,target,k`, or rows `vertex,k`. */
export const readDemands = tableReader(tables.readDemands);

/** Rows `group,site` or `group,source,target`; or the polygons of GeoJSON, KML, a shapefile or a column of WKT. */
export const readRisks = tableReader(tables.readRisks);

/** Rows `link,node`, as in WNTR's valve layer. */
export const readValves = tableReader(tables.readValves);

/** For `along`: the lines of a map, or the ways of OpenStreetMap that have a `highway` tag. */
export async function readWays(
  content: Content,
  options?: WayFileOptions,
): Promise<WayMap & { notes: string[] }> {
  const { ways, notes } = withSpeltNotes(await tables.readWays(content, options));
  return Object.assign(ways, { notes });
}
