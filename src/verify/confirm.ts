/** The way from a solver to a report: the checker's word on a result that has just been found. */
import { violatedCut } from '../checker/feasibility.js';
import { confirmed } from '../instance/proof.js';
import { isRestricted } from '../instance/restrictions.js';
import type { ExposureInstance, Proposal } from '../model/exposure.js';
import { EVERYTHING, type ConnectivityInstance, type Outcome } from '../model/instance.js';
import type { Run } from '../model/run.js';
import type { Options } from '../options/types.js';
import type { Checked } from '../report/answer.js';
import { countOf } from '../report/links.js';
import { spell } from '../text/message.js';
import { AS_OPTIONS } from '../text/spelling.js';
import { reviewImprovement } from './improvement.js';
import { reviewPlan } from './plan.js';
import type { Review } from './review.js';

/** Past so many sites, the test of a plain count takes longer than its solution, and is made only on request. */
const MOST_SITES_CHECKED = 100_000;

export function confirmPlan(
  review: Review<ConnectivityInstance>,
  outcome: Outcome,
  options: Options,
): Checked<Outcome> {
  const { instance, costModel } = review;
  const { solution } = outcome;
  const isPlainCount =
    costModel.unit === undefined && instance.scope === EVERYTHING && !isRestricted(options);
  if (isPlainCount && instance.network.ids.count > MOST_SITES_CHECKED && !options.check) {
    confirmed(instance, solution);
    return { ...outcome, checked: false } as Checked<Outcome>;
  }
  reviewPlan(review, { ...outcome, ...solution, ...countOf(outcome), certificateBound: solution.lowerBound });
  return passed(review, outcome);
}

export function confirmProposal(review: Review<ExposureInstance>, proposal: Proposal): Checked<Proposal> {
  for (const point of new Set([proposal, ...(proposal.curve ?? [])])) reviewImprovement(review, point);
  return passed(review, proposal);
}

/** For a network that a solver has found to meet its requirement. */
export function confirmHolds({ network, links, requirement }: ConnectivityInstance, run: Run): void {
  if (network.ids.count <= MOST_SITES_CHECKED && violatedCut([links.graph], requirement, run))
    throw new Error(
      `the checker finds that the network is not ${requirement.name}, and the solver that it is`,
    );
}

/** @throws Error if the review has found a flaw, which is then netbrace's own */
export function passed<Plan>({ flaws }: Review, plan: Plan): Checked<Plan> {
  if (flaws.length > 0)
    throw new Error(`the checker rejects the plan that was found. ${spell(flaws[0].message, AS_OPTIONS)}`);
  return { ...plan, checked: true } as Checked<Plan>;
}
