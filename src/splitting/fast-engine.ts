/** The `fast` engine: Algorithm 1 on small flows, splitting in bulk, and Algorithm 3 for what that leaves. */
import { Adjacency } from '../flow/adjacency.js';
import { extensionsOf, FlowExtension } from '../flow/extension.js';
import type { BisetFamily } from '../model/cut.js';
import { graphOf, renamed, type Graph } from '../model/graph.js';
import type { CutRule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { FlowTest } from './flow-test.js';
import { splitGuided } from './guided-splitting.js';
import { makeEven, minimalExtensions } from './minimal-extension.js';
import { nearPairs, randomPairs } from './random-pairs.js';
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

/** What the pairing takes over from a minimal even extension. All is in the adjacency's numbers. */
export type Extended = Pick<FlowExtension, 'adjacency' | 'm' | 'rule' | 'run' | 'reachesDown'>;

export function augmentFast(graph: Graph, rule: CutRule, run: Run): Augmentation {
  const { extended, family } = extend(graph, rule, run);
  return { links: family.size === 0 ? graphOf(graph.vertices, []) : splitMinimal(extended), family };
}

/** Splits a graph's extension off completely, and uses up its m. The links have the graph's own numbers. */
export function splitMinimal({ adjacency, m, rule, run, reachesDown }: Extended): Graph {
  const first = nearPairs(m, rule.target, run.random);
  const extension = new FlowExtension(new Adjacency(first, { base: adjacency, run }), rule, run);
  const test = FlowTest.after(first, [extension], { tails: m, heads: m }, reachesDown);
  const splitting = splitInBulk(test, first, run);
  splitGuided(oracleOf(splitting), run);
  return renamed(splitting.links.build(), adjacency.original);
}

/** Goes on from a first pairing until all but a few ends are split off, under any uniform rule. */
export function splitInBulk(test: FlowTest, first: Graph, run: Run): Splitting<FlowTest> {
  const { target, directed } = test.tails.extension.rule;
  const pair = (left: Ends): Graph => randomPairs(left, target, run.random);
  const splitting = new Splitting(test, run, first);
  splitting.inBulk({ pair, pairsAcross: true, retries: RETRIES, few: 4, keepsParts: !directed });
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
function extend(graph: Graph, rule: CutRule, run: Run): { extended: Extended; family: BisetFamily } {
  const [minimal] = minimalExtensions(extensionsOf(graph, rule, run), run);
  const { family } = uncrossed(minimal);
  run.passed(graph.vertices);
  makeEven(minimal, run);
  const { adjacency, m, reachesDown } = minimal.extension;
  return { extended: { adjacency, m, rule, run, reachesDown }, family };
}
