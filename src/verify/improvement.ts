/** Recomputes the claims of a plan of `improve`. Its links are held to the network and the terms as any plan's are. */
import { measureExposure } from '../checker/exposure.js';
import { tidy } from '../documents/audit.js';
import type {
  CurveEntry,
  Improvement,
  ImprovementRemark,
  ImprovementVerdict,
} from '../documents/exposure-types.js';
import { notesOf, openingOf } from '../documents/heading.js';
import { READING } from '../documents/plan.js';
import { improvementOptionsFor } from '../documents/read-improvement.js';
import type { Plan } from '../documents/types.js';
import { limitsOf } from '../instance/failure-model.js';
import { prepareExposure } from '../instance/prepare.js';
import { InputError } from '../model/errors.js';
import type { CurvePoint, ExposureInstance } from '../model/exposure.js';
import type { Network } from '../model/network.js';
import type { Run } from '../model/run.js';
import type { VerifyImprovementOptions } from '../options/validate.js';
import { describeExposure } from '../report/audit-words.js';
import { counted, describeAmount, inFull, quoted } from '../text/words.js';
import { checkCost, exceeds } from './cost.js';
import { Review } from './review.js';
import { checkLinks, checkNetwork, checkTerms } from './verify.js';

/** A verdict, and the plan with the checker's figures where its links fit the network. */
export interface Inspection {
  readonly verdict: ImprovementVerdict;
  readonly instance: ExposureInstance;
  readonly options: VerifyImprovementOptions;
  readonly plan?: CurvePoint;
  readonly curve?: readonly CurvePoint[];
}

type Claims = Pick<Improvement, 'total' | 'cost' | 'network' | 'fingerprint'> & {
  added: readonly { source: string; target: string; count?: number; gain?: number }[];
  exposure: Omit<Improvement['exposure'], 'before'> & { before?: number };
};

export function inspect(
  network: Network,
  document: Improvement,
  given: VerifyImprovementOptions,
  run: Run,
): Inspection {
  const options = improvementOptionsFor(document, given);
  let instance: ExposureInstance;
  const flaws: ImprovementRemark[] = [];
  try {
    instance = prepareExposure(network, options);
  } catch (error) {
    if (!(error instanceof InputError) || network.ids.count === document.network.vertices) throw error;
    instance = prepareExposure(network, {});
    flaws.push({ claim: 'network', message: `It was made for another network: ${error.message}` });
  }
  const plan = flaws.length === 0 ? recomputed(instance, document, options, run, flaws) : undefined;
  const curve =
    plan &&
    document.curve?.map((entry, index) => {
      const own: ImprovementRemark[] = [];
      const limits = { ...options, budget: entry.budget, links: entry.links };
      const point = recomputed(instance, claimsOf(entry, document), limits, run, own);
      for (const { message } of own)
        flaws.push({ claim: 'curve', message: `Point ${index + 1} of its curve: ${message}` });
      return point;
    });
  const verdict = {
    ...openingOf(instance),
    valid: flaws.length === 0,
    flaws,
    unproven: flaws.length === 0 ? unprovenIn(document) : [],
    ...(plan && {
      total: plan.added.source.length,
      ...(plan.cost && { cost: { total: plan.cost.total, unit: plan.cost.unit } }),
      exposure: { before: tidy(plan.exposure.before), after: tidy(plan.exposure.after) },
    }),
    notes: notesOf(instance),
  };
  return { verdict, instance, options, plan, curve: curve?.filter((point) => point !== undefined) };
}

function claimsOf(
  { total, added, cost, exposure, lowerBound, optimal }: CurveEntry,
  whole: Improvement,
): Claims {
  return {
    network: whole.network,
    fingerprint: whole.fingerprint,
    total,
    added,
    cost: cost === undefined ? undefined : { total: cost, unit: whole.cost?.unit ?? 'cost' },
    exposure: { after: exposure, lowerBound, optimal },
  };
}

