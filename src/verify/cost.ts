import type { CostSummary } from '../checker/costs.js';
import type { Graph } from '../model/graph.js';
import type { CostModel } from '../model/instance.js';
import { describeAmount, inFull, shown } from '../text/words.js';
import type { Review } from './review.js';

/** Sums in another order, and the integer program's tolerances, differ by less than this part. */
const TOLERANCE = 1e-6;

/** Two formulas for the distance on the globe differ by less than this many kilometres, even at one place. */
const NOISE_KM = 1e-9;

export function exceeds(a: number, b: number, noise = 0): boolean {
  return a - b > TOLERANCE * Math.max(Math.abs(a), Math.abs(b)) + noise;
}

function differ(a: number, b: number, noise: number): boolean {
  return exceeds(a, b, noise) || exceeds(b, a, noise);
}

/**
 * Holds the plan's costs against recomputed ones. A bound on the cost can only be checked for sense.
 * @param suspect the plan's links, if they are feasible and may be more than it needs
 */
export function checkCost(
  review: Review,
  { unit, coordinates, kmCost }: CostModel,
  costs: CostSummary,
  suspect?: Graph,
): undefined {
  const claimed = review.plan.cost;
  const { total } = costs;
  const noise = coordinates?.kind === 'geographic' ? NOISE_KM * Math.max(1, kmCost) : 0;
  if (unit === undefined || Number.isNaN(total)) {
    if (!claimed) return undefined;
    if (review.plan.fingerprint !== undefined) {
      return review.reject('cost', 'It states a cost, but this network and its options give links none.');
    }
    return review.leaveOpen('cost', 'its cost: links have none without their coordinates or candidates.');
  }
  if (!claimed) return checkEntries(review, costs, noise);
  if (claimed.unit !== unit) {
    return review.reject(
      'cost',
      `Its cost is in ${shown(claimed.unit)}, but its links' costs are in ${shown(unit)}.`,
    );
  }
  if (differ(claimed.total, total, noise * review.plan.total)) {
    return review.reject(
      'cost',
      `It claims a cost of ${inFull(claimed.total)}, but its links add up to ${inFull(total)}.`,
    );
  }
  if (exceeds(claimed.lowerBound, claimed.total)) {
    return review.reject(
      'cost',
      `Its lower bound on the cost, ${inFull(claimed.lowerBound)}, is above its own cost.`,
    );
  }
  if (claimed.optimal && exceeds(claimed.total, claimed.lowerBound)) {
    return review.reject(
      'cost',
      `It claims the least cost, but its lower bound is only ${inFull(claimed.lowerBound)}.`,
    );
  }
  const isDear = (entry: number): boolean => exceeds(total, total - costs.linkCosts[entry], noise);
  const spare = claimed.optimal && suspect && review.needlessLinkIn(suspect, isDear);
  if (spare)
    return review.reject('cost', `It claims the least cost, but it works without one link ${spare}.`);
  if (claimed.lowerBound > 0) {
    const rivals = review.options.minimize === 'cost' ? 'no plan' : 'no plan with as few links';
    const bound = describeAmount(claimed.lowerBound, unit);
    review.leaveOpen('cost', `that ${rivals} comes to less than ${bound}: that rests on the search.`);
  }
  return checkEntries(review, costs, noise);
}

function checkEntries(review: Review, { linkCosts, linkLengths }: CostSummary, noise: number): undefined {
  for (const [field, values] of [
    ['cost', linkCosts],
    ['length', linkLengths],
  ] as const) {
    if (!values) continue;
    const entry = review.plan.added.findIndex((link, index) =>
      differ(link[field] ?? values[index], values[index], noise),
    );
    if (entry < 0) continue;
    const { source, target, [field]: claimed } = review.plan.added[entry];
    review.reject(
      'cost',
      `The ${field} of its link ${source} – ${target} is ${values[entry]}, not ${claimed}.`,
    );
  }
}
