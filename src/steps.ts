/** `netbrace/steps`: the steps of the splitting-off method one by one, for research and teaching. */
import { splitCompletely } from './api/steps/complete-splitting.js';
import { givenExtension, maximalSplitOf } from './api/steps/given-extension.js';
import { endsGiven, prepareStep, type ExtensionInput, type StepOptions } from './api/steps/setting.js';
import { idsOf } from './documents/heading.js';
import { extensionsOf } from './flow/extension.js';
import type { Biset as NumberedBiset } from './model/cut.js';
import { InputError } from './model/errors.js';
import { merged, type Graph } from './model/graph.js';
import type { VertexId } from './model/instance.js';
import type { VertexIds } from './model/network.js';
import { vertexWithId } from './model/vertex-finder.js';
import type { NetworkInput } from './network/input.js';
import { FlowTest } from './splitting/flow-test.js';
import { endsOf, makeEven, minimalExtensions, sumOf } from './splitting/minimal-extension.js';
import { uncrossed } from './splitting/uncrossing.js';
import { quotedList } from './text/words.js';

export type { ExtensionInput, StepOptions };

export interface Biset {
  inner: string[];
  wall: string[];
}

export interface EvenExtension {
  /** m(v), for the vertices where it is positive. */
  extension: Map<string, number>;
  /** m(V), which is twice the fewest links that meet the requirement. */
  total: number;
  /** Bisets with disjoint inner sets whose shortfalls add up to `total`, or to one less. */
  family: Biset[];
}

export interface MaximalSplit {
  amount: number;
  /** A biset that one more split would make short. Present exactly when there are ends left for one. */
  blocker?: Biset;
  /** What is left after the split. */
  extension: Map<string, number>;
}

export type CompleteSplitting =
  /** Each loop is a vertex split with itself: two of its ends that no link uses. */
  | {
      kind: 'links';
      links: { source: string; target: string; count: number }[];
      loops: { vertex: string; count: number }[];
    }
  /** f, which counts the extension's ends inside, is only `value` on this biset. */
  | { kind: 'short'; biset: Biset; value: number; need: number }
  /** No biset is short, but an odd number of ends cannot be paired. */
  | { kind: 'odd'; total: number }
  /** Tight bisets with the wall [vertex] that hold all other ends, an odd number of them. */
  | { kind: 'obstacle'; vertex: string; family: Biset[] };

/** Algorithm 1: the fewest link ends, an even number, with which no biset is short. It has no obstacle. */
export function minimalEvenExtension(network: NetworkInput, options: StepOptions = {}): EvenExtension {
  const { ids, graph, rule, run } = prepareStep(network, options);
  const [minimal] = minimalExtensions(extensionsOf(graph, rule, run), run);
  const { family } = uncrossed(minimal);
  makeEven(minimal, run);
  const m = endsOf(minimal.extension);
  return {
    extension: namedEnds(ids, m),
    total: sumOf(m),
    family: Array.from(family, (biset) => namedBiset(ids, biset)),
  };
}

/**
 * Lemma 8: how often u and v can be split off before a biset falls short. They may be the same vertex.
 * @throws InputError when a biset is short in the extension already
 */
export function maximalSplit(
  network: NetworkInput,
  extension: ExtensionInput,
  u: VertexId,
  v: VertexId,
  options: StepOptions = {},
): MaximalSplit {
  const { ids, graph, rule, run } = prepareStep(network, options);
  const pair = [u, v].map((id) => vertexWithId(ids, id, 'the split'));
  const m = endsGiven(extension, ids);
  const given = givenExtension(graph, m, rule, run);
  if (!(given instanceof FlowTest)) {
    const { inner, wall } = namedBiset(ids, given);
    throw new InputError(
      `the extension is short before any split: f is ${given.value}, not ${given.need}, on the biset ` +
        `with ${quotedList(inner)} inside and ${wall.length > 0 ? `${quotedList(wall)} as its` : 'no'} wall`,
    );
  }
  const { amount, blocker } = maximalSplitOf(given, pair[0], pair[1], run);
  for (const end of pair) m[end] -= amount;
  return { amount, ...(blocker && { blocker: namedBiset(ids, blocker) }), extension: namedEnds(ids, m) };
}

/** Theorem 2: links that use up the extension's ends and meet the requirement, or why there are none. */
export function splitOff(
  network: NetworkInput,
  extension: ExtensionInput,
  options: StepOptions = {},
): CompleteSplitting {
  const { ids, graph, rule, run } = prepareStep(network, options);
  const m = endsGiven(extension, ids);
  const given = givenExtension(graph, m, rule, run);
  if (!(given instanceof FlowTest)) {
    return { kind: 'short', biset: namedBiset(ids, given), value: given.value, need: given.need };
  }
  if (sumOf(m) % 2 === 1) return { kind: 'odd', total: sumOf(m) };
  const result = splitCompletely(given, run);
  if (!('family' in result)) return namedLinks(ids, result);
  const family = Array.from(result.family, (biset) => namedBiset(ids, biset));
  return { kind: 'obstacle', vertex: ids.at(result.vertex), family };
}

function namedLinks(ids: VertexIds, pairs: Graph): CompleteSplitting {
  const loops = [];
  for (const [link, v] of pairs.source.entries()) {
    if (v === pairs.target[link]) loops.push({ vertex: ids.at(v), count: pairs.capacity[link] });
  }
  const { source, target, capacity } = merged(pairs);
  const links = Array.from(capacity, (count, link) => ({
    source: ids.at(source[link]),
    target: ids.at(target[link]),
    count,
  }));
  return { kind: 'links', links, loops };
}

function namedBiset(ids: VertexIds, { inner, wall }: NumberedBiset): Biset {
  return { inner: idsOf(ids, inner.toSorted()), wall: idsOf(ids, wall) };
}

function namedEnds(ids: VertexIds, m: Float64Array): Map<string, number> {
  const ends = new Map<string, number>();
  for (let v = 0; v < m.length; v++) if (m[v] > 0) ends.set(ids.at(v), m[v]);
  return ends;
}
