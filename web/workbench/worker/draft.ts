/** A short search before the full one, so that there is a plan to look at while that runs. */
import { LimitError } from '../../../src/model/errors.js';
import type { Progress, RunOptions } from '../../../src/model/run.js';
import type { Options } from '../../../src/options/types.js';
import type { Answer } from '../../../src/report/answer.js';
import { DRAFT_SECONDS, wantsDraft } from '../work/work.js';

type Limit = Pick<Options, 'timeLimit'>;

/**
 * The result of `solve` as the command gives it. The full search starts afresh, since a plan depends on the
 * path that led to it. A job that needs no search is done once.
 */
export async function draftedFirst(
  solve: (change: Limit, listeners: RunOptions) => Promise<Answer>,
  { timeLimit, onProgress, signal }: Limit & RunOptions,
  onDraft: (draft: Answer) => Promise<void>,
): Promise<Answer> {
  if (!wantsDraft(timeLimit)) return solve({}, { onProgress, signal });
  const started = performance.now();
  let [hasSearched, caughtUp] = [false, Infinity];
  // No plan is offered to stop with until the full search has come as far as the short one.
  const listeners = {
    signal,
    onProgress({ search, ...progress }: Progress): void {
      hasSearched ||= search !== undefined;
      onProgress?.(performance.now() < caughtUp ? progress : { ...progress, search });
    },
  };
  const draft = await solve({ timeLimit: DRAFT_SECONDS }, listeners).catch((error: unknown) => {
    // It may take longer to find any plan.
    if (!(error instanceof LimitError)) throw error;
  });
  const took = performance.now() - started;
  // Why no plan exists is also looked into under the time limit.
  if (draft && (signal?.aborted || !(hasSearched || 'infeasible' in draft))) return draft;
  // That its time ran out is no news.
  if (draft && 'outcome' in draft)
    await onDraft({ ...draft, outcome: { ...draft.outcome, stopped: undefined } });
  if (draft && 'proposal' in draft)
    await onDraft({ ...draft, proposal: { ...draft.proposal, stopped: undefined } });
  caughtUp = performance.now() + took;
  return solve({}, listeners);
}
