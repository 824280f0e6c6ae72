import { joined, totalCapacity, type Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import type { CostOptions, Study, Warning } from '../model/study.js';
import { counted } from '../model/words.js';
import { problemOf } from '../requirements/solvers.js';
import { warningsOn } from '../study/doubts.js';
import { isRestricted } from '../study/restrictions.js';

/**
 * Warns of each doubtful reading under which the plan falls short. The count for that reading is the one over all
 * pairs: no second search is run, so with restrictions it is a bound.
 */
export function planWarnings(study: Study, added: Graph, options: CostOptions, run: Run): Warning[] {
  return warningsOn(study, ({ links: { graph }, requirement }) => {
    const problem = problemOf(requirement);
    if (problem.violatedCuts(joined(graph, added), run, 1).length === 0) return undefined;
    const total = totalCapacity(added);
    const opening = total === 0 ? `the network is not ${requirement.name}` : 'this plan falls short';
    const other = problem.solve?.(graph, run);
    if (!other) return { clause: `${opening}.`, otherwise: { holds: false } };
    const { lowerBound } = other;
    const isExact = !isRestricted(options) && totalCapacity(other.added) === lowerBound;
    const needed = `${isExact ? '' : 'at least '}${counted(lowerBound, 'link')}`;
    return {
      clause: `${opening}: it takes ${lowerBound === total ? 'another plan, of ' : ''}${needed}.`,
      otherwise: { holds: false, lowerBound, ...(isExact && { total: lowerBound }) },
    };
  });
}
