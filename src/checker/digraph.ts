import type { Graph } from '../model/graph.js';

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

/** Links as arcs. An undirected link is listed both ways. */
export type Arcs = Pick<Graph, 'source' | 'target' | 'capacity'>;

/**
 * Parallel arcs are added up, to `most` at most. The `roots` get the lowest numbers, and the others
 * are numbered by their distance to those. That is for speed alone: an arc to a lower number leads towards
 * the roots. O(n + m).
 */
export function digraphOf(
  vertices: number,
  lists: readonly Arcs[],
  most: number,
  roots: Iterable<number> = [],
): Digraph {
  const into = rowStarts(vertices, lists, 'target');
  const tails = new Int32Array(into[vertices]);
  const amounts = new Float64Array(tails.length);
  const free = into.slice();
  for (const { source, target, capacity } of lists) {
    for (let arc = 0; arc < source.length; arc++) {
      tails[free[target[arc]]] = source[arc];
      amounts[free[target[arc]]++] = capacity[arc];
    }
  }

  const vertex = new Int32Array(vertices);
  const number = new Int32Array(vertices).fill(-1);
  let numbered = 0;
  const meet = (v: number): void => {
    if (number[v] < 0) vertex[(number[v] = numbered++)] = v;
  };
  for (const root of roots) meet(root);
  for (let next = 0, unreached = 0; next < vertices; next++) {
    while (next === numbered) meet(unreached++);
    for (let at = into[vertex[next]]; at < into[vertex[next] + 1]; at++) meet(tails[at]);
  }

  const out = rowStarts(vertices, lists, 'source');
  const start = new Int32Array(vertices);
  for (let v = 1; v < vertices; v++) start[v] = start[v - 1] + out[vertex[v - 1] + 1] - out[vertex[v - 1]];
  const end = start.slice();
  const head = new Int32Array(tails.length);
  const capacity = new Float64Array(tails.length);
  for (let v = 0; v < vertices; v++) {
    for (let at = into[vertex[v]]; at < into[vertex[v] + 1]; at++) {
      const u = number[tails[at]];
      if (end[u] === start[u] || head[end[u] - 1] !== v) head[end[u]++] = v;
      capacity[end[u] - 1] = Math.min(most, capacity[end[u] - 1] + amounts[at]);
    }
  }
  return { vertex, number, start, end, head, capacity };
}

/** Where each vertex's row would start, if the arcs were sorted by this end. */
function rowStarts(vertices: number, lists: readonly Arcs[], end: 'source' | 'target'): Int32Array {
  const starts = new Int32Array(vertices + 1);
  for (const { [end]: ends } of lists) for (let arc = 0; arc < ends.length; arc++) starts[ends[arc] + 1]++;
  for (let v = 0; v < vertices; v++) starts[v + 1] += starts[v];
  return starts;
}
