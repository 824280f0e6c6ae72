import { findGroupsToAvoid } from '../explain/keep-out.js';
import { findWorstSingleFailure } from '../explain/weakest.js';
import { buildCostModel, refuseMissingCosts } from '../instance/cost-model.js';
import { prepare } from '../instance/prepare.js';
import type { ConnectivityInstance, CostModel, Outcome } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { Infeasible } from '../model/problem.js';
import { Run } from '../model/run.js';
import type { Options } from '../options/types.js';
import type { Checked, NoPlanAnswer, PlanAnswer } from '../report/answer.js';
import { connectivityCaveats } from '../verify/caveats.js';
import { confirmPlan } from '../verify/confirm.js';
import { Review } from '../verify/review.js';
import { fewestLinks, findPlan } from './find-plan.js';
import { planWarnings } from './plan-warnings.js';
import { afterSearch, start, type JobOptions } from './start.js';

export async function runAugment(network: Network, options: JobOptions): Promise<PlanAnswer | NoPlanAnswer> {
  const instance = prepare(network, options);
  const run = start(options, instance);
  const costModel = buildCostModel(instance, options);
  refuseMissingCosts(costModel, options);
  try {
    return judge(instance, costModel, await findPlan(instance, costModel, options, run), options, run);
  } catch (error) {
    if (error instanceof Infeasible) return { instance, options, infeasible: error };
    throw error;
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
  { instance, costModel, run }: Review<ConnectivityInstance>,
  outcome: Checked<Outcome>,
  options: Options,
): PlanAnswer {
  const { added } = outcome.solution;
  const warnings = [
    ...planWarnings(instance, added, options, run),
    ...costModel.warnings,
    ...connectivityCaveats(instance, added, run),
  ];
  const keepOut = findGroupsToAvoid(instance, added, run);
  const singleFailures = (): number => findWorstSingleFailure(instance, new Run())?.count ?? 0;
  return { instance, options, outcome: { ...outcome, keepOut, singleFailures, warnings } };
}
