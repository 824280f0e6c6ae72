import { solveIfPossible } from './find-plan.js';
import { warningsOn } from '../instance/doubts.js';
import { isRestricted } from '../instance/restrictions.js';
import { joined, totalCapacity, type Graph } from '../model/graph.js';
import type { ConnectivityInstance, UnspeltWarning } from '../model/instance.js';
import type { Run } from '../model/run.js';
import type { Options } from '../options/types.js';
import { selectSolver } from '../requirements/solvers.js';
import { counted } from '../text/words.js';

/**
 * Warns of each doubtful reading under which the plan falls short. The count for that reading is the one over all
 * pairs: no second search is run, so with restrictions it is a bound.
 */
export function planWarnings(
  instance: ConnectivityInstance,
  added: Graph,
  options: Options,
  run: Run,
): UnspeltWarning[] {
  return warningsOn(instance, ({ links: { graph }, requirement }, usable) => {
    const problem = selectSolver(requirement);
    if (problem.violatedCuts(joined(graph, usable(added)), run, 1).length === 0) return undefined;
    const total = totalCapacity(added);
    const opening = total === 0 ? `the network is not ${requirement.name}` : 'this plan is not enough';
    const other = solveIfPossible(problem, graph, run);
    if (!other?.lowerBound) return { clause: `${opening}.`, otherwise: { holds: false } };
    const { lowerBound } = other;
    const isExact = !isRestricted(options) && totalCapacity(other.added) === lowerBound;
    const needed = `${isExact ? '' : 'at least '}${counted(lowerBound, 'link')}`;
    // A count below the plan's own would read as if some of its links could go.
    const remedy = lowerBound > total ? needed : 'different links';
    return {
      clause: `${opening}: ${total === 0 ? 'it' : 'that network'} needs ${remedy}.`,
      otherwise: { holds: false, lowerBound, ...(isExact && { total: lowerBound }) },
    };
  });
}
