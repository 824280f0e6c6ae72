import type { FailureModel, Segments } from '../model/failure-model.js';
import { GraphBuilder, type Graph } from '../model/graph.js';

/**
 * The network with each segment as one site, and each valve as a link. The loss of a segment is then that of a site.
 * Segments are in the order of their lowest sites, so the main piece among equals stays the same. O(n + m).
 */
export function contractSegments(
  graph: Graph,
  model: FailureModel,
  { sites, ofLink }: Segments,
): [Graph, FailureModel] {
  const { count, partOf } = sites;
  const valves = new GraphBuilder(count, 2 * ofLink.length);
  for (const ends of [graph.source, graph.target])
    ofLink.forEach(
      (segment, link) => segment !== partOf[ends[link]] && valves.add(segment, partOf[ends[link]], 1),
    );
  const weight = new Float64Array(count);
  partOf.forEach((segment, v) => (weight[segment] += model.weight[v]));
  const sources = model.sources && Int32Array.from(new Set(model.sources.map((v) => partOf[v])));
  const [siteRate, linkRate] = [new Float64Array(count), new Float64Array(valves.size)];
  return [valves.build(), { weight, scale: model.scale, sources, siteRate, linkRate, groups: [] }];
}
