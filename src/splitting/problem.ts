import { BisetFamily } from '../model/cut.js';
import { graphOf, merged, type Graph } from '../model/graph.js';
import { exactSolution, type Solver, type Solution } from '../model/problem.js';
import type { Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { augmentFast } from './fast-engine.js';
import { flowProblem } from './flow-problem.js';
import { augmentAsPublished } from './paper/paper-engine.js';

/** What Hörsch and Szigeti's algorithms solve: (2,k)-connectivity and k-edge-connectivity, both for k ≥ 2. */
export function splittingProblem(rule: Rule): Solver {
  return { ...flowProblem(rule), hasEngines: true, solve: (graph, run) => solve(graph, rule, run) };
}

function solve(graph: Graph, rule: Rule, run: Run): Solution {
  const augment = run.engine === 'fast' ? augmentFast : augmentAsPublished;
  const { links, family } =
    graph.vertices < 2
      ? { links: graphOf(graph.vertices, []), family: new BisetFamily() }
      : augment(graph, rule, run);
  run.passed(links.source.length);
  return exactSolution(merged(links), { kind: 'bisets', family });
}
