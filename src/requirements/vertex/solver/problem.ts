import { capped } from '../../../model/graph.js';
import type { Solver } from '../../../model/problem.js';
import { vertexRule } from '../../../model/rule.js';
import { flowProblem } from '../../../splitting/flow-problem.js';
import { planFor } from './planner.js';

/** k-vertex-connectivity of graphs or digraphs with more than k vertices. Its plans may miss their bound. */
export function vertexProblem(k: number, directed: boolean): Solver {
  const rule = vertexRule(k, directed);
  return { ...flowProblem(rule), solve: (graph, run) => planFor(capped(graph, 1, directed), rule, run) };
}
