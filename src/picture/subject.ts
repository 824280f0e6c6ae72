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
