import type { CostModel } from '../model/instance.js';
import type { Sites } from '../geometry/points.js';
import { GraphBuilder, numbersBelow, marked, type Graph } from '../model/graph.js';
import { NO_CLASS } from '../model/places.js';
import type { Candidates } from './candidates.js';
import { KdTree } from '../geometry/kd-tree.js';
import type { Listing } from './listing.js';

export interface Partner {
  readonly vertex: number;
  readonly cost: number;
}

/** Hears of a partner, and returns the cost below which further ones are wanted. */
type Visit = (vertex: number, cost: number) => number;

/** Finds the vertices that are cheap to link with a given one, without looking at all pairs. */
export interface Finder {
  /** The vertices that it knows, near ones together: work in this order stays in the cache. */
  readonly order: Int32Array;

  /**
   * Visits each partner whose first link costs less than `reach`, cheap ones mostly first. It may pass over
   * pairs that can take no link; whether the others can is for the caller to ask.
   * @param outward in a digraph, whether the link leaves u
   */
  scan(u: number, outward: boolean, reach: number, visit: Visit): void;

  /** A finder of these partners only. */
  among(vertices: Int32Array): Finder;
}

export function finderFor(candidates: Candidates): Finder {
  const all = numbersBelow(candidates.vertices);
  if (candidates.listing) return listedFinder(candidates.listing, all);
  const { sites, unweighted, maxLength, places } = candidates;
  const { same } = candidates.costModel;
  const plain = (vertices: Int32Array): Finder =>
    sites && (!unweighted || maxLength < Infinity)
      ? spatialFinder(candidates, sites, vertices)
      : unweightedFinder(candidates, vertices);
  const among = same ? (vertices: Int32Array): Finder => classFinder(same, plain, vertices) : plain;
  return places?.ends ? endsFinder(places.ends, among, all) : among(all);
}

/** In a large and remote set, each vertex would go through all the others before it found one outside. */
export function outsideFinder(
  { finder, candidates }: { finder: Finder; candidates: Candidates },
  inner: Int32Array,
): Finder {
  const { kind, unweighted } = candidates;
  const isQuick = kind === 'listed' || (unweighted && (kind === 'complete' || kind === 'complement'));
  if (isQuick || inner.length ** 2 < 50 * candidates.vertices) return finder;
  const inside = new Set(inner);
  return finder.among(finder.order.filter((v) => !inside.has(v)));
}

/** Each pair that may be linked, once; undefined if there are more than `most`. */
export function listAllowedPairs(candidates: Candidates, most: number): Graph | undefined {
  const finder = finderFor(candidates);
  const pairs = new GraphBuilder(candidates.vertices);
  for (let u = 0; u < candidates.vertices && pairs.size <= most; u++) {
    const partners = new Set<number>();
    finder.scan(u, true, Infinity, (v) => (partners.add(v), Infinity));
    for (const v of partners)
      if ((candidates.directed || u < v) && candidates.limit(u, v) > 0) pairs.add(u, v);
  }
  return pairs.size <= most ? pairs.build() : undefined;
}

/** The `count` cheapest partners of u that `accepts` lets pass, cheapest first. */
export function nearest(
  finder: Finder,
  u: number,
  outward: boolean,
  count: number,
  accepts: (tail: number, head: number) => boolean,
  reach = Infinity,
): Partner[] {
  const best: Partner[] = [];
  finder.scan(u, outward, reach, (vertex, cost) => {
    if (outward ? accepts(u, vertex) : accepts(vertex, u)) {
      let at = Math.min(best.length, count - 1);
      for (; at > 0 && best[at - 1].cost > cost; at--) best[at] = best[at - 1];
      best[at] = { vertex, cost };
    }
    return best.length === count ? best[count - 1].cost : reach;
  });
  return best;
}

/** Never looks at a vertex where no link may end. Those come last in its order. */
function endsFinder(ends: Uint8Array, among: Finder['among'], vertices: Int32Array): Finder {
  const finder = among(vertices.filter((v) => ends[v]));
  return {
    order: Int32Array.from([...finder.order, ...vertices.filter((v) => !ends[v])]),
    scan: (u, outward, reach, visit) => finder.scan(u, outward, ends[u] ? reach : 0, visit),
    among: (some) => endsFinder(ends, among, some),
  };
}

