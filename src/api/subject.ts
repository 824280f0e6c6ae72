/** From the library's results back to what pictures are drawn from. A picture repeats no claim unchecked. */
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { Run } from '../model/run.js';
import { isObject } from '../model/validation.js';
import { toNetwork, type NetworkInput } from '../network/input.js';
import type { PlanSubject, Subject } from '../picture/subject.js';
import type { CheckResult, Plan } from '../report/documents.js';
import { checkResultOf } from '../report/finding.js';
import { optionOf, requirementsIn } from '../requirements/list.js';
import { validateOptions, type VerifyOptions } from '../study/options.js';
import { prepare } from '../study/prepare.js';
import { termsOf } from '../study/terms.js';
import { addedOf, assertPlan, certificateOf, optionsFor } from '../verify/read-plan.js';
import { checkStudy } from './check.js';
import { planWarnings } from './doubts.js';
import { verifyPlan } from './verify.js';

export function subjectOf(input: NetworkInput, result: Plan | CheckResult, options: VerifyOptions): Subject {
  validateOptions('verify', options);
  if (isObject(result) && 'holds' in result) return checked(toNetwork(input), result as CheckResult, options);
  assertPlan(result);
  return planned(toNetwork(input), result, options);
}

function planned(network: Network, plan: Plan, given: VerifyOptions): PlanSubject {
  const refusal = (why: string): InputError => new InputError(`the plan cannot be drawn. ${why}`);
  const { flaws, lowerBound = 0 } = verifyPlan(network, plan, given, new Run(given));
  if (flaws.length > 0) throw refusal(flaws[0].message);
  const [added, certificate] = [addedOf(plan, network.ids), certificateOf(plan, network.ids)];
  if ('flaw' in added) throw refusal(added.flaw);
  if ('flaw' in certificate) throw refusal(certificate.flaw);
  const options = optionsFor(plan, given);
  const priced = plan.added.every(({ cost }) => cost !== undefined);
  const study = prepare(network, options);
  const outcome = {
    solution: { added, certificate, lowerBound },
    searchBound: plan.lowerBound,
    cost: plan.cost,
    linkCosts: priced ? Float64Array.from(plan.added, ({ cost = 0 }) => cost) : undefined,
    stopped: plan.stopped,
    notes: [],
    warnings: [...planWarnings(study, added, options, new Run(given)), ...termsOf(study, options).warnings],
  };
  return { study, outcome, minimize: options.minimize };
}

/** A check is quick, and with the same options it finds the same failure: so it is simply run again. */
function checked(network: Network, result: CheckResult, given: VerifyOptions): Subject {
  const implied = requirementsIn(given).length === 0 && isObject(result.requirement);
  const study = prepare(network, implied ? { ...given, ...optionOf(result.requirement) } : given);
  const finding = checkStudy(study, new Run(given), { strength: result.largestK !== undefined });
  const essence = ({ requirement, network, holds, witness }: CheckResult): string =>
    JSON.stringify([requirement, network, holds, witness]);
  if (essence(checkResultOf(study, finding)) !== essence(result)) {
    throw new InputError(
      'this is not the result of checking this network with these options; give the ones that check was given',
    );
  }
  return { study, finding };
}
