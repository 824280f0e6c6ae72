import { BisetAlgebra, INNER, OUTSIDE } from '../../flow/algebra.js';
import type { Cut } from '../../model/cut.js';
import { reversed, type Graph } from '../../model/graph.js';

/**
 * A short cut in which only vertices fail: each of its links is replaced by one of that link's ends. The graph
 * has more than k vertices and no parallel links, so some vertex inside has no link to some vertex outside,
 * and those two are spared. O(n + m).
 */
export function withVerticesOnly(graph: Graph, cut: Cut): Cut {
  const { source, target } = cut.direction === 'in' ? reversed(graph) : graph;
  const algebra = new BisetAlgebra(graph.vertices);
  const crossing: [tail: number, head: number][] = [];
  algebra.withSides(cut, (side) => {
    source.forEach((u, link) => {
      const v = target[link];
      if (side[u] === INNER && side[v] === OUTSIDE) crossing.push([u, v]);
      else if (!cut.direction && side[v] === INNER && side[u] === OUTSIDE) crossing.push([v, u]);
    });
  });
  const linksInto = new Int32Array(graph.vertices);
  for (const [, head] of crossing) linksInto[head]++;
  const spared = algebra
    .complement(cut)
    .inner.reduce((best, v) => (linksInto[v] < linksInto[best] ? v : best));
  const wall = new Set([...cut.wall, ...crossing.map(([tail, head]) => (head === spared ? tail : head))]);
  return {
    ...cut,
    inner: cut.inner.filter((v) => !wall.has(v)),
    wall: Int32Array.from(wall),
    value: wall.size,
  };
}
