import { merged, type Graph } from '../model/graph.js';

/** Each pair once, with at most `most` of its capacity: the graph as a requirement on vertices sees it. */
export function capped(graph: Graph, most: number, directed = false): Graph {
  const pairs = merged(graph, directed);
  return { ...pairs, capacity: pairs.capacity.map((capacity) => Math.min(capacity, most)) };
}