/** Adds what is wrong to `flaws`. The bound and the proofs in the result are those that are claimed. */
function recomputed(
  instance: ExposureInstance,
  claims: Claims,
  options: VerifyImprovementOptions,
  run: Run,
  flaws: ImprovementRemark[],
): CurvePoint | undefined {
  const review = new Review(instance, asPlan(claims), options, run);
  checkNetwork(review);
  const added = review.flaws.length === 0 ? checkLinks(review) : undefined;
  if (!added) return void flaws.push(...review.flaws);
  const { costModel, costs } = checkTerms(review, added);
  if (added.capacity.some((count) => count > 1))
    review.reject('added', 'It builds a link more than once, though new links are taken not to fail.');
  checkCost(review, costModel, costs);
  const limits = limitsOf(options);
  const { unit } = costModel;
  if (added.source.length > limits.links)
    review.reject(
      'restrictions',
      `It has ${counted(added.source.length, 'link')}, and its limit is ${inFull(limits.links)}.`,
    );
  if (limits.budget < Infinity && unit === undefined)
    review.reject('restrictions', 'It has a budget, but this network and its options give links no costs.');
  else if (exceeds(costs.total, limits.budget))
    review.reject(
      'restrictions',
      `It comes to ${inFull(costs.total)}, and its budget is ${inFull(limits.budget)}.`,
    );

  const { before, after, gains } = measureExposure(instance.links.graph, instance.failureModel, added, run);
  const { lowerBound, optimal } = claims.exposure;
  flaws.push(...review.flaws.slice(0, MOST_FLAWS), ...falseFigures(claims, { before, after }, gains));
  const isPriced = unit !== undefined && !Number.isNaN(costs.total);
  return {
    added,
    gains,
    limits,
    exposure: { before, after, lowerBound, optimal },
    ...(isPriced && {
      cost: { total: costs.total, unit, optimal: claims.cost?.optimal ?? false },
      linkCosts: costs.linkCosts,
    }),
    linkLengths: costs.linkLengths,
    built: costModel.built,
    notes: [],
  };
}

const MOST_FLAWS = 1000;

/** The same links and costs as a plan that claims no bound. */
function asPlan({ network, fingerprint, total, added, cost }: Claims): Plan {
  return {
    version: 1,
    requirement: { kind: 'edge', k: 1 },
    network,
    fingerprint,
    reading: READING,
    total,
    added: added.map((link) => ({ ...link, count: link.count ?? 1 })),
    lowerBound: 0,
    optimal: false,
    certificate: { kind: '', family: [] },
    cost: cost && { ...cost, lowerBound: 0, optimal: false },
  };
}

/** Sums in another order, and the digits that a document keeps, differ by less than this part. */
const TOLERANCE = 1e-9;

function falseFigures(
  { exposure, added }: Claims,
  truth: Record<'before' | 'after', number>,
  gains: Float64Array,
): ImprovementRemark[] {
  const flaws: ImprovementRemark[] = [];
  const differ = (claimed: number | undefined, value: number): boolean =>
    Math.abs((claimed ?? value) - value) > TOLERANCE * value;
  for (const when of ['before', 'after'] as const) {
    if (!differ(exposure[when], truth[when])) continue;
    const message = `The exposure ${when} it is ${inFull(truth[when])}, not ${inFull(exposure[when] ?? NaN)}.`;
    flaws.push({ claim: 'exposure', message });
  }
  const wrong = added.findIndex(({ gain }, entry) => differ(gain, gains[entry]));
  if (wrong >= 0) {
    const { source, target, gain = NaN } = added[wrong];
    const message = `The link from ${quoted(source)} to ${quoted(target)} gains ${inFull(gains[wrong])}, not ${inFull(gain)}.`;
    flaws.push({ claim: 'gain', message });
  }
  if (exceeds(exposure.lowerBound, truth.after)) {
    const message = `Its lower bound, ${inFull(exposure.lowerBound)}, is above the exposure that it leaves.`;
    flaws.push({ claim: 'lowerBound', message });
  } else if (exposure.optimal && exceeds(truth.after, exposure.lowerBound)) {
    const message = `It claims the least exposure, but its lower bound is only ${inFull(exposure.lowerBound)}.`;
    flaws.push({ claim: 'optimal', message });
  }
  return flaws;
}

function unprovenIn({ exposure: { lowerBound }, cost, curve = [] }: Improvement): ImprovementRemark[] {
  const remarks: [unknown, ImprovementRemark['claim'], string][] = [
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
    [curve.some((point) => point.lowerBound > 0), 'curve', 'the bound at each point of its curve'],
  ];
  return remarks.flatMap(([holds, claim, words]) =>
    holds ? [{ claim, message: `${words}: that rests on the search.` }] : [],
  );
}
