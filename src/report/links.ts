/** What there is to say of each new link, for documents, text and pictures alike. */
import { findCrossings, passedThrough, type Crossings } from '../geometry/crossings.js';
import { isEstimate } from '../geometry/positions.js';
import { totalCapacity, type Graph } from '../model/graph.js';
import type { Instance, Outcome } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { describeAmount, formatted, listed } from '../text/words.js';
import { positionsOf } from '../geometry/routes.js';
import { listMainWays } from './routes.js';
import type { Reasons } from './answer.js';
import { listFailure } from './failure.js';
import { displayNames } from './names.js';
import { describeFailure } from './words.js';

export interface AddedLink extends Crossings {
  source: string;
  target: string;
  /** How many links join the pair. On ways, a pair may come again on another route. */
  count: number;
  /** The cost of one such link. */
  cost?: number;
  /** The length of one. */
  length?: number;
  /** On ways: every position [x, y] from `source` to `target`, with the digits of the file of ways. */
  route?: number[][];
  /** On ways: the names of those that it mostly follows. */
  along?: string[];
  /** Present when an end has no coordinates, so that the length is an estimate. */
  estimated?: true;
  /** Present when `build` asks for it. */
  required?: true;
  /** Present when the network already links the pair. */
  parallel?: true;
  /** The risk groups that its route must keep out of. */
  keepOut?: string[];
  /** With `reasons`: a failure that the plan would not survive with one such link less. */
  reason?: string;
}

/** `15 km over sea`, `from Spain to France`, `161 km through Malawi`. */
export function describeCrossings({ overSea, overLake, countries = [], abroad }: Crossings): string[] {
  const [first, last] = [countries[0], countries.at(-1)];
  return [
    overSea && `${formatted(overSea)} km over sea`,
    overLake && `${formatted(overLake)} km over lake`,
    first !== last && `from ${first} to ${last}`,
    abroad && `${formatted(abroad)} km through ${listed(passedThrough(countries), String)}`,
  ].filter((words) => typeof words === 'string');
}

/** Undefined if there is none. */
export function describeLength(network: Network, length = NaN): string | undefined {
  return Number.isFinite(length)
    ? describeAmount(length, network.coordinates?.kind === 'geographic' ? 'km' : 'distance')
    : undefined;
}

/** How many links the plan has, and the best bound on that. */
export function countOf({ solution, searchBound = 0 }: Outcome): {
  total: number;
  lowerBound: number;
  optimal: boolean;
} {
  const total = totalCapacity(solution.added);
  const lowerBound = Math.max(solution.lowerBound, searchBound);
  return { total, lowerBound, optimal: total === lowerBound };
}

/** Makes the entries of `added` one at a time. */
export function addedLinks(
  instance: Instance,
  outcome: Outcome,
  reasons: Reasons,
  parallel?: Uint8Array,
): (entry: number) => AddedLink {
  const { added } = outcome.solution;
  const name = displayNames(instance.network);
  return linkEntries(
    instance,
    { ...outcome, added },
    (entry) => {
      const cut = reasons[entry];
      return cut && describeFailure(listFailure(instance, cut, { added, without: entry }), name);
    },
    parallel,
  );
}

/** New links, with the cost and the length of one such link for each entry. */
export type PricedLinks = Pick<Outcome, 'linkCosts' | 'linkLengths' | 'built' | 'keepOut' | 'routing'> & {
  readonly added: Graph;
  readonly cost?: { readonly unit: string };
};

export function linkEntries(
  instance: Instance,
  { added, linkCosts, linkLengths, built, keepOut, routing }: PricedLinks,
  reasonOf: (entry: number) => string | undefined,
  parallel = parallelEntries(instance, added),
): (entry: number) => AddedLink {
  const { ids } = instance.network;
  const required = built && parallelEntries(instance, added, built);
  const crossingsAt = linkLengths && !routing ? findCrossings(instance.network, added) : undefined;
  return (entry) => {
    const link: AddedLink = {
      source: ids.at(added.source[entry]),
      target: ids.at(added.target[entry]),
      count: added.capacity[entry],
    };
    if (linkCosts) link.cost = linkCosts[entry];
    if (linkLengths && Number.isFinite(linkLengths[entry])) link.length = linkLengths[entry];
    if (link.length !== undefined && isEstimate(instance.network, added, entry)) link.estimated = true;
    Object.assign(link, crossingsAt?.(entry));
    if (routing && instance.scope.ground) {
      link.along = listMainWays(instance.scope.ground, routing.courses[entry]);
      link.route = positionsOf(routing.routes[entry]);
    }
    if (required?.[entry]) link.required = true;
    if (parallel[entry] && !routing) link.parallel = true;
    if (keepOut?.[entry].length) link.keepOut = [...keepOut[entry]];
    const reason = reasonOf(entry);
    if (reason) link.reason = reason;
    return link;
  };
}

/** 1 for each entry of a plan whose pair the network links already, or some other `graph` does. O(n + m). */
export function parallelEntries(
  { links, directed }: Instance,
  added: Graph,
  graph = links.graph,
): Uint8Array {
  const old = listsBySource(graph, directed);
  const fresh = listsBySource(added, directed);
  const parallel = new Uint8Array(added.source.length);
  const linkedFrom = new Int32Array(graph.vertices).fill(-1);
  for (let u = 0; u < graph.vertices; u++) {
    if (fresh.first[u] < 0) continue;
    for (let link = old.first[u]; link >= 0; link = old.next[link]) {
      linkedFrom[graph.source[link] + graph.target[link] - u] = u;
    }
    for (let entry = fresh.first[u]; entry >= 0; entry = fresh.next[entry]) {
      if (linkedFrom[added.source[entry] + added.target[entry] - u] === u) parallel[entry] = 1;
    }
  }
  return parallel;
}

/** Links chained by their source; unless `directed`, by their lower end. */
function listsBySource(
  { vertices, source, target }: Graph,
  directed: boolean,
): Record<'first' | 'next', Int32Array> {
  const first = new Int32Array(vertices).fill(-1);
  const next = new Int32Array(source.length);
  for (let link = 0; link < source.length; link++) {
    const u = directed ? source[link] : Math.min(source[link], target[link]);
    next[link] = first[u];
    first[u] = link;
  }
  return { first, next };
}
