import type { Cut } from '../model/cut.js';
import { joined, type Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import type { Study } from '../model/study.js';
import { testsOf } from '../splitting/risk-problem.js';

/**
 * For each of the first `limit` entries of a feasible plan, a cut that falls short with one such link less.
 * Undefined for a link that the plan could do without, or whose test takes more than `budget` arcs.
 */
export function reasons(
  { requirement, links }: Study,
  added: Graph,
  run: Run,
  limit = Infinity,
  budget = Infinity,
): (Cut | undefined)[] {
  const length = Math.min(limit, added.source.length);
  if (length === 0) return [];
  const editor = testsOf(requirement).edit(joined(links.graph, added), run);
  return Array.from({ length }, (_, entry) => {
    if (entry % 64 === 0) run.tick('Explaining the links', entry, length);
    const [u, v] = [added.source[entry], added.target[entry]];
    editor.change(u, v, -1);
    const cut = editor.violatedCutBetween(u, v, budget);
    editor.change(u, v, 1);
    return cut === 'unknown' ? undefined : cut;
  });
}
