import type { Biset } from '../model/cut.js';
import { holdersOf } from '../model/extension.js';
import type { Run } from '../model/run.js';
import type { Split } from './splitting.js';

/** What Algorithms 2 and 3 ask of a feasible extension. Every split keeps it feasible. */
export interface SplitOracle {
  /** 2k, or k for edge-connectivity. */
  readonly target: number;
  /** For reading. */
  readonly m: Float64Array;
  /** Lemma 8: splits u ≠ v off as often as possible, and keeps the links. */
  split(u: number, v: number): Split;
  /** f(X) in H. */
  value(biset: Biset): number;
}

/** Keeps N(s) up to date for Algorithms 2 and 3, and reports their splits. */
export class Splitter {
  /** N(s), in no particular order. */
  readonly neighbours: number[] = [];
  private readonly place = new Map<number, number>();
  private readonly neighboursAtFirst: number;

  constructor(
    private readonly oracle: SplitOracle,
    private readonly run: Run,
  ) {
    for (const v of holdersOf(oracle.m)) this.place.set(v, this.neighbours.push(v) - 1);
    this.neighboursAtFirst = this.neighbours.length;
  }

  /** Splits maximally. Returns the biset that blocks the pair, or nothing if an edge to s is used up. */
  split(u: number, v: number): Biset | undefined {
    const { amount, blocker } = this.oracle.split(u, v);
    this.dropIfEmpty(u);
    this.dropIfEmpty(v);
    this.run.onStep?.({ kind: 'split', u, v, amount, blocker });
    this.run.tick(
      'Pairing link ends',
      this.neighboursAtFirst - this.neighbours.length,
      this.neighboursAtFirst,
    );
    return blocker;
  }

  private dropIfEmpty(v: number): void {
    const index = this.place.get(v);
    if (this.oracle.m[v] > 0 || index === undefined) return;
    const last = this.neighbours[this.neighbours.length - 1];
    this.neighbours[index] = last;
    this.place.set(last, index);
    this.neighbours.pop();
    this.place.delete(v);
  }
}
