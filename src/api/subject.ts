/** From the library's results back to what pictures are drawn from. A picture repeats no claim unchecked. */
import { tidy } from '../documents/audit.js';
import { checkResultOf } from '../documents/check.js';
import type { AuditResult, Improvement } from '../documents/exposure-types.js';
import { assertImprovement, isImprovement } from '../documents/read-improvement.js';
import { addedOf, assertPlan, certificateOf, optionsFor } from '../documents/read-plan.js';
import type { CheckResult, Plan } from '../documents/types.js';
import { findGroupsToAvoid, findGroupsToAvoidForGains } from '../explain/keep-out.js';
import { buildCostModel } from '../instance/cost-model.js';
import { prepare, prepareExposure } from '../instance/prepare.js';
import { rankFailures } from '../job/audit.js';
import { findBreach } from '../job/check.js';
import { planWarnings } from '../job/plan-warnings.js';
import { verifyImprovement, verifyPlan } from '../job/verify.js';
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import type { AnySubject, AuditSubject, PlanSubject, ProposalSubject, Subject } from '../model/result.js';
import { Run } from '../model/run.js';
import type { NetworkInput } from '../network/input.js';
import type {
  AuditOptions,
  AugmentOptions,
  ImproveOptions,
  VerifyImprovementOptions,
  VerifyOptions,
} from '../options/validate.js';
import { optionOf, requirementsIn } from '../requirements/list.js';
import { isObject } from '../schema/schema.js';
import { inputOf, type Given } from './given-rows.js';

export type Result = Plan | CheckResult | AuditResult | Improvement;
export type ResultOptions = AugmentOptions & AuditOptions & ImproveOptions;

export function subjectOf(input: NetworkInput, result: Result, given: Given<ResultOptions>): AnySubject {
  if (isImprovement(result)) return proposed(input, result, given);
  if (isObject(result) && 'failures' in result) return auditedAs(input, result as AuditResult, given);
  const [network, valid] = inputOf<VerifyOptions>('verify', input, given);
  if (isObject(result) && 'holds' in result) return checked(network, result as CheckResult, valid);
  assertPlan(result);
  return planned(network, result, valid);
}

function planned(network: Network, plan: Plan, given: VerifyOptions): PlanSubject {
  const refusal = (why: string): InputError => new InputError(`the plan cannot be drawn. ${why}`);
  const { flaws, lowerBound = 0 } = verifyPlan(network, plan, given, new Run(given));
  if (flaws.length > 0) throw refusal(flaws[0].message);
  const options = optionsFor(plan, given);
  const instance = prepare(network, options);
  const costModel = buildCostModel(instance, options);
  const [added, certificate] = [addedOf(plan, network.ids), certificateOf(plan, network.ids, costModel)];
  if ('flaw' in added) throw refusal(added.flaw);
  if ('flaw' in certificate) throw refusal(certificate.flaw);
  const priced = plan.added.every(({ cost }) => cost !== undefined);
  const outcome = {
    solution: { added, certificate, lowerBound },
    searchBound: plan.lowerBound,
    cost: plan.cost,
    linkCosts: priced ? Float64Array.from(plan.added, ({ cost = 0 }) => cost) : undefined,
    built: costModel.built,
    keepOut: findGroupsToAvoid(instance, added, new Run(given)),
    stopped: plan.stopped,
    notes: [],
    warnings: [...planWarnings(instance, added, options, new Run(given)), ...costModel.warnings],
  };
  return { instance, outcome, minimize: options.minimize };
}

/** A check is quick, and with the same options it finds the same failure: so it is simply run again. */
function checked(network: Network, result: CheckResult, given: VerifyOptions): Subject {
  const implied = requirementsIn(given).length === 0 && isObject(result.requirement);
  const instance = prepare(network, implied ? { ...given, ...optionOf(result.requirement) } : given);
  const finding = findBreach(instance, new Run(given), { strength: result.largestK !== undefined });
  const essence = ({ requirement, network, holds, witness }: CheckResult): string =>
    JSON.stringify([requirement, network, holds, !instance.requirement.impossible && witness]);
  if (essence(checkResultOf(instance, finding)) !== essence(result)) {
    throw new InputError(
      'this is not the result of checking this network with these options; give the ones that check was given',
    );
  }
  return { instance, finding };
}

export function proposed(
  input: NetworkInput,
  document: Improvement,
  options: Given<VerifyImprovementOptions>,
): ProposalSubject {
  const [network, given] = inputOf<VerifyImprovementOptions>('verifyImprovement', input, options);
  assertImprovement(document);
  const { verdict, instance, plan, curve } = verifyImprovement(network, document, given, new Run(given));
  if (!plan || !verdict.valid) throw new InputError(`the plan is not valid. ${verdict.flaws[0].message}`);
  const keepOut = findGroupsToAvoidForGains(
    instance.links.graph,
    instance.failureModel,
    plan.added,
    new Run(given),
  );
  return {
    instance,
    proposal: { ...plan, keepOut, curve, stopped: document.stopped, warnings: verdict.warnings },
  };
}

export function audited(input: NetworkInput, given: AuditOptions): AuditSubject {
  const [network, options] = inputOf<AuditOptions>('audit', input, given);
  const instance = prepareExposure(network, options);
  return { instance, audit: rankFailures(instance, options, new Run(options)) };
}

/** An audit is run again too. */
function auditedAs(input: NetworkInput, result: AuditResult, given: AuditOptions): AuditSubject {
  const subject = audited(input, { ...given, depth: given.depth ?? (result.pairs ? 2 : 1) });
  const { exposure, count } = subject.audit;
  if (
    tidy(exposure) !== result.exposure ||
    count !== result.failures?.length ||
    subject.instance.network.ids.count !== result.network?.vertices
  ) {
    throw new InputError(
      'this is not the result of auditing this network with these options; give the ones that audit was given',
    );
  }
  return subject;
}
