/** Whether a plan's links may be built, and what they cost. */
import type { Graph } from '../model/graph.js';
import type { CostModel } from '../model/instance.js';
import type { Coordinates } from '../model/network.js';
import { Clusters } from './clusters.js';

/** Why an entry of a plan may not be built. */
type Reason =
  | {
      readonly kind:
        'banned' | 'avoided' | 'medium' | 'ends' | 'apart' | 'same' | 'unlisted' | 'parallel' | 'repeated';
    }
  | { readonly kind: 'too long'; readonly length: number }
  | { readonly kind: 'too many'; readonly allowed: number }
  | { readonly kind: 'crowded'; readonly site: number };

export type Breach = Reason & { readonly entry: number };

export interface CostSummary {
  readonly breaches: Breach[];
  /** The entries of `costModel.built` that the plan does not have in full. */
  readonly missing: number[];
  /** For each entry, how many of its links every plan must have. */
  readonly required: Float64Array;
  /** For each entry, the mean cost of its links: NaN if the candidates do not have so many. */
  readonly linkCosts: Float64Array;
  readonly linkLengths?: Float64Array;
  readonly total: number;
}

const EARTH_RADIUS_KM = 6371.0088;
/** Two formulas for one distance differ by less than this part, and on the globe also by so many kilometres. */
const LENGTH_TOLERANCE = 1e-9;

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** @param added has one entry for each pair */
export function priceLinks(
  network: Graph,
  added: Graph,
  directed: boolean,
  costModel: CostModel,
): CostSummary {
  const {
    candidates,
    simple,
    linkCost,
    kmCost,
    coordinates,
    sea,
    built,
    banned,
    taps,
    tapCost = 0,
  } = costModel;
  const { source, target, capacity: counts } = added;
  const linkLengths = coordinates && counts.map((_, i) => distance(coordinates, source[i], target[i]));
  const offered = candidates && linksOnPairs(added, candidates, directed);
  const existing = simple ? linksOnPairs(added, network, directed) : undefined;
  const bans = banned && linksOnPairs(added, banned, directed);
  const breaches = crowdedEntries(added, costModel.maxNew);
  const mixed = findMixedEntries(added, costModel.same);
  let total = 0;

  const linkCosts = counts.map((count, entry) => {
    const [u, v, length] = [source[entry], target[entry], linkLengths?.[entry] ?? 0];
    const atSea = sea && coordinates ? shareAtSea(coordinates, u, v, sea.covers) : 0;
    const byLength = kmCost * length * (1 - atSea + atSea * (sea?.factor ?? 1));
    let cost = count * (linkCost + byLength + (taps ? tapCost * (taps[u] + taps[v]) : 0));
    let allowed = Infinity;
    if (candidates) {
      const tiers = (offered?.[entry] ?? []).map((row) => ({
        price: linkCost + (Number.isNaN(candidates.cost[row]) ? byLength : candidates.cost[row]),
        max: candidates.capacity[row],
      }));
      cost = allowed = 0;
      for (const { price, max } of tiers.sort((a, b) => a.price - b.price)) {
        cost += price * Math.min(max, Math.max(0, count - allowed));
        allowed += max;
      }
      if (count > allowed) cost = NaN;
    }
    const reason: Reason | undefined =
      (bans?.[entry] && { kind: 'banned' }) ??
      misplacement(u, v, length, costModel) ??
      (mixed.has(entry) ? { kind: 'same' } : undefined) ??
      excess(count, allowed, simple, existing?.[entry] !== undefined);
    if (reason) breaches.push({ entry, ...reason });
    total += cost;
    return cost / count;
  });

  const required = new Float64Array(counts.length);
  const missing = new Set(built?.source.keys());
  if (built) {
    linksOnPairs(added, built, directed).forEach((rows = [], entry) => {
      for (const row of rows) {
        required[entry] = built.capacity[row];
        if (counts[entry] >= required[entry]) missing.delete(row);
      }
    });
  }
  return { breaches, missing: [...missing], required, linkCosts, linkLengths, total };
}

function misplacement(u: number, v: number, length: number, costModel: CostModel): Reason | undefined {
  const { ends, media, apart, maxLength = Infinity, coordinates } = costModel;
  if (media?.[u] || media?.[v]) return { kind: 'medium' };
  if (costModel.isAvoided?.(u, v)) return { kind: 'avoided' };
  if (ends?.[u] === 0 || ends?.[v] === 0) return { kind: 'ends' };
  if (apart && apart[u] >= 0 && apart[u] === apart[v]) return { kind: 'apart' };
  const slack = LENGTH_TOLERANCE * (maxLength + Number(coordinates?.kind === 'geographic'));
  return length <= maxLength + slack ? undefined : { kind: 'too long', length };
}

