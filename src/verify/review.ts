import type { Claim, Plan, Remark } from '../model/documents.js';
import type { VerifyOptions } from '../model/options.js';
import type { Run } from '../model/run.js';
import type { Study } from '../model/study.js';

/** One verification: what is being checked, and what has been found so far. */
export class Review {
  readonly flaws: Remark[] = [];
  readonly unproven: Remark[] = [];

  constructor(
    readonly study: Study,
    readonly plan: Plan,
    readonly options: VerifyOptions,
    readonly run: Run,
  ) {}

  reject(claim: Claim, message: string): undefined {
    this.flaws.push({ claim, message });
  }

  leaveOpen(claim: Claim, message: string): undefined {
    this.unproven.push({ claim, message });
  }
}
