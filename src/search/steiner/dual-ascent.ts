/**
 * Wong's dual ascent (1984). A tree that is directed away from a root enters every set with a terminal and without the
 * root, and that bound is far stronger than the one from undirected cuts. O(m log n) for each terminal, as a rule.
 */
import { MaxHeap } from '../../structures/max-heap.js';
import type { ShortestPaths } from '../../structures/shortest-paths.js';

/** The smallest set has the turn, until its arcs have grown by this factor. */
const GROWTH = 1.15;

export interface Ascent {
  readonly root: number;
  /** Each tree weighs at least this much more than its arcs' reduced weights. */
  readonly bound: number;
  /** By arc. Those of 0 lead from the root to every terminal. */
  readonly reduced: Float64Array;
}

/** @param weight by arc. The bound is Infinity if the terminals are not connected. */
export function dualAscent(
  paths: ShortestPaths,
  weight: Float64Array,
  terminals: readonly number[],
  root: number,
): Ascent {
  const { distance, bounds, arcs, ends, nodes } = paths;
  const reduced = weight.slice();
  const isActive = new Uint8Array(nodes);
  const turns = new MaxHeap(nodes);
  for (const t of terminals) {
    isActive[t] = 1;
    if (t !== root) turns.add(t, bounds[t] - bounds[t + 1]);
  }
  let bound = 0;
  while (turns.size > 0) {
    const t = turns.take();
    const most = -GROWTH * turns.top;
    // The balls around t are nested sets, and each gets the distance to the next as its multiplier.
    const ball: number[] = [];
    let [size, radius] = [0, Infinity];
    paths.search([t], reduced, true, (v) => {
      if (v !== t && isActive[v]) isActive[t] = 0;
      else if (distance[v] === 0 || size <= most) {
        ball.push(v);
        size += bounds[v + 1] - bounds[v];
        return false;
      }
      radius = distance[v];
      size += bounds[v + 1] - bounds[v];
      return true;
    });
    if (radius === Infinity) return { root, bound: Infinity, reduced };
    for (const v of ball) {
      for (let at = bounds[v]; at < bounds[v + 1]; at++) {
        const entering = arcs[at] ^ 1;
        const far = Math.min(radius, distance[ends[entering]]);
        // Rounding must leave nothing of an arc on a shortest path.
        if (far >= distance[v] + reduced[entering]) reduced[entering] = 0;
        else if (far > distance[v]) reduced[entering] = Math.max(0, reduced[entering] - (far - distance[v]));
      }
    }
    bound += radius;
    if (isActive[t]) turns.add(t, -size);
  }
  return { root, bound, reduced };
}

/** For each edge, a bound on the trees that have it and whose leaves are all terminals. */
export function boundsWith(
  paths: ShortestPaths,
  { root, bound, reduced }: Ascent,
  terminals: readonly number[],
): Float64Array {
  const { ends, distance } = paths;
  paths.search([root], reduced, false);
  const fromRoot = distance.slice();
  paths.search(
    terminals.filter((t) => t !== root),
    reduced,
    true,
  );
  const through = (arc: number): number => fromRoot[ends[arc]] + reduced[arc] + distance[ends[arc ^ 1]];
  return new Float64Array(ends.length / 2).map(
    (_, edge) => bound + Math.min(through(2 * edge), through(2 * edge + 1)),
  );
}
