import type { ConnectivityInstance } from '../../../src/model/instance.js';
import { Run, type Step } from '../../../src/model/run.js';
import { selectSolver } from '../../../src/requirements/solvers.js';
import type { Trace } from '../story.js';

/** The published algorithms take time of the order n⁵. */
const MOST_SITES = 60;

export function hasSteps({ requirement, links, scope, joints }: ConnectivityInstance): boolean {
  if (scope.ground ?? joints) return false;
  return Boolean(selectSolver(requirement).hasEngines) && links.graph.vertices <= MOST_SITES;
}

/** Runs the `paper` engine and records its steps. */
export function recordSteps({ requirement, links: { graph } }: ConnectivityInstance, seed?: number): Trace {
  const problem = selectSolver(requirement);
  const steps: Step[] = [];
  // A step may share its arrays with the solver, which goes on to change them.
  problem.solve?.(graph, new Run({ engine: 'paper', seed }, (step) => steps.push(structuredClone(step))));
  return { steps, target: requirement.target, vertexCapacity: requirement.vertexCapacity };
}
