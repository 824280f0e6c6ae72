/** What a job gives. Every report, document, picture and file is made from one of these. */
import type { Cut } from '../model/cut.js';
import type { Audit, ExposureInstance, Proposal } from '../model/exposure.js';
import { graphOf, type Graph } from '../model/graph.js';
import type { ConnectivityInstance, Finding, Instance, Outcome } from '../model/instance.js';
import type { Routing } from '../model/layout.js';
import type { Infeasible } from '../model/problem.js';
import type { Options } from '../options/types.js';
import { present, type Message } from '../text/message.js';

declare const JUDGED: unique symbol;

/** A plan that has been before the checker. Only src/verify makes one. */
export type Checked<Plan> = Plan & {
  readonly [JUDGED]: true;
  /** False when only its certificate was tested, as for a plain count on a very large network. */
  readonly checked: boolean;
};

interface AnswerOn<Kind extends Instance> {
  readonly instance: Kind;
  readonly options: Options;
}

export interface PlanAnswer extends AnswerOn<ConnectivityInstance> {
  readonly outcome: Checked<Outcome>;
  /** Present for a partial plan. */
  readonly remainder?: Remainder;
}

/** What is still exposed with a partial plan built. Its instance has the plan's links among its own. */
export interface Remainder extends Pick<Finding, 'failure'> {
  readonly instance: ConnectivityInstance;
  readonly audit: Audit;
  readonly apart: readonly number[];
}

export interface NoPlanAnswer extends AnswerOn<ConnectivityInstance> {
  readonly infeasible: Infeasible;
}

export interface CheckAnswer extends AnswerOn<ConnectivityInstance> {
  readonly finding: Finding;
}

export interface AuditAnswer extends AnswerOn<ExposureInstance> {
  readonly audit: Audit;
}

export interface ProposalAnswer extends AnswerOn<ExposureInstance> {
  readonly proposal: Checked<Proposal>;
}

export type Answer = PlanAnswer | NoPlanAnswer | CheckAnswer | AuditAnswer | ProposalAnswer;

/** For the first entries of a plan, the failure that each guards against. */
export type Reasons = readonly (Cut | undefined)[];

export function hasPlan(answer: Answer): answer is PlanAnswer | ProposalAnswer {
  return 'outcome' in answer || 'proposal' in answer;
}

export function planIn(
  answer: PlanAnswer | ProposalAnswer,
): (Outcome & { readonly added: Graph }) | Proposal {
  return 'outcome' in answer ? { ...answer.outcome, added: addedIn(answer) } : answer.proposal;
}

export function addedIn(answer: Answer): Graph {
  if ('outcome' in answer) return answer.outcome.solution.added;
  return 'proposal' in answer ? answer.proposal.added : graphOf(answer.instance.network.ids.count, []);
}

export function routingIn(answer: Answer): Routing | undefined {
  return hasPlan(answer) ? planIn(answer).routing : undefined;
}

/** What any result may say beside its figures. */
export function remarksIn(answer: Answer): Partial<Pick<Outcome, 'notes' | 'warnings' | 'stopped'>> {
  if ('outcome' in answer) return answer.outcome;
  if ('proposal' in answer) return answer.proposal;
  return 'audit' in answer ? answer.audit : 'finding' in answer ? answer.finding : {};
}

/** What reading the network assumed or changed. */
export function instanceNotes(instance: Instance): Message[] {
  const { network, links, scope } = instance.base ?? instance;
  return present([...network.notes, ...links.notes, links.capacityNote, ...(scope.notes ?? [])]);
}

export function allNotes(answer: Answer): Message[] {
  return [...instanceNotes(answer.instance), ...(remarksIn(answer).notes ?? [])];
}
