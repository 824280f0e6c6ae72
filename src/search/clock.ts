import { CancelledError } from '../model/errors.js';
import { Run, type Progress } from '../model/run.js';

/** Seconds. */
export const DEFAULT_TIME_LIMIT = 10;
/** Up to so long, the first plan does not count towards the limit. */
const FIRST_PLAN_MS = 2000;
const MOST_GRACE_MS = 500;

interface Allowance {
  /** How many times the default limit it may run. A limit that the caller gives is never stretched. */
  readonly stretch?: number;
  /** The seconds that it has under any limit. */
  readonly least?: number;
  /** Past the default limit, it still gets this share of the time that has been spent. */
  readonly overtime?: number;
  /** It may run a moment past the limit, since all of it is lost if it is cut off. */
  readonly hasGrace?: boolean;
  /** Not even a cancel ends it. */
  readonly isUnstoppable?: boolean;
}

/** The stages of a search, in their order, and when each must end. The limit starts with the first that has no `least`. */
const SCHEDULE = {
  /** There is no plan to fall back on. */
  anyPlan: { least: Infinity },
  /** The plan at hand ignores costs, which is absurd on a map; or it takes the integer program to find one. */
  firstPlan: { stretch: 12, least: 10 },
  estimate: { stretch: 5, hasGrace: true },
  completion: { stretch: 12, hasGrace: true },
  polish: { overtime: 0.1, hasGrace: true },
  /** In its place, for a plan that is far from its bound. */
  rematching: { stretch: 3, overtime: 0.1, hasGrace: true },
  search: {},
  /** Short work that the result cannot do without. */
  result: { least: Infinity, isUnstoppable: true },
} satisfies Record<string, Allowance>;

type Stage = keyof typeof SCHEDULE;

/** Often enough for a progress bar and for Ctrl-C; a turn of the event loop costs about a millisecond. */
const YIELD_MS = 50;
const IDLE_MS = 5;

/**
 * Ends a search from outside. Once the time is up or the caller has cancelled, `yield` and every solver
 * that is given `run` throw CancelledError. Nothing else in a search reads the time but `hasSpent`, so that a
 * seed gives the same plan on any machine that is fast enough to finish with time to spare.
 */
export class Clock {
  readonly run: Run;
  /** Why the search was cut short, if it was. */
  stopped?: 'time-limit' | 'cancelled';
  /** For people. */
  phase = 'Making a first plan';
  /** Gets its turn whenever the event loop does. */
  onYield?: () => void;
  private allowance: Allowance = SCHEDULE.anyPlan;
  private started = performance.now();
  private isCounting = false;
  private deadline = Infinity;
  private lastYield = this.started;
  private lastReport = this.started;
  private readonly seconds: number;

  /**
   * @param limit in seconds
   * @param scale of the default limit
   */
  constructor(
    private readonly outer: Run,
    private readonly limit: number | undefined,
    private readonly incumbent: () => Progress['search'],
    scale = 1,
  ) {
    this.seconds = limit ?? scale * DEFAULT_TIME_LIMIT;
    this.run = new Run({ seed: outer.random.below(2 ** 31), onProgress: () => this.check() });
  }

  /**
   * The one way in which the deadline moves.
   * @param share of the time that the stage has left
   */
  enter(stage: Stage, phase = this.phase, share = 1): void {
    const { stretch = 1, least = 0, overtime }: Allowance = (this.allowance = SCHEDULE[stage]);
    const now = performance.now();
    if (least === 0 && !this.isCounting)
      [this.started, this.isCounting] = [Math.min(now, this.started + FIRST_PLAN_MS), true];
    const usual = Math.max(
      1000 * stretch * this.seconds,
      overtime ? (1 + overtime) * (now - this.started) : 0,
    );
    const end = this.started + Math.max(1000 * least, this.limit === undefined ? usual : 1000 * this.limit);
    [this.phase, this.deadline] = [phase, share < 1 ? now + share * (end - now) : end];
  }

  /** Runs `work` for a share of the time that the search has left, or until it is done. */
  async within(share: number, phase: string, work: () => Promise<void>): Promise<void> {
    this.enter('search', phase, share);
    try {
      await work();
    } catch (error) {
      if (!(error instanceof CancelledError) || this.stopped !== 'time-limit') throw error;
    }
    this.enter('search');
  }

  get secondsLeft(): number {
    return Math.max(0, this.deadline - performance.now()) / 1000;
  }

  /** Whether this share of the time has passed. */
  hasSpent(share: number): boolean {
    return performance.now() - this.started > share * (this.deadline - this.started);
  }

  /**
   * Lets the event loop turn now and then, so that a signal can arrive. Call it every few milliseconds.
   * @param isIdle whether the caller only waits
   */
  async yield(isIdle = false): Promise<void> {
    if (isIdle || performance.now() - this.lastYield > YIELD_MS) {
      await new Promise((resolve) => setTimeout(resolve, isIdle ? IDLE_MS : 0));
      this.onYield?.();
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
    const { hasGrace, isUnstoppable } = this.allowance;
    if (isUnstoppable) return;
    if (this.outer.options.signal?.aborted) this.stopped = 'cancelled';
    else if (now >= this.deadline + (hasGrace ? Math.min(MOST_GRACE_MS, 500 * this.seconds) : 0))
      this.stopped = 'time-limit';
    else return;
    throw new CancelledError();
  }
}
