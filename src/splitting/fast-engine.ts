import { Adjacency } from '../flow/adjacency.js';
import { Extension } from '../flow/extension.js';
import type { CutRule } from '../flow/rule.js';
import type { BisetFamily } from '../model/cut.js';
import { graphOf, joined, renamed, type Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { splitInBulk } from './bulk-splitting.js';
import { disjointFamily } from './certificate.js';
import { minimalEvenExtension } from './even-extension.js';
import { FastOracle } from './fast-oracle.js';
import { splitGuided } from './guided-splitting.js';

/** An engine's result. A pair may appear in `links` more than once, or with capacity 0. */
export interface Augmentation {
  readonly links: Graph;
  readonly family: BisetFamily;
}

/** Algorithm 1 on local flows, a random pairing with repairs, and Algorithm 3 for what that leaves. */
export function augmentFast(graph: Graph, rule: CutRule, run: Run): Augmentation {
  const { adjacency, m, family } = extend(graph, rule, run);
  if (family.size === 0) return { links: graphOf(graph.vertices, []), family };

  const links = splitMinimal(adjacency.toGraph(), m, rule, run);
  return { links: renamed(links, adjacency.original), family: family.rename(adjacency.original) };
}

/** Splits a minimal even extension off completely. */
export function splitMinimal(graph: Graph, m: Float64Array, rule: CutRule, run: Run): Graph {
  const { extension, links } = splitInBulk(graph, m, rule, run);
  const last = splitGuided(new FastOracle(extension), run);
  return joined(links, renamed(last, extension.adjacency.original));
}

/** A function of its own, so that the flows' scratch space is free again before the pairing needs memory. */
function extend(
  graph: Graph,
  rule: CutRule,
  run: Run,
): { adjacency: Adjacency; m: Float64Array; family: BisetFamily } {
  const adjacency = new Adjacency(graph);
  const oracle = new FastOracle(new Extension(adjacency, rule, run));
  const family = disjointFamily(minimalEvenExtension(oracle, run), graph.vertices);
  return { adjacency, m: oracle.m, family };
}
