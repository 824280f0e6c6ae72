import { priceLinks } from '../checker/costs.js';
import { findGroupsToAvoidForGains } from '../explain/keep-out.js';
import { Outages } from '../explain/outages.js';
import { buildCostModel, refuseMissingCosts } from '../instance/cost-model.js';
import { countParted, warningsOn } from '../instance/doubts.js';
import { limitsOf } from '../instance/failure-model.js';
import { prepareExposure } from '../instance/prepare.js';
import type { CurvePoint, ExposureInstance, Proposal } from '../model/exposure.js';
import type { Limits } from '../model/failure-model.js';
import { graphOf, type Graph } from '../model/graph.js';
import type { CostModel, UnspeltWarning } from '../model/instance.js';
import type { FoundLayout } from '../model/layout.js';
import type { Network } from '../model/network.js';
import type { Run } from '../model/run.js';
import { isJoint } from '../network/attributes.js';
import type { ProposalAnswer } from '../report/answer.js';
import { DEFAULT_TIME_LIMIT } from '../search/clock.js';
import type { Message } from '../text/message.js';
import { describeExposure } from '../text/words.js';
import { exposureCaveats } from '../verify/caveats.js';
import { confirmProposal, judgeBestLayout, passed } from '../verify/confirm.js';
import { measurePlan } from '../verify/improvement.js';
import { differ, Review } from '../verify/review.js';
import { apartNotes, describeParted } from './audit.js';
import { findBestLinks } from './best-links.js';
import { traceCurve, type Solve } from './curve.js';
import { divideIntoPhases, refuseRivalBudgets } from './phases.js';
import { afterSearch, start, type JobOptions } from './start.js';
import { keepUsedTaps, offerTaps } from './taps.js';

/** The plan for the limits in the options, and the curve if they ask for it, all within one time limit. */
export async function runImprove(network: Network, options: JobOptions): Promise<ProposalAnswer> {
  refuseRivalBudgets(options);
  const instance = prepareExposure(network, options);
  const run = start(options, instance);
  const costModel = buildCostModel(instance, options);
  refuseMissingCosts(costModel, options);
  const { graph } = instance.links;
  const apart = findApart(instance, run);
  const notes: Message[] = apartNotes(instance, apart);
  const deadline = performance.now() + 1000 * (options.timeLimit ?? DEFAULT_TIME_LIMIT);
  const newReview = (): Review<ExposureInstance> => new Review(instance, costModel, afterSearch(run));
  const confirm = (found: FoundLayout, limits: Limits): CurvePoint => {
    const review = newReview();
    return passed(review, judgeBestLayout(review, found, limits, options));
  };
  const offered = offerTaps(instance, costModel, options);
  /** Each plan with taps as the search had it. */
  const searched = new Map<Graph | undefined, Graph>();
  const solve: Solve = async (limits, share, from) => {
    const isShared = options.curve || (options.phases && instance.scope.ground);
    const timeLimit = isShared
      ? (share * Math.max(0, deadline - performance.now())) / 1000
      : options.timeLimit;
    if (instance.scope.ground) {
      const passes = (found: FoundLayout): boolean => {
        const review = newReview();
        return judgeBestLayout(review, found, limits, options) !== undefined && review.flaws.length === 0;
      };
      const task = {
        instance,
        costModel,
        timeLimit,
        passes,
      };
      return confirm(await (await import('./find-layout.js')).findBestLayout(task, limits, run), limits);
    }
    const found = await findBestLinks({ ...offered, limits, timeLimit }, run, searched.get(from) ?? from);
    if (offered.instance === instance) return { ...found, limits };
    const bounds = {
      exposure: found.exposure.lowerBound,
      cost: found.cost?.optimal && !limits.phases ? found.cost.total : 0,
      count: 0,
    };
    const point = confirm({ ...found, ...keepUsedTaps(offered.instance, found.added), bounds }, limits);
    searched.set(point.added, found.added);
    return { ...point, phasing: found.phasing };
  };
  const limits = limitsOf(options);
  const plan = await (limits.phases && instance.scope.ground
    ? divideIntoPhases(limits, limits.phases, solve)
    : solve(limits, options.curve ? 0.25 : 1));
  const { built = graphOf(graph.vertices, []) } = costModel;
  const least = { links: built.source.length, budget: priceLinks(graph, built, false, costModel).total };
  const curve = options.curve ? await traceCurve(plan, least, solve, run, notes) : undefined;

  const rest = afterSearch(run);
  const proposal = confirmProposal(newReview(), { ...plan, curve });
  const whole = plan.instance ?? instance;
  const keepOut = plan.routing
    ? undefined
    : findGroupsToAvoidForGains(whole.links.graph, whole.failureModel, plan.added, rest);
  const remarks = {
    ...remarkOnProposal(whole, costModel, plan, rest, apart),
    notes: [...notes, ...plan.notes],
  };
  return { instance: whole, options, proposal: { ...proposal, ...remarks, keepOut } };
}

export function remarkOnProposal(
  instance: ExposureInstance,
  costModel: CostModel,
  plan: CurvePoint,
  run: Run,
  apart = findApart(instance, run),
): Pick<Proposal, 'audited' | 'warnings'> {
  const { audited, warnings } = exposureCaveats(instance, plan, apart, (each) => findApart(each, run), run);
  return {
    audited,
    warnings: [...weighDoubts(instance, plan, apart, run), ...costModel.warnings, ...warnings],
  };
}

function findApart({ network, links, failureModel }: ExposureInstance, run: Run): readonly number[] {
  return new Outages(links.graph, { ...failureModel, groups: [] }, run)
    .apart()
    .filter((v) => !isJoint(network, v));
}

/** Warns of each doubtful reading under which a plan leaves another exposure. */
function weighDoubts(
  instance: ExposureInstance,
  { added, routing, exposure }: CurvePoint,
  apart: readonly number[],
  run: Run,
): UnspeltWarning[] {
  return warningsOn(instance, (reading, usable) => {
    const { before, after } = measurePlan(reading, { added: routing ? added : usable(added), routing }, run);
    const isSame = !differ(before, exposure.before) && !differ(after, exposure.after);
    const parted = countParted(reading, findApart(reading, run), apart);
    if (isSame && parted === 0) return undefined;
    const effect = `this plan takes the exposure from ${describeExposure(before)} to ${describeExposure(after)}`;
    return {
      clause: `${describeParted(parted)}${effect}, and another may do better.`,
      otherwise: { holds: after === 0 && parted === 0, exposure: after },
    };
  });
}
