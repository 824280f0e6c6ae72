/** The library's calls: ids and plain objects outside, vertex numbers inside. */
import { auditDocument } from '../documents/audit.js';
import { checkDocument, noPlanError } from '../documents/check.js';
import type { AuditResult, Improvement, ImprovementVerdict } from '../documents/exposure-types.js';
import { improvementDocument } from '../documents/improvement.js';
import { inMemory } from '../documents/json-bytes.js';
import { planDocument } from '../documents/plan.js';
import { assertPlan } from '../documents/read-plan.js';
import type { NarrowingCheckResult, Verdict } from '../documents/types.js';
import { runAudit } from '../job/audit.js';
import { runAugment, runAugmentSync } from '../job/augment.js';
import { runCheck } from '../job/check.js';
import { runImprove } from '../job/improve.js';
import { explainAnswer } from '../job/run.js';
import { runVerify } from '../job/verify.js';
import { OptionError } from '../model/errors.js';
import type { NetworkInput } from '../network/input.js';
import { OPTIONS, picked } from '../options/table.js';
import type { AuditOptions, ImproveOptions, Options } from '../options/types.js';
import { libraryOptions } from '../options/validate.js';
import type { Answer, NoPlanAnswer, PlanAnswer, Reasons } from '../report/answer.js';
import { option, say } from '../text/message.js';
import { AS_OPTIONS } from '../text/spelling.js';
import { verdictDocument } from '../verify/saved.js';
import { accept, acceptForVerify, type Given } from './given-rows.js';
import type { AugmentOptions, AugmentSyncOptions, NewPlan } from './types.js';

const STYLE = { spelling: AS_OPTIONS, list: inMemory };

/**
 * The fewest links that make the network meet the requirement, with a certificate. Where links have costs,
 * it is the cheapest such plan that the search finds within `timeLimit`.
 *
 * @example
 * const plan = await augment([['a', 'b'], ['b', 'c']], { edge: 2 });
 * plan.added; // [{ source: 'a', target: 'c', count: 1 }]
 * @throws NoPlanError when no plan exists
 */
export async function augment(network: NetworkInput, options: Given<AugmentOptions> = {}): Promise<NewPlan> {
  return toPlan(await runAugment(...accept('augment', ['augment'], network, options)));
}

/**
 * `augment` without the search: it minimizes the count alone, and takes no costs or restrictions.
 * For `vertex` from 3 up, and for `directed`, the plan may miss its bound; `optimal` tells.
 * @throws NoPlanError when no plan exists
 */
export function augmentSync(network: NetworkInput, options: Given<AugmentSyncOptions> = {}): NewPlan {
  const [read, valid] = accept('augmentSync', ['augment'], network, options);
  const own = [...libraryOptions('check').filter((key) => OPTIONS[key].since !== 3), 'reasons', 'check'];
  const [other] = Object.keys(picked(valid, libraryOptions('augment'))).filter((key) => !own.includes(key));
  if (other)
    throw new OptionError(say`${option(other)} is for the search, which is asynchronous: call augment`);
  return toPlan(runAugmentSync(read, valid));
}

/**
 * Whether the network meets the requirement, and if not, a failure that breaks it. With no requirement it
 * checks k = 2, and also measures the edge-connectivity and the largest k that holds. It takes the options of
 * `augment`, and passes over those on new links.
 */
export function check(network: NetworkInput, options: Given<AugmentOptions> = {}): NarrowingCheckResult {
  return checkDocument(runCheck(...accept('check', ['augment'], network, options)), AS_OPTIONS);
}

/**
 * Every link, site and risk group whose failure cuts something off, worst first, and the exposure: their sum.
 * It also takes the options of `improve`, and passes over those on new links.
 *
 * @example
 * audit([['a', 'b'], ['b', 'c']]).failures[0]; // { kind: 'site', site: 'b', cutOff: 1 }
 */
export function audit(
  network: NetworkInput,
  options: AuditOptions & Given<ImproveOptions> = {},
): AuditResult {
  const answer = runAudit(...accept('audit', ['audit', 'improve'], network, options));
  return auditDocument(answer, howMany(options.names), STYLE);
}

/**
 * The new links within `budget` and `links` that leave the least exposure, and of those the cheapest, in the order
 * to build them. It is the best plan that the search finds within `timeLimit`; `exposure.optimal` tells if it is proven.
 */
export async function improve(
  network: NetworkInput,
  options: Given<ImproveOptions> = {},
): Promise<Improvement> {
  const answer = await runImprove(...accept('improve', ['improve'], network, options));
  return improvementDocument(answer, explain(answer), STYLE);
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
  given: Given<Options> = {},
): Verdict | ImprovementVerdict {
  const [network, options] = acceptForVerify(input, plan, given);
  assertPlan(plan);
  return verdictDocument(plan, runVerify(network, plan, options), AS_OPTIONS);
}

function toPlan(answer: PlanAnswer | NoPlanAnswer): NewPlan {
  if ('infeasible' in answer) throw noPlanError(answer);
  return planDocument(answer, explain(answer), STYLE);
}

function explain(answer: Answer): Reasons {
  return explainAnswer(answer, answer.options, howMany(answer.options.reasons));
}

function howMany(wanted: boolean | number = 0): number {
  return wanted === true ? Infinity : Number(wanted);
}
