import type { Graph } from '../model/graph.js';
import { shown } from '../model/options.js';
import { describeAmount } from '../report/summary.js';
import type { auditPlan } from '../search/audit.js';
import type { Review } from './review.js';
import { spareLink } from './spare.js';

type Audit = ReturnType<typeof auditPlan>;

/** Sums in another order, and the integer program's tolerances, differ by less than this part. */
const TOLERANCE = 1e-6;

function exceeds(a: number, b: number): boolean {
  return a - b > TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
}

function differ(a: number, b: number): boolean {
  return exceeds(a, b) || exceeds(b, a);
}

/**
 * Holds the plan's costs against recomputed ones. A bound on the cost can only be checked for sense.
 * @param suspect the plan's links, if they are feasible and may be more than it needs
 */
export function checkCost(review: Review, audit: Audit, suspect?: Graph): undefined {
  const claimed = review.plan.cost;
  if (!claimed) return checkEntries(review, audit);
  if (!audit.cost) {
    if (review.plan.fingerprint !== undefined) {
      return review.reject('cost', 'It states a cost, but this network and its options give links none.');
    }
    return review.leaveOpen('cost', 'its cost: links have none without their coordinates or candidates.');
  }
  const { total, unit } = audit.cost;
  if (claimed.unit !== unit) {
    return review.reject(
      'cost',
      `Its cost is in ${shown(claimed.unit)}, but its links' costs are in ${shown(unit)}.`,
    );
  }
  if (differ(claimed.total, total)) {
    return review.reject('cost', `It claims a cost of ${claimed.total}, but its links add up to ${total}.`);
  }
  if (exceeds(claimed.lowerBound, total)) {
    return review.reject(
      'cost',
      `Its lower bound on the cost, ${claimed.lowerBound}, is above its own cost.`,
    );
  }
  if (claimed.optimal && exceeds(total, claimed.lowerBound)) {
    return review.reject(
      'cost',
      `It claims the least cost, but its lower bound is only ${claimed.lowerBound}.`,
    );
  }
  const isDear = (entry: number): boolean => exceeds(total, total - (audit.linkCosts?.[entry] ?? 0));
  const spare = claimed.optimal && suspect && spareLink(review, suspect, isDear);
  if (spare)
    return review.reject('cost', `It claims the least cost, but it works without one link ${spare}.`);
  if (claimed.lowerBound > 0) {
    const rivals = review.options.minimize === 'cost' ? 'no plan' : 'no plan with as few links';
    const bound = describeAmount(claimed.lowerBound, unit);
    review.leaveOpen('cost', `that ${rivals} comes to less than ${bound}: that rests on the search.`);
  }
  return checkEntries(review, audit);
}

function checkEntries(review: Review, { linkCosts, linkLengths }: Audit): undefined {
  for (const [field, values] of [
    ['cost', linkCosts],
    ['length', linkLengths],
  ] as const) {
    if (!values) continue;
    const entry = review.plan.added.findIndex((link, index) =>
      differ(link[field] ?? values[index], values[index]),
    );
    if (entry < 0) continue;
    const { source, target, [field]: claimed } = review.plan.added[entry];
    review.reject(
      'cost',
      `The ${field} of its link ${source} – ${target} is ${values[entry]}, not ${claimed}.`,
    );
  }
}
