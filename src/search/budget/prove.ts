import { toBeat, pursue } from '../exact/branch-and-cut.js';
import type { Range } from '../exact/program.js';
import { COUNT, NOTHING, Relaxation, type Measure } from '../exact/relaxation.js';
import { TIE_TOLERANCE } from '../incumbent.js';
import { exposureFormulation } from './formulation.js';
import type { Greedy } from './greedy.js';
import { sumCosts, type BudgetTask } from './task.js';

/** Proves the least exposure, and then the least price for that, by branch, cut and price. */
export async function proveLeastExposure(task: BudgetTask, greedy: Greedy): Promise<void> {
  const { pieces, best, candidates, limits, clock } = task;
  // The units keep the program's numbers near 1.
  const lossUnit = pieces.exposure / pieces.lost.length;
  const costUnit =
    sumCosts(best.links) / best.links.length || (limits.budget < Infinity && limits.budget) || 1;
  const cost: Measure = { ...NOTHING, perCost: 1 / costUnit };
  const loss: Measure = { ...NOTHING, perLoss: 1 / lossUnit };
  const within = (exposure: number): Range[] =>
    [limits.links, limits.budget / costUnit, exposure / lossUnit].map((upper) => ({
      lower: -Infinity,
      upper: upper * (1 + TIE_TOLERANCE),
    }));

  const relaxation = await Relaxation.create(task, [COUNT, cost, loss]);
  try {
    const formulation = exposureFormulation(task, relaxation, greedy);
    if (!best.exposureProven) {
      clock.phase = 'Searching for less exposure';
      const objective = { ...loss, ceiling: Infinity, limits: within(Infinity) };
      const goal = toBeat(
        () => best.exposure,
        lossUnit,
        best.step,
        (exposure) => best.raise({ exposure }),
      );
      await pursue(relaxation, formulation, { ...goal, objective, floor: best.exposureBound / lossUnit });
    }
    if (!best.exposureProven || best.priceProven) return;

    clock.phase = 'Searching for a cheaper plan';
    const [measure, unit, step] = candidates.unweighted ? [COUNT, 1, 1] : [cost, costUnit, candidates.step()];
    const objective = { ...measure, ceiling: (2 * best.price) / unit, limits: within(best.exposure) };
    const goal = toBeat(
      () => best.price,
      unit,
      step,
      (price) => best.raise({ price }),
    );
    await pursue(relaxation, formulation, { ...goal, objective, floor: 0 });
  } finally {
    relaxation.program.dispose();
  }
}
