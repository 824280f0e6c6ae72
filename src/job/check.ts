import { findWorstSingleFailure } from '../explain/weakest.js';
import { warningsOn } from '../instance/doubts.js';
import type { Cut } from '../model/cut.js';
import type { Finding, Instance } from '../model/instance.js';
import type { Run } from '../model/run.js';
import { describeFinding } from '../report/summary.js';
import { asFailure } from '../report/vertex-cut.js';
import { buildRequirement } from '../requirements/list.js';
import { selectSolver } from '../requirements/solvers.js';
import { strengthOf } from '../splitting/strength.js';

/** Violated cuts to choose the worst from. */
const SAMPLE = 32;

/** Whether the requirement holds; with `strength`, also the edge-connectivity and the largest k that does. */
export function findBreach(instance: Instance, run: Run, { strength = false } = {}): Finding {
  // Those two figures speak of the plain network, and would overstate what holds with media or groups.
  const finding = findingOn(
    instance,
    run,
    strength && !instance.scope.terminals && instance.scope.groups.length === 0,
  );
  if (finding.failure) return finding;
  const warnings = warningsOn(instance, (other) => {
    const { failure } = describeFinding(other, findingOn(other, run, false));
    if (failure === undefined) return undefined;
    return {
      clause: `the network is not ${other.requirement.name}: ${failure}`,
      otherwise: { holds: false },
    };
  });
  return { ...finding, warnings };
}

function findingOn(instance: Instance, run: Run, measure: boolean): Finding {
  const { requirement, network } = instance;
  const { graph } = instance.links;
  if (requirement.impossible) return { failure: { reason: requirement.impossible } };
  const weakest = findWorstSingleFailure(instance, run);
  const strength = measure ? strengthOf(graph, run) : undefined;
  if (weakest)
    return { failure: { cut: weakest.cut }, singleFailures: weakest.count, ...(strength && { strength }) };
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
