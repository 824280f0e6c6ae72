import { cutOffSide, BisetAlgebra, INNER, OUTSIDE } from '../model/algebra.js';
import type { Cut } from '../model/cut.js';
import { merged, reversed, type Graph } from '../model/graph.js';
import type { Rule } from '../model/rule.js';

/** A violated cut as people are shown it: from the side that is cut off, and as sites alone if they asked about sites. */
export function asFailure(
  cut: Cut,
  graph: Graph,
  { vertexCapacity, directed, terminals, sources }: Rule,
): Cut {
  // The ends of the links may be the very sites that are parted, unless all sites matter.
  const hasLinks = vertexCapacity === 1 && !terminals && !cut.failed && cut.value > cut.wall.length;
  const shown = hasLinks ? withVerticesOnly(merged(graph, directed), cut) : cut;
  return cutOffSide(shown, graph.vertices, sources);
}

/**
 * Replaces each link of a violated cut by one of its ends. The graph has more than k vertices and no parallel
 * links, so some vertex inside has no link to some vertex outside, and those two are spared. O(n + m).
 */
function withVerticesOnly(graph: Graph, cut: Cut): Cut {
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
