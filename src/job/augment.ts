import { findGroupsToAvoid } from '../explain/keep-out.js';
import { findWorstSingleFailure } from '../explain/weakest.js';
import { buildCostModel, refuseMissingCosts } from '../instance/cost-model.js';
import { prepare } from '../instance/prepare.js';
import type { ConnectivityInstance, CostModel, Outcome } from '../model/instance.js';
import type { FoundLayout } from '../model/layout.js';
import type { Network } from '../model/network.js';
import { Infeasible } from '../model/problem.js';
import { Run } from '../model/run.js';
import type { Options } from '../options/types.js';
import type { Checked, NoPlanAnswer, PlanAnswer } from '../report/answer.js';
import { countOf } from '../report/links.js';
import { requirementsIn } from '../requirements/list.js';
import { present } from '../text/message.js';
import { connectivityCaveats } from '../verify/caveats.js';
import { confirmLayout, confirmPlan, judgeLayout } from '../verify/confirm.js';
import { describeNearRoutes } from '../verify/near-routes.js';
import { Review } from '../verify/review.js';
import { weighDoubts } from '../verify/saved-plan.js';
import { fewestLinks, findPlan } from './find-plan.js';
import { findRemainder } from './partial.js';
import { planWarnings } from './plan-warnings.js';
import { afterSearch, start, type JobOptions } from './start.js';
import { keepUsedTaps, offerTaps } from './taps.js';

export async function runAugment(network: Network, given: JobOptions): Promise<PlanAnswer | NoPlanAnswer> {
  const options = withPosedProblem(network, given);
  const instance = prepare(network, options);
  const run = start(options, instance);
  const costModel = buildCostModel(instance, options);
  refuseMissingCosts(costModel, options);
  try {
    return await plan(instance, costModel, options, run);
  } catch (error) {
    if (error instanceof Infeasible) return { instance, options, infeasible: error };
    throw error;
  }
}

/** What the options leave open comes from a file that poses a problem. Another requirement holds for its terminals. */
function withPosedProblem({ posed }: Network, options: JobOptions): JobOptions {
  if (!posed) return options;
  const {
    candidates = posed.candidates,
    minimize = 'cost',
    protect = posed.demands.map(({ vertex }) => vertex),
  } = options;
  return {
    ...options,
    candidates,
    minimize,
    ...(requirementsIn(options).length > 0 ? { protect } : { demands: posed.demands }),
  };
}

async function plan(
  instance: ConnectivityInstance,
  costModel: CostModel,
  options: Options,
  run: Run,
): Promise<PlanAnswer | NoPlanAnswer> {
  const newReview = (): Review<ConnectivityInstance> => new Review(instance, costModel, afterSearch(run));
  const complete = (found: FoundLayout): PlanAnswer => {
    const { review, outcome } = confirmLayout(newReview(), found, options);
    return completePlan(review, outcome, options);
  };
  if (instance.scope.ground) {
    const passes = (found: FoundLayout): boolean =>
      judgeLayout(newReview(), found, options)?.review.flaws.length === 0;
    return complete(
      await (
        await import('./find-layout.js')
      ).findLayout({ instance, costModel, timeLimit: options.timeLimit, passes }, options, run),
    );
  }
  const offered = offerTaps(instance, costModel, options);
  try {
    const outcome = await findPlan(offered.instance, offered.costModel, options, run);
    if (offered.instance === instance) return judge(instance, costModel, outcome, options, run);
    const bounds = { cost: outcome.cost?.lowerBound ?? 0, count: countOf(outcome).lowerBound };
    return complete({ ...outcome, ...keepUsedTaps(offered.instance, outcome.solution.added), bounds });
  } catch (error) {
    if (!(error instanceof Infeasible)) throw error;
    if (!options.partial) return { instance: offered.instance, options, infeasible: error };
    const found = await (
      await import('./find-layout.js')
    ).findPartialLayout(offered.instance, offered.costModel, options, run);
    return complete({ ...found, ...keepUsedTaps(offered.instance, found.added) });
  }
}

/** By count alone, without the search. */
export function runAugmentSync(network: Network, options: JobOptions): PlanAnswer | NoPlanAnswer {
  const instance = prepare(network, options);
  const run = start(options, instance);
  try {
    return judge(instance, buildCostModel(instance, options), fewestLinks(instance, run), options, run);
  } catch (error) {
    if (error instanceof Infeasible) return { instance, options, infeasible: error };
    throw error;
  }
}

function judge(
  instance: ConnectivityInstance,
  costModel: CostModel,
  outcome: Outcome,
  options: Options,
  run: Run,
): PlanAnswer {
  const review = new Review(instance, costModel, afterSearch(run));
  return completePlan(review, confirmPlan(review, outcome, options), options);
}

/** With all that reports say beside the links. */
export function completePlan(
  review: Review<ConnectivityInstance>,
  outcome: Checked<Outcome>,
  options: Options,
): PlanAnswer {
  const { instance, costModel, run } = review;
  const {
    solution: { added },
    routing,
  } = outcome;
  if (outcome.isPartial)
    return {
      instance,
      options,
      outcome: { ...outcome, warnings: costModel.warnings },
      remainder: findRemainder(instance, outcome, run),
    };
  const warnings = routing
    ? [
        ...weighDoubts(review, { added, routing }),
        ...present([options.corridor === undefined && describeNearRoutes(instance, added, routing)]).map(
          (message) => ({ message }),
        ),
      ]
    : [
        ...planWarnings(instance, added, options, run),
        ...costModel.warnings,
        ...connectivityCaveats(instance, added, run),
      ];
  const { keepOut, caveat } = routing ? {} : findGroupsToAvoid(instance, added, run);
  if (caveat) warnings.push({ message: caveat });
  const singleFailures = (): number =>
    findWorstSingleFailure((instance.base as ConnectivityInstance | undefined) ?? instance, new Run())
      ?.count ?? 0;
  return { instance, options, outcome: { ...outcome, keepOut, singleFailures, warnings } };
}
