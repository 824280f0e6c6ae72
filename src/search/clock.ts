import { CancelledError } from '../model/errors.js';
import { Run, type Progress } from '../model/run.js';

/** Seconds. */
export const DEFAULT_TIME_LIMIT = 10;
/** How many times the default limit a very large network may take to complete a plan. */
export const LONGEST_STRETCH = 12;
/** Up to so long, the first plan does not count towards the limit. */
const FIRST_PLAN_MS = 2000;
const MOST_GRACE_MS = 500;
/** A search that has run past the default limit still gets this share of its time for last touches. */
const LAST_TOUCHES = 0.1;

/** Often enough for a progress bar and for Ctrl-C; a turn of the event loop costs about a millisecond. */
const YIELD_MS = 50;

/**
 * Ends a search from outside. Once the time is up or the caller has cancelled, `yield` and every solver
 * that is given `run` throw CancelledError. Nothing else in a search reads the time but `hasSpent`, so that a
 * seed gives the same plan on any machine that is fast enough to finish with time to spare.
 */
export class Clock {
  readonly run: Run;
  /** Why the search was cut short, if it was. */
  stopped?: 'time-limit' | 'cancelled';
  phase = 'Searching';
  private started = performance.now();
  private deadline = Infinity;
  private graceMs = 0;
  private isPaused = false;
  private lastYield = this.started;
  private lastReport = this.started;
  private readonly seconds: number;

  /** @param limit in seconds. Only the default one is ever stretched */
  constructor(
    private readonly outer: Run,
    private readonly limit: number | undefined,
    private readonly incumbent: () => Progress['search'],
  ) {
    this.seconds = limit ?? DEFAULT_TIME_LIMIT;
    this.run = new Run({ seed: outer.random.below(2 ** 31), onProgress: () => this.check() });
  }

  /** Starts the time limit, once there is a first plan. */
  start(): void {
    this.started = Math.min(performance.now(), this.started + FIRST_PLAN_MS);
    this.enforce();
  }

  /** From now on the time limit holds, stretched by a factor and to at least so many seconds from the start. */
  enforce(stretch = 1, least = 0): void {
    this.deadline = this.started + 1000 * Math.max(least, this.limit ?? stretch * this.seconds);
  }

  /** Ends a stretch of the limit, with a little time to spare. */
  windDown(): void {
    this.enforce(
      1,
      this.limit === undefined ? ((1 + LAST_TOUCHES) * (performance.now() - this.started)) / 1000 : 0,
    );
  }

  /** Lets `work` run a moment past the limit, since all of it is lost if it is cut off. */
  async withGracePeriod<T>(work: () => Promise<T>): Promise<T> {
    this.graceMs = Math.min(MOST_GRACE_MS, 500 * this.seconds);
    try {
      return await work();
    } finally {
      this.graceMs = 0;
    }
  }

  /** Runs short `work` that a result cannot do without, whatever has ended the search. */
  async unhurried<T>(work: () => T | Promise<T>): Promise<T> {
    this.isPaused = true;
    try {
      return await work();
    } finally {
      this.isPaused = false;
    }
  }

  /** Whether this share of the time has passed. */
  hasSpent(share: number): boolean {
    return performance.now() - this.started > share * (this.deadline - this.started);
  }

  /** Runs `work` with a share of the time that is left. */
  async within(share: number, work: () => Promise<void>): Promise<void> {
    const { deadline } = this;
    const now = performance.now();
    this.deadline = now + share * (deadline - now);
    try {
      await work();
    } catch (error) {
      if (!(error instanceof CancelledError) || this.stopped !== 'time-limit') throw error;
    } finally {
      this.deadline = deadline;
    }
  }

  /** Lets the event loop turn now and then, so that a signal can arrive. Call it every few milliseconds. */
  async yield(): Promise<void> {
    if (performance.now() - this.lastYield > YIELD_MS) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      this.lastYield = performance.now();
    }
    this.check();
  }

  report(): void {
    this.lastReport = performance.now();
    const search = this.incumbent();
    const total = Number.isFinite(this.seconds) ? this.seconds : 0;
    const done = Math.min(total, (this.lastReport - this.started) / 1000);
    this.outer.options.onProgress?.({ phase: this.phase, done, total, ...(search && { search }) });
  }

  private check(): void {
    const now = performance.now();
    if (now - this.lastReport > YIELD_MS) this.report();
    if (this.isPaused) return;
    if (this.outer.options.signal?.aborted) this.stopped = 'cancelled';
    else if (now >= this.deadline + this.graceMs) this.stopped = 'time-limit';
    else return;
    throw new CancelledError();
  }
}
