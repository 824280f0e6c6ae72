/** Whole plans from the heuristics' parts: a repaired one, one from a fractional point, and a polished one. */
import { joined, merged, totalCapacity, type Graph } from '../../model/graph.js';
import type { Places } from '../../model/places.js';
import { roomAfter } from '../candidates.js';
import { cover, unlessStuck } from './cover.js';
import { Draft } from './draft.js';
import { Exchanges } from './exchange.js';
import { ARCS_PER_TEST, MoveCheck } from './move-check.js';
import { addLooseEnds, addLooseEndsInShortCuts, splitOffNearby, splitting } from './split.js';

/** So many are repaired by giving up a small part of a draft. */
const FEW_VIOLATED_CUTS = 8;

/** Makes a draft feasible with its loose ends, which come from the links of `fallback`. */
export async function splitOffOrRepair(
  draft: Draft,
  fallback: Graph,
  shortening?: Exchanges,
): Promise<Draft> {
  return (await splitOffNearby(draft, shortening)) ? draft : repair(draft, fallback);
}

/**
 * Shortens a feasible draft by exchanges that are checked in bulk. That is far quicker than one test for
 * each, above all while some links are still long.
 */
export function rewire(draft: Draft): Promise<Draft> {
  return splitOffOrRepair(draft, draft.plan(), new Exchanges(draft, 'rewire'));
}

/**
 * Makes a draft of allowed links feasible, and where the count comes first, as small as it can.
 * @throws Stuck
 */
export async function completeDraft(draft: Draft): Promise<Draft> {
  const { problem, clock, incumbent, candidates } = draft.task;
  if (!incumbent.countFirst || !problem.solve) return cover(draft);
  const rest = problem.solve(draft.augmented(), clock.run, placesLeftBy(draft)).added;
  const whole = joined(draft.plan(), rest);
  if (totalCapacity(whole) > incumbent.count && !candidates.places?.room) keepFewest(draft, whole);
  else addLooseEnds(draft, rest);
  if (await splitOffNearby(draft, candidates.unweighted ? undefined : new Exchanges(draft, 'rewire')))
    return draft;
  return cover(draft);
}

/**
 * Leaves a draft with the ends of a smallest plan, chosen among those of a feasible one where the method can do that.
 * Its links stay where they have such ends, and the other ends are loose.
 */
function keepFewest(draft: Draft, feasible: Graph): void {
  const { problem, graph, candidates, clock } = draft.task;
  const room = roomAfter(new Float64Array(graph.vertices), feasible).map((ends) => -ends);
  const fewest = problem.solve?.(graph, clock.run, { ...candidates.places, room }).added ?? feasible;
  const links = draft.links().map((link) => ({ ...link, cost: candidates.cost(link.u, link.v) }));
  for (const { u, v, count } of links) draft.change(u, v, -count);
  addLooseEnds(draft, fewest);
  for (const { u, v, count } of links.sort((a, b) => a.cost - b.cost)) {
    const move = splitting(draft, u, v);
    draft.apply(move, Math.min(count, draft.allowance(move)));
  }
}

/**
 * Drops what a feasible draft does not need, improves it by exchanges, and hands in the result.
 * @param settled links that are as good as they get, so that no exchange starts from them
 */
export async function polish(draft: Draft, settled?: Graph): Promise<void> {
  const { incumbent, candidates } = draft.task;
  const plan = draft.plan();
  incumbent.consider(plan);
  const hasExcess = (): boolean => totalCapacity(draft.plan()) > incumbent.countBound;
  if (candidates.unweighted && !hasExcess()) return;
  const moveCheck = new MoveCheck(draft);
  const old = new Draft(draft.task, settled);
  const ends = (): number[] =>
    draft.links().flatMap(({ u, v, count }) => (count > old.count(u, v) ? [u, v] : []));
  try {
    if (hasExcess()) await moveCheck.prune(ARCS_PER_TEST);
    if (incumbent.countFirst && hasExcess()) await new Exchanges(draft, 'count', moveCheck).improve(ends());
    if (!candidates.unweighted) await new Exchanges(draft, 'best', moveCheck).improve(ends());
    if (hasExcess()) await moveCheck.prune();
  } finally {
    incumbent.consider(draft.plan());
  }
}

/**
 * Completes a draft in which some ends found no partner. Where its plans tend to be allowed, the requirement's
 * solver does that, and more and more of the draft's links are given up until the whole is as small as `fallback`.
 */
async function repair(draft: Draft, fallback: Graph): Promise<Draft> {
  const { problem, clock, candidates } = draft.task;
  const isLikely =
    candidates.kind === 'complete' || (candidates.kind === 'filtered' && candidates.allows(fallback));
  if (!isLikely || !problem.solve) {
    if (!candidates.places?.ends) return cover(draft);
    // Ends that lay where none may are put elsewhere and paired. The greedy method would spend a link on each.
    addLooseEndsInShortCuts(draft);
    return (await splitOffNearby(draft)) ? draft : cover(draft);
  }
  const links = clock.run.random.shuffle(draft.links());
  if (draft.learnViolatedCuts().length > FEW_VIOLATED_CUTS) {
    // The ends themselves are ill placed, as where the pieces around a separator may be joined by any tree.
    const covered = await unlessStuck(cover(new Draft(draft.task, draft.plan())));
    if (covered instanceof Draft) {
      await new MoveCheck(covered).prune();
      if (totalCapacity(covered.plan()) <= totalCapacity(fallback)) return covered;
    }
  }
  for (let released = 4; links.length > 0; released *= 4) {
    const { added } = problem.solve(draft.augmented(), clock.run, placesLeftBy(draft));
    const plan = merged(joined(draft.plan(), added), candidates.directed);
    if (totalCapacity(plan) <= totalCapacity(fallback) && candidates.allows(plan))
      return new Draft(draft.task, plan);
    for (const link of links.splice(0, released)) draft.change(link.u, link.v, -link.count);
    await clock.yield();
  }
  return new Draft(draft.task, fallback);
}

function placesLeftBy({ task: { candidates }, room }: Draft): Places | undefined {
  return candidates.places && { ...candidates.places, room };
}
