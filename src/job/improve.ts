import { priceLinks } from '../checker/costs.js';
import { measureExposure } from '../checker/exposure.js';
import { findGroupsToAvoidForGains } from '../explain/keep-out.js';
import { Outages } from '../explain/outages.js';
import { buildCostModel, refuseMissingCosts } from '../instance/cost-model.js';
import { countParted, warningsOn } from '../instance/doubts.js';
import { limitsOf } from '../instance/failure-model.js';
import { prepareExposure } from '../instance/prepare.js';
import type { CurvePoint, ExposureInstance, Proposal } from '../model/exposure.js';
import { graphOf } from '../model/graph.js';
import type { CostModel, UnspeltWarning } from '../model/instance.js';
import type { Network } from '../model/network.js';
import type { Run } from '../model/run.js';
import type { ProposalAnswer } from '../report/answer.js';
import { describeExposure } from '../report/audit-words.js';
import { DEFAULT_TIME_LIMIT } from '../search/clock.js';
import type { Message } from '../text/message.js';
import { exposureCaveats } from '../verify/caveats.js';
import { confirmProposal } from '../verify/confirm.js';
import { differ, Review } from '../verify/review.js';
import { apartNotes, describeParted } from './audit.js';
import { findBestLinks } from './best-links.js';
import { traceCurve, type Solve } from './curve.js';
import { afterSearch, start, type JobOptions } from './start.js';

/** The plan for the limits in the options, and the curve if they ask for it, all within one time limit. */
export async function runImprove(network: Network, options: JobOptions): Promise<ProposalAnswer> {
  const instance = prepareExposure(network, options);
  const run = start(options, instance);
  const costModel = buildCostModel(instance, options);
  refuseMissingCosts(costModel, options);
  const { graph } = instance.links;
  const apart = findApart(instance, run);
  const notes: Message[] = apartNotes(instance, apart);
  const deadline = performance.now() + 1000 * (options.timeLimit ?? DEFAULT_TIME_LIMIT);
  const solve: Solve = async (limits, share, from) => {
    const timeLimit = (share * Math.max(0, deadline - performance.now())) / 1000;
    return { ...(await findBestLinks({ instance, costModel, limits, timeLimit }, run, from)), limits };
  };
  const plan = await solve(limitsOf(options), options.curve ? 0.25 : 1);
  const { built = graphOf(graph.vertices, []) } = costModel;
  const least = { links: built.source.length, budget: priceLinks(graph, built, false, costModel).total };
  const curve = options.curve ? await traceCurve(plan, least, solve, run, notes) : undefined;

  const rest = afterSearch(run);
  const proposal = confirmProposal(new Review(instance, costModel, rest), { ...plan, curve });
  const keepOut = findGroupsToAvoidForGains(graph, instance.failureModel, plan.added, rest);
  const remarks = {
    ...remarkOnProposal(instance, costModel, plan, rest, apart),
    notes: [...notes, ...plan.notes],
  };
  return { instance, options, proposal: { ...proposal, ...remarks, keepOut } };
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

function findApart({ links, failureModel }: ExposureInstance, run: Run): readonly number[] {
  return new Outages(links.graph, { ...failureModel, groups: [] }, run).apart();
}

/** Warns of each doubtful reading under which a plan leaves another exposure. */
function weighDoubts(
  instance: ExposureInstance,
  { added, exposure }: CurvePoint,
  apart: readonly number[],
  run: Run,
): UnspeltWarning[] {
  return warningsOn(instance, (reading, usable) => {
    const { before, after } = measureExposure(reading.links.graph, reading.failureModel, usable(added), run);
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
