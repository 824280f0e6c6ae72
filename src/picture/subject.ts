import type { Audit, Proposal, StakedStudy } from '../model/audit.js';
import { graphOf, type Graph } from '../model/graph.js';
import type { Infeasible } from '../model/problem.js';
import type { CostOptions, Finding, Outcome, Study } from '../model/study.js';

export interface PlanSubject extends Pick<CostOptions, 'minimize'> {
  readonly study: Study;
  readonly outcome: Outcome;
}

/** What a picture is of: a plan, the result of a check, or the reason that there is no plan. */
export type Subject =
  | PlanSubject
  | { readonly study: Study; readonly finding: Finding }
  | { readonly study: Study; readonly infeasible: Infeasible };

export interface AuditSubject {
  readonly study: StakedStudy;
  readonly audit: Audit;
}

export interface ProposalSubject {
  readonly study: StakedStudy;
  readonly proposal: Proposal;
}

/** Also the results of `audit` and `improve`, which have no requirement. */
export type AnySubject = Subject | AuditSubject | ProposalSubject;

export function addedIn(subject: AnySubject): Graph {
  if ('outcome' in subject) return subject.outcome.solution.added;
  return 'proposal' in subject ? subject.proposal.added : graphOf(subject.study.network.ids.count, []);
}
