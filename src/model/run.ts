import type { Biset } from './cut.js';
import { CancelledError } from './errors.js';
import { Random } from './random.js';

export type Engine = 'fast' | 'paper' | 'naive';

export interface Progress {
  /** What is being done, in a few words for people. Not for programs to match on. */
  readonly phase: string;
  /** `done` of `total` units of this phase are finished. */
  readonly done: number;
  readonly total: number;
  /** During a search: the value of the best plan so far, the bound, and the unit of both. */
  readonly search?: { readonly best: number; readonly bound: number; readonly unit: string };
}

/** One step of Algorithm 1, 2 or 3, in the graph's own vertex numbers. */
export type Step =
  /** s is joined to every vertex with capacity `m`. */
  | { readonly kind: 'extend'; readonly m: number }
  /** m(vertex) is lowered to `m`; if that is positive, `tight` is the reason. */
  | { readonly kind: 'decrease'; readonly vertex: number; readonly m: number; readonly tight?: Biset }
  /** m(vertex) is raised by one, to make m(V) even. */
  | { readonly kind: 'parity'; readonly vertex: number }
  /** The pair is split off `amount` times, perhaps 0; `blocker` forbids more while both still have m. */
  | {
      readonly kind: 'split';
      readonly u: number;
      readonly v: number;
      readonly amount: number;
      readonly blocker?: Biset;
    }
  /** A round of Algorithm 3 begins, guided by its biset X if that is horrifying. */
  | { readonly kind: 'round'; readonly horrifying?: Biset };

export interface RunOptions {
  /** `fast` by default. `paper` and `naive` are the published algorithms on global minimum cuts. */
  readonly engine?: Engine;
  /** The same input and seed give the same plan. 1 by default. */
  readonly seed?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** An AbortSignal, or anything with its `aborted`. It is read whenever progress is reported. */
  readonly signal?: { readonly aborted: boolean };
}

/** A few milliseconds. */
export const WORK_PER_TICK = 1 << 18;

/**
 * What every part of one computation shares: its randomness, its listeners and its count of work. Whatever counts
 * its work here reports progress and answers a cancel, so any of these methods may throw CancelledError.
 */
export class Run {
  readonly engine: Engine;
  readonly random: Random;
  /** Arcs looked at by searches: a measure of work that does not depend on the machine. */
  work = 0;
  private nextTick = WORK_PER_TICK;
  private phase = 'Starting';
  private done = 0;
  private total = 0;

  constructor(
    readonly options: RunOptions = {},
    /** Hears each step of the `paper` and `naive` engines. */
    readonly onStep?: (step: Step) => void,
  ) {
    this.engine = options.engine ?? 'fast';
    this.random = new Random(options.seed ?? 1);
  }

  /** Counts work, and ticks when enough has been done since the last time. */
  spend(work: number): void {
    if ((this.work += work) >= this.nextTick) this.tick();
  }

  /** Ticks after a plain pass over so many items, if that was long. Such passes do not count as work. */
  passed(items: number): void {
    if (items >= WORK_PER_TICK) this.tick();
  }

  /** Notes progress for the next tick, which is at once if the phase is new. Cheap enough for every vertex. */
  advance(phase: string, done: number, total: number): void {
    if (phase !== this.phase) return this.tick(phase, done, total);
    this.done = done;
    this.total = total;
  }

  /** Reports progress, by default the latest again, and throws if the caller has cancelled. */
  tick(phase = this.phase, done = this.done, total = this.total): void {
    [this.phase, this.done, this.total] = [phase, done, total];
    this.nextTick = this.work + WORK_PER_TICK;
    this.options.onProgress?.({ phase, done, total });
    if (this.options.signal?.aborted) throw new CancelledError();
  }
}
