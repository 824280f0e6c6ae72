/** Demands in a digraph, for which the fewest arcs are NP-hard (Frank 1992). This is a start for the search. */
import { CutEditor } from '../../../flow/editor.js';
import { BisetFamily } from '../../../model/cut.js';
import { GraphBuilder, merged, type Graph } from '../../../model/graph.js';
import type { Solution, Solver } from '../../../model/problem.js';
import type { Rule } from '../../../model/rule.js';
import type { Run } from '../../../model/run.js';
import { flowProblem } from '../../../splitting/flow-problem.js';

export function directedProblem(rule: Rule): Solver {
  return { ...flowProblem(rule), solve: (graph, run) => solve(graph, rule, run) };
}

/** Each demand in turn gets what it lacks as direct arcs. Its certificate is empty: the bound is left to the search. */
function solve(graph: Graph, rule: Rule, run: Run): Solution {
  const { source, target, capacity } = rule.demands as Graph;
  const flows = new CutEditor(graph, rule, run);
  const added = new GraphBuilder(graph.vertices);
  capacity.forEach((need, pair) => {
    run.advance('Serving the demands', pair, capacity.length);
    const [u, v] = [source[pair], target[pair]];
    for (let cut; typeof (cut = flows.violatedCutBetween(u, v, Infinity, need)) === 'object';) {
      flows.change(u, v, need - cut.value);
      added.add(u, v, need - cut.value);
    }
  });
  const certificate = { kind: 'demands', family: new BisetFamily(), roles: [] };
  return { added: merged(added.build(), true), lowerBound: 0, certificate };
}
