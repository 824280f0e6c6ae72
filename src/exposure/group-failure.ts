import type { FailureModel } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import { componentsOf, type Partition } from '../structures/partition.js';
import type { FailureTree } from './failure-tree.js';

/** What is left when some sites and links fail together. */
export interface Remains {
  /** Each failed site is a part by itself. */
  readonly parts: Partition;
  /** In the units of the failure model. */
  readonly weight: Float64Array;
  /** For each part that is cut off, the root of its tree; else −1. */
  readonly cutOffFrom: Int32Array;
  /** Whether a part is the main piece of the tree with this root, or holds a source. */
  isMain(part: number, root: number): boolean;
}

/** O(n + m). */
export function remainsAfter(
  graph: Graph,
  { weight: weights, sources }: FailureModel,
  { root, feed }: FailureTree,
  sites: Int32Array,
  fails: (u: number, v: number, link: number) => boolean,
): Remains {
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
  const isMain = (part: number, tree: number): boolean =>
    sources ? fed.has(part) : mainOf.get(tree) === part;
  const cutOffFrom = new Int32Array(count).map((_, part) => {
    const counts = !failed.has(part) && (!sources || rootOf(part) === feed);
    return counts && !isMain(part, rootOf(part)) ? rootOf(part) : -1;
  });
  return { parts, weight, cutOffFrom, isMain };
}
