/** What a partial plan leaves exposed. */
import { measureExposure } from '../checker/exposure.js';
import { Outages } from '../explain/outages.js';
import { modelSingleFailures } from '../explain/weakest.js';
import { withPlanBuilt } from '../instance/prepare.js';
import { graphOf } from '../model/graph.js';
import type { ConnectivityInstance, Outcome } from '../model/instance.js';
import type { Run } from '../model/run.js';
import { shareOf } from '../network/cut-records.js';
import type { Remainder } from '../report/answer.js';
import { differ } from '../verify/review.js';
import { findBreach } from './check.js';

/** The single failures that the requirement asks about, as `audit` ranks them with the plan built. */
export function findRemainder(
  instance: ConnectivityInstance,
  { solution, routing }: Outcome,
  run: Run,
): Remainder {
  const built = withPlanBuilt(instance, solution.added, routing);
  const { graph } = built.links;
  const whole = modelSingleFailures(built, true);
  const failureModel = {
    ...whole,
    linkRate: whole.linkRate.map((rate, link) => rate * shareOf(built.network, built.links.record[link])),
  };
  const outages = new Outages(graph, failureModel, run);
  const audit = { ...outages.ranked(), notes: [] };
  const { before } = measureExposure(graph, failureModel, graphOf(graph.vertices, []), run);
  if (differ(before, audit.exposure))
    throw new Error(`the checker finds an exposure of ${before}, and the audit one of ${audit.exposure}`);
  return {
    instance: built,
    audit,
    apart: outages.apart().filter((v) => failureModel.weight[v] > 0),
    failure: findBreach(built, run).failure,
  };
}
