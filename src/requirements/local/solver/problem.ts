/**
 * Local edge-connectivity after Frank (1992): splitting off serves the demands of 2 and more, and single links
 * serve what is left. A few flows for each vertex and each demand.
 */
import { beyondOnePath, forestOf, levelsOf } from '../../../flow/pairs/demands.js';
import { DemandExtension } from '../../../flow/pairs/extension.js';
import { IncrementalTest } from '../../../flow/pairs/incremental-test.js';
import type { Cut } from '../../../model/cut.js';
import { holdersOf } from '../../../model/extension.js';
import { GraphBuilder, joined, merged, type Graph } from '../../../model/graph.js';
import { exactSolution, type Solution, type Solver } from '../../../model/problem.js';
import type { Rule } from '../../../model/rule.js';
import type { Run } from '../../../model/run.js';
import { flowProblem } from '../../../splitting/flow-problem.js';
import { splitByMader } from '../../../splitting/mader.js';
import { endsOf, makeEven, minimalExtensions } from '../../../splitting/minimal-extension.js';
import { randomPairs } from '../../../splitting/random-pairs.js';
import { Splitting, type Retries, type SplitTest } from '../../../splitting/splitting.js';
import { uncrossed } from '../../../splitting/uncrossing.js';
import { tieMarginal } from './marginal.js';

/** Each round proves the demands again, so rounds go on only while they gain much, and free no links. */
const RETRIES: Retries = [{ least: 0, each: 0, progress: 0.75, misses: 1 }];
/** So few are split off one by one, which seldom has to test every demand. */
const FEW_HOLDERS = 6;

export function localProblem(rule: Rule): Solver {
  return { ...flowProblem(rule), solve: (graph, run) => solve(graph, forestOf(rule.demands as Graph), run) };
}

function solve(graph: Graph, demands: Graph, run: Run): Solution {
  const strong = beyondOnePath(demands);
  const [minimal] = minimalExtensions([new DemandExtension(graph, strong, run)], run);
  const { family } = uncrossed(minimal);
  const roles = Array.from(family, () => 'short');
  makeEven(minimal, run);
  const links = merged(splitOff(graph, strong, endsOf(minimal.extension), run));
  const marginal = tieMarginal(graph, links, demands);
  for (const set of marginal.sets) {
    family.add(set);
    roles.push('marginal');
  }
  return exactSolution(merged(joined(links, marginal.links)), { kind: 'demands', family, roles });
}

/**
 * By Mader's theorem, as Frank states it, any edge at s has a partner with which it can be split off, provided
 * that m(V) is even and no edge at s is a bridge. None is at first: a cut that is violated in the graph is so
 * on both of its sides. To keep it so, the neighbours of s are given a demand of 2 among themselves.
 */
function splitOff(graph: Graph, demands: Graph, m: Float64Array, run: Run): Graph {
  const neighbours = holdersOf(m);
  const unbridged = new GraphBuilder(graph.vertices);
  for (const v of neighbours.slice(1)) unbridged.add(v, neighbours[0], 2);
  const splitting = new Splitting(
    splitTest(new IncrementalTest(graph, joined(demands, unbridged.build()), run), m),
    run,
  );
  if (neighbours.length > FEW_HOLDERS) {
    const levels = levelsOf(demands);
    const pair = (ends: SplitTest['ends']): Graph => randomPairs(ends, levels, run.random);
    splitting.inBulk({ pair, retries: RETRIES, few: FEW_HOLDERS, keepsParts: false });
  }
  splitByMader(splitting, run);
  return splitting.links.build();
}

function splitTest(test: IncrementalTest, m: Float64Array): SplitTest {
  test.phase = 'Testing the plan';
  m.forEach((ends, v) => test.change(v, test.s, ends));
  return {
    ends: { tails: m, heads: m },
    split(u, v, amount) {
      test.change(u, v, amount);
      for (const end of [u, v]) {
        test.change(end, test.s, -amount);
        m[end] -= amount;
      }
    },
    violatedBy(u) {
      const cut = test.violatedCutBetween(u, test.s) as Cut | undefined;
      return cut && test.awayFromS(cut);
    },
    repair(_splits, mend) {
      for (const cut of test.violatedCuts()) mend(test.awayFromS(cut));
    },
  };
}
