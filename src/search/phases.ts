import type { Graph } from '../model/graph.js';
import { isGapWide } from './amounts.js';
import { NUMERICAL_NOTE } from './exact/branch-and-cut.js';
import { estimate, type Core } from './exact/estimate.js';
import { findAnyPlan, prove } from './exact/prove.js';
import { costFloor } from './floor.js';
import { AlternatingPaths } from './heuristics/alternating.js';
import { coverGreedily, Stuck, unlessStuck } from './heuristics/cover.js';
import { Draft } from './heuristics/draft.js';
import { firstDraft, replaceFewForbidden } from './heuristics/first-plan.js';
import { polish, rewire } from './heuristics/plans.js';
import { improveBeside, improveBriefly } from './improvers/beside.js';
import { refuseDeficientCuts } from './shortage.js';
import { solveAsSteinerTree } from './steiner/steiner.js';
import type { Task } from './task.js';
import { findTourTask, type TourTask } from './tours.js';

/** With more pairs in a plan, the simplex method is too slow to be of use; and the rough program, too large. */
const MOST_PAIRS_TO_PROVE = 20_000;
const MOST_PAIRS_TO_ESTIMATE = 500_000;
/** The turns that make a tour short enough to start the search from: some, and more for a large one. */
const [FIRST_TURNS, STOPS_PER_TURN] = [20, 500];

/**
 * The steps of a search, from the quick to the exact. Each leaves its results in the task's incumbent. The
 * time limit holds only once there is a plan, or once it takes the integer program to find one.
 * @returns whether they ran to a proof
 */
export async function runPhases(task: Task, start: Graph | undefined): Promise<boolean> {
  const { incumbent, clock } = task;
  if (incumbent.isOptimal) return true;
  if (incumbent.plan) clock.enter('firstPlan');
  if (task.problem.isMatroid && !task.candidates.places?.room) {
    // The cheapest link across a cut that has none is always right (Borůvka).
    const tree = new Draft(task);
    while (!(await coverGreedily(tree)));
    incumbent.consider(tree.plan());
    incumbent.raiseCostBound(incumbent.cost);
    return true;
  }
  if (await solveAsSteinerTree(task)) return incumbent.isProven;
  const tours = findTourTask(task);
  if (tours) return searchBesideTours(task, tours);
  const draft = await firstPlan(task, start);
  return !draft || incumbent.isOptimal || searchFrom(draft);
}

async function searchBesideTours(task: Task, { planOf, ...job }: TourTask): Promise<boolean> {
  const { incumbent, clock } = task;
  incumbent.consider(planOf(job.start));
  clock.enter('search', 'Shortening a tour');
  const start = await improveBriefly(job, Math.ceil(FIRST_TURNS + job.start.length / STOPS_PER_TURN), clock);
  incumbent.consider(planOf(start));
  let isProven = false;
  const search = async (): Promise<boolean> => {
    clock.phase = 'Estimating the best plan';
    if (start.length > MOST_PAIRS_TO_ESTIMATE) incumbent.raiseCostBound(await costFloor(task));
    else isProven = await proveFrom(task, (await estimate(task)).core);
    return isProven;
  };
  await improveBeside({ ...job, start }, clock, search, (best) => incumbent.consider(planOf(best)));
  return isProven;
}

async function searchFrom(draft: Draft): Promise<boolean> {
  const { task } = draft;
  const { incumbent, clock } = task;
  if (countPairs(task) > MOST_PAIRS_TO_ESTIMATE) {
    clock.enter('completion');
    if (!task.candidates.unweighted) incumbent.raiseCostBound(await costFloor(task));
    incumbent.consider((await shorten(draft)).plan());
    return false;
  }
  return proveFrom(task, await estimateAndPolish(draft));
}

function countPairs({ incumbent }: Task): number {
  return incumbent.plan?.source.length ?? 0;
}

async function proveFrom(task: Task, core: Core): Promise<boolean> {
  const { incumbent, clock } = task;
  if (incumbent.isOptimal || countPairs(task) > MOST_PAIRS_TO_PROVE) return incumbent.isOptimal;
  clock.enter('search');
  const isProven = await prove(task, core);
  if (!isProven && !clock.stopped) task.notes.push(NUMERICAL_NOTE);
  return isProven;
}

/** Gives the incumbent a plan that heeds costs and restrictions. Returns its draft, unless it is known to be the best. */
async function firstPlan(task: Task, start: Graph | undefined): Promise<Draft | undefined> {
  const { problem, candidates, incumbent, clock } = task;
  const { kind, unweighted, places } = candidates;
  if (!incumbent.plan) await refuseDeficientCuts(task);
  const areFewForbidden = kind !== 'complete' && kind !== 'listed' && !places?.room;
  if (start && !problem.relaxed && unweighted && areFewForbidden) {
    start = await replaceFewForbidden(task, start);
    incumbent.consider(start);
    if (incumbent.isOptimal) return undefined;
  }
  let draft = await unlessStuck(firstDraft(task, start));
  if (draft instanceof Stuck) {
    clock.enter('firstPlan');
    draft = new Draft(task, incumbent.plan ?? (await findAnyPlan(new Draft(task, draft.attempt))));
  }
  incumbent.consider(draft.plan());
  return draft;
}

/** Finds a good plan and a bound without the simplex method, and what that should start from. */
async function estimateAndPolish(first: Draft): Promise<Core> {
  const { task } = first;
  const { incumbent, candidates, clock } = task;
  clock.enter('estimate', 'Estimating the best plan');
  clock.report();
  const { core, round } = await estimate(task);
  if (incumbent.isOptimal) return core;
  const draft = (await round()) ?? (await shorten(first));
  incumbent.consider(draft.plan());
  const isFarOff = (): boolean =>
    !candidates.unweighted && !candidates.directed && isGapWide(incumbent.cost, incumbent.costBound);
  clock.enter(isFarOff() ? 'rematching' : 'polish', 'Exchanging links');
  await polish(draft);
  if (isFarOff()) {
    draft.reset(incumbent.plan as Graph);
    await new AlternatingPaths(draft).improve();
  }
  return core;
}

async function shorten(draft: Draft): Promise<Draft> {
  const { task } = draft;
  task.clock.phase = 'Exchanging links';
  const shorter = task.candidates.unweighted ? draft : await unlessStuck(rewire(draft));
  return shorter instanceof Stuck ? new Draft(task, task.incumbent.plan) : shorter;
}
