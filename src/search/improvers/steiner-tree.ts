/** A Steiner tree under change. */
import { Partition } from '../../structures/partition.js';

export interface SteinerGraph {
  readonly nodes: number;
  /** Edge e has the arcs 2e and 2e + 1, and arc a runs from `ends[a]` to `ends[a ^ 1]`. */
  readonly ends: Int32Array;
  readonly weight: Float64Array;
  readonly terminals: readonly number[];
}

/** Edges come and go, and all changes since the last `commit` can be taken back. */
export class SteinerTree {
  readonly arcsAt: Partition;
  readonly has: Uint8Array;
  /** A terminal counts 2 more, and so is never a leaf. */
  readonly degree: Int32Array;
  weight = 0;
  /** The edges that have come or gone, in that order. */
  readonly changes: number[] = [];
  /** As committed: the nodes in preorder, each one's place there, where its subtree ends, and the arc that leads to it. */
  readonly order: number[] = [];
  readonly place: Int32Array;
  readonly end: Int32Array;
  readonly arcInto: Int32Array;
  /** At a leaf, this is its one edge. */
  private readonly edgeSum: Int32Array;

  constructor(
    private readonly graph: SteinerGraph,
    edges: Iterable<number>,
  ) {
    const { nodes, ends, terminals } = graph;
    this.arcsAt = new Partition(nodes, ends);
    this.has = new Uint8Array(ends.length / 2);
    [this.degree, this.edgeSum, this.place, this.end, this.arcInto] = Array.from(
      { length: 5 },
      () => new Int32Array(nodes),
    );
    for (const terminal of terminals) this.degree[terminal] = 2;
    for (const edge of edges) this.toggle(edge);
    this.commit();
  }

  /** As committed. */
  edges(): Int32Array {
    return Int32Array.from(this.order.slice(1), (v) => this.arcInto[v] >> 1);
  }

  toggle(edge: number): void {
    const { ends, weight } = this.graph;
    this.has[edge] ^= 1;
    const sign = this.has[edge] ? 1 : -1;
    this.weight += sign * weight[edge];
    for (let arc = 2 * edge; arc < 2 * edge + 2; arc++) {
      this.degree[ends[arc]] += sign;
      this.edgeSum[ends[arc]] ^= edge;
    }
    this.changes.push(edge);
  }

  /** Takes away the branch without a terminal that ends at a node, if there is one. */
  prune(leaf: number): void {
    const { ends } = this.graph;
    for (let v = leaf; this.degree[v] === 1;) {
      const edge = this.edgeSum[v];
      this.toggle(edge);
      v = ends[2 * edge] + ends[2 * edge + 1] - v;
    }
  }

  undo(): void {
    for (const edge of this.changes.splice(0)) this.toggle(edge);
    this.changes.length = 0;
  }

  /** It costs a pass over the tree. */
  commit(): void {
    const { order, place, end, arcInto, has } = this;
    const { ends, weight, terminals } = this.graph;
    const { bounds, members } = this.arcsAt;
    this.changes.length = order.length = this.weight = 0;
    arcInto[terminals[0]] = -1;
    for (const stack = [terminals[0]]; stack.length > 0;) {
      const v = stack.pop() as number;
      end[v] = (place[v] = order.length) + 1;
      order.push(v);
      for (let at = bounds[v]; at < bounds[v + 1]; at++) {
        const arc = members[at];
        if (!has[arc >> 1] || (arc ^ 1) === arcInto[v]) continue;
        arcInto[ends[arc ^ 1]] = arc;
        stack.push(ends[arc ^ 1]);
      }
    }
    for (let at = order.length - 1; at > 0; at--) {
      const arc = arcInto[order[at]];
      end[ends[arc]] = Math.max(end[ends[arc]], end[order[at]]);
      this.weight += weight[arc >> 1];
    }
  }
}
