import { GraphBuilder, type Graph } from '../../model/graph.js';
import type { Run } from '../../model/run.js';
import { UnionFind } from '../../model/union-find.js';
import { Marks } from '../marks.js';
import { forestOf } from './demands.js';
import type { ResidualGraph } from './residual-graph.js';

/** A smaller cluster is too hard to find to be worth a search. */
const LEAST_CLUSTER = 32;
/** A search may see this many times the vertices that it would need if the cluster were spread evenly. */
const PATIENCE = 4;
/** Rows are read only so far, or each neighbour of a hub would pay for all the others. */
const MOST_ARCS = 64;

/**
 * A forest that says the same as the demands, and whose pairs lie close together, so that their flows are
 * short. Where a demand joins two clusters of demands at least as large, any member can stand for each.
 */
export function nearbyForest(demands: Graph, graph: ResidualGraph, run: Run): Graph {
  const { source, target, capacity, vertices } = forestOf(shuffled(demands, run));
  const clusters = new UnionFind(graph.vertices);
  const members = Array.from({ length: vertices }, (_, v) => [v]);
  const anyOf = (root: number): number => members[root][run.random.below(members[root].length)];
  const seen = new Marks(graph.vertices);

  function nearest(from: number, root: number): number | undefined {
    const most = (PATIENCE * graph.vertices) / members[root].length;
    seen.clear();
    seen.add(from);
    for (let index = 0; index < seen.size && seen.size < most + MOST_ARCS; index++) {
      const row = graph.rows[seen.items[index]];
      run.spend(Math.min(row.length, MOST_ARCS));
      for (let i = 0; i < row.length && i < MOST_ARCS; i++) {
        const v = graph.head[row[i]];
        if (clusters.find(v) === root) return v;
        if (seen.indexOf(v) < 0) seen.add(v);
      }
    }
    return undefined;
  }

  const forest = new GraphBuilder(graph.vertices, source.length);
  capacity.forEach((k, pair) => {
    const roots = [clusters.find(source[pair]), clusters.find(target[pair])];
    const [large, small] = roots.sort((a, b) => members[b].length - members[a].length);
    const u = anyOf(small);
    const near = members[large].length >= LEAST_CLUSTER ? nearest(u, large) : undefined;
    forest.add(u, near ?? anyOf(large), k);
    for (const v of members[small].splice(0)) members[large].push(v);
    clusters.union(large, small);
    members[clusters.find(large)] = members[large];
  });
  return forest.build();
}

/** The same clusters must not always grow from the same place, or their members would be far from the rest. */
function shuffled({ vertices, source, target, capacity }: Graph, run: Run): Graph {
  const links = new GraphBuilder(vertices, source.length);
  for (const i of run.random.permutation(source.length)) links.add(source[i], target[i], capacity[i]);
  return links.build();
}
