/** What an improver is asked to do, as data that a thread can be sent. */
import type { Improver } from './improver.js';
import type { SteinerGraph } from './steiner-tree.js';
import { SteinerAnnealer } from './steiner.js';
import { TourImprover, type Stops } from './tour.js';

export interface TourJob {
  readonly kind: 'tour';
  readonly stops: Stops;
  readonly start: Int32Array;
}

export interface TreeJob {
  readonly kind: 'tree';
  readonly graph: SteinerGraph;
  readonly start: Int32Array;
}

export type ImproverJob = (TourJob | TreeJob) & { readonly seed: number; readonly seconds: number };

/** An improver cools down within so long, and then starts anew from its best. */
const LONGEST_CYCLE_MS = 120_000;
const POST_MS = 50;

export function createImprover(job: TourJob | TreeJob, seed: number): Improver {
  return job.kind === 'tour'
    ? new TourImprover(job.stops, job.start, seed)
    : new SteinerAnnealer(job.graph, job.start, seed);
}

/** Each step of this takes some milliseconds, and gives the best so far. It never ends. */
export function* improveInTurns(job: ImproverJob): Generator<Int32Array, never> {
  const [improver, started] = [createImprover(job, job.seed), performance.now()];
  const cycle = Math.min(LONGEST_CYCLE_MS, Math.max(1, 1000 * job.seconds));
  for (;;) {
    improver.advance(((performance.now() - started) / cycle) % 1);
    yield improver.best;
  }
}

/** All that a thread does, until it is ended. */
export function serve(job: ImproverJob, post: (best: Int32Array) => void): void {
  let posted = performance.now();
  for (const best of improveInTurns(job)) {
    if (performance.now() - posted < POST_MS) continue;
    post(best);
    posted = performance.now();
  }
}
