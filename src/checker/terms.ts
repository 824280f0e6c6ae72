/** Whether a plan's links may be built, and what they cost. */
import type { Graph } from '../model/graph.js';
import type { Coordinates } from '../model/network.js';
import type { Terms } from '../model/study.js';

export interface Bill {
  /** The entries that may not be built, each with the reason as a predicate. */
  readonly breaches: { readonly entry: number; readonly reason: string }[];
  /** For each entry, the mean cost of its links: NaN if the candidates do not have so many. */
  readonly linkCosts: Float64Array;
  readonly linkLengths?: Float64Array;
  readonly total: number;
}

const EARTH_RADIUS_KM = 6371.0088;

/** @param added has one entry for each pair */
export function billOf(network: Graph, added: Graph, directed: boolean, terms: Terms): Bill {
  const { candidates, simple, linkCost, kmCost, coordinates } = terms;
  const { source, target, capacity: counts } = added;
  const linkLengths = coordinates && counts.map((_, i) => distance(coordinates, source[i], target[i]));
  const offered = candidates && linksOnPairs(added, candidates, directed);
  const existing = simple ? linksOnPairs(added, network, directed) : undefined;
  const breaches: Bill['breaches'] = [];
  let total = 0;

  const linkCosts = counts.map((count, entry) => {
    const byLength = kmCost * (linkLengths?.[entry] ?? 0);
    let cost = count * (linkCost + byLength);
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
    const reason = breachOf(count, allowed, simple, existing?.[entry] !== undefined);
    if (reason) breaches.push({ entry, reason });
    total += cost;
    return cost / count;
  });
  return { breaches, linkCosts, linkLengths, total };
}

function breachOf(count: number, allowed: number, simple: boolean, isLinked: boolean): string | undefined {
  if (allowed === 0) return 'is not among the candidates';
  if (count > allowed) return `is built ${count} times, and the candidates allow ${allowed}`;
  if (isLinked) return 'is parallel to a link of the network, and parallel links are not allowed';
  return simple && count > 1 ? `is built ${count} times, and parallel links are not allowed` : undefined;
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
function distance({ kind, x, y }: Coordinates, u: number, v: number): number {
  if (kind !== 'geographic') return Math.hypot(x[u] - x[v], y[u] - y[v]);
  const radians = (degrees: number): number => (degrees * Math.PI) / 180;
  const haversine = (degrees: number): number => Math.sin(radians(degrees) / 2) ** 2;
  const h =
    haversine(y[u] - y[v]) + Math.cos(radians(y[u])) * Math.cos(radians(y[v])) * haversine(x[u] - x[v]);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, h)));
}
