import type { Progress, RunOptions } from '../model/run.js';
import { formatted, describeAmount } from '../text/words.js';

const QUIET_MS = 700;
const REDRAW_MS = 100;
/** Under npx one Ctrl-C arrives twice: from the terminal, and passed on. */
const ECHO_MS = 300;

/**
 * Runs a job with a progress line, which appears only at a terminal and only once the job is long. From the
 * moment that a search holds a plan, the first Ctrl-C ends the search rather than the process.
 */
export async function watched<T>(
  job: (listeners: Pick<RunOptions, 'onProgress' | 'signal'>) => T,
): Promise<Awaited<T>> {
  const { stderr } = process;
  const live = stderr.isTTY && process.env.TERM !== 'dumb';
  const signal = { aborted: false };
  const interrupt = (): void => {
    signal.aborted = true;
    const ignore = (): void => undefined;
    process.on('SIGINT', ignore).off('SIGINT', interrupt);
    setTimeout(() => process.off('SIGINT', ignore), ECHO_MS).unref();
  };
  let searching = false;
  let drawn = false;
  let nextDraw = Date.now() + QUIET_MS;

  const onProgress = (progress: Progress): void => {
    if (progress.search && !searching) {
      searching = true;
      process.on('SIGINT', interrupt);
    }
    if (!live || Date.now() < nextDraw) return;
    nextDraw = Date.now() + REDRAW_MS;
    drawn = true;
    stderr.write(`\r${progressLine(progress, (stderr.columns || 80) - 1)}\x1b[K`);
  };

  try {
    return await job({ onProgress, signal });
  } finally {
    process.off('SIGINT', interrupt);
    if (drawn) stderr.write('\r\x1b[K');
  }
}

/** A line that wrapped could not be redrawn. */
function progressLine(progress: Progress, width: number): string {
  const line = describeProgress(progress);
  const hinted = `${line} (Ctrl-C keeps it)`;
  return progress.search && hinted.length <= width ? hinted : line.slice(0, width);
}

function describeProgress({ phase, done, total, search }: Progress): string {
  if (!search) return total > 0 ? `${phase}: ${Math.floor((100 * done) / total)}%` : phase;
  const { best, bound, unit } = search;
  const amount = (value: number): string =>
    unit === 'links' ? `${formatted(value)} links` : describeAmount(value, unit);
  const found = Number.isFinite(best) ? `best ${amount(best)}` : 'no plan yet';
  if (unit === 'exposure') return `${phase}: exposure ${amount(best)}, bound ${amount(bound)}`;
  return `${phase}: ${found}, bound ${amount(bound)}`;
}
