import type { Network } from '../model/network.js';
import type { Run } from '../model/run.js';
import type { Plan, Verdict } from '../report/documents.js';
import { problemOf } from '../requirements/solvers.js';
import type { VerifyOptions } from '../study/options.js';
import { verdictOn } from '../verify/verify.js';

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
    ({ requirement, links }) => problemOf(requirement).solve?.(links.graph, run).added,
    headerless,
  );
}
