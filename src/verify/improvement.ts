/** The claims of a plan of `improve` that the checker can recompute. */
import { measureExposure, measureSwitching, type Exposure } from '../checker/exposure.js';
import { measureRoutedExposure } from '../checker/routed-exposure.js';
import type { Run } from '../model/run.js';
import type { CurvePoint, ExposureInstance } from '../model/exposure.js';
import type { Limits } from '../model/failure-model.js';
import { describeLink } from '../report/breaches.js';
import { counted, inFull } from '../text/words.js';
import {
  costNoise,
  reviewCosts,
  reviewEntries,
  reviewRestrictions,
  totalCost,
  type LinkClaims,
} from './links.js';
import { exceeds, type Review } from './review.js';

export interface ImprovementClaims extends LinkClaims {
  readonly limits: Limits;
  readonly cost?: LinkClaims['cost'] & { readonly optimal?: boolean };
  readonly gains?: ArrayLike<number>;
  readonly exposure: Omit<CurvePoint['exposure'], 'before' | 'after'> & {
    readonly before?: number;
    readonly after?: number;
  };
}

/** The plan with the checker's own figures, and the bounds that it claims. Undefined when its entries are not those of a plan. */
export function reviewImprovement(
  review: Review<ExposureInstance>,
  claims: ImprovementClaims,
): CurvePoint | undefined {
  const { instance, costModel, run } = review;
  const { added, routing, limits } = claims;
  if (!reviewEntries(review, claims)) return undefined;
  const costs = reviewRestrictions(review, claims);
  if (added.capacity.some((count) => count > 1))
    review.reject('added', 'It builds a link more than once, though new links are taken not to fail.');
  reviewCosts(review, claims, costs);
  const cost = totalCost(costModel, costs);
  reviewLimits(review, claims, cost?.total);
  const { gains, ...exposure } = measurePlan(instance, claims, run);
  reviewExposure(review, claims, { gains, ...exposure });
  return {
    added,
    gains,
    limits,
    exposure: { ...claims.exposure, ...exposure },
    ...(cost && { cost: { ...cost, optimal: claims.cost?.optimal ?? false }, linkCosts: costs.linkCosts }),
    linkLengths: costs.linkLengths,
    built: costModel.built,
    routing,
    instance,
    notes: [],
  };
}

export function measurePlan(
  instance: ExposureInstance,
  { added, routing }: Pick<LinkClaims, 'added' | 'routing'>,
  run: Run,
): Exposure {
  const { joints = [], base = instance } = instance;
  const { links, scope, failureModel } = base as ExposureInstance;
  const { before, after, gains } =
    routing && scope.ground
      ? measureRoutedExposure(
          links.graph,
          scope.ground,
          failureModel,
          { joints, added, courses: routing.courses },
          run,
        )
      : measureExposure(instance.links.graph, instance.failureModel, added, run);
  const switching = measureSwitching(links.graph, failureModel, run);
  return { before: before + switching, after: after + switching, gains };
}

function reviewLimits(review: Review, { added, limits }: ImprovementClaims, cost = 0): void {
  const { budget, links } = limits;
  const count = added.source.length;
  if (count > links)
    review.reject('restrictions', `It has ${counted(count, 'link')}, and its limit is ${inFull(links)}.`);
  if (budget === Infinity) return;
  if (review.costModel.unit === undefined)
    review.reject('restrictions', 'It has a budget, but this network and its options give links no costs.');
  else if (exceeds(cost, budget, count * costNoise(review.costModel)))
    review.reject('restrictions', `It comes to ${inFull(cost)}, and its budget is ${inFull(budget)}.`);
}

/** Sums in another order, and the digits that a document keeps, differ by less than this part. */
const TOLERANCE = 1e-9;

function reviewExposure(
  review: Review,
  { exposure, added, gains }: ImprovementClaims,
  truth: Exposure,
): void {
  const isFalse = (claimed: number | undefined, value: number): boolean =>
    !(Math.abs((claimed ?? value) - value) <= TOLERANCE * value);
  for (const when of ['before', 'after'] as const) {
    if (isFalse(exposure[when], truth[when]))
      review.reject(
        'exposure',
        `The exposure ${when} it is ${inFull(truth[when])}, not ${inFull(exposure[when] ?? NaN)}.`,
      );
  }
  const wrong = truth.gains.findIndex((gain, entry) => isFalse(gains?.[entry], gain));
  if (gains && wrong >= 0) {
    const link = describeLink(review.instance.network.ids, added, wrong);
    review.reject('gain', `The ${link} gains ${inFull(truth.gains[wrong])}, not ${inFull(gains[wrong])}.`);
  }
  const bound = inFull(exposure.lowerBound);
  if (exceeds(exposure.lowerBound, truth.after))
    review.reject('lowerBound', `Its lower bound, ${bound}, is above the exposure that it leaves.`);
  else if (exposure.optimal && exceeds(truth.after, exposure.lowerBound))
    review.reject('optimal', `It claims the least exposure, but its lower bound is only ${bound}.`);
}
