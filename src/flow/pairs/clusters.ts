import { GraphBuilder, type Graph } from '../../model/graph.js';
import type { Random } from '../../model/random.js';
import { grouped } from '../../structures/grouped.js';
import { UnionFind } from '../../structures/union-find.js';
import { forestOf } from './demands.js';
import type { Sinks } from './pair-flow.js';

/**
 * Demands as a forest, largest first, each of which joins its source to the *cluster* that earlier ones have made
 * around its target. The first demand that a cut parts has that whole cluster on one side. So all demands are met
 * exactly when each source can send its demand to the cluster, to whichever members are nearest.
 *
 * Equal demands are put so that one cluster grows in random order: its j-th member expects to search one j-th of
 * the graph, even on a cycle.
 */
export class Clusters {
  readonly forest: Graph;
  /** The vertices in an order in which each cluster is a range that begins with the demand's target. */
  private readonly order: Int32Array;
  private readonly place: Int32Array;
  private readonly sizes: number[] = [];

  constructor(demands: Graph, vertices: number, random: Random) {
    const { source, target, capacity } = forestOf(demands);
    const forest = new GraphBuilder(vertices, source.length);
    const sets = new UnionFind(vertices);
    /** By root. A cluster is only ever appended to, and to one that is no smaller. */
    const members = Array.from({ length: vertices }, (_, v) => [v]);
    for (const [k, pairs] of grouped(capacity.keys(), (pair) => capacity[pair])) {
      const roots = [...new Set(pairs.flatMap((pair) => [sets.find(source[pair]), sets.find(target[pair])]))];
      for (const pair of pairs) sets.union(source[pair], target[pair]);
      for (const [root, parts] of grouped(random.shuffle(roots), (part) => sets.find(part))) {
        const [cluster, ...others] = parts.map((part) => members[part]).sort((a, b) => b.length - a.length);
        for (const other of others) {
          forest.add(other[random.below(other.length)], cluster[0], k);
          this.sizes.push(cluster.length);
          for (const v of other.splice(0)) cluster.push(v);
        }
        members[root] = cluster;
      }
    }
    this.forest = forest.build();
    this.order = Int32Array.from(members.filter((_, v) => sets.find(v) === v).flat());
    this.place = new Int32Array(vertices);
    this.order.forEach((v, place) => (this.place[v] = place));
  }

  sinksOf(demand: number): Sinks {
    const { order, place } = this;
    const first = place[this.forest.target[demand]];
    const end = first + this.sizes[demand];
    return { members: order.subarray(first, end), has: (v) => place[v] >= first && place[v] < end };
  }
}
