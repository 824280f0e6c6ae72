import { findWorstSingleFailure } from '../explain/weakest.js';
import { warningsOn } from '../instance/doubts.js';
import { findCutOnGround } from '../instance/ground-cut.js';
import { cutOffSide } from '../model/algebra.js';
import { prepare } from '../instance/prepare.js';
import type { Cut } from '../model/cut.js';
import { graphOf } from '../model/graph.js';
import type { ConnectivityInstance, Finding } from '../model/instance.js';
import type { Network } from '../model/network.js';
import type { Run } from '../model/run.js';
import type { CheckAnswer } from '../report/answer.js';
import { describeFinding } from '../report/summary.js';
import { asFailure } from '../report/vertex-cut.js';
import { buildRequirement } from '../requirements/list.js';
import { selectSolver } from '../requirements/solvers.js';
import { strengthOf } from '../splitting/strength.js';
import { connectivityCaveats } from '../verify/caveats.js';
import { confirmHolds } from '../verify/confirm.js';
import { start, type JobOptions } from './start.js';

/** Violated cuts to choose the worst from. */
const SAMPLE = 32;

/** Whether the requirement holds. With none given, also the edge-connectivity and the largest k that does. */
export function runCheck(network: Network, options: JobOptions): CheckAnswer {
  const instance = prepare(network, options);
  const run = start(options, instance);
  const { scope, requirement } = instance;
  // Those two figures speak of the plain network, and would overstate what holds with media or groups.
  const finding = findBreach(
    instance,
    run,
    requirement.isDefault && !scope.terminals && !scope.ground && scope.groups.length === 0,
  );
  if (finding.failure) return { instance, options, finding };
  // On the ground, it is the checker that has found so.
  if (!scope.ground) confirmHolds(instance, run);
  const warnings = warningsOn(instance, (other) => {
    const { failure } = describeFinding(other, findBreach(other, run));
    if (failure === undefined) return undefined;
    return {
      clause: `the network is not ${other.requirement.name}: ${failure}`,
      otherwise: { holds: false },
    };
  });
  // What lies in one stretch is one link, so the caveats on groups do not apply to it.
  const risks = requirement.risks && {
    ...requirement.risks,
    groups: requirement.risks.groups.filter(({ spots }) => !spots),
  };
  warnings.push(
    ...connectivityCaveats(
      { ...instance, requirement: { ...requirement, risks } },
      graphOf(network.ids.count, []),
      run,
    ),
  );
  return { instance, options, finding: { ...finding, warnings } };
}

export function findBreach(instance: ConnectivityInstance, run: Run, measure = false): Finding {
  const { requirement, network } = instance;
  const { graph } = instance.links;
  if (requirement.impossible) return { failure: { reason: requirement.impossible } };
  const weakest = findWorstSingleFailure(instance, run);
  const strength = measure ? strengthOf(graph, run) : undefined;
  if (weakest)
    return { failure: { cut: weakest.cut }, singleFailures: weakest.count, ...(strength && { strength }) };
  if (instance.scope.ground) {
    const cut = findCutOnGround(instance, run);
    return cut ? { failure: { cut: cutOffSide(cut, graph.vertices, requirement.sources) } } : {};
  }
  const shortfall = ({ need, value }: Cut): number => need - value;
  const cuts = selectSolver(requirement).violatedCuts(graph, run, SAMPLE);
  let cut = cuts.sort((a, b) => shortfall(b) - shortfall(a)).at(0);
  if (cut && strength && strength.edgeConnectivity < cut.value) {
    // Whoever is told of an edge-connectivity of 2 wants to see those two links.
    const barely = selectSolver(buildRequirement({ edge: strength.edgeConnectivity + 1 }, network.ids));
    cut = { ...barely.violatedCuts(graph, run, 1)[0], need: cut.need };
  }
  return {
    ...(cut && { failure: { cut: asFailure(cut, graph, requirement) } }),
    ...(strength && { strength }),
  };
}
