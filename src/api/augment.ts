import type { Run } from '../model/run.js';
import type { CostOptions, Outcome, Study } from '../model/study.js';
import { needsSearch } from '../search/needed.js';

/**
 * The fewest links over all pairs, then the search if costs, restrictions or a gap call for it.
 * @throws Infeasible when no plan exists
 */
export async function augmentStudy(study: Study, options: CostOptions, run: Run): Promise<Outcome> {
  const start = fewestLinks(study, run);
  if (!needsSearch(study, start.solution, options)) return start;
  const { search } = await import('../search/search.js');
  const outcome = await search(study, start.solution, options, run);
  return { ...outcome, notes: [...start.notes, ...outcome.notes] };
}

/** A plan by count alone. */
export function fewestLinks({ problem, links, requirement }: Study, run: Run): Outcome {
  const hasEngines = (requirement.kind === 'mixed' || requirement.kind === 'edge') && requirement.k > 1;
  const unused = `The engine "${run.engine}" is for -k and --edge from 2 up; this requirement has one method only.`;
  return {
    solution: problem.solve(links.graph, run),
    notes: hasEngines || run.engine === 'fast' ? [] : [unused],
  };
}
