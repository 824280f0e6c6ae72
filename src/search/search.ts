import { CancelledError, LimitError } from '../model/errors.js';
import { totalCapacity, type Graph } from '../model/graph.js';
import type { Outcome, SearchOptions } from '../model/instance.js';
import type { Problem, Solution } from '../model/problem.js';
import type { Run } from '../model/run.js';
import { componentsOf } from '../structures/partition.js';
import { option, say, type Message } from '../text/message.js';
import { Candidates } from './candidates.js';
import { Clock, DEFAULT_TIME_LIMIT } from './clock.js';
import { SolverUnavailable } from './exact/load-highs.js';
import { finderFor } from './finder.js';
import { Incumbent } from './incumbent.js';
import type { StraightPlan } from './paths/straight.js';
import { runPhases } from './phases.js';
import { countedLinks, type Task } from './task.js';

export interface SearchInstance {
  readonly problem: Problem;
  readonly candidates: Candidates;
  /** What the `solve` of the problem, or of its relaxation, found without regard to costs and restrictions. */
  readonly start?: Graph;
  readonly proof: Omit<Solution, 'added'>;
}

/**
 * The best allowed plan that can be found in the time, and bounds that hold over all allowed pairs.
 * @throws Infeasible when the allowed links admit no plan
 * @throws CancelledError when the caller cancels before there is a plan
 * @throws LimitError when it is not known in time whether there is one
 */
export async function search(instance: SearchInstance, options: SearchOptions, run: Run): Promise<Outcome> {
  const { problem, candidates, start, proof } = instance;
  const countFirst = options.minimize !== 'cost' || candidates.unweighted;
  const incumbent = new Incumbent(candidates, countFirst, proof.lowerBound);
  const { found, timeLeft } = await searchPathsFirst(instance, options, run);
  const clock = new Clock(run, timeLeft, () => incumbent.progress());
  const graph = countedLinks(candidates.graph, problem.rule);
  const notes: Message[] = [];
  const task = { problem, graph, candidates, finder: finderFor(candidates), clock, incumbent, notes };
  if (start && !problem.relaxed && (candidates.kind === 'complete' || candidates.allows(start)))
    incumbent.consider(start);
  if (found) {
    incumbent.consider(found.added);
    incumbent.raiseCountBound(found.bounds.count);
    if (incumbent.count === totalCapacity(found.added) || !countFirst)
      incumbent.raiseCostBound(found.bounds.cost);
    if (!found.stopped || found.stopped === 'cancelled' || timeLeft === 0)
      return buildOutcome(
        { ...task, notes: [...found.notes] },
        { ...proof, added: incumbent.plan ?? found.added },
        found.stopped,
      );
  }
  const blind = candidates.unweighted ? undefined : incumbent.plan;
  let isProven = false;
  try {
    clock.report();
    isProven = await runPhases(task, start);
  } catch (error) {
    if (error instanceof SolverUnavailable && incumbent.plan) notes.push(error.note);
    else if (!(error instanceof CancelledError)) throw error;
  } finally {
    run.work += clock.run.work;
  }
  if (!incumbent.plan) throw clock.stopped === 'cancelled' ? new CancelledError() : undecided();
  if (incumbent.plan === blind && clock.stopped && incumbent.costBound === 0) {
    notes.push('The search was cut short so early that the links were chosen without regard to cost.');
  }
  clock.report();
  const stopped = isProven || incumbent.isOptimal ? undefined : (clock.stopped ?? 'size');
  return buildOutcome(task, { ...proof, added: incumbent.plan }, stopped);
}

/** Below so many sites the search over pairs does well by itself, and above so many it adds nothing. */
const [FEWEST_FOR_PATHS, MOST_FOR_PAIRS] = [60, 400];
const MOST_PATHS_NEEDED = 4;

/** Where links are listed and most sites only carry paths, a plan consists of paths, and single links are no guide. */
async function searchPathsFirst(
  { problem: { rule }, candidates }: SearchInstance,
  options: SearchOptions,
  run: Run,
): Promise<{ found?: StraightPlan; timeLeft?: number }> {
  const { vertices, kind, places } = candidates;
  const { demands, terminals, target, risks, directed } = rule;
  const needy =
    demands === 'uniform'
      ? (terminals?.reduce((count, is) => count + is, 0) ?? vertices)
      : new Set([...demands.source, ...demands.target]).size;
  const isTree =
    target === 1 &&
    !risks &&
    !directed &&
    (demands === 'uniform' || componentsOf(demands).count === vertices - needy + 1);
  if (
    kind !== 'listed' ||
    places?.room ||
    isTree ||
    vertices < FEWEST_FOR_PATHS ||
    2 * needy > vertices ||
    target > MOST_PATHS_NEEDED
  )
    return { timeLeft: options.timeLimit };
  const half = vertices > MOST_FOR_PAIRS ? undefined : (options.timeLimit ?? DEFAULT_TIME_LIMIT) / 2;
  const { searchStraightPaths } = await import('./paths/straight.js');
  const found = await searchStraightPaths(
    candidates,
    rule,
    { minimize: options.minimize, timeLimit: half ?? options.timeLimit },
    run,
  );
  return { found, timeLeft: found ? (half ?? 0) : options.timeLimit };
}

function undecided(): LimitError {
  return new LimitError(
    say`the search has found no plan within ${option('maxNew')}, and no proof that there is none; raise that, or ${option('timeLimit')}`,
  );
}

function buildOutcome(task: Task, solution: Solution, stopped: Outcome['stopped']): Outcome {
  const { candidates, incumbent, notes } = task;
  const { cost: total, count, countBound, countProven, countFirst } = incumbent;
  const outcome: Outcome = {
    solution,
    ...(countBound > solution.lowerBound && { searchBound: countBound }),
    ...(stopped && { stopped }),
    notes,
  };
  if (candidates.unit === undefined) return outcome;
  let lowerBound = incumbent.costProven ? total : incumbent.costBound;
  if (candidates.unweighted) lowerBound = countProven ? total : (total * countBound) / count;
  const optimal = lowerBound === total && (countProven || !countFirst);
  const cost = { total, lowerBound, optimal, unit: candidates.unit };
  return { ...outcome, cost, ...candidates.itemized(solution.added) };
}
