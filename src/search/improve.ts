import { totalCapacity, type Graph } from '../model/graph.js';
import { prove } from './exact/prove.js';
import { costFloor } from './floor.js';
import { coverGreedily } from './local/cover.js';
import { Draft } from './local/draft.js';
import { refuseStarvedVertex, withoutParallels } from './local/parallels.js';
import { firstDraft, polish, rewired } from './local/plans.js';
import type { Task } from './task.js';

/** The linear programs of plans with more pairs than this are too slow to be of use. */
const MOST_PAIRS_TO_PROVE = 20_000;
/** A plan that ignores costs is absurd on a map, so even the shortest limit leaves this long to replace it. */
const FIRST_PLAN_SECONDS = 10;

/**
 * The steps of a search, from the quick to the exact. Each leaves its results in the task's standing. The
 * time limit holds only once there is a plan.
 * @param stretch the factor on the time limit until the plan is locally short
 * @returns `size` if the network is too large for the last step
 */
export async function improve(task: Task, start: Graph, stretch: number): Promise<'size' | undefined> {
  const { offer, standing, clock } = task;
  if (standing.beyondDoubt) return undefined;
  if (standing.plan) clock.enforce(stretch, FIRST_PLAN_SECONDS);
  clock.phase = 'Making a first plan';
  if (task.uniform && task.problem.target === 1) {
    // To connect a network, the cheapest link across a cut that has none is always right (Borůvka).
    const tree = new Draft(task);
    while (!(await coverGreedily(tree)));
    standing.consider(tree.plan());
    standing.costBound = standing.cost;
    return undefined;
  }
  await searchLocally(task, start, stretch);
  if (standing.beyondDoubt) return undefined;
  if ((standing.plan?.source.length ?? 0) > MOST_PAIRS_TO_PROVE) return 'size';
  if (!(await prove(task)) && !clock.stopped) {
    offer.notes.push('The search ended without a proof: its linear programs were numerically too hard.');
  }
  return undefined;
}

async function searchLocally(task: Task, start: Graph, stretch: number): Promise<void> {
  const { offer, standing, clock } = task;
  if (offer.restricted && !offer.listings) refuseStarvedVertex(task);
  if (offer.flat && offer.restricted && !offer.listings) {
    start = await withoutParallels(task, start);
    standing.consider(start);
    if (standing.beyondDoubt) return;
  }
  let draft = await firstDraft(task, start);
  standing.consider(draft.plan());
  if (standing.beyondDoubt) return;
  clock.enforce(stretch);
  clock.phase = 'Exchanging links';
  clock.report();
  if (!offer.flat) {
    standing.costBound = await costFloor(task);
    draft = await rewired(draft);
    standing.consider(draft.plan());
  }
  clock.enforce();
  await polish(draft);
  if (standing.beyondDoubt) return;
  // On chains and around hubs the cheapest links do better, and no exchange leads from one plan to the other.
  const greedy = new Draft(task);
  if (!(await coverGreedily(greedy))) return;
  if (!standing.countFirst || totalCapacity(greedy.plan()) <= standing.count) await polish(greedy);
}
