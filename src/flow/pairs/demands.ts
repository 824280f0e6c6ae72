// Demands are a Graph: a link uv of capacity k asks for k link-disjoint paths between u and v. A set X *needs*
// the largest demand that it separates, and all demands are met exactly when every cut has what it needs.
import { GraphBuilder, type Graph } from '../../model/graph.js';
import { UnionFind } from '../../structures/union-find.js';

/**
 * A maximum spanning forest, largest demands first. It says the same as all the demands, since k paths from
 * u to v and k from v to w imply k from u to w.
 */
export function forestOf({ vertices, source, target, capacity }: Graph): Graph {
  const clusters = new UnionFind(vertices);
  const forest = new GraphBuilder(vertices);
  for (const pair of source.map((_, index) => index).sort((a, b) => capacity[b] - capacity[a])) {
    if (clusters.union(source[pair], target[pair])) forest.add(source[pair], target[pair], capacity[pair]);
  }
  return forest.build();
}

/** The part of a forest that asks for two paths or more. */
export function beyondOnePath({ vertices, source, target, capacity }: Graph): Graph {
  const ones = capacity.indexOf(1);
  const end = ones < 0 ? capacity.length : ones;
  return {
    vertices,
    source: source.subarray(0, end),
    target: target.subarray(0, end),
    capacity: capacity.subarray(0, end),
  };
}

export function largestDemand(forest: Graph): number {
  return forest.capacity.at(0) ?? 0;
}

/** Each vertex's largest demand. */
export function levelsOf({ vertices, source, target, capacity }: Graph): Float64Array {
  const levels = new Float64Array(vertices);
  capacity.forEach((k, pair) => {
    for (const v of [source[pair], target[pair]]) levels[v] = Math.max(levels[v], k);
  });
  return levels;
}
