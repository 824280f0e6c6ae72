/**
 * Strong connectivity after Eswaran and Tarjan: as many arcs as there are sources, or sinks if those are more.
 *
 * Sources are matched to sinks that they reach, so that every other source reaches a matched sink and every
 * other sink is reached from a matched source. One cycle through the matched pairs then ties them into a
 * core, and any arc into a source or out of a sink draws that into the core too. The sinks or sources that are
 * left over hang on it in a chain, so that no vertex becomes a hub with ends that a search cannot make short.
 * O(n + m).
 */
import { merged, GraphBuilder, type Graph } from '../../../model/graph.js';
import { exactSolution, type Solution } from '../../../model/problem.js';
import type { Run } from '../../../model/run.js';
import { condense, type Condensation } from '../../../structures/strong-components.js';

export function connectStrongly(graph: Graph, run: Run): Solution {
  const condensation = condense(graph, run);
  const { components } = condensation;
  const { sources, sinks, matched } = matchedFirst(condensation);
  run.spend(graph.vertices + graph.source.length);

  const total = Math.max(sources.length, sinks.length);
  const arcs = new GraphBuilder(graph.vertices, total);
  for (let i = 0; i < total; i++) {
    const from = i < sinks.length ? sinks[i] : sources[i - 1];
    const to = i < matched ? sources[(i + 1) % matched] : i < sources.length ? sources[i] : sinks[i - 1];
    arcs.add(components.last(from), components.first(to));
  }
  const certificate =
    sinks.length === total
      ? { kind: 'leaving', family: components.family(sinks) }
      : { kind: 'entering', family: components.family(sources) };
  return exactSolution(merged(arcs.build(), true), certificate);
}

/** The sources and sinks, ordered so that the first `matched` of each are the pairs. */
function matchedFirst(condensation: Condensation): { sources: number[]; sinks: number[]; matched: number } {
  const { components } = condensation;
  const isFreeSink = new Uint8Array(components.count);
  for (const sink of condensation.sinks) isFreeSink[sink] = 1;
  const findSink = sinkFinder(condensation, isFreeSink);
  const sources: number[] = [];
  const sinks: number[] = [];
  const unmatched: number[] = [];
  for (const source of condensation.sources) {
    const sink = findSink(components.first(source));
    (sink < 0 ? unmatched : sources).push(source);
    if (sink < 0) continue;
    sinks.push(sink);
    isFreeSink[sink] = 0;
  }
  return {
    sources: sources.concat(unmatched),
    sinks: sinks.concat(condensation.sinks.filter((sink) => isFreeSink[sink])),
    matched: sources.length,
  };
}

/**
 * Depth-first searches that share their marks; each returns a free sink, or −1. With Raghavan's correction a
 * search stops at its first sink, so every marked vertex reaches a matched sink, and later ones may skip it.
 */
function sinkFinder(
  { successors, components }: Condensation,
  isFreeSink: Uint8Array,
): (from: number) => number {
  const { bounds, head } = successors;
  const { partOf } = components;
  const cursor = bounds.slice();
  const seen = new Uint8Array(partOf.length);
  const path = new Int32Array(partOf.length);
  return (from) => {
    path[0] = from;
    for (let depth = 0; depth >= 0;) {
      const v = path[depth];
      seen[v] = 1;
      if (isFreeSink[partOf[v]]) return partOf[v];
      while (cursor[v] < bounds[v + 1] && seen[head[cursor[v]]]) cursor[v]++;
      if (cursor[v] < bounds[v + 1]) path[++depth] = head[cursor[v]];
      else depth--;
    }
    return -1;
  };
}
