import { totalCapacity, type Graph } from '../model/graph.js';
import { NUMERICAL_NOTE } from './exact/branch-and-cut.js';
import { findAnyPlan, prove } from './exact/prove.js';
import { costFloor } from './floor.js';
import { coverGreedily, Stuck, unlessStuck } from './heuristics/cover.js';
import { Draft } from './heuristics/draft.js';
import { withoutForbidden } from './heuristics/forbidden.js';
import { firstDraft, polish, rewired } from './heuristics/plans.js';
import { refuseStarvedCuts } from './shortage.js';
import type { Task } from './task.js';

/** The linear programs of plans with more pairs than this are too slow to be of use. */
const MOST_PAIRS_TO_PROVE = 20_000;
/** A plan that ignores costs is absurd on a map, so even the shortest limit leaves this long to replace it. */
const FIRST_PLAN_SECONDS = 10;

/**
 * The steps of a search, from the quick to the exact. Each leaves its results in the task's incumbent. The
 * time limit holds only once there is a plan, or once it takes the integer program to find one.
 * @param stretch the factor on the time limit until the plan is locally short
 * @returns `size` if the network is too large for the last step
 */
export async function runPhases(
  task: Task,
  start: Graph | undefined,
  stretch: number,
): Promise<'size' | undefined> {
  const { incumbent, clock } = task;
  if (incumbent.isOptimal) return undefined;
  if (incumbent.plan) clock.enforce(stretch, FIRST_PLAN_SECONDS);
  clock.phase = 'Making a first plan';
  if (task.problem.isMatroid && !task.candidates.places?.room) {
    // The cheapest link across a cut that has none is always right (Borůvka).
    const tree = new Draft(task);
    while (!(await coverGreedily(tree)));
    incumbent.consider(tree.plan());
    incumbent.raiseCostBound(incumbent.cost);
    return undefined;
  }
  await searchHeuristically(task, start, stretch);
  if (incumbent.isOptimal) return undefined;
  if ((incumbent.plan?.source.length ?? 0) > MOST_PAIRS_TO_PROVE) return 'size';
  if (!(await prove(task)) && !clock.stopped && !incumbent.isProven) {
    task.notes.push(NUMERICAL_NOTE);
  }
  return undefined;
}

async function searchHeuristically(task: Task, start: Graph | undefined, stretch: number): Promise<void> {
  const { problem, graph, candidates, incumbent, clock } = task;
  const { flat, restricted, steered, listings, places } = candidates;
  const mayStarve = steered || (restricted && !listings && problem.rule.target >= graph.vertices);
  if (mayStarve && !incumbent.plan) await refuseStarvedCuts(task);
  if (start && !problem.relaxed && flat && restricted && !listings && !places?.room) {
    start = await withoutForbidden(task, start);
    incumbent.consider(start);
    if (incumbent.isOptimal) return;
  }
  let draft = await unlessStuck(firstDraft(task, start));
  if (draft instanceof Stuck) {
    clock.enforce(stretch, FIRST_PLAN_SECONDS);
    draft = new Draft(task, incumbent.plan ?? (await findAnyPlan(new Draft(task, draft.attempt))));
  }
  incumbent.consider(draft.plan());
  if (incumbent.isOptimal) return;
  clock.enforce(stretch);
  clock.phase = 'Exchanging links';
  clock.report();
  if (!flat) {
    incumbent.raiseCostBound(await costFloor(task));
    const shorter = await unlessStuck(rewired(draft));
    draft = shorter instanceof Stuck ? new Draft(task, incumbent.plan) : shorter;
    incumbent.consider(draft.plan());
  }
  clock.enforce();
  await polish(draft);
  if (incumbent.isOptimal) return;
  // On chains and around hubs the cheapest links do better, and no exchange leads from one plan to the other.
  const greedy = new Draft(task);
  if (!(await coverGreedily(greedy))) return;
  if (!incumbent.countFirst || totalCapacity(greedy.plan()) <= incumbent.count) await polish(greedy);
}
