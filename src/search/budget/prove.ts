import { pursue, toBeat } from '../exact/branch-and-cut.js';
import type { Range } from '../exact/program.js';
import { COUNT, NOTHING, Relaxation, type Measure } from '../exact/relaxation.js';
import { exposureFormulation } from './formulation.js';
import type { Greedy } from './greedy.js';
import type { BudgetTask } from './task.js';

/**
 * Proves the least exposure, and then the least price for that, by branch, cut and price. Its units come from the best
 * plan, so it may give up when that changes, and is then worth another call.
 */
export async function proveLeastExposure(task: BudgetTask, greedy: Greedy): Promise<void> {
  const { pieces, best, candidates, limits, clock } = task;
  const size = best.links.length || 1;
  const budgetUnit = (limits.budget < Infinity && limits.budget / size) || 1;
  const leastLoss = pieces.lost.reduce((least, piece) => Math.min(least, pieces.loss[piece]), Infinity);
  const lossUnit = Math.max(leastLoss, best.exposure / pieces.lost.length);
  const loss: Measure = { ...NOTHING, perLoss: 1 / lossUnit };
  const within = (exposure: number): Range[] =>
    [limits.links, limits.budget / budgetUnit, exposure / lossUnit].map((upper) => ({
      lower: -Infinity,
      upper,
    }));

  const relaxation = await Relaxation.create(task, [COUNT, { ...NOTHING, perCost: 1 / budgetUnit }, loss]);
  try {
    const formulation = exposureFormulation(task, relaxation, greedy);
    if (!best.exposureProven) {
      clock.phase = 'Searching for less exposure';
      const objective = { ...loss, ceiling: (2 * best.exposure) / lossUnit, limits: within(Infinity) };
      const goal = toBeat({
        value: () => best.exposure,
        unit: lossUnit,
        step: best.step,
        raise: (exposure) => best.raise({ exposure }),
      });
      await pursue(relaxation, formulation, { ...goal, objective, floor: best.exposureBound / lossUnit });
      if (goal.hasLapsed()) return;
    }
    if (!best.exposureProven || best.priceProven) return;

    clock.phase = 'Searching for a cheaper plan';
    const { price, tiedExposure } = best;
    const unit = candidates.unweighted ? 1 : price / best.links.length;
    const measure = candidates.unweighted ? COUNT : { ...NOTHING, perCost: 1 / unit };
    const objective = { ...measure, ceiling: (2 * price) / unit, limits: within(tiedExposure) };
    const goal = toBeat({
      value: () => best.price,
      unit,
      step: candidates.unweighted ? 1 : candidates.step(),
      raise: (price) => best.raise({ price }),
      hasChanged: () => best.tiedExposure < tiedExposure,
    });
    await pursue(relaxation, formulation, { ...goal, objective, floor: 0 });
  } finally {
    relaxation.program.dispose();
  }
}
