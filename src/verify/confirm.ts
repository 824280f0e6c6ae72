/** The way from a solver to a report: the checker's word on a result that has just been found. */
import { violatedCut } from '../checker/feasibility.js';
import { confirmed, emptyCertificate } from '../instance/proof.js';
import { isRestricted, minimizesCost } from '../instance/restrictions.js';
import type { CurvePoint, ExposureInstance, Proposal } from '../model/exposure.js';
import { EVERYTHING, type ConnectivityInstance, type Outcome } from '../model/instance.js';
import type { Run } from '../model/run.js';
import type { Options } from '../options/types.js';
import type { Checked } from '../report/answer.js';
import { countOf } from '../report/links.js';
import { spell } from '../text/message.js';
import { AS_OPTIONS } from '../text/spelling.js';
import { reviewImprovement } from './improvement.js';
import { reviewProgramme } from './programme.js';
import { reviewPlan } from './plan.js';
import type { Limits } from '../model/failure-model.js';
import { totalCapacity } from '../model/graph.js';
import type { FoundLayout } from '../model/layout.js';
import { drawLayout, reviewLayout } from './layout.js';
import { totalCost } from './links.js';
import { exceeds, type Review } from './review.js';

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

/** The checker traces a layout, and gives it its costs. The outcome is one on the network with the layout's joints. */
export function confirmLayout(
  first: Review<ConnectivityInstance>,
  found: FoundLayout,
  options: Options,
): { review: Review<ConnectivityInstance>; outcome: Checked<Outcome> } {
  const judged = judgeLayout(first, found, options);
  if (!judged) throw rejection(first);
  return { review: judged.review, outcome: passed(judged.review, judged.outcome) };
}

/** As `confirmLayout`, but the flaws stay in the review. */
export function judgeLayout(
  first: Review<ConnectivityInstance>,
  found: FoundLayout,
  options: Options,
): { review: Review<ConnectivityInstance>; outcome: Outcome } | undefined {
  const { review = first, links } = reviewLayout(first, drawLayout(first.instance, found), options) ?? {};
  const { bounds, isPartial, stopped, notes } = found;
  const { instance, costModel } = review;
  const certificate = emptyCertificate(instance);
  const facts =
    links &&
    reviewPlan(review, {
      ...links,
      isPartial,
      certificate,
      certificateBound: 0,
      lowerBound: bounds.count,
      optimal: false,
    });
  if (!links || !facts) return undefined;
  const { linkCosts, linkLengths } = facts.costs;
  const paid = totalCost(costModel, facts.costs);
  const isFirstAimMet = minimizesCost(options) || bounds.count >= totalCapacity(links.added);
  const cost = paid && { ...paid, ...holdToBound(review, paid.total, bounds.cost, isFirstAimMet) };
  const solution = { added: links.added, lowerBound: 0, certificate };
  return {
    review,
    outcome: {
      solution,
      searchBound: bounds.count,
      cost,
      linkCosts: cost && linkCosts,
      linkLengths,
      routing: links.routing,
      built: costModel.built,
      isPartial,
      stopped,
      notes,
    },
  };
}

/** The same for a plan of `improve`, with the checker's own gains and exposure. */
export function judgeBestLayout(
  first: Review<ExposureInstance>,
  found: FoundLayout,
  limits: Limits,
  options: Options,
): CurvePoint | undefined {
  const { review = first, links } = reviewLayout(first, drawLayout(first.instance, found), options) ?? {};
  const {
    bounds: { exposure: lowerBound = 0, cost: costBound },
    stopped,
    notes,
  } = found;
  const point =
    links && reviewImprovement(review, { ...links, limits, exposure: { lowerBound, optimal: false } });
  if (!point) return undefined;
  const exposure = { ...point.exposure, ...holdToBound(review, point.exposure.after, lowerBound, true) };
  const cost = point.cost && {
    ...point.cost,
    optimal: holdToBound(review, point.cost.total, costBound, exposure.optimal).optimal,
  };
  return { ...point, exposure, cost, stopped, notes };
}

/** Sums in another order differ by less than this part. */
const ROUNDING = 1e-7;

function holdToBound(
  review: Review,
  value: number,
  bound: number,
  mayBeOptimal: boolean,
): { lowerBound: number; optimal: boolean } {
  if (exceeds(bound, value, Number.EPSILON))
    review.reject('lowerBound', `Its bound, ${bound}, is above its own ${value}.`);
  const isMet = bound >= value * (1 - ROUNDING);
  return { lowerBound: isMet ? value : bound, optimal: isMet && mayBeOptimal };
}

export function confirmProposal(review: Review<ExposureInstance>, proposal: Proposal): Checked<Proposal> {
  // One that has its own instance comes from the checker.
  const [judged] = Array.from(new Set([proposal, ...(proposal.curve ?? [])]), (point) =>
    point.instance ? point : reviewImprovement(review, point),
  );
  return passed(review, {
    ...proposal,
    programme: judged && reviewProgramme(review, judged, proposal.phasing),
  });
}

/** For a network that a solver has found to meet its requirement. */
export function confirmHolds({ network, links, requirement }: ConnectivityInstance, run: Run): void {
  if (network.ids.count <= MOST_SITES_CHECKED && violatedCut([links.graph], requirement, run))
    throw new Error(
      `the checker finds that the network is not ${requirement.name}, and the solver that it is`,
    );
}

/** @throws Error if the review has found a flaw, which is then netbrace's own */
export function passed<Plan>(review: Review, plan: Plan | undefined): Checked<Plan> {
  if (review.flaws.length > 0) throw rejection(review);
  return { ...plan, checked: true } as Checked<Plan>;
}

function rejection({ flaws }: Review): Error {
  return new Error(`the checker rejects the plan that was found. ${spell(flaws[0].message, AS_OPTIONS)}`);
}
