/**
 * Whole plans from the heuristics' parts: a first one, one from a fractional point, and a polished one.
 */
import { joined, merged, totalCapacity, type Graph } from '../../model/graph.js';
import type { Places } from '../../model/places.js';
import { roomAfter } from '../candidates.js';
import { finderFor } from '../finder.js';
import { builtOn, relaxedTo, type Task } from '../task.js';
import { cover, unlessStuck } from './cover.js';
import { Draft } from './draft.js';
import { Exchanges } from './exchange.js';
import { ARCS_PER_TEST, MoveCheck } from './move-check.js';
import { splitting, addLooseEnds, addLooseEndsInShortCuts, loosen, splitOffNearby } from './split.js';
import { tiesOf } from './ties.js';

/** So many are mended by giving up a small part of a draft. */
const FEW_VIOLATED_CUTS = 8;

/**
 * A feasible draft of allowed links, from a plan that ignores costs and restrictions. Its links keep their
 * ends and change partners, so that their number stays the least where that is possible. A list of candidates
 * seldom has those partners, so where the cost comes first the greedy method starts afresh.
 * @throws Infeasible when the allowed links admit no plan
 * @throws Stuck when it finds no room for a link
 */
export async function firstDraft(task: Task, start?: Graph): Promise<Draft> {
  const { candidates, problem, incumbent } = task;
  if (!start || (candidates.listing && !incumbent.countFirst && !candidates.places?.room))
    return cover(new Draft(task));
  if (problem.relaxed)
    return cover(new Draft(task, (await firstDraft(relaxedTo(task, problem.relaxed), start)).plan()));
  if (candidates.flat)
    return candidates.restricted ? madeAllowed(new Draft(task, start)) : new Draft(task, start);
  if (candidates.maxLength < Infinity && !candidates.listing) {
    // Pairing leaves ends far apart that exchanges bring near. Given up at once, each would cost a link more.
    const anyLength = candidates.under({ costModel: { ...candidates.costModel, maxLength: undefined } });
    const free = await firstDraft({ ...task, candidates: anyLength, finder: finderFor(anyLength) }, start);
    return madeAllowed(new Draft(task, (await rewired(free)).plan()));
  }
  const { demands, terminals, directed } = problem.rule;
  const hasNoTies = demands === 'uniform' && (directed || !terminals);
  if (hasNoTies || candidates.places?.room) return pairedAnew(new Draft(task), start);
  const { ties, others } = await tiesOf(task, start);
  // A tie uses up one of a candidate's links, and only a draft that holds it knows that.
  if (candidates.listing) return pairedAnew(new Draft(task, ties), others);
  const rest = await pairedAnew(new Draft(builtOn(task, ties)), others);
  return new Draft(task, joined(ties, rest.plan()));
}

/** Pairs the ends of a feasible draft's forbidden links anew. */
async function madeAllowed(draft: Draft): Promise<Draft> {
  const before = draft.plan();
  for (const link of draft.links()) {
    const excess = -Math.min(draft.remaining(link.u, link.v), draft.roomAt(link.u), draft.roomAt(link.v));
    loosen(draft, link, Math.min(link.count, excess));
  }
  return (await splitOffNearby(draft)) ? draft : mended(draft, before);
}

/** Makes a draft feasible with the ends of links that would do so. */
async function pairedAnew(draft: Draft, links: Graph): Promise<Draft> {
  addLooseEnds(draft, links);
  return (await splitOffNearby(draft)) ? draft : mended(draft, links);
}

/**
 * Shortens a feasible draft by exchanges that are checked in bulk. That is far quicker than one test for
 * each, above all while some links are still long.
 */
export async function rewired(draft: Draft): Promise<Draft> {
  const before = draft.plan();
  return (await splitOffNearby(draft, new Exchanges(draft, 'rewire'))) ? draft : mended(draft, before);
}

/**
 * Makes a draft of allowed links feasible, and where the count comes first, as small as it can.
 * @throws Stuck
 */
export async function completedDraft(draft: Draft): Promise<Draft> {
  const { problem, clock, incumbent, candidates } = draft.task;
  if (!incumbent.countFirst || !problem.solve) return cover(draft);
  const rest = problem.solve(draft.augmented(), clock.run, placesLeftBy(draft)).added;
  const whole = joined(draft.plan(), rest);
  if (totalCapacity(whole) > incumbent.count && !candidates.places?.room) keepFewest(draft, whole);
  else addLooseEnds(draft, rest);
  if (await splitOffNearby(draft, candidates.flat ? undefined : new Exchanges(draft, 'rewire'))) return draft;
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
  if (candidates.flat && !hasExcess()) return;
  const moveCheck = new MoveCheck(draft);
  const old = new Draft(draft.task, settled);
  const ends = (): number[] =>
    draft.links().flatMap(({ u, v, count }) => (count > old.count(u, v) ? [u, v] : []));
  try {
    if (hasExcess()) await moveCheck.prune(ARCS_PER_TEST);
    if (incumbent.countFirst && hasExcess()) await new Exchanges(draft, 'count', moveCheck).improve(ends());
    if (!candidates.flat) await new Exchanges(draft, 'best', moveCheck).improve(ends());
    if (hasExcess()) await moveCheck.prune();
  } finally {
    incumbent.consider(draft.plan());
  }
}

/**
 * Completes a draft in which some ends found no partner. Where its plans tend to be allowed, the requirement's
 * solver does that, and more and more of the draft's links are given up until the whole is as small as `fallback`.
 */
async function mended(draft: Draft, fallback: Graph): Promise<Draft> {
  const { problem, clock, candidates } = draft.task;
  const { restricted, steered, listing, maxLength } = candidates;
  const isLikely =
    !restricted || (steered && !listing && maxLength === Infinity && candidates.allows(fallback));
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
    await clock.breathe();
  }
  return new Draft(draft.task, fallback);
}

function placesLeftBy({ task: { candidates }, room }: Draft): Places | undefined {
  return candidates.places && { ...candidates.places, room };
}
