import { numbersBelow, mapped, GraphBuilder, joined, type Graph } from '../model/graph.js';
import { arcsByHead } from '../structures/rows.js';
import { UnionFind } from '../structures/union-find.js';

/**
 * The vertices in a preorder of a spanning forest, so that each subtree is a range. A root is a centroid, which makes
 * each other subtree the smaller side of its cut. The arrays are by position in `order`.
 */
export interface SpanningOrder {
  readonly order: Int32Array;
  /** By vertex. */
  readonly position: Int32Array;
  /** −1 for a root. */
  readonly parent: Int32Array;
  /** The subtree at i is the positions from i to i + `size[i]` − 1. */
  readonly size: Int32Array;
}

/** A search asks many times about one network. */
const forests = new WeakMap<Graph, { forest: Graph; spanning?: SpanningOrder }>();

/** Of a depth-first forest of the network, whose trees are joined by the links with the most capacity. O(m log m). */
export function spanningOrder(network: Graph, links: Graph): SpanningOrder {
  const { forest, spanning } = spanForest(network);
  return spanning ?? centred(joined(forest, heaviestBetween(forest, links)));
}

export function isConnected(network: Graph): boolean {
  return spanForest(network).spanning !== undefined;
}

function spanForest(network: Graph): { forest: Graph; spanning?: SpanningOrder } {
  let known = forests.get(network);
  if (!known) {
    const { order, parent } = depthFirst(network);
    const links = new GraphBuilder(network.vertices, network.vertices);
    parent.forEach((above, at) => above < 0 || links.add(order[above], order[at]));
    const forest = links.build();
    known = { forest, spanning: links.size === network.vertices - 1 ? centred(forest) : undefined };
    forests.set(network, known);
  }
  return known;
}

function centred(forest: Graph): SpanningOrder {
  return depthFirst(forest, findCentroids(depthFirst(forest)));
}

/** Kruskal's choice among the links. */
function heaviestBetween(forest: Graph, { vertices, source, target, capacity }: Graph): Graph {
  const trees = new UnionFind(vertices);
  forest.source.forEach((u, link) => trees.union(u, forest.target[link]));
  const chosen = numbersBelow(source.length)
    .filter((link) => trees.find(source[link]) !== trees.find(target[link]))
    .sort((a, b) => capacity[b] - capacity[a])
    .filter((link) => trees.union(source[link], target[link]));
  return {
    vertices,
    source: mapped(chosen, source),
    target: mapped(chosen, target),
    capacity: new Float64Array(chosen.length).fill(1),
  };
}

/** In each tree, the last vertex whose subtree has more than half. */
function findCentroids({ order, size }: SpanningOrder): number[] {
  const centroids = [];
  for (let root = 0; root < order.length; root += size[root]) {
    let at = root + size[root] - 1;
    while (2 * size[at] <= size[root]) at--;
    centroids.push(order[at]);
  }
  return centroids;
}

/** @param roots all vertices by default */
function depthFirst(graph: Graph, roots?: readonly number[]): SpanningOrder {
  const { vertices } = graph;
  const { bounds, tail } = arcsByHead(graph, false);
  const cursor = bounds.slice();
  const [order, parent, size] = [0, 1, 2].map(() => new Int32Array(vertices));
  const position = new Int32Array(vertices).fill(-1);
  let met = 0;
  const visit = (v: number, from: number): number => {
    order[met] = v;
    parent[met] = from;
    return (position[v] = met++);
  };
  for (let next = 0; met < vertices; next++) {
    const root = roots ? roots[next] : next;
    for (let at = position[root] < 0 ? visit(root, -1) : -1; at >= 0;) {
      const v = order[at];
      if (cursor[v] < bounds[v + 1]) {
        const w = tail[cursor[v]++];
        if (position[w] < 0) at = visit(w, at);
      } else {
        size[at] = met - at;
        at = parent[at];
      }
    }
  }
  return { order, position, parent, size };
}
