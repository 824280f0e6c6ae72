/**
 * A rule with sources as one without. The sources act as one vertex once auxiliary links, which no violated cut can
 * cross, join each to more hubs among them than a wall can hold. In a digraph such links also lead back from each terminal, so that only
 * the paths from the sources are in question. No vertex is added, so cuts and plans need no renaming.
 */
import { GraphBuilder, joined, listMarked, type Graph } from './graph.js';
import { largestWall, type Rule } from './rule.js';

/** Given more sources than a wall can hold, a graph meets a rule exactly when it meets this one with its sources merged. */
export function mergedRule<R extends Rule>(rule: R): R {
  const { sources, terminals } = rule;
  if (!sources) return rule;
  const both = terminals?.map((is, v) => is | sources[v]);
  // An auxiliary link must count in full. A parallel link still adds nothing where its end can fail for as little.
  return { ...rule, sources: undefined, terminals: both?.includes(0) ? both : undefined, simple: false };
}

/** @param scale the graph's capacities are in units of 1/scale */
export function withSourcesMerged(graph: Graph, rule: Rule, scale = 1): Graph {
  const { sources, terminals, directed, target } = rule;
  if (!sources) return graph;
  const hubs = listMarked(sources).slice(0, largestWall(rule) + 1);
  const auxiliary = new GraphBuilder(graph.vertices);
  for (const hub of hubs) {
    for (let v = 0; v < graph.vertices; v++) {
      if (sources[v] && v > hub) auxiliary.add(hub, v, target * scale);
      if (directed && (sources[v] ? v > hub : terminals?.[v])) auxiliary.add(v, hub, target * scale);
    }
  }
  return joined(graph, auxiliary.build());
}
