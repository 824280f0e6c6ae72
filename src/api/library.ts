/** The library's calls: ids and plain objects outside, vertex numbers inside. */
import { auditResultOf } from '../documents/audit.js';
import { checkResultOf, noPlanError } from '../documents/check.js';
import type { AuditResult, Improvement, ImprovementVerdict } from '../documents/exposure-types.js';
import { improvementOf } from '../documents/improvement.js';
import { planOf } from '../documents/plan.js';
import { assertImprovement, isImprovement } from '../documents/read-improvement.js';
import { assertPlan } from '../documents/read-plan.js';
import type { Checked, Plan, Verdict } from '../documents/types.js';
import { largestSavings } from '../explain/gains.js';
import { reasons } from '../explain/reasons.js';
import { prepare, prepareExposure } from '../instance/prepare.js';
import { rankFailures } from '../job/audit.js';
import { fewestLinks, findPlan } from '../job/augment.js';
import { findBreach } from '../job/check.js';
import { findImprovement } from '../job/improve.js';
import { verifyImprovement, verifyPlan } from '../job/verify.js';
import type { Instance, Outcome } from '../model/instance.js';
import { Infeasible } from '../model/problem.js';
import { Run } from '../model/run.js';
import type { NetworkInput } from '../network/input.js';
import type {
  AuditOptions,
  AugmentOptions,
  AugmentSyncOptions,
  CheckOptions,
  ImproveOptions,
  VerifyOptions,
} from '../options/validate.js';
import { requirementsIn } from '../requirements/list.js';
import { inputOf, type Given } from './given-rows.js';
import { libraryCall } from './option-words.js';
import type { Plan as PlanIn, Version1Only } from './versions.js';

/**
 * The fewest links that make the network meet the requirement, with a certificate. Where links have costs,
 * it is the cheapest such plan that the search finds within `timeLimit`.
 *
 * @example
 * const plan = await augment([['a', 'b'], ['b', 'c']], { edge: 2 });
 * plan.added; // [{ source: 'a', target: 'c', count: 1 }]
 * @throws NoPlanError when no plan exists
 */
export function augment(
  network: NetworkInput,
  options?: Given<AugmentOptions> & Version1Only,
): Promise<PlanIn<1>>;
/** With an option that steers the plan or says what matters, the plan has version 2. */
export function augment(network: NetworkInput, options?: Given<AugmentOptions>): Promise<PlanIn<2>>;
export function augment(input: NetworkInput, given: Given<AugmentOptions> = {}): Promise<Plan> {
  return libraryCall(async () => {
    const [network, options] = inputOf<AugmentOptions>('augment', input, given);
    const instance = prepare(network, options);
    try {
      return explained(instance, await findPlan(instance, options, start(options)), options);
    } catch (error) {
      throw error instanceof Infeasible ? noPlanError(instance, error) : error;
    }
  });
}

/**
 * `augment` without the search: it minimizes the count alone, and takes no costs or restrictions.
 * For `vertex` from 3 up, and for `directed`, the plan may miss its bound; `optimal` tells.
 * @throws NoPlanError when no plan exists
 */
export function augmentSync(
  network: NetworkInput,
  options?: Given<AugmentSyncOptions> & Version1Only,
): PlanIn<1>;
export function augmentSync(network: NetworkInput, options?: Given<AugmentSyncOptions>): PlanIn<2>;
export function augmentSync(input: NetworkInput, given: Given<AugmentSyncOptions> = {}): Plan {
  return libraryCall(() => {
    const [network, options] = inputOf<AugmentSyncOptions>('augmentSync', input, given);
    const instance = prepare(network, options);
    try {
      return explained(instance, fewestLinks(instance, start(options)), options);
    } catch (error) {
      throw error instanceof Infeasible ? noPlanError(instance, error) : error;
    }
  });
}

/**
 * Whether the network meets the requirement, and if not, a failure that breaks it. With no requirement it
 * checks k = 2, and also measures the edge-connectivity and the largest k that holds. It takes the options of
 * `augment`, and passes over those on new links.
 */
export function check(input: NetworkInput, given: Given<AugmentOptions> = {}): Checked {
  return libraryCall(() => {
    const [network, options] = inputOf<CheckOptions>('check', input, given);
    const instance = prepare(network, options);
    return checkResultOf(
      instance,
      findBreach(instance, start(options), { strength: requirementsIn(options).length === 0 }),
    );
  });
}

/**
 * Every link, site and risk group whose failure cuts something off, worst first, and the exposure: their sum.
 * It also takes the options of `improve`, and passes over those on new links.
 *
 * @example
 * audit([['a', 'b'], ['b', 'c']]).failures[0]; // { kind: 'site', site: 'b', cutOff: 1 }
 */
export function audit(input: NetworkInput, given: AuditOptions & Given<ImproveOptions> = {}): AuditResult {
  return libraryCall(() => {
    const [network, options] = inputOf<AuditOptions>('audit', input, given);
    const instance = prepareExposure(network, options);
    return auditResultOf(instance, rankFailures(instance, options, start(options)), howMany(options.names));
  });
}

/**
 * The new links within `budget` and `links` that leave the least exposure, and of those the cheapest, in the order
 * to build them. It is the best plan that the search finds within `timeLimit`; `exposure.optimal` tells if it is proven.
 */
export function improve(input: NetworkInput, given: Given<ImproveOptions> = {}): Promise<Improvement> {
  return libraryCall(async () => {
    const [network, options] = inputOf<ImproveOptions>('improve', input, given);
    const instance = prepareExposure(network, options);
    const proposal = await findImprovement(instance, options, start(options));
    const cuts = largestSavings(instance, proposal.added, afterSearch(options), howMany(options.reasons));
    return improvementOf(instance, proposal, options, cuts);
  });
}

/** The verdict on a plan of `improve` has an `exposure`, and no `requirement`. Give parsed JSON this type to say so. */
export function verify(
  network: NetworkInput,
  plan: Improvement,
  options?: Given<ImproveOptions>,
): ImprovementVerdict;
/**
 * Recomputes each claim of a plan from the network. A false claim is a flaw of the verdict, not an error.
 * @param plan what `augment` or `improve` returned, or its JSON parsed
 * @throws InputError when `plan` does not have the shape of one
 */
export function verify(network: NetworkInput, plan: unknown, options?: Given<AugmentOptions>): Verdict;
export function verify(
  input: NetworkInput,
  plan: unknown,
  given: Given<AugmentOptions> = {},
): Verdict | ImprovementVerdict {
  return libraryCall(() => {
    const [network, options] = inputOf<VerifyOptions>(
      isImprovement(plan) ? 'verifyImprovement' : 'verify',
      input,
      given,
    );
    if (isImprovement(plan)) {
      assertImprovement(plan);
      return verifyImprovement(network, plan, options, start(options)).verdict;
    }
    assertPlan(plan);
    return verifyPlan(network, plan, options, start(options));
  });
}

/** A signal that is aborted already stops even a job too small to report progress. */
function start(options: CheckOptions): Run {
  const run = new Run(options);
  run.tick('starting', 0, 1);
  return run;
}

function explained(instance: Instance, outcome: Outcome, options: AugmentOptions): Plan {
  const cuts = reasons(instance, outcome.solution.added, afterSearch(options), howMany(options.reasons));
  return planOf(instance, outcome, options, cuts);
}

/** A signal that ended the search must not lose the plan now. */
function afterSearch(options: CheckOptions): Run {
  return new Run({ ...options, signal: options.signal?.aborted ? undefined : options.signal });
}

function howMany(option: boolean | number = 0): number {
  return option === true ? Infinity : Number(option);
}
