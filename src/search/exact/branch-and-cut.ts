/**
 * The integer program: a variable for each pair, a row for each cut. Both are too many to list, so this is
 * branch, cut and price (Padberg and Rinaldi 1991; Barnhart and others 1998). Exponential at worst.
 */
import { PROOF_TOLERANCE } from '../incumbent.js';
import { CutAndPrice, type Effort, type Formulation, type Goal } from './cut-and-price.js';
import { dive } from './dive.js';
import { pairsOf } from './first-pairs.js';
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

/** A value that has fallen to this share drowns in the solver's tolerances, and needs a new unit. */
const RESCALE = 1e-2;

interface Target {
  /** That of the best plan. */
  value(): number;
  /** What 1 in the objective stands for. */
  readonly unit: number;
  /** An amount of which every plan's value is a multiple, or 0. */
  readonly step: number;
  /** Hears of each bound, which is the value itself once nothing can lie between them. */
  raise(bound: number): void;
  /** Whether the best plan is now one that may have a higher value than branches already ruled out. */
  hasChanged?(): boolean;
}

/** The goal to beat a plan's value, or to prove that none does. Once it has lapsed, it must be set again. */
export function toBeat({
  value,
  unit,
  step,
  raise,
  hasChanged,
}: Target): Pick<Goal, 'cutoff' | 'prove'> & { hasLapsed(): boolean } {
  const least = RESCALE * value();
  const hasLapsed = (): boolean => hasChanged?.() || value() < least;
  const cutoff = (): number =>
    hasLapsed() ? 0 : (value() - Math.max(0.999 * step, (value() * PROOF_TOLERANCE) / 2)) / unit;
  return {
    hasLapsed,
    cutoff,
    prove(bound) {
      if (hasLapsed()) return;
      raise(bound * unit);
      if (bound >= cutoff()) raise(value());
    },
  };
}

/** Takes turns between rows for the whole problem, plans from its optimum, and ever more branches. */
export async function pursue(
  relaxation: ExactRelaxation,
  formulation: Formulation,
  goal: Goal,
): Promise<void> {
  relaxation.aim(goal.objective);
  relaxation.addPairs(pairsOf(formulation.plan()));
  const cutAndPrice = new CutAndPrice(relaxation, formulation, goal);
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
    relaxation.pinBindingRows(point);
    tree.raise(bound);
    await formulation.round(point.x);
    if (turn === 0) continue;
    if (turn % 2 === 1 && bound < goal.cutoff()) await dive(cutAndPrice, point);
    for (let steps = FIRST_BRANCHES * turn ** 2; steps > 0 && !tree.finished; steps--) {
      await tree.step();
      goal.prove(tree.bound());
    }
  }
}
