import { nearestReasons, reasons } from '../../explain/reasons.js';
import type { Graph } from '../../model/graph.js';
import type { Run } from '../../model/run.js';
import type { PlanAnswer } from '../../report/answer.js';
import { listFailure } from '../../report/failure.js';
import { describeCut } from '../../report/words.js';
import { MOST_PARTS, type Excerpt } from './excerpt.js';
import type { Link } from './scene.js';

/** For the reasons of all links together: a second or two. One can take a test of the whole network. */
const MOST_WORK = 5e7;

/** For each entry of the plan that is drawn, the failure that it guards against. */
export function explainLinks(
  { instance, outcome }: PlanAnswer,
  plan: Graph,
  excerpt: Excerpt,
  run: Run,
): Map<number, Pick<Link, 'reason' | 'guards'>> {
  const drawn = [...excerpt.linkOfEntry.keys()];
  // Whoever has stopped the search does not want to wait for the largest failures.
  const cuts = (outcome.stopped === 'cancelled' ? nearestReasons : reasons)(
    instance,
    withFirst(plan, drawn),
    run,
    drawn.length,
    { inAll: MOST_WORK },
  );
  let parts = 0;
  return new Map(
    drawn.map((entry, index) => {
      if (index % 64 === 0) run.tick('Describing the failures', index, drawn.length);
      if (index >= cuts.length)
        return [entry, { reason: 'This plan is too large for a page to give every reason.' }];
      const cut = cuts[index];
      // The test knows only of pairs of sites, and of plans that meet the requirement.
      if (!cut && (outcome.routing ?? outcome.isPartial)) return [entry, {}];
      if (!cut) return [entry, { reason: 'The network would meet the requirement with one such link less.' }];
      const lacking = { added: plan, without: entry };
      const words = describeCut(instance, cut, lacking);
      const reason = `${plan.capacity[entry] > 1 ? 'With one less' : 'Without it'}, ${words}`;
      if (parts > MOST_PARTS) return [entry, { reason: `${reason} (The page has no room to draw this.)` }];
      const guards = excerpt.witnessOf(listFailure(instance, cut, lacking));
      parts += guards.cutOff.length + guards.links.length;
      return [entry, { reason, guards }];
    }),
  );
}

/** The same plan, with these entries at its front. */
function withFirst(plan: Graph, entries: readonly number[]): Graph {
  const first = new Set(entries);
  const order = Int32Array.from([
    ...entries,
    ...[...plan.source.keys()].filter((entry) => !first.has(entry)),
  ]);
  return {
    vertices: plan.vertices,
    source: order.map((entry) => plan.source[entry]),
    target: order.map((entry) => plan.target[entry]),
    capacity: Float64Array.from(order, (entry) => plan.capacity[entry]),
  };
}
