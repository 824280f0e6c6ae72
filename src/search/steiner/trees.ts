import { UnionFind } from '../../structures/union-find.js';
import type { ShortestPaths } from '../../structures/shortest-paths.js';

/** Takahashi and Matsuyama (1980): the nearest terminal joins by a shortest path. Returns 1 for each node of the tree. */
export function shortestPathNodes(
  paths: ShortestPaths,
  length: Float64Array,
  terminals: readonly number[],
  root: number,
): Uint8Array {
  const { via, ends } = paths;
  const inTree = new Uint8Array(paths.nodes);
  const missing = new Set(terminals);
  inTree[root] = 1;
  paths.search([root], length, false, (t) => {
    for (let v = missing.delete(t) ? t : root; !inTree[v];) {
      const before = ends[via[v]];
      inTree[v] = 1;
      paths.reach(v, 0);
      v = before;
    }
    return missing.size === 0;
  });
  return inTree;
}

/** The edges of a lightest tree on these nodes, less the branches without a terminal. The edges ascend in weight. */
export function prunedTree(
  { nodes, ends }: ShortestPaths,
  isUsed: Uint8Array,
  terminals: readonly number[],
): number[] {
  const parts = new UnionFind(nodes);
  const degree = new Int32Array(nodes);
  // At a leaf, this is its one edge.
  const edgeSum = new Int32Array(nodes);
  const tree = new Set<number>();
  const count = (edge: number, change: number): void => {
    for (const v of [ends[2 * edge], ends[2 * edge + 1]]) {
      degree[v] += change;
      edgeSum[v] ^= edge;
    }
  };
  for (let edge = 0; 2 * edge < ends.length; edge++) {
    const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
    if (!isUsed[u] || !isUsed[v] || !parts.union(u, v)) continue;
    tree.add(edge);
    count(edge, 1);
  }
  for (const t of terminals) degree[t] += 2;
  for (let leaf = 0; leaf < nodes; leaf++) {
    for (let v = leaf; degree[v] === 1;) {
      const edge = edgeSum[v];
      tree.delete(edge);
      count(edge, -1);
      v = ends[2 * edge] + ends[2 * edge + 1] - v;
    }
  }
  return [...tree];
}
