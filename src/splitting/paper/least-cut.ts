import { Adjacency } from '../../flow/adjacency.js';
import type { Graph } from '../../model/graph.js';
import type { Run } from '../../model/run.js';
import { MaxHeap } from '../../structures/max-heap.js';

export const NO_VERTEX = -1;

export interface LeastCut {
  readonly value: number;
  /** A set ∅ ≠ S ⊊ V whose cut has this value. */
  readonly set: Int32Array;
}

/**
 * Lemma 1: λ_H(V), the least cut of an extension H over ∅ ≠ S ⊊ V, after Nagamochi and Ibaraki.
 *
 * A maximum-adjacency ordering always goes on with the vertex that has most capacity to those before it, its
 * *attachment*. No cut between a vertex and its predecessor is below that attachment, so the two can be
 * contracted once a cut as small is known. That always goes for the last two, so n orderings are enough.
 * Each starts at s, so s is never contracted, and the cut around s alone is never taken.
 */
export class LeastCuts {
  private readonly adjacency: Adjacency;
  private readonly attachments: MaxHeap;
  // A contracted set is known by its first member. Members are in the adjacency's numbers.
  private readonly setOf: Int32Array;
  private readonly nextMember: Int32Array;
  private readonly lastMember: Int32Array;
  /** The contracted sets are `sets[0]` to `sets[count − 1]`. */
  private readonly sets: Int32Array;
  private count = 0;
  /** The vertex x of H − x. It is a set by itself that no ordering visits. */
  private deleted = NO_VERTEX;

  /** @param m the capacities to s, which the caller may change between calls */
  constructor(
    graph: Graph,
    private readonly m: Float64Array,
    private readonly run: Run,
  ) {
    this.adjacency = new Adjacency(graph);
    this.attachments = new MaxHeap(graph.vertices);
    this.setOf = new Int32Array(graph.vertices);
    this.nextMember = new Int32Array(graph.vertices);
    this.lastMember = new Int32Array(graph.vertices);
    this.sets = new Int32Array(graph.vertices);
  }

  /** Adds `amount`, which may be negative, to the capacity between u and v. */
  change(u: number, v: number, amount: number): void {
    const { adjacency } = this;
    adjacency.change(adjacency.number[u], adjacency.number[v], amount);
  }

  /** λ(V − x) in H − x, or λ_H(V) for `NO_VERTEX`; nothing if that is r or more. O(n (n + links) log n). */
  below(r: number, x: number): LeastCut | undefined {
    this.uncontract(x);
    let least: LeastCut | undefined;
    while (this.count >= 2) {
      for (let i = 0; i < this.count; i++) {
        const value = this.cutAround(this.sets[i]);
        if (value < (least?.value ?? r)) least = { value, set: this.membersOf(this.sets[i]) };
      }
      this.order();
      this.contract(least?.value ?? r);
    }
    return least;
  }

  private uncontract(x: number): void {
    this.deleted = x === NO_VERTEX ? NO_VERTEX : this.adjacency.number[x];
    this.count = 0;
    this.nextMember.fill(NO_VERTEX);
    for (let v = 0; v < this.adjacency.vertices; v++) {
      this.setOf[v] = this.lastMember[v] = v;
      if (v !== this.deleted) this.sets[this.count++] = v;
    }
  }

  /** Puts `sets` in a maximum-adjacency ordering that starts at s. */
  private order(): void {
    const { attachments, sets, setOf, nextMember } = this;
    const { start, end, head, capacity, extent } = this.adjacency;
    for (let i = 0; i < this.count; i++) attachments.add(sets[i], this.capacityToS(sets[i]));
    for (let i = 0; i < this.count; i++) {
      sets[i] = attachments.take();
      for (let v = sets[i]; v !== NO_VERTEX; v = nextMember[v]) {
        for (let arc = start[v]; arc < end[v]; arc++) attachments.increase(setOf[head[arc]], capacity[arc]);
      }
    }
    this.run.spend(extent);
  }

  /** Contracts each set with its predecessor in the ordering, unless a cut below `least` may part them. */
  private contract(least: number): void {
    const { sets, setOf, nextMember, lastMember } = this;
    let kept = 1;
    for (let i = 1; i < this.count; i++) {
      const set = sets[i];
      const predecessor = sets[kept - 1];
      if (this.attachments.key[set] < least) sets[kept++] = set;
      else {
        for (let v = set; v !== NO_VERTEX; v = nextMember[v]) setOf[v] = predecessor;
        nextMember[lastMember[predecessor]] = set;
        lastMember[predecessor] = lastMember[set];
      }
    }
    this.count = kept;
  }

  private cutAround(set: number): number {
    const { start, end, head, capacity } = this.adjacency;
    let value = this.capacityToS(set);
    for (let v = set; v !== NO_VERTEX; v = this.nextMember[v]) {
      for (let arc = start[v]; arc < end[v]; arc++) {
        if (this.setOf[head[arc]] !== set && head[arc] !== this.deleted) value += capacity[arc];
      }
    }
    return value;
  }

  private capacityToS(set: number): number {
    let total = 0;
    for (let v = set; v !== NO_VERTEX; v = this.nextMember[v]) total += this.m[this.adjacency.original[v]];
    return total;
  }

  private membersOf(set: number): Int32Array {
    const members: number[] = [];
    for (let v = set; v !== NO_VERTEX; v = this.nextMember[v]) members.push(this.adjacency.original[v]);
    return new Int32Array(members).sort();
  }
}
