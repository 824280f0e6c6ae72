/** The targets of 1 and 2 need no flow. */
import type { Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { rowsOf, turned, type Arcs, type Rows } from './digraph.js';
import { findLowPoints } from './low-points.js';

/** True only if every biset meets the target of a uniform rule. False proves nothing. O(n + m). */
export function holdsPlainly(vertices: number, arcs: readonly Arcs[], rule: Rule, run: Run): boolean {
  if (rule.target === 1)
    return (
      allReachFirst(rowsOf(vertices, arcs, run), run) &&
      (!rule.directed || allReachFirst(rowsOf(vertices, arcs.map(turned), run), run))
    );
  return rule.target === 2 && !rule.directed && survivesOneFailure(rowsOf(vertices, arcs, run), rule, run);
}

function allReachFirst({ into, tails, surplus }: Rows, run: Run): boolean {
  const queue = new Int32Array(into.length - 1);
  const reaches = new Uint8Array(queue.length).fill(1, 0, 1);
  let size = Math.min(1, queue.length);
  for (let next = 0; next < size; next++) {
    run.spend(1 + into[queue[next] + 1] - into[queue[next]]);
    for (let arc = into[queue[next]], end = into[queue[next] + 1]; arc < end; arc++) {
      if (!reaches[tails[arc]] && surplus[arc] >= 0) reaches[(queue[size++] = tails[arc])] = 1;
    }
  }
  return size === queue.length;
}

/** Whether a graph is connected, and has no bridge, and no cut vertex that carries less than 2. */
function survivesOneFailure(rows: Rows, { simple, vertexCapacity, media }: Rule, run: Run): boolean {
  const { place, parent, low } = findLowPoints(rows, simple, run);
  for (let v = 1; v < place.length; v++) {
    const above = parent[v];
    if (above < 0 || low[v] === place[v]) return false;
    // The root's first subtree has nothing else to come apart from.
    if (low[v] >= place[above] && place[v] > 1 && (vertexCapacity < 2 || media?.[above])) return false;
  }
  return true;
}
