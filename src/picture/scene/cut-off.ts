/** What "Try a failure" says, by the definitions of model/failure-model.ts. In a digraph a part is strongly connected. O(n + m). */
import { graphOf, joined, reversed } from '../../model/graph.js';
import { findStrongComponents } from '../../structures/strong-components.js';
import type { Web } from './incidence.js';
import type { Failure } from './scene.js';

const NOTHING: Failure = { sites: [], links: [] };

/** The protected sites that a failure parts from the main piece of their component, or from every source. */
export function cutOffBy(web: Web, failure: Failure, withPlan: boolean): number[] {
  // A plan of `improve` is measured against the components and main pieces of the network without it.
  const countsPlan = withPlan && web.links.every(({ order }) => order === undefined);
  const whole = partsAfter(web, NOTHING, countsPlan);
  const parts = partsAfter(web, failure, withPlan);
  const down = new Set(failure.sites);
  const standing = [...web.sites.keys()].filter((site) => !down.has(site));
  const matter = standing.filter((site) => !web.sites[site].role);
  if (hasSources(web)) {
    const [wasFed, isFed] = [fedTest(web, whole, web.sites.keys()), fedTest(web, parts, standing)];
    return matter.filter((site) => wasFed(site) && !isFed(site));
  }
  const pieces = countsPlan === withPlan ? parts : partsAfter(web, failure, countsPlan);
  const mainOf = heaviest(web, standing, pieces, (site) => whole[site]);
  return matter.filter((site) => parts[site] !== parts[mainOf[whole[site]]]);
}

/** The protected sites that lie outside the heaviest component, or reach no source, with nothing down. */
export function apartIn(web: Web, withPlan: boolean): number[] {
  const sites = [...web.sites.keys()];
  const parts = partsAfter(web, NOTHING, withPlan);
  const [main] = heaviest(web, sites, parts, () => 0);
  const isJoined = hasSources(web)
    ? fedTest(web, parts, sites)
    : (site: number) => parts[site] === parts[main];
  return sites.filter((site) => !web.sites[site].role && !isJoined(site));
}

/** Each site's part. */
function partsAfter({ sites, links, directed }: Web, failure: Failure, withPlan: boolean): Int32Array {
  const down = new Set(failure.sites);
  const lost = new Map(failure.links);
  const alive = links.filter(
    ({ u, v, count, added }, link) =>
      (withPlan || !added) && (lost.get(link) ?? 0) < count && !down.has(u) && !down.has(v),
  );
  const arcs = graphOf(
    sites.length,
    alive.map(({ u, v }) => [u, v]),
  );
  return findStrongComponents(directed ? arcs : joined(arcs, reversed(arcs))).partOf;
}

function hasSources({ sites }: Web): boolean {
  return sites.some(({ source }) => source);
}

function fedTest({ sites }: Web, parts: Int32Array, standing: Iterable<number>): (site: number) => boolean {
  const fed = new Set([...standing].filter((site) => sites[site].source).map((site) => parts[site]));
  return (site) => fed.has(parts[site]);
}

/** For each component, the first of its standing sites that lie in a heaviest part. */
function heaviest(
  { sites }: Web,
  standing: readonly number[],
  parts: Int32Array,
  componentOf: (site: number) => number,
): number[] {
  const weights = new Float64Array(sites.length);
  for (const site of standing) weights[parts[site]] += sites[site].role ? 0 : (sites[site].weight ?? 1);
  const mainOf: number[] = [];
  for (const site of standing) {
    const main = (mainOf[componentOf(site)] ??= site);
    if (weights[parts[site]] > weights[parts[main]]) mainOf[componentOf(site)] = site;
  }
  return mainOf;
}
