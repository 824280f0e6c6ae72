import { renamedBiset, type Cut } from '../model/cut.js';
import { reversed, type Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { Adjacency } from './adjacency.js';
import { BisetAlgebra, smallerSide } from './algebra.js';
import { Extension } from './extension.js';
import type { CutRule } from './rule.js';
import { Sweep } from './sweep.js';

/** Up to this size, a search for many cuts can afford a random order. */
const MOST_SHUFFLED = 5000;

/**
 * Up to `limit` bisets on which f is below the rule's target; none exactly when the rule holds. They are the
 * tight bisets of a minimal extension, so together they account for all that the graph lacks.
 */
export function shortCuts(graph: Graph, rule: CutRule, run: Run, limit: number): Cut[] {
  if (graph.vertices < 2) return [];
  const root = limit > 1 ? run.random.below(graph.vertices) : undefined;
  const adjacencies = rule.directed ? bothWays(graph, root) : [new Adjacency(graph, { root })];
  return shortCutsIn(adjacencies, rule, run, limit);
}

/** The adjacencies of a digraph and of its reverse, in which the same vertex has number 0. */
export function bothWays(graph: Graph, root?: number): [Adjacency, Adjacency] {
  const forward = new Adjacency(graph, { directed: true, root });
  return [forward, new Adjacency(reversed(graph), { directed: true, root: forward.original[0] })];
}

/** The same for a graph's adjacency, or for a digraph's two from `bothWays`. */
export function shortCutsIn(adjacencies: Adjacency[], rule: CutRule, run: Run, limit: number): Cut[] {
  const { vertices } = adjacencies[0];
  const algebra = new BisetAlgebra(vertices);
  const extensions = adjacencies.map((adjacency) => new Extension(adjacency, rule, run));
  // Where no vertex fails, each cut has a side without the root. So that can stay a sink to the end.
  const sparesRoot = rule.directed && rule.pass === Infinity;
  const cuts: Cut[] = [];
  const sweeps = extensions.map((extension, index) => {
    extension.mirror = extensions[extensions.length - 1 - index];
    return new Sweep(extension, 'Checking cuts', (v) => {
      if (v === 0 && sparesRoot) return true;
      if (!extension.decrease(v)) return false;
      if (extension.m[v] > 0) cuts.push(smallerSide(tightCut(extension, index === 1), algebra));
      if (cuts.length >= limit) for (const sweep of sweeps) sweep.stop();
      return true;
    });
  });
  if (limit > 1 && vertices <= MOST_SHUFFLED && !rule.directed) sweeps[0].shuffled();
  else {
    // Both cores come last, because each extension takes its terminals from what the other has left.
    for (const sweep of sweeps) sweep.outskirts();
    for (const sweep of sweeps) sweep.core();
  }
  return cuts;
}

/** The biset that stopped the latest decrease, as a cut of the graph without s. */
function tightCut(extension: Extension, isReversed: boolean): Cut {
  const { rule, m, adjacency } = extension;
  const tight = extension.shortBiset();
  const value = tight.inner.reduce((rest, v) => rest - m[v], rule.target);
  const cut: Cut = { ...renamedBiset(tight, adjacency.original), value, need: rule.target };
  return rule.directed ? { ...cut, direction: isReversed ? 'in' : 'out' } : cut;
}
