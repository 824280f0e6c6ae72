import type { Graph } from '../model/graph.js';
import { LONGEST_STRETCH } from './clock.js';
import { NUMERICAL_NOTE } from './exact/branch-and-cut.js';
import { estimate, type Core } from './exact/estimate.js';
import { findAnyPlan, prove } from './exact/prove.js';
import { costFloor } from './floor.js';
import { coverGreedily, Stuck, unlessStuck } from './heuristics/cover.js';
import { Draft } from './heuristics/draft.js';
import { firstDraft, replaceFewForbidden } from './heuristics/first-plan.js';
import { polish, rewire } from './heuristics/plans.js';
import { refuseDeficientCuts } from './shortage.js';
import { solveAsSteinerTree } from './steiner/steiner.js';
import type { Task } from './task.js';

/** With more pairs in a plan, the simplex method is too slow to be of use; and the rough program, too large. */
const MOST_PAIRS_TO_PROVE = 20_000;
const MOST_PAIRS_TO_ESTIMATE = 500_000;
/** A plan that ignores costs is absurd on a map, so even the shortest limit leaves this long to replace it. */
const FIRST_PLAN_SECONDS = 10;
/** How many times the default limit a large network may take over its estimate. */
const ESTIMATE_STRETCH = 5;

/**
 * The steps of a search, from the quick to the exact. Each leaves its results in the task's incumbent. The
 * time limit holds only once there is a plan, or once it takes the integer program to find one.
 * @returns whether they ran to a proof
 */
export async function runPhases(task: Task, start: Graph | undefined): Promise<boolean> {
  const { incumbent, clock } = task;
  if (incumbent.isOptimal) return true;
  if (incumbent.plan) clock.enforce(LONGEST_STRETCH, FIRST_PLAN_SECONDS);
  clock.phase = 'Making a first plan';
  if (task.problem.isMatroid && !task.candidates.places?.room) {
    // The cheapest link across a cut that has none is always right (Borůvka).
    const tree = new Draft(task);
    while (!(await coverGreedily(tree)));
    incumbent.consider(tree.plan());
    incumbent.raiseCostBound(incumbent.cost);
    return true;
  }
  if (await solveAsSteinerTree(task)) return incumbent.isProven;
  const draft = await firstPlan(task, start);
  if (!draft || incumbent.isOptimal) return true;
  clock.start();
  const pairs = (): number => incumbent.plan?.source.length ?? 0;
  if (pairs() > MOST_PAIRS_TO_ESTIMATE) {
    clock.enforce(LONGEST_STRETCH);
    if (!task.candidates.unweighted) incumbent.raiseCostBound(await costFloor(task));
    incumbent.consider((await shorten(draft)).plan());
    return false;
  }
  const core = await clock.withGracePeriod(() => estimateAndPolish(draft));
  if (incumbent.isOptimal || pairs() > MOST_PAIRS_TO_PROVE) return incumbent.isOptimal;
  clock.enforce();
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
    clock.enforce(LONGEST_STRETCH, FIRST_PLAN_SECONDS);
    draft = new Draft(task, incumbent.plan ?? (await findAnyPlan(new Draft(task, draft.attempt))));
  }
  incumbent.consider(draft.plan());
  return draft;
}

/** Finds a good plan and a bound without the simplex method, and what that should start from. */
async function estimateAndPolish(first: Draft): Promise<Core> {
  const { task } = first;
  const { incumbent, clock } = task;
  clock.enforce(ESTIMATE_STRETCH);
  clock.phase = 'Estimating the best plan';
  clock.report();
  const { core, draft: rounded } = await estimate(task);
  if (incumbent.isOptimal) return core;
  const draft = rounded ?? (await shorten(first));
  incumbent.consider(draft.plan());
  clock.windDown();
  clock.phase = 'Exchanging links';
  await polish(draft);
  return core;
}

async function shorten(draft: Draft): Promise<Draft> {
  const { task } = draft;
  task.clock.phase = 'Exchanging links';
  const shorter = task.candidates.unweighted ? draft : await unlessStuck(rewire(draft));
  return shorter instanceof Stuck ? new Draft(task, task.incumbent.plan) : shorter;
}
