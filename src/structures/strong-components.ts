import { reversed, type Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { Partition } from './partition.js';
import { arcsByHead } from './rows.js';

/** The arcs that leave v lead to `head[bounds[v]]` to `head[bounds[v + 1] − 1]`. */
export interface Successors {
  readonly bounds: Int32Array;
  readonly head: Int32Array;
}

export interface Condensation {
  readonly successors: Successors;
  readonly components: Partition;
  /** The strong components that no arc enters. None if the digraph is strongly connected. */
  readonly sources: number[];
  /** Likewise those that no arc leaves. */
  readonly sinks: number[];
}

/** O(n + m). */
export function condense(graph: Graph, run: Run): Condensation {
  const successors = successorsOf(graph);
  run.passed(graph.source.length);
  const components = findStrongComponents(graph, run, successors);
  const { count, partOf } = components;
  const isLeft = new Uint8Array(count);
  const isEntered = new Uint8Array(count);
  const { source, target } = graph;
  for (let arc = 0; arc < source.length; arc++) {
    const from = partOf[source[arc]];
    const to = partOf[target[arc]];
    if (from !== to) isLeft[from] = isEntered[to] = 1;
  }
  run.passed(source.length);
  return {
    successors,
    components,
    sources: components.where((part) => count > 1 && !isEntered[part]),
    sinks: components.where((part) => count > 1 && !isLeft[part]),
  };
}

function successorsOf(graph: Graph): Successors {
  const { bounds, tail: head } = arcsByHead(reversed(graph), true);
  return { bounds, head };
}

/** Tarjan's depth-first search (1972). O(n + m). */
export function findStrongComponents(
  graph: Graph,
  run?: Run,
  { bounds, head } = successorsOf(graph),
): Partition {
  const { vertices } = graph;
  const cursor = bounds.slice();
  const partOf = new Int32Array(vertices);
  /** The vertices that have been met and have no component yet. */
  const open = new Int32Array(vertices);
  /** The lowest place in `open`, from 1, that a vertex is known to reach; 0 before, and `closed` after. */
  const low = new Int32Array(vertices);
  const closed = vertices + 1;
  const path = new Int32Array(vertices);
  let opened = 0;
  let count = 0;
  for (let root = 0; root < vertices; root++) {
    if (low[root] > 0) continue;
    path[0] = root;
    for (let depth = 0; depth >= 0;) {
      const v = path[depth];
      if (low[v] === 0) {
        open[opened++] = v;
        low[v] = opened;
      }
      if (cursor[v] < bounds[v + 1]) {
        const w = head[cursor[v]];
        if (low[w] === 0) path[++depth] = w;
        else {
          if (low[w] < low[v]) low[v] = low[w];
          cursor[v]++;
        }
        continue;
      }
      depth--;
      run?.spend(1 + bounds[v + 1] - bounds[v]);
      if (open[low[v] - 1] !== v) continue;
      while (low[v] !== closed) {
        const member = open[--opened];
        low[member] = closed;
        partOf[member] = count;
      }
      count++;
    }
  }
  return new Partition(count, partOf);
}
