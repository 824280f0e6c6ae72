/** The one way from a network and validated options to an answer, for the library, the command and the workbench. */
import { largestSavings } from '../explain/gains.js';
import { reasons, type Budget } from '../explain/reasons.js';
import type { Network } from '../model/network.js';
import type { Job } from '../options/table.js';
import type { Options } from '../options/types.js';
import { addedIn, type Answer, type Reasons } from '../report/answer.js';
import { runAudit } from './audit.js';
import { runAugment } from './augment.js';
import { runCheck } from './check.js';
import { runImprove } from './improve.js';
import { afterSearch, type JobOptions } from './start.js';

const JOBS = { augment: runAugment, check: runCheck, audit: runAudit, improve: runImprove };

export async function runJob(job: Job, network: Network, options: JobOptions): Promise<Answer> {
  return JOBS[job](network, options);
}

/** For the first `limit` links of a plan, the failure that each guards against. */
export function explainAnswer(answer: Answer, options: Options, limit: number, budget?: Budget): Reasons {
  const run = afterSearch({ options });
  if ('outcome' in answer) return reasons(answer.instance, addedIn(answer), run, limit, budget);
  return 'proposal' in answer ? largestSavings(answer.instance, addedIn(answer), run, limit) : [];
}
