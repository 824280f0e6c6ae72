import { GraphBuilder, pairKey, without, type Graph } from '../model/graph.js';
import { grouped } from '../structures/grouped.js';

/** A list of links under change, in which each keeps its index. */
export class LiveGraph {
  private readonly links: GraphBuilder;
  private readonly byPair: Map<number, number[]>;

  /** @param fixed the first so many links never gain capacity: a new link beside one of them is another link */
  constructor(
    graph: Graph,
    private readonly directed: boolean,
    private readonly fixed = 0,
  ) {
    const { source, target, capacity } = graph;
    this.links = GraphBuilder.over({
      ...graph,
      source: source.slice(),
      target: target.slice(),
      capacity: capacity.slice(),
    });
    this.byPair = grouped(source.keys(), (link) => pairKey(graph, directed, source[link], target[link]));
  }

  /** Adds to a pair's latest link, or takes from its latest links. Returns the index of the last that changed. */
  change(u: number, v: number, amount: number): number {
    const { links } = this;
    const own = this.linksBetween(u, v);
    if (amount > 0 && (own.at(-1) ?? -1) < this.fixed) {
      this.byPair.set(pairKey(links, this.directed, u, v), [...own, links.size]);
      return links.add(u, v, amount);
    }
    let at = own.length;
    for (let left = amount; left !== 0;) {
      const step = Math.max(left, -links.capacity[own[--at]]);
      links.capacity[own[at]] += step;
      left -= step;
    }
    return own[at] ?? -1;
  }

  linksBetween(u: number, v: number): readonly number[] {
    return this.byPair.get(pairKey(this.links, this.directed, u, v)) ?? [];
  }

  /** With the links that have no capacity left. */
  all(): Graph {
    return this.links.build();
  }

  standing(): Graph {
    return without(this.all(), (link) => this.links.capacity[link] === 0);
  }
}
