/** A programme from a search that knows single budgets alone, as the one on ways does. */
import { OptionError } from '../model/errors.js';
import type { CurvePoint } from '../model/exposure.js';
import type { Limits } from '../model/failure-model.js';
import type { Options } from '../options/types.js';
import { inPhases } from '../search/budget/partial-plan.js';
import { option, say } from '../text/message.js';
import { tallyPhases } from '../verify/programme.js';
import type { Solve } from './curve.js';

export function refuseRivalBudgets(options: Options): void {
  const rival = (['budget', 'curve'] as const).find((key) => (options[key] ?? false) !== false);
  if (options.phases && rival)
    throw new OptionError(say`give ${option('phases')} or ${option(rival)}, not both: each sets the budgets`);
}

/**
 * The best of the plan for each budget, built in its own order, and of one that grows phase by phase. No programme leaves
 * less than the best plans for the single budgets do.
 */
export async function divideIntoPhases(
  limits: Limits,
  budgets: readonly number[],
  solve: Solve,
): Promise<CurvePoint> {
  const plans: CurvePoint[] = [];
  for (const [phase, budget] of budgets.entries())
    plans.push(await solve({ budget, links: limits.links }, 1 / (2 * budgets.length - phase)));
  const lowerBound = plans.reduce((sum, { exposure }) => sum + exposure.lowerBound, 0);
  plans.push(await solve(limits, 1));
  const divided = plans.map((plan) => {
    const links = Array.from(plan.linkCosts ?? [], (cost) => ({ cost }));
    const phaseOf = inPhases(links, limits).flatMap((own, phase) => own.map(() => phase));
    return { plan, phaseOf, sum: tallyPhases(plan, phaseOf, budgets).sum };
  });
  const { plan, phaseOf } = divided.reduce((best, other) => (other.sum < best.sum ? other : best));
  const { exposure, cost } = plan;
  return {
    ...plan,
    limits,
    exposure: { ...exposure, lowerBound: 0, optimal: exposure.after === 0 },
    cost: cost && { ...cost, optimal: false },
    phasing: { phaseOf, lowerBound },
    stopped: plans.find(({ stopped }) => stopped)?.stopped,
  };
}
