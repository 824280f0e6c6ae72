import type { FailureModel } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import { componentsOf } from '../structures/partition.js';
import type { FailureTree } from './failure-tree.js';

/** The sites that are cut off when some sites and links fail together. O(n + m). */
export function listCutOff(
  graph: Graph,
  { weight: weights, sources }: FailureModel,
  { root, feed }: FailureTree,
  sites: Int32Array,
  fails: (u: number, v: number, link: number) => boolean,
): number[] {
  const target = graph.target.map((v, link) => (fails(graph.source[link], v, link) ? graph.source[link] : v));
  const parts = componentsOf({ ...graph, target }, sites);
  const { partOf, count } = parts;
  const weight = new Float64Array(count);
  for (let v = 0; v < partOf.length; v++) weight[partOf[v]] += weights[v];
  const failed = new Set(Array.from(sites, (v) => partOf[v]));
  const fed = new Set(Array.from(sources ?? [], (v) => partOf[v]).filter((part) => !failed.has(part)));

  // Parts come in the order of their lowest vertices, so the first of equals stays.
  const rootOf = (part: number): number => root[parts.first(part)];
  const mainOf = new Map<number, number>();
  for (let part = 0; part < count; part++) {
    if (!failed.has(part) && weight[part] > (weight[mainOf.get(rootOf(part)) ?? -1] ?? -1)) {
      mainOf.set(rootOf(part), part);
    }
  }
  const isCutOff = weight.map((_, part) =>
    Number(
      !failed.has(part) &&
        (sources ? rootOf(part) === feed && !fed.has(part) : mainOf.get(rootOf(part)) !== part),
    ),
  );
  const cutOff = [];
  for (let v = 0; v < partOf.length; v++) if (isCutOff[partOf[v]]) cutOff.push(v);
  return cutOff;
}
