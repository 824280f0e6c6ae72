import type { Biset } from '../model/cut.js';

/**
 * What Algorithms 1, 2 and 3 ask of an extension H, the graph with a vertex s that is joined to each v with
 * capacity m(v). H is *sound* when f ≥ `target` on every nontrivial biset; the paper says "(2,k)-connected
 * in V". It starts with m = `target` everywhere, and every operation keeps it sound.
 */
export interface Oracle {
  /** 2k, or k for edge-connectivity. */
  readonly target: number;
  /** For reading. Its length is the number of vertices. */
  readonly m: Float64Array;

  /** Offers each vertex to `treat`, in an order of the oracle's choice, and again later if it returns false. */
  forEachVertex(treat: (v: number) => boolean): void;

  /** Lemma 7: lowers m(v) as far as possible. Returns false, with nothing changed, to put v off. */
  decrease(v: number): boolean;

  /** After a decrease that left m(v) positive: a tight biset with v inside. Valid until the next operation. */
  tightBiset(): Biset;

  /** Adds 1 to m(v). */
  raise(v: number): void;

  /** Lemma 8: splits u ≠ v off as often as possible. */
  split(u: number, v: number): Split;

  /** f(X) in H. */
  value(biset: Biset): number;
}

export interface Split {
  readonly amount: number;
  /** Present exactly when m(u) and m(v) are both still positive: a biset that blocks the pair. */
  readonly blocker?: Biset;
}
