import { totalCapacity, type Graph } from '../model/graph.js';
import { counted, sentence } from '../model/words.js';
import { certificateOf } from './read-plan.js';
import type { Review } from './review.js';
import { spareLink } from './spare.js';

/**
 * Checks the certificate, `lowerBound` and `optimal`.
 * @param feasible whether the plan's links meet the requirement and the restrictions
 * @returns the bound that the certificate proves
 */
export function checkBound(review: Review, added: Graph, feasible: boolean): number {
  const { plan, study } = review;
  if (plan.optimal && plan.lowerBound < plan.total) {
    review.reject(
      'optimal',
      `It claims to be optimal, but its lower bound, ${plan.lowerBound}, is below its total, ${plan.total}.`,
    );
  }
  const certificate = certificateOf(plan, study.network.ids);
  const proven = 'flaw' in certificate ? certificate : study.problem.bound(study.links.graph, certificate);
  if (typeof proven !== 'number') {
    review.reject('certificate', sentence(`its certificate is not valid: ${proven.flaw}`));
    return 0;
  }
  const certified = plan.certificateBound ?? (mayHaveSearched(review) ? 0 : plan.lowerBound);
  if (certified > proven) {
    review.reject(
      'lowerBound',
      `It claims a lower bound of ${certified}, but its certificate proves only ${proven}.`,
    );
  } else if (plan.lowerBound > proven && feasible) {
    checkSearchBound(review, added, proven);
  }
  return proven;
}

/** A plan with no fingerprint has been cut down to its main fields, and cannot say that a search gave its bound. */
function mayHaveSearched({ plan, options }: Review): boolean {
  const mayLeaveGap = options.vertex !== undefined && options.vertex >= (options.directed ? 2 : 3);
  return plan.fingerprint === undefined && (mayLeaveGap || restricted(options));
}

function restricted({ candidates, simple }: Review['options']): boolean {
  return candidates !== undefined || simple === true;
}

/** A bound from the integer program comes with no proof. A smaller plan would still refute it. */
function checkSearchBound(review: Review, added: Graph, proven: number): undefined {
  const { plan, study, options, run } = review;
  const claim = `a lower bound of ${plan.lowerBound}`;
  let smallest = totalCapacity(added);
  if (!restricted(options)) {
    smallest = Math.min(smallest, totalCapacity(study.problem.solve(study.links.graph, run).added));
  }
  if (plan.lowerBound > smallest) {
    return review.reject(
      'lowerBound',
      `It claims ${claim}, but there is a plan with ${counted(smallest, 'link')}.`,
    );
  }
  const spare = plan.lowerBound === totalCapacity(added) && spareLink(review, added);
  if (spare)
    return review.reject('lowerBound', `It claims ${claim}, but it works without one link ${spare}.`);
  return review.leaveOpen(
    'lowerBound',
    `that every plan needs ${counted(plan.lowerBound, 'link')}: that rests on the integer program, and the certificate proves ${proven}.`,
  );
}
