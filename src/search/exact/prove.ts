import { CancelledError } from '../../model/errors.js';
import type { Graph } from '../../model/graph.js';
import { Infeasible } from '../../model/problem.js';
import { Draft } from '../heuristics/draft.js';
import type { Task } from '../task.js';
import { pursue } from './branch-and-cut.js';
import { coverFormulation } from './cover-formulation.js';
import type { Goal } from './cut-and-price.js';
import type { Core } from './estimate.js';
import { firstPairs } from './first-pairs.js';
import { anyPlan, asCheapWith, leastCost, leastCount } from './goals.js';
import { COUNT, Relaxation } from './relaxation.js';

/**
 * Improves the task's plan and its bounds by branch, cut and price, until they meet.
 * @returns whether the plan is proven best, in the count and the cost
 */
export function prove(task: Task, core: Core): Promise<boolean> {
  const { incumbent, candidates, clock } = task;
  return Relaxation.exact(task, [COUNT], async (relaxation) => {
    relaxation.addPairs(core.pairs);
    const formulation = coverFormulation(task, relaxation, relaxation.adopted(core.rows));
    const solve = (goal: Goal): Promise<void> => pursue(relaxation, formulation, goal);
    if (incumbent.countFirst && !incumbent.countProven) {
      await clock.within(candidates.unweighted ? 1 : 0.6, 'Searching for fewer links', () =>
        solve(leastCount(task)),
      );
    }
    if (candidates.unweighted) return incumbent.countProven;
    clock.phase = 'Searching for a cheaper plan';
    // A new plan may have let the goal lapse.
    for (let before; !incumbent.costProven && incumbent.plan !== before;) {
      before = incumbent.plan;
      await solve(leastCost(task));
    }
    if (!incumbent.costProven) return false;
    return incumbent.countFirst ? incumbent.countProven : await breakTies(task, solve);
  });
}

/**
 * Settles whether the vertices have room for any plan, which is as hard as finding a Hamiltonian cycle.
 * @param attempt links to start from, as far as they are allowed
 * @throws Infeasible when there is none
 * @throws CancelledError when that stays open
 */
export async function findAnyPlan(attempt: Draft): Promise<Graph> {
  const { task } = attempt;
  const { candidates, incumbent, clock } = task;
  for (const { u, v } of attempt.links()) attempt.change(u, v, Math.min(0, attempt.remaining(u, v)));
  const short = attempt.learnViolatedCuts().map((id) => attempt.cuts.boundaries[id]);
  if (short.length === 0) return attempt.plan();
  const { ends, room = [] } = candidates.places ?? {};
  const allRoom = [...room].reduce((sum, links, v) => sum + links * (ends?.[v] ?? 1), 0);
  const goal = anyPlan(task, Math.floor(allRoom / 2));
  await Relaxation.exact(task, [COUNT], async (relaxation) => {
    clock.phase = 'Searching for any plan';
    const shortSites = short.flatMap(({ inner }) => [...inner]);
    relaxation.addPairs(firstPairs(task, attempt.plan(), shortSites));
    if (!goal.refuted) await pursue(relaxation, coverFormulation(task, relaxation), goal);
  });
  if (incumbent.plan) return incumbent.plan;
  if (!goal.refuted) throw new CancelledError();
  const blame = { options: ['maxNew'], eachAlone: true, example: short[0] };
  throw new Infeasible('the search has ruled out every way to share the room at the sites', undefined, blame);
}

/** Finds the fewest links among the plans of least cost. */
async function breakTies(task: Task, solve: (goal: Goal) => Promise<void>): Promise<boolean> {
  const { incumbent, clock } = task;
  clock.phase = 'Searching for as cheap a plan with fewer links';
  let least = incumbent.countBound;
  for (let stride = 1; least < incumbent.count;) {
    const links = Math.max(least, incumbent.count - stride);
    const goal = asCheapWith(task, links);
    await solve(goal);
    if (incumbent.count <= links) stride *= 2;
    else if (goal.refuted) [least, stride] = [links + 1, Math.ceil((incumbent.count - links) / 2)];
    else return false;
  }
  return true;
}
