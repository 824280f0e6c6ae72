import type { Improvement } from '../documents/exposure-types.js';
import { warningsField } from '../documents/heading.js';
import type { Plan, Verdict } from '../documents/types.js';
import { buildCostModel } from '../instance/cost-model.js';
import type { Network } from '../model/network.js';
import type { Run } from '../model/run.js';
import type { VerifyImprovementOptions, VerifyOptions } from '../options/validate.js';
import { selectSolver } from '../requirements/solvers.js';
import { inspect, type Inspection } from '../verify/improvement.js';
import { verdictOn } from '../verify/verify.js';
import { exposureWarnings } from './improve.js';

/** Recomputes every claim of a well-formed plan. A solver may suggest a smaller plan, for the checker to test. */
export function verifyPlan(
  network: Network,
  plan: Plan,
  given: VerifyOptions,
  run: Run,
  headerless?: Network,
): Verdict {
  return verdictOn(
    network,
    plan,
    given,
    run,
    ({ requirement, links }) => selectSolver(requirement).solve?.(links.graph, run).added,
    headerless,
  );
}

/** The same for a well-formed plan of `improve`. */
export function verifyImprovement(
  network: Network,
  document: Improvement,
  given: VerifyImprovementOptions,
  run: Run,
): Inspection {
  const inspection = inspect(network, document, given, run);
  const { verdict, instance, options, plan } = inspection;
  if (!plan || !verdict.valid) return inspection;
  const warnings = [
    ...exposureWarnings(instance, plan.added, options, run),
    ...buildCostModel(instance, options).warnings,
  ];
  return { ...inspection, verdict: { ...verdict, ...warningsField(warnings) } };
}
