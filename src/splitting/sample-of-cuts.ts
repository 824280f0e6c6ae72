import { smallerSide } from '../model/algebra.js';
import type { Cut } from '../model/cut.js';
import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';

/**
 * Up to `limit` of `count` known cuts, drawn at random and each told from its smaller side. Only those drawn
 * are built; `cutAt` may return views.
 */
export function sampleOfCuts(
  { vertices }: Graph,
  count: number,
  cutAt: (index: number) => Cut,
  run: Run,
  limit: number,
): Cut[] {
  return Array.from(run.random.permutation(count).subarray(0, Math.min(count, limit)), (index) => {
    const cut = cutAt(index);
    return smallerSide({ ...cut, inner: cut.inner.slice(), wall: cut.wall.slice() }, vertices);
  });
}
