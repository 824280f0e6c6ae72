import type { Extension } from '../flow/extension.js';
import { Sweep } from '../flow/sweep.js';
import { BisetFamily } from '../model/cut.js';
import { GraphBuilder, joined, renamed, type Graph } from '../model/graph.js';
import { disjointFamily } from '../splitting/certificate.js';
import { splitMinimal } from '../splitting/fast-engine.js';
import { FastOracle } from '../splitting/fast-oracle.js';

/** Tight bisets with the wall {vertex} and disjoint inner sets, which hold all other neighbours of s. */
export interface Obstacle {
  readonly vertex: number;
  readonly family: BisetFamily;
}

/**
 * Theorem 2: splits a sound extension with even m(V) off completely, or finds its obstacle. The links, which
 * may be loops, and the obstacle have the graph's numbers.
 *
 * In an extension with ends to spare, an admissible split can create an obstacle. So the spare ends are set
 * aside and paired last, when any pairing will do. That leaves a minimal extension, where every neighbour of
 * s lies inside a tight biset and stays there, which the vertex of an obstacle never does. If its m(V) is odd,
 * one spare end has to come back, and only that one needs care.
 */
export function splitCompletely(extension: Extension): Graph | Obstacle {
  const { adjacency, m, rule, run } = extension;
  const spare = setSpareEndsAside(extension);
  const first = new GraphBuilder(m.length);
  if (m.reduce((sum, ends) => sum + ends, 0) % 2 === 1) {
    const obstacle = takeOneEndBack(extension, spare, first);
    if (obstacle) {
      return {
        vertex: adjacency.original[obstacle.vertex],
        family: obstacle.family.rename(adjacency.original),
      };
    }
  }
  const needed = renamed(splitMinimal(adjacency.toGraph(), m, rule, run), adjacency.original);
  return joined(needed, renamed(joined(first.build(), pairedFreely(spare)), adjacency.original));
}

/** Makes the extension minimal, and returns by how much each m went down. */
function setSpareEndsAside(extension: Extension): Float64Array {
  const { m } = extension;
  const given = m.slice();
  new Sweep(extension, 'Finding spare link ends', (v) => m[v] === 0 || extension.decrease(v)).all();
  return given.map((ends, v) => ends - m[v]);
}

/**
 * Two vertices cannot both have obstacles over the same neighbours of s, by submodularity. So this fails only
 * if one vertex has all the spare ends, and then its obstacle is one of the given extension too.
 */
function takeOneEndBack(
  extension: Extension,
  spare: Float64Array,
  links: GraphBuilder,
): Obstacle | undefined {
  let obstacle: Obstacle | undefined;
  for (let t = 0; t < spare.length; t++) {
    if (spare[t] === 0) continue;
    extension.setM(t, extension.m[t] + 1);
    obstacle = extension.m[t] > 1 ? undefined : placeLoneEnd(extension, t, links);
    if (!obstacle) {
      spare[t]--;
      break;
    }
    extension.setM(t, 0);
  }
  return obstacle;
}

/**
 * Splits the one end at t off with any partner that admits it. It may also wait, if t turns out to lie inside
 * a blocking biset. Otherwise the blockers have t as their wall, and form an obstacle.
 */
function placeLoneEnd(extension: Extension, t: number, links: GraphBuilder): Obstacle | undefined {
  const { m, run } = extension;
  const oracle = new FastOracle(extension);
  const blocked = new Uint8Array(m.length);
  const vertices: number[] = [];
  const bisets = new BisetFamily();
  for (let u = m.length - 1; u >= 0; u--) {
    if (u === t || m[u] === 0 || blocked[u]) continue;
    run.tick('Looking for an obstacle', m.length - u, m.length);
    const { blocker } = oracle.split(t, u);
    if (!blocker) links.add(t, u);
    if (!blocker || blocker.inner.includes(t)) return undefined;
    for (const v of blocker.inner) blocked[v] = 1;
    vertices.push(u);
    bisets.add(blocker.inner, blocker.wall);
  }
  return { vertex: t, family: disjointFamily({ vertices, bisets }, m.length) };
}

/**
 * Lines the ends up vertex by vertex, and pairs the first half with the second. That makes loops only at a
 * vertex with more than half of the ends. O(n).
 */
function pairedFreely(ends: Float64Array): Graph {
  const links = new GraphBuilder(ends.length);
  const half = ends.reduce((sum, count) => sum + count, 0) / 2;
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
