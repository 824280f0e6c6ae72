/** The one way to verify a saved plan. What stands is an answer like any other, and can be drawn and written. */
import type { Improvement } from '../documents/exposure-types.js';
import { isImprovement } from '../documents/read-plan.js';
import type { Plan } from '../documents/types.js';
import { findGroupsToAvoidForGains } from '../explain/keep-out.js';
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { Run } from '../model/run.js';
import type { Options } from '../options/types.js';
import type { PlanAnswer, ProposalAnswer } from '../report/answer.js';
import { selectSolver } from '../requirements/solvers.js';
import { say } from '../text/message.js';
import { Review } from '../verify/review.js';
import type { Verification } from '../verify/saved.js';
import { verifyImprovement } from '../verify/saved-improvement.js';
import { verifyPlan, type Rival } from '../verify/saved-plan.js';
import { writeRemainder } from '../documents/plan.js';
import { counted } from '../text/words.js';
import { findRemainder } from './partial.js';
import { completePlan } from './augment.js';
import { remarkOnProposal } from './improve.js';
import { start } from './start.js';

/** Recomputes every claim of a well-formed plan. A solver may suggest a smaller plan, for the checker to test. */
export function runVerify(
  network: Network,
  plan: Plan | Improvement,
  given: Options,
): Verification<PlanAnswer | ProposalAnswer> {
  const run = start(given);
  if (!isImprovement(plan)) {
    const rival: Rival = ({ requirement, links }) =>
      selectSolver(requirement).solve?.(links.graph, run).added;
    const verification = verifyPlan(network, plan, given, run, rival);
    const { answer } = verification;
    if (!answer?.outcome.isPartial) return verification;
    const truth = writeRemainder(findRemainder(answer.instance, answer.outcome, run));
    const essence = ({ exposure, failures, apart }: typeof truth): string =>
      JSON.stringify([
        exposure,
        failures.map(({ kind, cutOff }) => `${kind} ${cutOff}`).sort(),
        apart?.length ?? 0,
      ]);
    if (plan.partial && essence(plan.partial) === essence(truth)) return verification;
    const message = `It does not say what it leaves exposed: ${counted(truth.failures.length, 'single failure')}, for an exposure of ${truth.exposure}.`;
    return { ...verification, flaws: [{ claim: 'feasible', message }], answer: undefined };
  }
  const verification = verifyImprovement(network, plan, given, run);
  if (!verification.answer) return verification;
  const { instance, costModel, proposal } = verification.answer;
  const remarks = remarkOnProposal(instance, costModel, proposal, run);
  return {
    ...verification,
    ...remarks,
    answer: { ...verification.answer, proposal: { ...proposal, ...remarks } },
  };
}

/** @throws InputError when the plan has a false claim */
export function reopenPlan(
  network: Network,
  plan: Plan | Improvement,
  given: Options,
): PlanAnswer | ProposalAnswer {
  const { answer, flaws } = runVerify(network, plan, given);
  if (!answer) throw new InputError(say`the plan is not valid. ${flaws[0].message}`);
  const run = new Run(given);
  if ('outcome' in answer) {
    const { instance, costModel, options, outcome } = answer;
    return completePlan(new Review(instance, costModel, run), outcome, options);
  }
  const { instance, proposal } = answer;
  const keepOut = proposal.routing
    ? undefined
    : findGroupsToAvoidForGains(instance.links.graph, instance.failureModel, proposal.added, run);
  return { ...answer, proposal: { ...proposal, keepOut } };
}
