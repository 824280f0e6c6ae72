/** Straight links as an instance of the search along paths: an edge for each link that may be built. */
import { graphOf, merged, type Graph } from '../../model/graph.js';
import type { Rule } from '../../model/rule.js';
import { grouped } from '../../structures/grouped.js';
import type { Candidates } from '../candidates.js';
import { weighFailures } from './demands.js';
import { HazardList, Hazards, ofEdge, ofNode, type PathInstance } from './instance.js';

export interface CandidateGraph extends PathInstance {
  planOf(edges: readonly number[]): Graph;
}

/** @param allowed each pair that may be linked */
export function buildCandidateGraph(candidates: Candidates, rule: Rule, allowed: Graph): CandidateGraph {
  const { graph, directed, unit } = candidates;
  const old = graph.source.length;
  const pairs = Array.from(graph.source, (u, link) => [u, graph.target[link]]);
  const cost = pairs.map(() => 0);
  allowed.source.forEach((u, pair) => {
    for (const tier of candidates.tiers(u, allowed.target[pair])) {
      for (let copy = 0; copy < tier.max; copy++)
        cost[pairs.push([u, allowed.target[pair]]) - 1] = unit ? tier.cost : 0;
    }
  });

  const weight = weighFailures(rule);
  const list = new HazardList();
  // Where a pair counts once, its links fail as one.
  const bundles = grouped(pairs.keys(), (edge) =>
    rule.simple ? candidates.key(pairs[edge][0], pairs[edge][1]) : edge,
  );
  for (const edges of bundles.values())
    list.add(weight.link * (rule.simple ? 1 : (graph.capacity[edges[0]] ?? 1)), edges.map(ofEdge));
  for (let v = 0; v < graph.vertices; v++) list.add(weight.site(v), [ofNode(v)]);
  for (const { sites, has } of rule.risks?.groups ?? []) {
    const links = pairs.flatMap(([u, v], edge) =>
      has(u, v, edge < (rule.risks?.links ?? 0) ? edge : undefined) ? ofEdge(edge) : [],
    );
    list.add(weight.group, [...links, ...Array.from(sites, ofNode)], true);
  }
  const ends = Int32Array.from(pairs.flat());
  const planOf = (edges: readonly number[]): Graph =>
    merged(
      graphOf(
        graph.vertices,
        edges.map((edge) => pairs[edge]),
      ),
      directed,
    );
  return {
    nodes: graph.vertices,
    ends,
    old,
    oneWay: directed ? pairs.length : 0,
    cost: Float64Array.from(cost),
    count: new Float64Array(pairs.length).fill(1, old),
    required: [],
    hazards: new Hazards(list, graph.vertices, pairs.length),
    price: (edges) => ({ cost: unit ? candidates.sumCosts(planOf(edges)) : 0, count: edges.length }),
    isCrowdedOut: candidates.places?.room && crowdingOf(ends, candidates),
    planOf,
  };
}

/** Whether a pair, or one of its two sites, has all the new links that it may. */
export function crowdingOf(ends: Int32Array, candidates: Candidates): PathInstance['isCrowdedOut'] {
  return (edge, builtAt) => {
    const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
    const beside = builtAt(u).filter(
      (other) => candidates.key(ends[2 * other], ends[2 * other + 1]) === candidates.key(u, v),
    );
    return (
      beside.length >= candidates.limit(u, v) ||
      [u, v].some((end) => builtAt(end).length >= candidates.roomAt(end))
    );
  };
}
