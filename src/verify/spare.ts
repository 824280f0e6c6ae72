import { joined, type Graph } from '../model/graph.js';
import { displayNames } from '../report/words.js';
import type { Review } from './review.js';

/** Arcs to look at before a link is given the benefit of the doubt. */
const SPARE_BUDGET = 10_000;

/** Names a link that a feasible plan can lose, if one is found among the entries that `matters` accepts. */
export function spareLink(
  { study, run }: Review,
  added: Graph,
  matters: (entry: number) => boolean = () => true,
): string | undefined {
  const editor = study.problem.edit(joined(study.links.graph, added), run);
  const entry = added.source.findIndex((u, entry) => {
    if (!matters(entry)) return false;
    const v = added.target[entry];
    editor.change(u, v, -1);
    const spare = editor.shortCutBetween(u, v, SPARE_BUDGET) === undefined;
    editor.change(u, v, 1);
    return spare;
  });
  if (entry < 0) return undefined;
  const name = displayNames(study.network);
  return `${name(added.source[entry])} – ${name(added.target[entry])}`;
}
