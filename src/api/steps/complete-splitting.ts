import { Sweep } from '../../flow/sweep.js';
import { BisetFamily } from '../../model/cut.js';
import { holdersOf } from '../../model/extension.js';
import { GraphBuilder, joined, type Graph } from '../../model/graph.js';
import { Run } from '../../model/run.js';
import { splitMinimal } from '../../splitting/fast-engine.js';
import { FlowTest } from '../../splitting/flow-test.js';
import { endsOf, sumOf } from '../../splitting/minimal-extension.js';
import { Splitting } from '../../splitting/splitting.js';
import { uncrossed } from '../../splitting/uncrossing.js';

/** Tight bisets with the wall {vertex} and disjoint inner sets, which hold all other neighbours of s. */
export interface Obstacle {
  readonly vertex: number;
  readonly family: BisetFamily;
}

/**
 * Theorem 2: splits a feasible extension with even m(V) off completely, or finds its obstacle. The links
 * may be loops.
 *
 * In an extension with ends to spare, an admissible split can create an obstacle. So the spare ends are set
 * aside and paired last, when any pairing will do. That leaves a minimal extension, where every neighbour of
 * s lies inside a tight biset and stays there, which the vertex of an obstacle never does. If its m(V) is odd,
 * one spare end has to come back, and only that one needs care.
 */
export function splitCompletely(test: FlowTest, run: Run): Graph | Obstacle {
  const { extension, ends } = test.tails;
  const spare = ends.slice();
  const lower = (v: number): boolean => extension.m[v] === 0 || extension.decrease(v);
  new Sweep(extension, 'Finding spare link ends', lower).all();
  endsOf(extension).forEach((needed, v) => {
    spare[v] -= needed;
    test.tails.setEnds(v, needed);
  });

  const splitting = new Splitting(test, run);
  const obstacle = test.tails.total % 2 === 1 ? takeOneEndBack(splitting, spare, run) : undefined;
  if (obstacle) return obstacle;
  return joined(splitMinimal(extension), joined(splitting.links.build(), pairedFreely(spare)));
}

/**
 * Two vertices cannot both have obstacles over the same neighbours of s, by submodularity. So this fails only
 * if one vertex has all the spare ends, and then its obstacle is one of the given extension too.
 */
function takeOneEndBack(splitting: Splitting<FlowTest>, spare: Float64Array, run: Run): Obstacle | undefined {
  const side = splitting.test.tails;
  let obstacle: Obstacle | undefined;
  for (const t of holdersOf(spare)) {
    side.setEnds(t, side.ends[t] + 1);
    obstacle = side.ends[t] > 1 ? undefined : placeLoneEnd(splitting, t, run);
    if (!obstacle) {
      spare[t]--;
      break;
    }
    side.setEnds(t, 0);
  }
  return obstacle;
}

/**
 * Splits the one end at t off with any partner that admits it. It may also wait, if t turns out to lie inside
 * a blocking biset. Otherwise the blockers have t as their wall, and form an obstacle.
 */
function placeLoneEnd(splitting: Splitting<FlowTest>, t: number, run: Run): Obstacle | undefined {
  const m = splitting.test.ends.tails;
  const blocked = new Uint8Array(m.length);
  const vertices: number[] = [];
  const bisets = new BisetFamily();
  for (const u of holdersOf(m)) {
    if (u === t || blocked[u]) continue;
    run.tick('Looking for an obstacle', u, m.length);
    const { blocker } = splitting.split(t, u);
    if (!blocker || blocker.inner.includes(t)) return undefined;
    for (const v of blocker.inner) blocked[v] = 1;
    vertices.push(u);
    bisets.add(blocker.inner, blocker.wall);
  }
  const extension = { m, isTightUnion: () => true };
  return { vertex: t, family: uncrossed({ extension, vertices, bisets }).family };
}

/**
 * Lines the ends up vertex by vertex, and pairs the first half with the second. That makes loops only at a
 * vertex with more than half of the ends. O(n).
 */
function pairedFreely(ends: Float64Array): Graph {
  const links = new GraphBuilder(ends.length);
  const half = sumOf(ends) / 2;
  // The ends of u reach up to place `lastOfU` of the first half, and those of v to `lastOfV` of the second.
  let [u, lastOfU, v, lastOfV] = [-1, 0, -1, -half];
  for (let paired = 0; paired < half;) {
    while (lastOfU <= paired) lastOfU += ends[++u];
    while (lastOfV <= paired) lastOfV += ends[++v];
    const count = Math.min(lastOfU, lastOfV) - paired;
    links.add(u, v, count);
    paired += count;
  }
  return links.build();
}
