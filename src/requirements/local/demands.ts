// Demands are a Graph: a link uv of capacity k asks for k link-disjoint paths between u and v. A set X *needs*
// the largest demand that it separates, and all demands are met exactly when every cut has what it needs.
import { InputError } from '../../model/errors.js';
import { GraphBuilder, type Graph } from '../../model/graph.js';
import type { VertexIds } from '../../model/network.js';
import type { Demand, VertexId } from '../../model/study.js';
import { UnionFind } from '../../model/union-find.js';
import { quoted } from '../../model/words.js';

/**
 * The demands that rows state, as a forest. Every row must be met, so rows of both kinds may be mixed, and
 * the largest of repeated rows counts.
 */
export function demandsOf(rows: readonly Demand[], ids: VertexIds): Graph {
  const pairs = new GraphBuilder(ids.count);
  const level = new Float64Array(ids.count);
  for (const [index, row] of rows.entries()) {
    const fail = (reason: string): never => {
      throw new InputError(`demand ${index + 1} ${reason}`);
    };
    const vertexOf = (id: VertexId): number => {
      const vertex = ids.indexOf(String(id));
      return vertex >= 0 ? vertex : fail(`names the vertex ${quoted(id)}, which the network lacks`);
    };
    if (!Number.isInteger(row.k) || row.k < 0)
      fail(`has k = ${quoted(row.k)}; k is a whole number from 0 up`);
    if ('vertex' in row) {
      const v = vertexOf(row.vertex);
      level[v] = Math.max(level[v], row.k);
      continue;
    }
    const [u, v] = [vertexOf(row.source), vertexOf(row.target)];
    if (row.k === 0) continue;
    if (u === v) fail(`asks for paths from ${quoted(row.source)} to itself; name two different vertices`);
    pairs.add(u, v, row.k);
  }

  // Whoever has enough paths to the most demanding vertex has enough to every other.
  const top = level.reduce((best, k, v) => (k > level[best] ? v : best), 0);
  level.forEach((k, v) => k > 0 && v !== top && pairs.add(v, top, k));
  return forestOf(pairs.build());
}

/**
 * A maximum spanning forest, largest demands first. It says the same as all the demands, since k paths from
 * u to v and k from v to w imply k from u to w.
 * @param among keeps only what the demands imply for pairs of these vertices
 */
export function forestOf(demands: Graph, among: (v: number) => boolean = () => true): Graph {
  const { vertices, source, target, capacity } = demands;
  const clusters = new UnionFind(vertices);
  /** For each cluster's root, a member that is kept, or −1. */
  const delegate = new Int32Array(vertices).map((_, v) => (among(v) ? v : -1));
  const forest = new GraphBuilder(vertices);
  for (const pair of source.map((_, index) => index).sort((a, b) => capacity[b] - capacity[a])) {
    const u = delegate[clusters.find(source[pair])];
    const v = delegate[clusters.find(target[pair])];
    if (!clusters.union(source[pair], target[pair])) continue;
    delegate[clusters.find(source[pair])] = Math.max(u, v);
    if (u >= 0 && v >= 0) forest.add(u, v, capacity[pair]);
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
export function levelsOf(demands: Graph): Float64Array {
  const { vertices } = demands;
  return needsOf(
    demands,
    new Int32Array(vertices).map((_, v) => v),
    vertices,
  );
}

/** What each of some disjoint sets needs. `setOf` gives each vertex's set, or −1. */
export function needsOf(demands: Graph, setOf: Int32Array, sets: number): Float64Array {
  const needs = new Float64Array(sets);
  demands.capacity.forEach((k, pair) => {
    const ends = [setOf[demands.source[pair]], setOf[demands.target[pair]]];
    if (ends[0] === ends[1]) return;
    for (const set of ends) if (set >= 0) needs[set] = Math.max(needs[set], k);
  });
  return needs;
}
