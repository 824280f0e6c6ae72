import type { Audit, ExposureInstance, Proposal } from './exposure.js';
import { graphOf, type Graph } from './graph.js';
import type { CostOptions, Finding, Instance, Outcome } from './instance.js';
import type { Infeasible } from './problem.js';

export interface PlanSubject extends Pick<CostOptions, 'minimize'> {
  readonly instance: Instance;
  readonly outcome: Outcome;
}

/** What a picture is of: a plan, the result of a check, or the reason that there is no plan. */
export type Subject =
  | PlanSubject
  | { readonly instance: Instance; readonly finding: Finding }
  | { readonly instance: Instance; readonly infeasible: Infeasible };

export interface AuditSubject {
  readonly instance: ExposureInstance;
  readonly audit: Audit;
}

export interface ProposalSubject {
  readonly instance: ExposureInstance;
  readonly proposal: Proposal;
}

/** Also the results of `audit` and `improve`, which have no requirement. */
export type AnySubject = Subject | AuditSubject | ProposalSubject;

export function addedIn(subject: AnySubject): Graph {
  if ('outcome' in subject) return subject.outcome.solution.added;
  return 'proposal' in subject ? subject.proposal.added : graphOf(subject.instance.network.ids.count, []);
}
