import { BisetAlgebra, INNER } from '../../flow/algebra.js';
import type { Extension } from '../../flow/extension.js';
import { Sweep } from '../../flow/sweep.js';
import type { Biset } from '../../model/cut.js';
import { grown } from '../../model/graph.js';

/** The vertex with this number waits until `release`. It is the same vertex on both sides. */
const ANCHOR = 0;

/** Raises the value of a short set by `shortfall` or more, by undoing some of these splits, which lie inside it. */
export type Undo = (splits: number[], shortfall: number) => void;

/**
 * The tails or the heads of the arcs that are being split off, with the extension that tests them. A split has
 * its *near* end on this side. Methods take the graph's own numbers.
 *
 * Invariant: a set is sound unless it holds a waiting vertex. The extension's m is the target at the vertices
 * that wait, and `rest` at the others.
 */
export class Side {
  private readonly sweep: Sweep;
  private readonly algebra: BisetAlgebra;
  private readonly done: Uint8Array;
  private woken: number[] = [];
  private anchored = true;

  // The splits at each vertex, as a list from the latest down to −1, and the far end of each.
  private readonly latest: Int32Array;
  private earlier = new Int32Array(16);
  private far = new Int32Array(16);

  constructor(
    private readonly extension: Extension,
    /** The ends that no split uses, in the graph's own numbers. */
    private readonly rest: Float64Array,
    private readonly undo: Undo,
  ) {
    const { vertices } = extension.adjacency;
    this.sweep = new Sweep(extension, 'Testing the plan', (v) => this.settle(v));
    this.algebra = new BisetAlgebra(vertices);
    this.done = new Uint8Array(vertices);
    this.latest = new Int32Array(vertices).fill(-1);
  }

  /** Records a split whose arc the extension has already. It can harm only sets that hold its near end. */
  record(split: number, near: number, far: number, amount: number): void {
    const { extension } = this;
    const v = extension.adjacency.number[near];
    if (split === this.far.length) {
      this.far = grown(this.far);
      this.earlier = grown(this.earlier);
    }
    this.far[split] = extension.adjacency.number[far];
    this.earlier[split] = this.latest[v];
    this.latest[v] = split;
    this.rest[near] -= amount;
    if (!this.done[v]) return;
    this.done[v] = 0;
    extension.setM(v, extension.rule.target);
    this.woken.push(v);
  }

  changeArc(near: number, far: number, amount: number): void {
    const { adjacency } = this.extension;
    adjacency.change(adjacency.number[near], adjacency.number[far], amount);
  }

  giveBack(near: number, far: number, amount: number): void {
    const v = this.extension.adjacency.number[near];
    this.changeArc(near, far, -amount);
    this.rest[near] += amount;
    if (this.done[v]) this.extension.setM(v, this.rest[near]);
  }

  settleAll(): void {
    this.sweep.all();
  }

  settleWoken(): void {
    this.sweep.again(this.woken);
    this.woken = [];
  }

  /** Settles the anchor, which is a vertex like the others from now on. */
  release(): void {
    this.anchored = false;
    this.sweep.again([ANCHOR]);
  }

  /** Lowers m(v) to `rest`, undoing splits for as long as a set that holds v would be short. */
  private settle(v: number): boolean {
    if (v === ANCHOR && this.anchored) return true;
    const { extension, rest } = this;
    const vertex = extension.adjacency.original[v];
    while (extension.decrease(v)) {
      const shortfall = extension.m[v] - rest[vertex];
      if (shortfall <= 0) {
        extension.setM(v, rest[vertex]);
        this.done[v] = 1;
        return true;
      }
      extension.setM(v, extension.rule.target);
      this.undo(this.splitsWithin(extension.shortBiset()), shortfall);
    }
    return false;
  }

  private splitsWithin(x: Biset): number[] {
    const { latest, earlier, far } = this;
    const splits: number[] = [];
    this.algebra.withSides(x, (side) => {
      for (const v of x.inner) {
        for (let split = latest[v]; split >= 0; split = earlier[split]) {
          if (side[far[split]] === INNER) splits.push(split);
        }
      }
    });
    return splits;
  }
}