/** Looks only within a vertex's own classes, each of which has its finder. */
function classFinder(
  same: NonNullable<CostModel['same']>,
  among: Finder['among'],
  vertices: Int32Array,
): Finder {
  const members: number[][] = [];
  for (const v of vertices) for (const index of same[v] ?? []) (members[index] ??= []).push(v);
  const finders: Finder[] = [];
  let order: Int32Array | undefined;
  return {
    get order() {
      return (order ??= among(vertices).order);
    },
    scan(u, outward, reach, visit) {
      same[u]?.forEach((index, at, own) => {
        const isSeen = (v: number): boolean =>
          at > 0 && own.slice(0, at).some((other) => same[v]?.includes(other));
        finders[index] ??= among(Int32Array.from(members[index] ?? []));
        finders[index].scan(u, outward, reach, (v, cost) => (isSeen(v) ? reach : (reach = visit(v, cost))));
      });
    },
    among: (some) => classFinder(same, among, some),
  };
}

function spatialFinder(candidates: Candidates, sites: Sites, vertices: Int32Array): Finder {
  const { linkCost, kmCost, maxLength, places, costModel } = candidates;
  const tree = new KdTree(sites, vertices, places?.apart);
  const squaredChordOf = (cost: number): number => {
    if (cost <= linkCost) return 0;
    // A little generous, so that rounding hides no partner, nor a length of 0 those at the same place.
    const length = Math.min((cost - linkCost) / kmCost, maxLength) * (1 + 1e-9);
    return sites.chordOf(length) ** 2 + Number.MIN_VALUE;
  };
  return {
    order: tree.order,
    scan(u, _outward, reach, visit) {
      let squared = squaredChordOf(reach);
      tree.scan(u, squared, (v) => {
        const cost = candidates.cost(u, v);
        const next = v !== u && cost < reach ? visit(v, cost) : reach;
        if (next !== reach) squared = squaredChordOf((reach = next));
        // Thousands of sites may share a place that is just out of reach. Over land, or with no tap, a farther one may cost less.
        if (cost >= reach && (!(costModel.sea ?? costModel.taps) || cost === linkCost))
          squared = Math.min(squared, sites.squaredChord(u, v));
        return squared;
      });
    },
    among: (some) => spatialFinder(candidates, sites, some),
  };
}

function unweightedFinder(candidates: Candidates, given: Int32Array): Finder {
  const { linkCost: cost, places: { apart } = {} } = candidates;
  const vertices = apart ? given.toSorted((u, v) => apart[u] - apart[v]) : given;
  /** Where each class lies among them, so that a scan can leap over its own. */
  const ranges = new Map<number, { first: number; size: number }>();
  for (let at = 0; apart && at < vertices.length; at++) {
    const range = ranges.get(apart[vertices[at]]) ?? { first: at, size: 0 };
    ranges.set(apart[vertices[at]], range);
    range.size++;
  }
  ranges.delete(NO_CLASS);
  return {
    order: vertices,
    scan(u, _outward, reach, visit) {
      const { first = 0, size = 0 } = ranges.get(apart?.[u] ?? NO_CLASS) ?? {};
      const others = vertices.length - size;
      // Each vertex starts somewhere else, or all would ask for the same partner.
      const start = Math.imul(u + 1, 0x9e3779b1) >>> 4;
      for (let step = 0; step < others && cost < reach; step++) {
        const at = (start + step) % others;
        const v = vertices[at < first ? at : at + size];
        if (v !== u) reach = visit(v, cost);
      }
    },
    among: (some) => unweightedFinder(candidates, some),
  };
}

function listedFinder(listing: Listing, order: Int32Array, wanted?: Uint8Array): Finder {
  const { links, cost } = listing;
  return {
    order,
    scan(u, outward, reach, visit) {
      const { bounds, rows } = listing.around(outward);
      for (let at = bounds[u]; at < bounds[u + 1] && cost[rows[at]] < reach; at++) {
        const v = links.source[rows[at]] + links.target[rows[at]] - u;
        if (!wanted || wanted[v]) reach = visit(v, cost[rows[at]]);
      }
    },
    among: (some) => listedFinder(listing, some, marked(links.vertices, some)),
  };
}
