import type { Sites } from '../model/geometry.js';
import type { Candidates } from './candidates.js';
import { KdTree } from './kd-tree.js';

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
   * Visits each partner whose first link costs less than `reach`, cheap ones mostly first. Whether the pair
   * may take a link is for the caller to ask.
   * @param outward in a digraph, whether the link leaves u
   */
  scan(u: number, outward: boolean, reach: number, visit: Visit): void;

  /** A finder of these partners only. */
  among(vertices: Int32Array): Finder;
}

export function finderFor(candidates: Candidates): Finder {
  const all = new Int32Array(candidates.vertices).map((_, v) => v);
  if (candidates.listings) return listedFinder(candidates, all);
  return candidates.sites && !candidates.flat
    ? spatialFinder(candidates, candidates.sites, all)
    : flatFinder(candidates.linkCost, all);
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

function spatialFinder(candidates: Candidates, sites: Sites, vertices: Int32Array): Finder {
  const tree = new KdTree(sites, vertices);
  // A little generous, so that rounding hides no partner, not even one at the same place.
  const squaredChordOf = (cost: number): number =>
    cost > candidates.linkCost
      ? sites.chordOf(((cost - candidates.linkCost) / candidates.kmCost) * (1 + 1e-9)) ** 2 + Number.MIN_VALUE
      : 0;
  return {
    order: tree.order,
    scan(u, _outward, reach, visit) {
      let squared = squaredChordOf(reach);
      tree.scan(u, squared, (v) => {
        const cost = candidates.cost(u, v);
        const next = v !== u && cost < reach ? visit(v, cost) : reach;
        if (next !== reach) squared = squaredChordOf((reach = next));
        // Thousands of sites may share a place that is just out of reach.
        if (cost >= reach) squared = Math.min(squared, sites.squaredChord(u, v));
        return squared;
      });
    },
    among: (some) => spatialFinder(candidates, sites, some),
  };
}

function flatFinder(cost: number, vertices: Int32Array): Finder {
  return {
    order: vertices,
    scan(u, _outward, reach, visit) {
      // Each vertex starts somewhere else, or all would ask for the same partner.
      const start = Math.imul(u + 1, 0x9e3779b1) >>> 4;
      for (let step = 0; step < vertices.length && cost < reach; step++) {
        const v = vertices[(start + step) % vertices.length];
        if (v !== u) reach = visit(v, cost);
      }
    },
    among: (some) => flatFinder(cost, some),
  };
}

function listedFinder({ vertices, directed, listings }: Candidates, all: Int32Array): Finder {
  const heads = new Array<Partner[] | undefined>(vertices);
  const tails = directed ? new Array<Partner[] | undefined>(vertices) : heads;
  const byCost = [...(listings?.values() ?? [])].sort((a, b) => a.tiers[0].cost - b.tiers[0].cost);
  for (const { u, v, tiers } of byCost) {
    (heads[u] ??= []).push({ vertex: v, cost: tiers[0].cost });
    (tails[v] ??= []).push({ vertex: u, cost: tiers[0].cost });
  }
  const limitedTo = (order: Int32Array, wanted?: Set<number>): Finder => ({
    order,
    scan(u, outward, reach, visit) {
      for (const { vertex, cost } of (outward ? heads : tails)[u] ?? []) {
        if (cost >= reach) return;
        if (!wanted || wanted.has(vertex)) reach = visit(vertex, cost);
      }
    },
    among: (some) => limitedTo(some, new Set(some)),
  });
  return limitedTo(all);
}
