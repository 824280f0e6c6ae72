import { GraphBuilder, type Graph } from '../../model/graph.js';
import { nearest } from '../finder.js';
import type { Task } from '../task.js';
import { CutAndPrice, type Effort } from './cut-and-price.js';
import { violatedCutRows } from './cuts.js';
import { dive, round } from './dive.js';
import { asCheapWith, leastCost, leastCount, type Goal } from './goals.js';
import { Relaxation } from './relaxation.js';
import { Tree } from './tree.js';

const FIRST_PARTNERS = 5;
const ROOT_EFFORT: Effort = { rounds: 12, patience: 6, tidying: 20 };
const BRANCH_EFFORT: Effort = { rounds: 5, patience: 1 };
const FIRST_BRANCHES = 10;

/**
 * Improves the task's plan and its bounds by branch, cut and price, until they meet.
 * @returns whether the plan is proven best, in the count and the cost
 */
export async function prove(task: Task): Promise<boolean> {
  const { incumbent, candidates, clock } = task;
  const relaxation = await Relaxation.create(task);
  try {
    relaxation.addPairs(firstPairs(task));
    const cuts = violatedCutRows(task, new GraphBuilder(candidates.vertices).build(), 1);
    relaxation.addRows(cuts);
    relaxation.separators.notice(cuts);
    if (incumbent.countFirst && !incumbent.countProven) {
      clock.phase = 'Searching for fewer links';
      await clock.within(candidates.flat ? 1 : 0.6, () => pursue(relaxation, leastCount(task)));
    }
    if (candidates.flat) return incumbent.countProven;
    clock.phase = 'Searching for a cheaper plan';
    // A new plan may have let the goal lapse, or be so much cheaper that costs need a new scale.
    for (let before; !incumbent.costProven && incumbent.plan !== before;) {
      before = incumbent.plan;
      await pursue(relaxation, leastCost(task));
    }
    if (!incumbent.costProven) return false;
    return incumbent.countFirst ? incumbent.countProven : await breakTies(relaxation);
  } finally {
    relaxation.program.dispose();
  }
}

/** Finds the fewest links among the plans of least cost. */
async function breakTies(relaxation: Relaxation): Promise<boolean> {
  const { incumbent, clock } = relaxation.task;
  clock.phase = 'Searching for as cheap a plan with fewer links';
  let least = incumbent.countBound;
  for (let stride = 1; least < incumbent.count;) {
    const links = Math.max(least, incumbent.count - stride);
    const goal = asCheapWith(relaxation.task, links);
    await pursue(relaxation, goal);
    if (incumbent.count <= links) stride *= 2;
    else if (goal.refuted) [least, stride] = [links + 1, Math.ceil((incumbent.count - links) / 2)];
    else return false;
  }
  return true;
}

/** Takes turns between rows for the whole problem, plans from its optimum, and ever more branches. */
async function pursue(relaxation: Relaxation, goal: Goal): Promise<void> {
  const { incumbent } = relaxation.task;
  relaxation.aim(goal.objective);
  if (incumbent.plan) relaxation.addPairs(pairsOf(incumbent.plan));
  const cutAndPrice = new CutAndPrice(relaxation, goal);
  const onBound = (bound: number): void => goal.prove(bound);
  const tree = new Tree(cutAndPrice, BRANCH_EFFORT, { bound: goal.floor });
  for (let turn = 0; !tree.finished; turn++) {
    relaxation.enter();
    relaxation.pinned.clear();
    const { bound, point } = await cutAndPrice.solve(tree.bound(), {
      ...ROOT_EFFORT,
      onBound,
    });
    if (!point) return;
    relaxation.pinRowsOf(point);
    tree.raise(bound);
    await round(relaxation, point);
    if (turn === 0) continue;
    if (turn % 2 === 1 && bound < goal.cutoff()) await dive(cutAndPrice, point);
    for (let steps = FIRST_BRANCHES * turn ** 2; steps > 0 && !tree.finished; steps--) {
      await tree.step();
      goal.prove(tree.bound());
    }
  }
}

function pairsOf({ source, target }: Graph): { u: number; v: number }[] {
  return Array.from(source, (u, entry) => ({ u, v: target[entry] }));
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
