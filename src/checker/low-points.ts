/**
 * Hopcroft and Tarjan's depth-first search of an undirected graph (1973), in whose order each subtree is a range of
 * places. A subtree comes apart from the rest when its parent fails if no link leads from it to above the parent; and
 * when the link to its parent fails, if no other link leads out of it at all. O(n + m).
 */
import type { Run } from '../model/run.js';
import type { Rows } from './digraph.js';

export interface LowPoints {
  /** By place. Each tree starts at its lowest number. */
  readonly vertexAt: Int32Array;
  readonly place: Int32Array;
  /** −1 for a root. */
  readonly parent: Int32Array;
  /** For each subtree, the least place that a link from it leads back to, or its own. */
  readonly low: Int32Array;
}

/** @param simple whether parallel links, and a capacity above 1, count as one link */
export function findLowPoints({ into, tails, surplus }: Rows, simple: boolean, run: Run): LowPoints {
  const vertices = into.length - 1;
  const [vertexAt, place, parent, low] = Array.from({ length: 4 }, () => new Int32Array(vertices).fill(-1));
  const next = into.slice();
  const hasSeenParent = new Uint8Array(vertices);
  for (let root = 0, placed = 0; root < vertices; root++) {
    for (let v = place[root] < 0 ? root : -1; v >= 0;) {
      if (place[v] < 0) vertexAt[(low[v] = place[v] = placed++)] = v;
      if (next[v] === into[v + 1]) {
        run.spend(1 + into[v + 1] - into[v]);
        if (parent[v] >= 0) low[parent[v]] = Math.min(low[parent[v]], low[v]);
        v = parent[v];
        continue;
      }
      const arc = next[v]++;
      const w = tails[arc];
      if (surplus[arc] < 0) continue;
      if (place[w] < 0) {
        parent[w] = v;
        v = w;
      } else if (w === parent[v] && (simple || (!hasSeenParent[v] && surplus[arc] === 0)))
        hasSeenParent[v] = 1;
      else low[v] = Math.min(low[v], place[w]);
    }
  }
  return { vertexAt, place, parent, low };
}
