import { LimitError } from '../../../model/errors.js';
import { joined, reversed, type Graph } from '../../../model/graph.js';
import type { Solver } from '../../../model/problem.js';
import { vertexRule, type Rule } from '../../../model/rule.js';
import { flowProblem } from '../../../splitting/flow-problem.js';
import { LARGEST_K, planFor, type Improver } from '../../../splitting/planner/planner.js';
import { primalDual } from './primal-dual.js';

/** k-vertex-connectivity of graphs or digraphs with more than k vertices. Its plans may miss their bound. */
export function vertexProblem(k: number, directed: boolean): Solver {
  const rule = vertexRule(k, directed);
  return {
    ...flowProblem(rule),
    solve(graph, run) {
      if (k > LARGEST_K)
        throw new LimitError(`plans for vertex-connectivity go up to ${LARGEST_K}, not ${k}`);
      return planFor(graph, rule, run, independentPairs(rule));
    },
  };
}

/** Exact for a digraph that is small enough. For a graph it gives a bound, with each link as two arcs. */
function independentPairs({ directed, target }: Rule): Improver {
  const arcsOf = (links: Graph): Graph => (directed ? links : joined(links, reversed(links)));
  return (graph, plan, run) => {
    const { added, family } = primalDual(arcsOf(graph), arcsOf(plan), target, run);
    const arcs = added.source.length;
    return {
      added: directed ? added : plan,
      certificate: family && { kind: 'pairs', family },
      lowerBound: directed ? arcs : Math.ceil(arcs / 2),
    };
  };
}