/** The entries at which a link, or a tree of links that meet at branches, runs out of classes that all its ends have. */
function findMixedEntries({ vertices, source, target }: Graph, same: CostModel['same']): Set<number> {
  const mixed = new Set<number>();
  if (!same) return mixed;
  const trees = new Clusters(vertices);
  const { label } = trees;
  source.forEach((u, entry) => {
    const v = target[entry];
    if (!same[u] && !same[v] && label[u] !== label[v]) trees.merge(u, v);
  });
  const left = new Map<number, readonly number[]>();
  source.forEach((u, entry) => {
    const [site, other] = same[u] ? [u, target[entry]] : [target[entry], u];
    const before = same[other] ?? left.get(label[other]);
    const common = same[site]?.filter((index) => before?.includes(index) ?? true);
    if (common?.length === 0) mixed.add(entry);
    else if (common && !same[other]) left.set(label[other], common);
  });
  return mixed;
}

/** For each site with too many new links, the entry that takes it past the limit. */
function crowdedEntries({ vertices, source, target, capacity }: Graph, most?: number): Breach[] {
  if (most === undefined) return [];
  const taken = new Float64Array(vertices);
  return Array.from(capacity).flatMap((count, entry) =>
    [source[entry], target[entry]].flatMap((v) => {
      taken[v] += count;
      if (taken[v] <= most || taken[v] - count > most) return [];
      return { entry, kind: 'crowded', site: v };
    }),
  );
}

function excess(count: number, allowed: number, simple: boolean, isLinked: boolean): Reason | undefined {
  if (allowed === 0) return { kind: 'unlisted' };
  if (count > allowed) return { kind: 'too many', allowed };
  if (isLinked) return { kind: 'parallel' };
  return simple && count > 1 ? { kind: 'repeated' } : undefined;
}

/** For each entry of the plan, the links of `others` that join the same pair. */
function linksOnPairs(added: Graph, others: Graph, directed: boolean): (number[] | undefined)[] {
  const entriesFrom = new Array<Map<number, number> | undefined>(added.vertices);
  added.source.forEach((u, entry) => (entriesFrom[u] ??= new Map()).set(added.target[entry], entry));
  const links = new Array<number[] | undefined>(added.source.length);
  others.source.forEach((u, link) => {
    const v = others.target[link];
    const entry = entriesFrom[u]?.get(v) ?? (directed ? undefined : entriesFrom[v]?.get(u));
    if (entry !== undefined) (links[entry] ??= []).push(link);
  });
  return links;
}

/** Euclidean, or in great-circle kilometres by the haversine formula. */
export function distance(
  { kind, x, y }: { kind: Coordinates['kind']; x: ArrayLike<number>; y: ArrayLike<number> },
  u: number,
  v: number,
): number {
  if (kind !== 'geographic') return Math.hypot(x[u] - x[v], y[u] - y[v]);
  const haversine = (degrees: number): number => Math.sin(radians(degrees) / 2) ** 2;
  const h =
    haversine(y[u] - y[v]) + Math.cos(radians(y[u])) * Math.cos(radians(y[v])) * haversine(x[u] - x[v]);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, h)));
}

/**
 * Of the middles of a link's equal steps, the share at sea. The steps are at most 5 km long, unless that makes over
 * 200. Places within 1 km of being opposite count as joined by sea. It sails from u on the first bearing to v.
 */
function shareAtSea(
  coordinates: Coordinates,
  u: number,
  v: number,
  isSea: (longitude: number, latitude: number) => boolean,
): number {
  const { sin, cos, atan2 } = Math;
  const length = distance(coordinates, u, v);
  if (length === 0 || Math.PI * EARTH_RADIUS_KM - length < 1) return 1;
  const { x, y } = coordinates;
  const [from, to, across] = [y[u], y[v], x[v] - x[u]].map(radians);
  const bearing = atan2(sin(across) * cos(to), cos(from) * sin(to) - sin(from) * cos(to) * cos(across));
  const steps = Math.min(200, Math.ceil(length / 5));
  let atSea = 0;
  for (let step = 0; step < steps; step++) {
    const angle = ((step + 0.5) * length) / steps / EARTH_RADIUS_KM;
    const north = sin(from) * cos(angle) + cos(from) * sin(angle) * cos(bearing);
    const out = cos(from) * cos(angle) - sin(from) * sin(angle) * cos(bearing);
    const east = sin(angle) * sin(bearing);
    const longitude = x[u] + atan2(east, out) / radians(1);
    const latitude = atan2(north, Math.hypot(out, east)) / radians(1);
    if (isSea(longitude - 360 * Math.round(longitude / 360), latitude)) atSea++;
  }
  return atSea / steps;
}
