import { capped } from '../flow/capped.js';
import { CancelledError } from '../model/errors.js';
import type { Solution } from '../model/problem.js';
import type { Run } from '../model/run.js';
import type { CostOptions, Outcome, Study } from '../model/study.js';
import { itemized } from './audit.js';
import { Clock } from './clock.js';
import { finderFor } from './finder.js';
import { improve } from './improve.js';
import { DEFAULT_TIME_LIMIT } from './needed.js';
import { Offer } from './offer.js';
import { Standing } from './standing.js';
import type { Task } from './task.js';

/** How many times the default limit a very large network may take over a plan that is locally short. */
const DEFAULT_STRETCH = 12;

/**
 * The best allowed plan that can be found in the time, and bounds that hold over all allowed pairs.
 * @param start what `Problem.solve` found without regard to costs and restrictions
 * @throws Infeasible when the allowed links admit no plan
 * @throws CancelledError when the caller cancels before there is a plan
 */
export async function search(
  study: Study,
  start: Solution,
  options: CostOptions,
  run: Run,
): Promise<Outcome> {
  const task = taskOf(study, start, options, run);
  const { offer, standing, clock } = task;
  if (!offer.restricted || offer.allows(start.added)) standing.consider(start.added);
  const blind = offer.flat ? undefined : standing.plan;
  let stopped: Outcome['stopped'];
  try {
    clock.report();
    stopped = await improve(task, start.added, options.timeLimit === undefined ? DEFAULT_STRETCH : 1);
  } catch (error) {
    if (!(error instanceof CancelledError)) throw error;
  } finally {
    run.work += clock.run.work;
  }
  if (!standing.plan) throw new CancelledError();
  if (standing.plan === blind && clock.stopped && standing.costBound === 0) {
    offer.notes.push('The search was cut short so early that the links were chosen without regard to cost.');
  }
  clock.report();
  const solution = { ...start, added: standing.plan };
  return outcomeOf(task, solution, standing.beyondDoubt ? undefined : (clock.stopped ?? stopped));
}

function taskOf(study: Study, start: Solution, options: CostOptions, run: Run): Task {
  const { problem, links, requirement } = study;
  const offer = new Offer(study, options);
  const standing = new Standing(offer, options.minimize !== 'cost' || offer.flat, start.lowerBound);
  const clock = new Clock(run, options.timeLimit ?? DEFAULT_TIME_LIMIT, () => standing.progress());
  // A parallel link that the requirement ignores must not count towards a cut.
  const graph = problem.simple ? capped(links.graph, 1, problem.directed) : links.graph;
  const uniform = !problem.directed && requirement.kind !== 'local';
  return { problem, graph, uniform, offer, finder: finderFor(offer), clock, standing };
}

function outcomeOf({ offer, standing }: Task, solution: Solution, stopped: Outcome['stopped']): Outcome {
  const { cost: total, count, countBound, countProven, countFirst } = standing;
  const outcome: Outcome = {
    solution,
    ...(countBound > solution.lowerBound && { searchBound: countBound }),
    ...(stopped && { stopped }),
    notes: offer.notes,
  };
  if (offer.unit === undefined) return outcome;
  let lowerBound = standing.costProven ? total : standing.costBound;
  if (offer.flat) lowerBound = countProven ? total : (total * countBound) / count;
  const optimal = lowerBound === total && (countProven || !countFirst);
  return {
    ...outcome,
    cost: { total, lowerBound, optimal, unit: offer.unit },
    ...itemized(offer, solution.added),
  };
}
