import { BisetFamily } from '../../../../model/cut.js';
import { NO_NODE, type BlockTree } from '../../../../structures/block-tree.js';

/**
 * The blocks with at most one cut vertex, as bisets whose wall is that vertex. One with a wall needs a new
 * link; one without is a whole component, and needs two. A biconnected graph has none. Those of one
 * component are consecutive.
 */
export function leavesOf({ vertices, parent, upwards, blocksAt }: BlockTree): BisetFamily {
  const leaves = new BisetFamily();
  const inner: number[] = [];
  const wall: number[] = [];
  const sort = (v: number): number => (blocksAt[v] > 1 ? wall : inner).push(v);
  for (let i = 0; i < upwards.length; i++) {
    const node = upwards[i];
    inner.length = wall.length = 0;
    if (node >= vertices) {
      sort(parent[node]);
      // A block's children come right before it.
      for (let j = i - 1; j >= 0 && parent[upwards[j]] === node && wall.length < 2; j--) sort(upwards[j]);
    } else if (parent[node] === NO_NODE && blocksAt[node] === 0) sort(node);
    if (inner.length > 0 && inner.length < vertices && wall.length < 2) leaves.add(inner, wall);
  }
  return leaves;
}

/** One inner vertex of each leaf. */
export function tipsOf({ size, bounds, members }: BisetFamily): Int32Array {
  const tips = new Int32Array(size);
  for (let leaf = 0; leaf < size; leaf++) tips[leaf] = members[bounds[2 * leaf]];
  return tips;
}
