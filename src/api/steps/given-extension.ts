import { extensionsOf } from '../../flow/extension.js';
import { Sweep } from '../../flow/sweep.js';
import { renamedBiset, type Cut } from '../../model/cut.js';
import type { Graph } from '../../model/graph.js';
import type { CutRule } from '../../model/rule.js';
import type { Run } from '../../model/run.js';
import { FlowTest } from '../../splitting/flow-test.js';
import { Splitting, type Split } from '../../splitting/splitting.js';

/** The extension with these m, or a biset that is violated in it. */
export function givenExtension(graph: Graph, m: Float64Array, rule: CutRule, run: Run): FlowTest | Cut {
  const [extension] = extensionsOf(graph, rule, run);
  const { original } = extension;
  let violated: Cut | undefined;
  const sweep = new Sweep(extension, 'Checking the extension', (v) => {
    if (!extension.decrease(v)) return false;
    const shortfall = extension.m[v] - m[original[v]];
    if (shortfall > 0) {
      const biset = renamedBiset(extension.tightBiset(), original);
      violated = { ...biset, value: rule.target - shortfall, need: rule.target };
      sweep.stop();
    } else extension.setM(v, m[original[v]]);
    return true;
  });
  sweep.all();
  return violated ?? FlowTest.over([extension]);
}

/** How often u and v can be split off. The extension is of no use afterwards. */
export function maximalSplitOf(test: FlowTest, u: number, v: number, run: Run): Split {
  if (u !== v) return new Splitting(test, run).split(u, v);
  // A loop crosses no cut, so each such split is a decrease of m(v) by two.
  const { ends } = test.tails;
  const before = ends[v];
  const tight = test.tails.minimize(v);
  const amount = Math.floor((before - ends[v]) / 2);
  return { amount, blocker: before - 2 * amount >= 2 ? tight : undefined };
}
