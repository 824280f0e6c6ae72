/** From the library's results back to the answers that pictures and files are made from. None is taken on trust. */
import { checkDocument } from '../documents/check.js';
import type { AuditResult, Improvement } from '../documents/exposure-types.js';
import { assertPlan } from '../documents/read-plan.js';
import type { CheckResult, Plan } from '../documents/types.js';
import { runAudit } from '../job/audit.js';
import { runCheck } from '../job/check.js';
import { reopenPlan } from '../job/verify.js';
import { InputError } from '../model/errors.js';
import type { NetworkInput } from '../network/input.js';
import type { Options } from '../options/types.js';
import type { Answer, AuditAnswer, CheckAnswer } from '../report/answer.js';
import { optionOf, requirementsIn } from '../requirements/list.js';
import { isObject } from '../schema/schema.js';
import { AS_OPTIONS } from '../text/spelling.js';
import { tidy } from '../text/words.js';
import { accept, acceptForVerify, type Given } from './given-rows.js';

export type Result = Plan | CheckResult | AuditResult | Improvement;

export function reopen(input: NetworkInput, result: Result, given: Given<Options>): Answer {
  if (isObject(result) && 'failures' in result) return repeatAudit(input, result as AuditResult, given);
  if (isObject(result) && 'holds' in result) return repeatCheck(input, result as CheckResult, given);
  assertPlan(result);
  const [network, options] = acceptForVerify(input, result, given);
  return reopenPlan(network, result, options);
}

/** A check is quick, and with the same options it finds the same failure. */
function repeatCheck(input: NetworkInput, result: CheckResult, given: Given<Options>): CheckAnswer {
  const [network, options] = accept('check', ['augment'], input, given);
  // The largest k is measured only when no requirement is given.
  const isImplied =
    requirementsIn(options).length === 0 && result.largestK === undefined && isObject(result.requirement);
  const answer = runCheck(network, isImplied ? { ...options, ...optionOf(result.requirement) } : options);
  const essence = ({ requirement, network, holds, witness }: CheckResult): string =>
    JSON.stringify([requirement, network, holds, !answer.instance.requirement.impossible && witness]);
  if (essence(checkDocument(answer, AS_OPTIONS)) === essence(result)) return answer;
  throw new InputError(
    'this is not the result of checking this network with these options; give the ones that check was given',
  );
}

function repeatAudit(input: NetworkInput, result: AuditResult, given: Given<Options>): AuditAnswer {
  const depth = given.depth ?? (result.pairs ? 2 : 1);
  const answer = runAudit(...accept('audit', ['audit', 'improve'], input, { ...given, depth }));
  const { exposure, count } = answer.audit;
  const sites = answer.instance.network.ids.count;
  if (
    tidy(exposure) === result.exposure &&
    count === result.failures?.length &&
    sites === result.network?.vertices
  )
    return answer;
  throw new InputError(
    'this is not the result of auditing this network with these options; give the ones that audit was given',
  );
}
