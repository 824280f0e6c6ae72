import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';

/** Arcs in rows by their tail. A row ascends by head and has each head once. */
export interface Digraph {
  /** The vertex of the network that each number here stands for, and the inverse. */
  readonly vertex: Int32Array;
  readonly number: Int32Array;
  /** The arcs that leave v are `start[v]` to `end[v]` − 1. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly head: Int32Array;
  readonly capacity: Float64Array;
}

/** Arcs in rows by their head, as they came. Those that enter v are `into[v]` to `into[v + 1]` − 1. */
export interface Rows {
  readonly into: Int32Array;
  readonly tails: Int32Array;
  /** An arc's capacity less 1, which seldom has to be written. */
  readonly surplus: Float64Array;
}

/** Links as arcs. An undirected link is listed both ways. */
export type Arcs = Pick<Graph, 'source' | 'target' | 'capacity'>;

export function arcsOf(parts: readonly Arcs[], directed: boolean): readonly Arcs[] {
  return directed ? parts : [...parts, ...parts.map(turned)];
}

export function turned({ source, target, capacity }: Arcs): Arcs {
  return { source: target, target: source, capacity };
}

/**
 * Parallel arcs are added up, to `most` at most. The `roots` get the lowest numbers, and the others
 * are numbered by their distance to those. That is for speed alone: an arc to a lower number leads towards
 * the roots. O(n + m).
 */
export function buildDigraph(
  vertices: number,
  lists: readonly Arcs[],
  most: number,
  run: Run,
  roots: number[] = [],
): Digraph {
  const { into, tails, surplus } = rowsOf(vertices, lists, run);
  const out = rowStarts(vertices, lists, 'source');
  const vertex = new Int32Array(vertices);
  const number = new Int32Array(vertices).fill(-1);
  const start = new Int32Array(vertices + 1);
  const end = new Int32Array(vertices);
  const head = new Int32Array(tails.length);
  const capacity = new Float64Array(tails.length);
  let numbered = 0;
  const numberOf = (v: number): number => {
    if (number[v] >= 0) return number[v];
    vertex[numbered] = v;
    end[numbered] = start[numbered];
    start[numbered + 1] = start[numbered] + out[v + 1] - out[v];
    return (number[v] = numbered++);
  };
  for (const root of pastHubs({ into, tails }, roots, run)) numberOf(root);
  for (let v = 0, unreached = 0; v < vertices; v++) {
    while (v === numbered) numberOf(unreached++);
    for (let at = into[vertex[v]], last = into[vertex[v] + 1]; at < last; at++) {
      const u = numberOf(tails[at]);
      const isParallel = end[u] > start[u] && head[end[u] - 1] === v;
      const arc = isParallel ? end[u] - 1 : end[u]++;
      const amount = 1 + surplus[at] + (isParallel ? capacity[arc] : 0);
      head[arc] = v;
      capacity[arc] = amount < most ? amount : most;
    }
    run.spend(1 + into[vertex[v] + 1] - into[vertex[v]]);
  }
  return { vertex, number, start, end, head, capacity };
}

/**
 * The roots; and if there is a hub, all that reach them, by their distance where a hub counts as far. Through the hub
 * all are equally near, and the numbers would show no other way down.
 */
function pastHubs({ into, tails }: Omit<Rows, 'surplus'>, roots: number[], run: Run): number[] {
  const vertices = into.length - 1;
  const isHub = (v: number): boolean =>
    into[v + 1] - into[v] > Math.max(vertices / 16, (8 * tails.length) / vertices);
  if (!into.some((_, v) => v < vertices && isHub(v))) return roots;
  const order = [...roots];
  const isListed = new Uint8Array(vertices);
  for (const root of roots) isListed[root] = 1;
  const list = (v: number): void => {
    if (!isListed[v]) isListed[(order[order.length] = v)] = 1;
  };
  const besideHubs: number[] = [];
  for (let next = 0, taken = 0; next < order.length; next++) {
    const v = order[next];
    const waits = isHub(v);
    for (let at = into[v]; at < into[v + 1]; at++) {
      if (waits) besideHubs.push(tails[at]);
      else list(tails[at]);
    }
    run.spend(1 + into[v + 1] - into[v]);
    while (next + 1 === order.length && taken < besideHubs.length) list(besideHubs[taken++]);
  }
  return order;
}

export function rowsOf(vertices: number, lists: readonly Arcs[], run: Run): Rows {
  const into = rowStarts(vertices, lists, 'target');
  const tails = new Int32Array(into[vertices]);
  const surplus = new Float64Array(tails.length);
  const free = into.slice();
  for (const { source, target, capacity } of lists) {
    for (let arc = 0; arc < source.length; arc++) {
      const at = free[target[arc]]++;
      tails[at] = source[arc];
      if (capacity[arc] !== 1) surplus[at] = capacity[arc] - 1;
    }
    run.passed(source.length);
  }
  return { into, tails, surplus };
}

/** Where each vertex's row would start, if the arcs were sorted by this end. */
function rowStarts(vertices: number, lists: readonly Arcs[], end: 'source' | 'target'): Int32Array {
  const starts = new Int32Array(vertices + 1);
  for (const { [end]: ends } of lists) for (let arc = 0; arc < ends.length; arc++) starts[ends[arc] + 1]++;
  for (let v = 0; v < vertices; v++) starts[v + 1] += starts[v];
  return starts;
}
