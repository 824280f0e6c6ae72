/**
 * The integer program: a variable for each pair, a row for each cut. Both are too many to list, so this is
 * branch, cut and price (Padberg and Rinaldi 1991; Barnhart and others 1998). Exponential at worst.
 */
import { isGapWide } from '../amounts.js';
import { CutAndPrice, type Effort, type Formulation, type Goal } from './cut-and-price.js';
import { dive } from './dive.js';
import type { ExactRelaxation } from './relaxation.js';
import { Tree } from './tree.js';

/** Rows at the root serve every branch, so it gets more rounds than a branch does. */
const ROOT_EFFORT: Effort = { rounds: 12, patience: 6, tidying: 20 };
const BRANCH_EFFORT: Effort = { rounds: 5, patience: 1 };
/** Times the square of the turn: early turns favour rows and plans, late ones the tree. */
const FIRST_BRANCHES = 10;

/** The note for a search that ran to its end and has no proof. */
export const NUMERICAL_NOTE =
  'The search ended without a proof: its linear programs were numerically too hard.';

/** Takes turns between rows for the whole problem, plans from its optimum, and ever more branches. */
export async function pursue(
  relaxation: ExactRelaxation,
  formulation: Formulation,
  goal: Goal,
): Promise<void> {
  relaxation.aim(goal.objective);
  relaxation.addPairs(formulation.bestPairs());
  const cutAndPrice = new CutAndPrice(relaxation, formulation, goal);
  const onBound = (bound: number): void => goal.prove(bound);
  const tree = new Tree(cutAndPrice, BRANCH_EFFORT, { bound: goal.floor });
  for (let turn = 0; !tree.finished; turn++) {
    relaxation.enter();
    relaxation.pinned.clear();
    const { bound, point } = await cutAndPrice.solve(tree.bound(), { ...ROOT_EFFORT, onBound });
    if (!point) return;
    relaxation.pinBindingRows(point);
    tree.raise(bound);
    await formulation.round(point.x);
    const isDue = turn === 0 ? isGapWide(goal.cutoff(), bound) : turn % 2 === 1;
    if (isDue && bound < goal.cutoff()) await dive(cutAndPrice, point);
    for (let steps = FIRST_BRANCHES * turn ** 2; steps > 0 && !tree.finished; steps--) {
      await tree.step();
      goal.prove(tree.bound());
    }
  }
}
