import { numbersBelow, GraphBuilder, joined, type Graph } from '../../../model/graph.js';
import { componentsOf } from '../../../structures/partition.js';
import { UnionFind } from '../../../structures/union-find.js';

export interface Ties {
  readonly links: Graph;
  /** A marginal component for each link. */
  readonly sets: Int32Array[];
}

/**
 * Ties in the marginal components: those that no new link touches yet, so that they lack nothing but a path
 * to some other component. Each takes one link. Where the demands tie only such components together, the
 * largest stays put and is not counted.
 * @param planned links that meet the demands of 2 and more, and join all the components that they touch
 */
export function tieMarginal(graph: Graph, planned: Graph, demands: Graph): Ties {
  const components = componentsOf(joined(graph, planned));
  const { partOf, count } = components;
  const core = planned.source.length > 0 ? partOf[planned.source[0]] : -1;
  const weightOf = (part: number): number => (part === core ? Infinity : components.at(part).length);

  const groups = new UnionFind(count);
  /** For each group of components tied so far, the one that stays put. */
  const anchor = numbersBelow(count);
  const links = new GraphBuilder(graph.vertices);
  const sets: Int32Array[] = [];
  demands.source.forEach((u, pair) => {
    const v = demands.target[pair];
    const anchors = [anchor[groups.find(partOf[u])], anchor[groups.find(partOf[v])]];
    if (!groups.union(partOf[u], partOf[v])) return;
    const [stays, marginal] = anchors.sort((a, b) => weightOf(b) - weightOf(a));
    anchor[groups.find(stays)] = stays;
    links.add(u, v);
    sets.push(components.at(marginal));
  });
  return { links: links.build(), sets };
}
