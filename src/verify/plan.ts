/** The claims of a plan of `augment` that the checker can recompute. */
import type { CostSummary } from '../checker/costs.js';
import { violatedCut } from '../checker/feasibility.js';
import { findCutOnGround } from '../instance/ground-cut.js';
import { withPlanBuilt } from '../instance/prepare.js';
import { proofBy } from '../instance/proof.js';
import type { Certificate, Flaw } from '../model/certificate.js';
import type { Cut } from '../model/cut.js';
import { joined, totalCapacity, type Graph } from '../model/graph.js';
import type { ConnectivityInstance, PlanCost } from '../model/instance.js';
import { asFailure } from '../report/vertex-cut.js';
import { describeCut } from '../report/words.js';
import { sentence } from '../text/message.js';
import { counted, inFull } from '../text/words.js';
import { reviewCosts, reviewEntries, reviewRestrictions, type LinkClaims } from './links.js';
import { exceeds, type Review } from './review.js';

export interface PlanClaims extends LinkClaims {
  readonly certificate: Certificate | Flaw;
  /** The bound that the certificate is said to prove. */
  readonly certificateBound: number;
  /** The best bound on the count, which may rest on the search. */
  readonly lowerBound: number;
  readonly optimal: boolean;
  readonly cost?: PlanCost;
  /** That it meets the requirement only in part. */
  readonly isPartial?: boolean;
}

/** The checker's own figures. */
export interface PlanFacts {
  readonly costs: CostSummary;
  /** What the certificate proves; 0 if it is not valid. */
  readonly proven: number;
  /** Whether the links meet the requirement and the restrictions. */
  readonly isFeasible: boolean;
  readonly violated?: Cut;
}

/** Undefined when the entries are not those of a plan. */
export function reviewPlan(review: Review<ConnectivityInstance>, claims: PlanClaims): PlanFacts | undefined {
  if (!reviewEntries(review, claims)) return undefined;
  const violated = reviewFeasibility(review, claims);
  const costs = reviewRestrictions(review, claims);
  const isFeasible = review.flaws.every(({ claim }) => claim === 'total');
  review.run.passed(claims.added.source.length);
  const proven = reviewBound(review, claims, isFeasible);
  reviewCosts(review, claims, costs);
  if (claims.cost && review.flaws.at(-1)?.claim !== 'cost') reviewCostBound(review, claims.cost);
  return { costs, proven, isFeasible, violated };
}

function reviewFeasibility(
  review: Review<ConnectivityInstance>,
  { added, routing, isPartial }: PlanClaims,
): Cut | undefined {
  const { instance, run } = review;
  const { requirement, links } = instance;
  const opening = `A link is missing: with the plan the network is still not ${requirement.name}.`;
  if (requirement.impossible)
    return isPartial
      ? undefined
      : review.reject('feasible', `${opening} ${sentence(requirement.impossible)}`);
  const built = routing && withPlanBuilt(instance, added, routing);
  const violated = built ? findCutOnGround(built, run) : violatedCut([links.graph, added], requirement, run);
  if (!violated)
    return isPartial
      ? review.reject('feasible', 'It claims to be partial, but it meets the requirement.')
      : undefined;
  const cut = built ? violated : asFailure(violated, joined(links.graph, added), requirement);
  if (!isPartial)
    review.reject(
      'feasible',
      `${opening} ${built ? describeCut(built, cut) : describeCut(instance, cut, { added })}`,
    );
  return cut;
}

function reviewBound(review: Review<ConnectivityInstance>, claims: PlanClaims, isFeasible: boolean): number {
  const { certificate, certificateBound, lowerBound, optimal, added, total = totalCapacity(added) } = claims;
  if (optimal && lowerBound < total) {
    review.reject(
      'optimal',
      `It claims to be optimal, but its lower bound, ${inFull(lowerBound)}, is below its total, ${inFull(total)}.`,
    );
  }
  const proof = 'flaw' in certificate ? certificate : proofBy(review.instance, certificate);
  if ('flaw' in proof)
    return review.reject('certificate', sentence(`its certificate is not valid: ${proof.flaw}`)) ?? 0;
  if (certificateBound > proof.bound)
    review.reject(
      'lowerBound',
      `It claims a lower bound of ${certificateBound}, but its certificate proves only ${proof.bound}.`,
    );
  else if (isFeasible) refuteBound(review, lowerBound, added);
  return proof.bound;
}

/** @param feasible a plan that meets the requirement and the restrictions */
export function refuteBound(review: Review, lowerBound: number, feasible: Graph): void {
  const links = totalCapacity(feasible);
  if (lowerBound > links)
    review.reject(
      'lowerBound',
      `It claims a lower bound of ${inFull(lowerBound)}, but there is a plan with ${counted(links, 'link')}.`,
    );
}

/** A bound on the cost can only be checked for sense. */
function reviewCostBound(review: Review, { total, lowerBound, optimal }: PlanCost): void {
  if (exceeds(lowerBound, total))
    review.reject('cost', `Its lower bound on the cost, ${inFull(lowerBound)}, is above its own cost.`);
  else if (optimal && exceeds(total, lowerBound))
    review.reject('cost', `It claims the least cost, but its lower bound is only ${inFull(lowerBound)}.`);
}
