import { GraphBuilder, joined, type Graph } from '../../model/graph.js';
import type { Rule } from '../../model/rule.js';
import type { Run } from '../../model/run.js';
import { flowProblem } from '../flow-problem.js';

/** The work for all links together, in passes over the graph and at the least. The rest are kept untried. */
const PASSES = 64;
const LEAST_WORK = 1 << 22;

/** A feasible plan without links that it can spare. The latest were topped up, so they are tried first. */
export function pruned(graph: Graph, plan: Graph, rule: Rule, run: Run): Graph {
  const whole = joined(graph, plan);
  const editor = flowProblem(rule).edit(whole, run);
  const deadline = run.work + Math.max(LEAST_WORK, PASSES * whole.source.length);
  const isSpare = (u: number, v: number): boolean => {
    editor.change(u, v, -1);
    if (editor.violatedCutBetween(u, v, deadline - run.work) === undefined) return true;
    editor.change(u, v, 1);
    return false;
  };
  const { source, target } = plan;
  const kept = new GraphBuilder(plan.vertices, source.length);
  for (let link = source.length - 1; link >= 0; link--) {
    run.advance('Dropping spare links', source.length - link, source.length);
    if (run.work > deadline || !isSpare(source[link], target[link])) kept.add(source[link], target[link]);
  }
  return kept.build();
}
