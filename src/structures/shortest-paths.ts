import type { Run } from '../model/run.js';
import { MaxHeap } from './max-heap.js';
import { Partition } from './partition.js';

/**
 * Dijkstra's searches over some edges. Edge e has the arcs 2e and 2e + 1, and arc a runs from `ends[a]` to
 * `ends[a ^ 1]`.
 */
export class ShortestPaths {
  /** Infinity where the latest search has not been. */
  readonly distance: Float64Array;
  /** The arc by which a node was reached, in the direction of the search; −1 at a source. */
  readonly via: Int32Array;
  /** The arcs that leave v are `arcs[bounds[v]]` to `arcs[bounds[v + 1] − 1]`. */
  readonly bounds: Int32Array;
  readonly arcs: Int32Array;
  private readonly queue: MaxHeap;
  private readonly reached: number[] = [];

  constructor(
    readonly nodes: number,
    readonly ends: Int32Array,
    private readonly run: Run,
  ) {
    this.distance = new Float64Array(nodes).fill(Infinity);
    this.via = new Int32Array(nodes);
    this.queue = new MaxHeap(nodes);
    ({ bounds: this.bounds, members: this.arcs } = new Partition(nodes, ends));
    run.spend(nodes + ends.length);
  }

  /**
   * Settles nodes, nearest first, until `visit` returns true. It may add sources on the way.
   * @param against whether each arc has the length of its reverse, so that the paths lead to the sources
   */
  search(
    sources: Iterable<number>,
    length: Float64Array,
    against: boolean,
    visit?: (v: number) => boolean,
    startAt?: (source: number) => number,
  ): void {
    const { distance, queue, bounds, arcs, ends } = this;
    for (const v of this.reached.splice(0)) distance[v] = Infinity;
    queue.clear();
    for (const v of sources) this.reach(v, startAt?.(v) ?? 0);
    while (queue.size > 0) {
      const v = queue.take();
      if (visit?.(v)) return;
      for (let at = bounds[v]; at < bounds[v + 1]; at++) {
        const far = distance[v] + length[against ? arcs[at] ^ 1 : arcs[at]];
        if (far < distance[ends[arcs[at] ^ 1]]) this.reach(ends[arcs[at] ^ 1], far, arcs[at]);
      }
      this.run.spend(1 + bounds[v + 1] - bounds[v]);
    }
  }

  /** The arcs by which the latest search has come to a node, the last one first. */
  trace(node: number): number[] {
    const path: number[] = [];
    for (let v = node; this.via[v] >= 0; v = this.ends[this.via[v]]) path.push(this.via[v]);
    return path;
  }

  reach(v: number, distance: number, arc = -1): void {
    if (this.distance[v] === Infinity) this.reached.push(v);
    this.distance[v] = distance;
    this.via[v] = arc;
    this.queue.add(v, -distance);
  }
}
