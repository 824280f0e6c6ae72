/** The `fast` engine: Algorithm 1 on small flows, splitting in bulk, and Algorithm 3 for what that leaves. */
import type { Adjacency } from '../flow/adjacency.js';
import { extensionsOf } from '../flow/extension.js';
import type { BisetFamily } from '../model/cut.js';
import { graphOf, renamed, type Graph } from '../model/graph.js';
import type { CutRule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { FlowTest } from './flow-test.js';
import { splitGuided } from './guided-splitting.js';
import { makeEven, minimalExtensions } from './minimal-extension.js';
import { randomPairs } from './random-pairs.js';
import type { SplitOracle } from './splitter.js';
import { Splitting, type Ends, type Retries } from './splitting.js';
import { uncrossed } from './uncrossing.js';

/** An engine's result. A pair may appear in `links` more than once, or with capacity 0. */
export interface Augmentation {
  readonly links: Graph;
  readonly family: BisetFamily;
}

export const RETRIES: Retries = [
  { least: 16, each: 4, progress: 0.5, misses: 2 },
  { least: 0, each: 0.25, progress: 0.95, misses: 4 },
];

export function augmentFast(graph: Graph, rule: CutRule, run: Run): Augmentation {
  const { adjacency, m, family } = extend(graph, rule, run);
  if (family.size === 0) return { links: graphOf(graph.vertices, []), family };
  return { links: renamed(splitMinimal(adjacency.toGraph(), m, rule, run), adjacency.original), family };
}

/** Splits a minimal even extension off completely, and uses up `m`. */
export function splitMinimal(graph: Graph, m: Float64Array, rule: CutRule, run: Run): Graph {
  const splitting = splitInBulk(graph, { tails: m, heads: m }, rule, run);
  splitGuided(oracleOf(splitting), run);
  return splitting.links.build();
}

/** Splits off all but a few of the ends of a feasible extension, under any uniform rule. */
export function splitInBulk(graph: Graph, ends: Ends, rule: CutRule, run: Run): Splitting<FlowTest> {
  const pair = (left: Ends): Graph => randomPairs(left, rule.target, run.random);
  const first = pair(ends);
  const splitting = new Splitting(FlowTest.after(first, graph, ends, rule, run), run, first);
  splitting.inBulk({ pair, retries: RETRIES, few: 4, keepsParts: !rule.directed });
  return splitting;
}

/** Answers the questions of Algorithms 2 and 3 with a few small flows each. */
export function oracleOf(splitting: Splitting<FlowTest>): SplitOracle {
  const { tails } = splitting.test;
  return {
    target: tails.extension.rule.target,
    m: tails.ends,
    split: (u, v) => splitting.split(u, v),
    value: (biset) => tails.value(biset),
  };
}

/** A function of its own, so that the flows' scratch space is free again before the pairing needs memory. */
function extend(
  graph: Graph,
  rule: CutRule,
  run: Run,
): { adjacency: Adjacency; m: Float64Array; family: BisetFamily } {
  const [minimal] = minimalExtensions(extensionsOf(graph, rule, run), run);
  const { family } = uncrossed(minimal);
  makeEven(minimal, run);
  return { adjacency: minimal.extension.adjacency, m: minimal.extension.m, family };
}
