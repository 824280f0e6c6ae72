/** The requirements that have algorithms of their own. Any other is served by flows and the search alone. */
import { mergedRule } from '../model/supply.js';
import type { Requirement } from '../model/instance.js';
import type { Problem } from '../model/problem.js';
import { flowProblem, supplyProblem } from '../splitting/flow-problem.js';
import { LARGEST_K, planFor } from '../splitting/planner/planner.js';
import { riskProblem } from '../splitting/risk-problem.js';
import { arcProblem } from './arc/solver/problem.js';
import { connectProblem } from './edge/solver/connect.js';
import { placedProblem } from './edge/solver/placed.js';
import { directedProblem } from './local/solver/directed.js';
import { localProblem } from './local/solver/problem.js';
import { biconnectProblem } from './vertex/solver/biconnect/problem.js';
import { vertexProblem } from './vertex/solver/problem.js';

const SOLVERS: Partial<Record<string, (requirement: Requirement) => Problem>> = {
  mixed: (rule) => (rule.k === 1 ? biconnectProblem : placedProblem(rule)),
  edge: (rule) => (rule.k === 1 ? connectProblem : placedProblem(rule)),
  arc: ({ k }) => arcProblem(k),
  vertex({ k, directed }) {
    if (k === 1) return directed ? arcProblem(1) : connectProblem;
    return k === 2 && !directed ? biconnectProblem : vertexProblem(k, directed);
  },
  local: (rule) => (rule.directed ? directedProblem : localProblem)(rule),
};

export function selectSolver(requirement: Requirement): Problem {
  const { risks, terminals, media, sources, kind } = requirement;
  if (risks) return riskProblem(requirement, risks, selectSolver({ ...requirement, risks: undefined }));
  if (sources) return supplyProblem(requirement, selectMergedSolver(mergedRule(requirement)));
  return (terminals || media ? scopedProblem : (SOLVERS[kind] ?? flowProblem))(requirement);
}

/** The method for several sites down would count an auxiliary link as one link. */
function selectMergedSolver(rule: Requirement): Problem {
  return rule.kind === 'vertex' && rule.k > (rule.directed ? 1 : 2)
    ? scopedProblem(rule)
    : selectSolver(rule);
}

/** The requirements' own methods take every vertex for a site that matters. */
function scopedProblem(rule: Requirement): Problem {
  const problem = flowProblem(rule);
  if (rule.demands !== 'uniform' || rule.target > LARGEST_K) return problem;
  return { ...problem, solve: (graph, run) => planFor(graph, rule, run) };
}
