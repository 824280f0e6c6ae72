import { Adjacency } from '../flow/adjacency.js';
import { Extension } from '../flow/extension.js';
import type { CutRule } from '../flow/rule.js';
import { Sweep } from '../flow/sweep.js';
import { renamedBiset, type Cut } from '../model/cut.js';
import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { FastOracle } from '../splitting/fast-oracle.js';
import type { Split } from '../splitting/oracle.js';

/** The extension with these m, or a biset that is short in it. `m` and the biset have the graph's numbers. */
export function givenExtension(graph: Graph, m: Float64Array, rule: CutRule, run: Run): Extension | Cut {
  const extension = new Extension(new Adjacency(graph), rule, run);
  const { original } = extension.adjacency;
  let short: Cut | undefined;
  const sweep = new Sweep(extension, 'Checking the extension', (v) => {
    if (!extension.decrease(v)) return false;
    const shortfall = extension.m[v] - m[original[v]];
    if (shortfall > 0) {
      const biset = renamedBiset(extension.shortBiset(), original);
      short = { ...biset, value: rule.target - shortfall, need: rule.target };
      sweep.stop();
    } else extension.setM(v, m[original[v]]);
    return true;
  });
  sweep.all();
  return short ?? extension;
}

/** How often u and v, in the graph's numbers, can be split off. The extension is of no use afterwards. */
export function maximalSplitOf(extension: Extension, u: number, v: number): Split {
  const { number, original } = extension.adjacency;
  const { amount, blocker } =
    u === v ? splitWithItself(extension, number[u]) : new FastOracle(extension).split(number[u], number[v]);
  return { amount, blocker: blocker && renamedBiset(blocker, original) };
}

/** A loop crosses no cut, so each such split is a decrease of m(v) by two. */
function splitWithItself(extension: Extension, v: number): Split {
  const before = extension.m[v];
  extension.decrease(v);
  const amount = Math.floor((before - extension.m[v]) / 2);
  return { amount, blocker: before - 2 * amount >= 2 ? extension.shortBiset() : undefined };
}
