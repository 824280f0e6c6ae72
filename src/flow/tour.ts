import type { Run } from '../model/run.js';
import type { Adjacency } from './adjacency.js';

/** The `stops` in depth-first order, in which the distances from each to the next add up to at most 2n. */
export function tourOf(adjacency: Adjacency, stops: readonly number[], run: Run): number[] {
  const { vertices, start, end, head } = adjacency;
  const isStop = new Uint8Array(vertices);
  for (const stop of stops) isStop[stop] = 1;
  const seen = new Uint8Array(vertices);
  const tour: number[] = [];
  for (let root = 0; root < vertices; root++) {
    const stack = seen[root] ? [] : [root];
    for (let v = stack.pop(); v !== undefined; v = stack.pop()) {
      if (seen[v]) continue;
      seen[v] = 1;
      if (isStop[v]) tour.push(v);
      for (let arc = end[v] - 1; arc >= start[v]; arc--) if (!seen[head[arc]]) stack.push(head[arc]);
    }
  }
  run.spend(adjacency.extent);
  return tour;
}
