import { nearest } from '../finder.js';
import type { Task } from '../task.js';
import { pursue } from './branch-and-cut.js';
import { coverFormulation } from './cover-formulation.js';
import type { Goal } from './cut-and-price.js';
import { asCheapWith, leastCost, leastCount } from './goals.js';
import { COUNT, Relaxation } from './relaxation.js';

/** Most links of a best plan are among so few nearest; pricing brings the others. */
const FIRST_PARTNERS = 5;

/**
 * Improves the task's plan and its bounds by branch, cut and price, until they meet.
 * @returns whether the plan is proven best, in the count and the cost
 */
export async function prove(task: Task): Promise<boolean> {
  const { incumbent, candidates, clock } = task;
  const relaxation = await Relaxation.create(task, [COUNT]);
  try {
    relaxation.addPairs(firstPairs(task));
    const formulation = coverFormulation(task, relaxation);
    const solve = (goal: Goal): Promise<void> => pursue(relaxation, formulation, goal);
    if (incumbent.countFirst && !incumbent.countProven) {
      clock.phase = 'Searching for fewer links';
      await clock.within(candidates.flat ? 1 : 0.6, () => solve(leastCount(task)));
    }
    if (candidates.flat) return incumbent.countProven;
    clock.phase = 'Searching for a cheaper plan';
    // A new plan may have let the goal lapse, or be so much cheaper that costs need a new scale.
    for (let before; !incumbent.costProven && incumbent.plan !== before;) {
      before = incumbent.plan;
      await solve(leastCost(task));
    }
    if (!incumbent.costProven) return false;
    return incumbent.countFirst ? incumbent.countProven : await breakTies(task, solve);
  } finally {
    relaxation.program.dispose();
  }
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

/** The cheapest pairs among the ends of the best plan. */
function* firstPairs({ incumbent, finder, candidates }: Task): Iterable<{ u: number; v: number }> {
  const ends = new Set([...(incumbent.plan?.source ?? []), ...(incumbent.plan?.target ?? [])]);
  const among = finder.among(Int32Array.from(ends));
  const allowed = (u: number, v: number): boolean => candidates.limit(u, v) > 0;
  for (const u of ends) {
    for (const { vertex } of nearest(among, u, true, FIRST_PARTNERS, allowed)) yield { u, v: vertex };
  }
}
