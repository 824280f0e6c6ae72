import { grown, type Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';

export interface ArcsByHead {
  /** The arcs that enter v are `bounds[v]` to `bounds[v + 1]` − 1. */
  readonly bounds: Int32Array;
  readonly tail: Int32Array;
  /** Absent when every capacity is 1, which saves a scattered write for each arc. */
  readonly weight?: Float64Array;
}

export function arcsByHead(
  { vertices, source, target, capacity }: Graph,
  directed: boolean,
  isWeighted = !allOnes(capacity),
): ArcsByHead {
  const bounds = rowBounds(vertices, directed ? [target] : [source, target]);
  const free = bounds.slice();
  const tail = new Int32Array(bounds[vertices]);
  const weight = isWeighted ? new Float64Array(tail.length) : undefined;
  for (let link = 0; link < source.length; link++) {
    const forward = free[target[link]]++;
    tail[forward] = source[link];
    if (weight) weight[forward] = capacity[link];
    if (directed) continue;
    const backward = free[source[link]]++;
    tail[backward] = target[link];
    if (weight) weight[backward] = capacity[link];
  }
  return { bounds, tail, weight };
}

/** Running totals of how often each vertex occurs in the lists. */
export function rowBounds(vertices: number, lists: readonly Int32Array[]): Int32Array {
  const bounds = new Int32Array(vertices + 1);
  for (const list of lists) for (let i = 0; i < list.length; i++) bounds[list[i] + 1]++;
  for (let v = 0; v < vertices; v++) bounds[v + 1] += bounds[v];
  return bounds;
}

function allOnes(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 1) return false;
  return true;
}

export function longestRow(bounds: Int32Array): number {
  let best = 0;
  for (let v = 1; v < bounds.length - 1; v++) {
    if (bounds[v + 1] - bounds[v] > bounds[best + 1] - bounds[best]) best = v;
  }
  return best;
}

/**
 * The vertices in breadth-first order against the arcs, component by component.
 *
 * A hub is left only when nothing else remains, and then by one arc. Otherwise all ways down would lead
 * through it, and a flow that has filled it would have no direction left.
 * @param root by default a vertex with the most arcs
 */
export function breadthFirstOrder(graph: Graph, directed: boolean, root?: number, run?: Run): Int32Array {
  const { vertices } = graph;
  const { bounds, tail } = arcsByHead(graph, directed, false);
  run?.passed(tail.length);
  const hubDegree = Math.max(vertices / 64, (2 * tail.length) / vertices);
  const order = new Int32Array(vertices + 1);
  const unseen = new Uint8Array(vertices).fill(1);
  const hubs: { arc: number; end: number }[] = [];
  let size = 0;
  for (let next = 0, stray = 0, seed = root ?? longestRow(bounds); size < vertices;) {
    // Without a branch on what was seen, many loads are under way at once.
    order[size] = seed;
    size += unseen[seed];
    unseen[seed] = 0;
    for (; next < size; next++) {
      const first = bounds[order[next]];
      const end = bounds[order[next] + 1];
      if (end - first > hubDegree) hubs.push({ arc: first, end });
      else {
        for (let arc = first; arc < end; arc++) {
          const w = (order[size] = tail[arc]);
          size += unseen[w];
          unseen[w] = 0;
        }
      }
    }
    const hub = hubs.length > 0 ? hubs[hubs.length - 1] : undefined;
    seed = hub ? tail[hub.arc++] : stray++;
    if (hub && hub.arc === hub.end) hubs.pop();
  }
  return order.subarray(0, vertices);
}

/** The links at each vertex, chained from the latest down to −1. Link i has the ends 2i and 2i + 1. */
export class Incidence {
  first = new Int32Array(0);
  next = new Int32Array(0);
  private listed = 0;

  /** Takes in the links that the graph has gained since the last call. */
  of({ vertices, source, target }: Graph): this {
    if (this.first.length === 0) this.first = new Int32Array(vertices).fill(-1);
    if (this.next.length < 2 * source.length) this.next = grown(this.next, 2 * source.length);
    const { first, next } = this;
    for (let end = 2 * this.listed; end < 2 * source.length; end++) {
      const v = (end & 1 ? target : source)[end >> 1];
      next[end] = first[v];
      first[v] = end;
    }
    this.listed = source.length;
    return this;
  }
}
