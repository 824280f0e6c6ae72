import { violatedCut } from '../checker/feasibility.js';
import { certificateOf } from '../documents/read-plan.js';
import { proofBy } from '../instance/proof.js';
import { isRestricted } from '../instance/restrictions.js';
import { totalCapacity, type Graph } from '../model/graph.js';
import type { CostModel } from '../model/instance.js';
import { counted, inFull, sentence } from '../text/words.js';
import type { Review } from './review.js';

/**
 * Checks the certificate, `lowerBound` and `optimal`.
 * @param feasible whether the plan's links meet the requirement and the restrictions
 * @returns the bound that the certificate proves
 */
export function checkBound(review: Review, costModel: CostModel, added: Graph, feasible: boolean): number {
  const { plan, instance } = review;
  if (plan.optimal && plan.lowerBound < plan.total) {
    review.reject(
      'optimal',
      `It claims to be optimal, but its lower bound, ${inFull(plan.lowerBound)}, is below its total, ${inFull(plan.total)}.`,
    );
  }
  const certificate = certificateOf(plan, instance.network.ids, costModel);
  const proof = 'flaw' in certificate ? certificate : proofBy(instance, certificate);
  if ('flaw' in proof) {
    review.reject('certificate', sentence(`its certificate is not valid: ${proof.flaw}`));
    return 0;
  }
  const proven = proof.bound;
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
function mayHaveSearched({ plan, instance, options }: Review): boolean {
  return plan.fingerprint === undefined && (!instance.requirement.hasMinMax || isRestricted(options));
}

/** A bound from the integer program comes with no proof. A smaller plan would still refute it. */
function checkSearchBound(review: Review, added: Graph, proven: number): undefined {
  const { plan, instance, options, run } = review;
  const claim = `a lower bound of ${inFull(plan.lowerBound)}`;
  const rival = isRestricted(options) ? undefined : review.rival?.(instance);
  const works = rival && !violatedCut([instance.links.graph, rival], instance.requirement, run);
  const smallest = Math.min(totalCapacity(added), works ? totalCapacity(rival) : Infinity);
  if (plan.lowerBound > smallest) {
    return review.reject(
      'lowerBound',
      `It claims ${claim}, but there is a plan with ${counted(smallest, 'link')}.`,
    );
  }
  const spare = plan.lowerBound === totalCapacity(added) && review.needlessLinkIn(added);
  if (spare)
    return review.reject('lowerBound', `It claims ${claim}, but it works without one link ${spare}.`);
  return review.leaveOpen(
    'lowerBound',
    `that every plan needs ${counted(plan.lowerBound, 'link')}: that rests on the integer program, and the certificate proves ${proven}.`,
  );
}
