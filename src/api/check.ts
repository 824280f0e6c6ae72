import { strengthOf } from '../flow/strength.js';
import type { Cut } from '../model/cut.js';
import type { Graph } from '../model/graph.js';
import { Infeasible, type Problem } from '../model/problem.js';
import type { Run } from '../model/run.js';
import type { Finding, Study } from '../model/study.js';
import { problemFor } from '../requirements/problems.js';

/** Short cuts to choose the worst from. */
const SAMPLE = 32;

/** Whether the requirement holds; with `strength`, also the edge-connectivity and the largest k that does. */
export function checkStudy(study: Study, run: Run, { strength: measure = false } = {}): Finding {
  const { graph } = study.links;
  let failure = failureIn(study.problem, graph, run, SAMPLE);
  if (!measure) return failure ? { failure } : {};
  const strength = strengthOf(graph, run);
  if (failure && 'cut' in failure && strength.edgeConnectivity < failure.cut.value) {
    // Whoever is told of an edge-connectivity of 1 wants to see that one link.
    const barely = problemFor({ kind: 'edge', k: strength.edgeConnectivity + 1 }, study.network.ids);
    failure = { cut: { ...barely.shortCuts(graph, run, 1)[0], need: failure.cut.need } };
  }
  return { ...(failure && { failure }), strength };
}

/** What keeps a graph from meeting the requirement, if anything does: the worst of up to `sample` cuts. */
export function failureIn(problem: Problem, graph: Graph, run: Run, sample = 1): Finding['failure'] {
  const shortfall = ({ need, value }: Cut): number => need - value;
  try {
    const [cut] = problem.shortCuts(graph, run, sample).sort((a, b) => shortfall(b) - shortfall(a));
    return cut && { cut };
  } catch (error) {
    if (error instanceof Infeasible) return { reason: error.message };
    throw error;
  }
}
