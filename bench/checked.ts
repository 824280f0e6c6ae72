import { violatedCut } from '../src/checker/feasibility.js';
import { confirmed } from '../src/instance/proof.js';
import type { Graph } from '../src/model/graph.js';
import type { Solution, Solver } from '../src/model/problem.js';
import { Run } from '../src/model/run.js';
import { NumberedIds } from '../src/network/ids.js';
import { buildRequirement, type RequirementOptions } from '../src/requirements/list.js';
import { selectSolver } from '../src/requirements/solvers.js';

export interface Checked {
  /** As `augment` does it: the solver, and the checker's pass over the certificate. */
  solve(run?: Run): Solution;
  /** As `verify` does it: feasibility and the certificate. */
  verify(plan: Solution): void;
  check(): boolean;
}

export function checked(graph: Graph, options: RequirementOptions): Checked {
  const requirement = buildRequirement(options, new NumberedIds(graph.vertices));
  const problem = selectSolver(requirement) as Solver;
  const instance = { links: { graph }, requirement };
  return {
    solve(run = new Run()) {
      const plan = problem.solve(graph, run);
      confirmed(instance, plan);
      return plan;
    },
    verify(plan) {
      if (violatedCut([graph, plan.added], requirement, new Run())) throw new Error('a plan fails');
      confirmed(instance, plan);
    },
    check: () => problem.violatedCuts(graph, new Run(), 1).length === 0,
  };
}
