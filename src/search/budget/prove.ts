import { pursue } from '../exact/branch-and-cut.js';
import { toBeat, type Target } from '../exact/goals.js';
import type { Range } from '../exact/program.js';
import { COUNT, NOTHING, Relaxation } from '../exact/relaxation.js';
import { exposureFormulation } from './formulation.js';
import type { Greedy } from './greedy.js';
import { budgetsOf } from './partial-plan.js';
import type { BudgetTask } from './task.js';

/**
 * Proves the least exposure, and then the least price for that, by branch, cut and price. Its units come from the best
 * plan, so it may give up when that changes, and is then worth another call.
 */
export function proveLeastExposure(task: BudgetTask, greedy: Greedy): Promise<void> {
  const { pieces, best, candidates, limits, clock } = task;
  const budgets = budgetsOf(limits);
  const budgetUnit = (limits.budget < Infinity && limits.budget / (best.links.length || 1)) || 1;
  const leastLoss = pieces.lost.reduce((least, piece) => Math.min(least, pieces.loss[piece]), Infinity);
  const lossUnit = Math.max(leastLoss, best.exposure / (pieces.lost.length * budgets.length));
  const measures = [
    COUNT,
    ...budgets.map((_, phase) => ({ ...NOTHING, perCost: 1 / budgetUnit, phase })),
    { ...NOTHING, perLoss: 1 / lossUnit },
  ];
  const within = (loss: number): Range[] =>
    [limits.links, ...budgets.map((budget) => budget / budgetUnit), loss / lossUnit].map((upper) => ({
      lower: -Infinity,
      upper,
    }));

  return Relaxation.exact(task, measures, async (relaxation) => {
    const formulation = exposureFormulation(task, relaxation, greedy);
    if (!best.exposureProven) {
      clock.phase = 'Searching for less exposure';
      const exposure: Target = {
        part: 'perLoss',
        unit: lossUnit,
        step: best.step,
        bound: best.exposureBound,
        value: () => best.exposure,
        raise: (exposure) => best.raise({ exposure }),
      };
      await pursue(relaxation, formulation, toBeat(exposure, within(Infinity)));
    }
    const { tiedExposure } = best;
    // The row for the exposure must be in a unit that shows its limit, or else each piece.
    if (!best.exposureProven || best.priceProven || lossUnit > Math.max(leastLoss, tiedExposure)) return;

    clock.phase = 'Searching for a cheaper plan';
    const price: Target = {
      part: candidates.unweighted ? 'perLink' : 'perCost',
      unit: best.price / best.links.length,
      step: candidates.unweighted ? 1 : candidates.step(),
      bound: 0,
      value: () => best.price,
      raise: (price) => best.raise({ price }),
      hasChanged: () => best.tiedExposure < tiedExposure,
    };
    await pursue(relaxation, formulation, toBeat(price, within(tiedExposure)));
  });
}
