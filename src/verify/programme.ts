/** The phases of a plan of `improve`, from the checker's own costs and gains. */
import type { CurvePoint, Programme } from '../model/exposure.js';
import type { Phasing } from '../model/failure-model.js';
import { inFull } from '../text/words.js';
import { costNoise } from './links.js';
import { differ, exceeds, type Review } from './review.js';

export function tallyPhases(
  { linkCosts, gains, exposure }: CurvePoint,
  phaseOf: readonly number[],
  budgets: readonly number[],
): Pick<Programme, 'phases' | 'sum'> {
  const phases = budgets.map((budget, phase) => {
    const standing = { budget, total: 0, cost: 0, exposure: exposure.after };
    phaseOf.forEach((own, entry) => {
      if (own > phase) standing.exposure += gains[entry];
      else [standing.total, standing.cost] = [standing.total + 1, standing.cost + (linkCosts?.[entry] ?? 0)];
    });
    return standing;
  });
  return { phases, sum: phases.reduce((sum, phase) => sum + phase.exposure, 0) };
}

/** @param point from the checker. Undefined for a plan without phases, and when they make no sense */
export function reviewProgramme(review: Review, point: CurvePoint, phasing?: Phasing): Programme | undefined {
  const budgets = point.limits.phases;
  if (!budgets) return undefined;
  const { phaseOf = [], lowerBound = 0 } = phasing ?? {};
  const isInOrder = phaseOf.every((phase, entry) => phase >= (phaseOf[entry - 1] ?? 0) && phase in budgets);
  if (!isInOrder || phaseOf.length !== point.gains.length) {
    review.reject(
      'restrictions',
      `Each of its links must have a phase from 1 to ${budgets.length}, and they must be in the order of those.`,
    );
    return undefined;
  }
  const { phases, sum } = tallyPhases(point, phaseOf, budgets);
  phases.forEach(({ budget, total, cost }, phase) => {
    if (exceeds(cost, budget, total * costNoise(review.costModel)))
      review.reject(
        'restrictions',
        `By the end of phase ${phase + 1} it has spent ${inFull(cost)}, and the budget is ${inFull(budget)}.`,
      );
  });
  if (exceeds(lowerBound, sum))
    review.reject('lowerBound', `The bound on its phases, ${inFull(lowerBound)}, is above their sum.`);
  const optimal = !differ(lowerBound, sum);
  return { phaseOf, phases, sum, lowerBound: optimal ? sum : lowerBound, optimal };
}
