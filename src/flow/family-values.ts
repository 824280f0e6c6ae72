import type { BisetFamily } from '../model/cut.js';
import type { Graph } from '../model/graph.js';
import { wallValue, type CutRule } from './rule.js';

export interface Flaw {
  readonly flaw: string;
}

/**
 * f of each biset in a family with disjoint inner sets, by one pass over the links; in a digraph, counting
 * the arcs that leave. It shares nothing with the flows, and takes nothing about the family on trust.
 */
export function familyValues(graph: Graph, family: BisetFamily, rule: CutRule): Float64Array | Flaw {
  const owner = ownersOf(family, graph.vertices, rule);
  if ('flaw' in owner) return owner;
  const { bounds, members } = family;
  const values = new Float64Array(family.size);
  for (let i = 0; i < family.size; i++) values[i] = wallValue(rule, bounds[2 * i + 2] - bounds[2 * i + 1]);

  const count = (biset: number, head: number, amount: number): void => {
    if (biset < 0) return;
    for (let at = bounds[2 * biset + 1]; at < bounds[2 * biset + 2]; at++) if (members[at] === head) return;
    values[biset] += amount;
  };
  const { source, target, capacity } = graph;
  for (let link = 0; link < source.length; link++) {
    const u = source[link];
    const v = target[link];
    if (owner[u] === owner[v]) continue;
    count(owner[u], v, capacity[link]);
    if (!rule.directed) count(owner[v], u, capacity[link]);
  }
  return values;
}

/** The sum of target − f over such a family. One new link lowers it by at most 2, one new arc by at most 1. */
export function familyShortfall(graph: Graph, family: BisetFamily, rule: CutRule): number | Flaw {
  const values = familyValues(graph, family, rule);
  if ('flaw' in values) return values;
  let shortfall = 0;
  for (let i = 0; i < values.length; i++) shortfall += rule.target - values[i];
  return Math.max(0, shortfall);
}

/** For each vertex the biset whose inner set holds it, or −1. */
function ownersOf(
  { size, bounds, members }: BisetFamily,
  vertices: number,
  rule: CutRule,
): Int32Array | Flaw {
  const owner = new Int32Array(vertices).fill(-1);
  const lastWall = new Int32Array(vertices).fill(-1);
  const flawOf = (index: number, what: string): Flaw => ({ flaw: `group ${index + 1} ${what}` });
  for (let i = 0; i < size; i++) {
    const first = bounds[2 * i];
    const wallStart = bounds[2 * i + 1];
    const end = bounds[2 * i + 2];
    if (first === wallStart) return flawOf(i, 'has an empty inner set');
    for (let at = first; at < wallStart; at++) {
      const other = owner[members[at]];
      if (other === i) return flawOf(i, 'names a vertex twice');
      if (other >= 0) return flawOf(i, `shares an inner vertex with group ${other + 1}`);
      owner[members[at]] = i;
    }
    for (let at = wallStart; at < end; at++) {
      if (owner[members[at]] === i || lastWall[members[at]] === i) return flawOf(i, 'names a vertex twice');
      lastWall[members[at]] = i;
    }
    if (end - first === vertices) return flawOf(i, 'leaves no vertex outside');
    if (wallValue(rule, end - wallStart) >= rule.target) {
      return flawOf(i, 'has more vertices in its wall than this requirement lets fail');
    }
  }
  return owner;
}
