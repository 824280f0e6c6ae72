import { graphOf, joined, reversed } from '../../model/graph.js';
import { strongComponentsOf } from '../../model/strong-components.js';
import type { Web } from './incidence.js';
import type { Failure } from './scene.js';

/**
 * The sites that a failure leaves outside the largest part that still hangs together; in a digraph, the
 * largest strongly connected part. Where there are sources, those that reach none. Only protected sites count.
 * O(n + m).
 */
export function cutOffBy(web: Web, failure: Failure, withPlan: boolean): number[] {
  const down = new Set(failure.sites);
  const lost = new Map(failure.links);
  const alive = web.links.filter(
    ({ u, v, count, added }, link) =>
      (withPlan || !added) && (lost.get(link) ?? 0) < count && !down.has(u) && !down.has(v),
  );
  const arcs = graphOf(
    web.sites.length,
    alive.map(({ u, v }) => [u, v]),
  );
  const parts = strongComponentsOf(web.directed ? arcs : joined(arcs, reversed(arcs)));
  const standing = [...web.sites.keys()].filter((site) => !down.has(site) && !web.sites[site].role);
  if (web.sites.some(({ source }) => source)) {
    const fed = new Set(
      [...web.sites.keys()]
        .filter((site) => web.sites[site].source && !down.has(site))
        .map((site) => parts.partOf[site]),
    );
    return standing.filter((site) => !fed.has(parts.partOf[site]));
  }
  const sizes = new Int32Array(web.sites.length);
  for (const site of standing) sizes[parts.partOf[site]]++;
  const sizeAt = (site: number): number => sizes[parts.partOf[site]];
  const main = standing.reduce((best, site) => (sizeAt(site) > sizeAt(best) ? site : best), standing[0]);
  return standing.filter((site) => parts.partOf[site] !== parts.partOf[main]);
}
