import type { Clock } from '../clock.js';
import { createImprover, improveInTurns, type TourJob, type TreeJob } from './job.js';
import { startThread } from './thread.js';

/** Most searches have their proof sooner, and start no thread. */
const DELAY_MS = 250;

/** The best after a few turns. That depends on the seed alone. */
export async function improveBriefly(
  job: TourJob | TreeJob,
  turns: number,
  clock: Clock,
): Promise<Int32Array> {
  const improver = createImprover(job, clock.run.random.below(2 ** 31));
  for (let turn = 0; turn < turns; turn++) {
    improver.advance(1);
    await clock.yield();
  }
  return improver.best;
}

/**
 * Runs an improver while `search` works on the bound: in a thread, or else in turns with it. The search never hears of
 * the improver, so a plan that it proves is the same with any threads and at any speed.
 * @param search returns whether it has a proof. If not, the improver has the rest of the time
 * @param consider gets the improver's best, unless there is a proof
 */
export async function improveBeside(
  job: TourJob | TreeJob,
  clock: Clock,
  search: () => Promise<boolean>,
  consider: (best: Int32Array) => void,
): Promise<void> {
  const seed = clock.run.random.below(2 ** 31);
  let best = job.start;
  let turns: Iterator<Int32Array, never> | undefined;
  let thread: Promise<(() => void) | undefined> | undefined;
  let resumed = performance.now();
  const takeTurns = (): undefined => {
    turns = improveInTurns({ ...job, start: best, seed, seconds: clock.secondsLeft });
    resumed = performance.now();
  };
  clock.onYield = () => {
    const now = performance.now();
    if (!thread && now - resumed > DELAY_MS)
      thread = startThread(
        { ...job, seed, seconds: clock.secondsLeft },
        (found) => (best = found),
        takeTurns,
      ).catch(takeTurns);
    if (!turns) return;
    const until = now + Math.min(now - resumed, 1000 * clock.secondsLeft);
    do best = turns.next().value;
    while (performance.now() < until);
    resumed = performance.now();
  };
  let isProven = false;
  try {
    isProven = await search();
    while (!isProven && clock.secondsLeft < Infinity) await clock.yield(true);
  } finally {
    clock.onYield = undefined;
    (await thread)?.();
    if (!isProven) consider(best);
  }
}
