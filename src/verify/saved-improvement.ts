/** A saved plan of `improve`, and each point of its curve, before the checker. */
import type { CurveEntry, Improvement } from '../documents/exposure-types.js';
import { optionsFor } from '../documents/read-plan.js';
import { buildCostModel } from '../instance/cost-model.js';
import { limitsOf } from '../instance/failure-model.js';
import { prepareExposure } from '../instance/prepare.js';
import type { CurvePoint, ExposureInstance, Programme } from '../model/exposure.js';
import type { Network } from '../model/network.js';
import type { Run } from '../model/run.js';
import type { Options } from '../options/types.js';
import type { ProposalAnswer } from '../report/answer.js';
import { say } from '../text/message.js';
import { describeAmount, describeExposure, inFull, tidy } from '../text/words.js';
import { passed } from './confirm.js';
import { reviewImprovement } from './improvement.js';
import { reviewProgramme } from './programme.js';
import { differ, Review, type Objection } from './review.js';
import { blameNetwork, compareNetworks, readLinkClaims, type Verification } from './saved.js';

export function verifyImprovement(
  network: Network,
  plan: Improvement,
  given: Options,
  run: Run,
): Verification<ProposalAnswer> {
  const options = optionsFor(plan, given);
  let instance: ExposureInstance;
  try {
    instance = prepareExposure(network, options);
  } catch (error) {
    return blameNetwork(error, network, plan, given);
  }
  const mismatches = compareNetworks(instance, plan);
  if (mismatches.length > 0) return { instance, options, flaws: mismatches };
  const first = new Review(instance, buildCostModel(instance, options), run);
  const opening = { instance, options, flaws: first.flaws };
  const { review = first, links } = readLinkClaims(first, plan, options) ?? {};
  const { cost: claimed, exposure, stopped } = plan;
  const gains = plan.added.map(({ gain }) => gain);
  const point =
    links &&
    reviewImprovement(review, { ...links, limits: limitsOf(options), cost: claimed, gains, exposure });
  if (!point) return opening;
  const curve = plan.curve?.flatMap((entry, index) => reviewCurvePoint(first, entry, index, options) ?? []);
  const programme = reviewSavedProgramme(review, point, plan);
  const { before, after } = point.exposure;
  const figures = {
    total: point.added.source.length,
    ...(point.cost && { cost: { total: point.cost.total, unit: point.cost.unit } }),
    exposure: { before: tidy(before), after: tidy(after) },
  };
  if (review.flaws.length > 0) return { ...opening, figures };
  const proposal = passed(review, { ...point, curve, programme, stopped });
  return {
    ...opening,
    figures,
    unproven: restingOnSearch(plan),
    answer: { instance: review.instance, options, proposal, costModel: review.costModel },
  };
}

function reviewSavedProgramme(
  review: Review,
  point: CurvePoint,
  { added, programme: claimed }: Improvement,
): Programme | undefined {
  const phaseOf = added.map(({ phase = 0 }) => phase - 1);
  const programme = reviewProgramme(review, point, { phaseOf, lowerBound: claimed?.lowerBound ?? 0 });
  if (claimed && !point.limits.phases)
    review.reject('restrictions', 'It has a programme, but its options have no phases.');
  if (!programme || !claimed) return programme;
  const figures = ({ phases, sum }: Pick<Programme, 'phases' | 'sum'>): number[] => [
    sum,
    ...phases.flatMap(({ total, cost, exposure }) => [total, cost, exposure]),
  ];
  const [truth, stated] = [figures(programme), figures(claimed)];
  if (truth.length !== stated.length || truth.some((value, at) => differ(value, stated[at]))) {
    const left = programme.phases.map(({ cost, exposure }) => `${inFull(exposure)} for ${inFull(cost)}`);
    review.reject(
      'exposure',
      `The figures of its programme are not those of its links, whose phases leave ${left.join(', ')}.`,
    );
  }
  if (claimed.optimal && !programme.optimal)
    review.reject(
      'optimal',
      `It claims the best programme, but its lower bound is only ${inFull(claimed.lowerBound)}.`,
    );
  return programme;
}

function reviewCurvePoint(
  whole: Review<ExposureInstance>,
  entry: CurveEntry,
  index: number,
  options: Options,
): CurvePoint | undefined {
  const { exposure: after, lowerBound, optimal } = entry;
  const first = new Review(whole.instance, whole.costModel, whole.run);
  const { review = first, links } = readLinkClaims(first, entry, options) ?? {};
  const cost =
    entry.cost === undefined ? undefined : { total: entry.cost, unit: whole.costModel.unit ?? 'cost' };
  const claims = { limits: limitsOf(entry), cost, exposure: { after, lowerBound, optimal } };
  const point = links && reviewImprovement(review, { ...links, ...claims });
  for (const { message } of review.flaws)
    whole.reject('curve', say`Point ${index + 1} of its curve: ${message}`);
  return point;
}

function restingOnSearch({
  exposure: { lowerBound },
  cost,
  curve = [],
  programme,
}: Improvement): Objection[] {
  const remarks: [unknown, Objection['claim'], string][] = [
    [
      lowerBound > 0,
      'lowerBound',
      `that no plan within its limits leaves less than ${describeExposure(lowerBound)}`,
    ],
    [
      cost?.optimal && cost.total > 0,
      'cost',
      `that no plan that leaves so little comes to less than ${cost && describeAmount(cost.total, cost.unit)}`,
    ],
    [
      programme?.lowerBound,
      'lowerBound',
      `that no programme's phases leave less than ${describeExposure(programme?.lowerBound ?? 0)} in sum`,
    ],
    [curve.some((point) => point.lowerBound > 0), 'curve', 'the bound at each point of its curve'],
  ];
  return remarks.flatMap(([holds, claim, words]) =>
    holds ? [{ claim, message: `${words}: that rests on the search.` }] : [],
  );
}
