/**
 * Among the least cuts between two vertices, one whose smaller side is large. They are the closed sets of the
 * residual graph of a maximum flow (Picard and Queyranne 1980). The most even one is NP-hard to find, so this takes
 * the best along one maximal chain of them. Where the cuts are single links or sites, that chain holds them all.
 */
import type { Biset } from '../model/cut.js';
import { GraphBuilder, reversed, type Graph } from '../model/graph.js';
import { wallValue, type CutRule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { arcsByHead, Incidence } from '../structures/rows.js';
import { findStrongComponents } from '../structures/strong-components.js';

/**
 * Its inner set holds u. O(n + m) for each augmenting path.
 * @param weight of each vertex; a side's size is its sum
 * @param deadline of `run.work`, at which it gives up
 */
export function largestLeastCut(
  graph: Graph,
  rule: CutRule,
  [u, v]: readonly number[],
  weight: Uint8Array,
  run: Run,
  deadline: number,
): (Biset & { value: number }) | undefined {
  // Vertex x is an arc from node 2x to node 2x + 1.
  const arcs = new GraphBuilder(2 * graph.vertices, graph.vertices + 2 * graph.source.length);
  for (let x = 0; x < graph.vertices; x++)
    arcs.add(2 * x, 2 * x + 1, x === u || x === v ? Infinity : wallValue(rule, [x]));
  graph.source.forEach((x, link) => {
    arcs.add(2 * x + 1, 2 * graph.target[link], graph.capacity[link]);
    if (!rule.directed) arcs.add(2 * graph.target[link] + 1, 2 * x, graph.capacity[link]);
  });
  const [source, sink] = [2 * u, 2 * v + 1];
  const flow = maximumFlow(arcs.build(), source, sink, run, deadline);
  if (!flow) return undefined;

  const { residual, value } = flow;
  const isInside = reaching(reversed(residual), source);
  const isBeyond = reaching(residual, sink);
  // Tarjan's components come after all that they lead to, so each prefix is closed.
  const components = findStrongComponents(residual, run);
  const chain = components.where(
    (part) => !isInside[components.first(part)] && !isBeyond[components.first(part)],
  );
  // The weight with its second node inside is the inner set's; that with neither inside is the outside's.
  const sides = { inner: 0, outside: weight.reduce((sum, each) => sum + each, 0) };
  const isTaken = new Uint8Array(residual.vertices);
  const take = (node: number): void => {
    if (node & 1) sides.inner += weight[node >> 1];
    if (!isTaken[node ^ 1]) sides.outside -= weight[node >> 1];
    isTaken[node] = 1;
  };
  isInside.forEach((is, node) => is && take(node));
  let best = { size: Math.min(sides.inner, sides.outside), length: 0 };
  chain.forEach((part, at) => {
    components.at(part).forEach(take);
    const size = Math.min(sides.inner, sides.outside);
    if (size > best.size) best = { size, length: at + 1 };
  });
  for (const part of chain.slice(0, best.length)) for (const node of components.at(part)) isInside[node] = 1;
  const vertices = Int32Array.from(weight.keys());
  return {
    inner: vertices.filter((x) => isInside[2 * x + 1]),
    wall: vertices.filter((x) => isInside[2 * x] && !isInside[2 * x + 1]),
    value,
  };
}

/** By shortest augmenting paths (Edmonds and Karp). End 2i of the incidence runs along arc i, and 2i + 1 against it. */
function maximumFlow(
  arcs: Graph,
  source: number,
  sink: number,
  run: Run,
  deadline: number,
): { value: number; residual: Graph } | undefined {
  const { first, next } = new Incidence().of(arcs);
  const tailOf = (end: number): number => (end & 1 ? arcs.target : arcs.source)[end >> 1];
  const capacity = new Float64Array(2 * arcs.source.length);
  arcs.capacity.forEach((amount, arc) => (capacity[2 * arc] = amount));
  const [queue, via] = [new Int32Array(arcs.vertices), new Int32Array(arcs.vertices)];
  for (let value = 0; run.work + capacity.length < deadline;) {
    run.spend(capacity.length);
    via.fill(-1);
    queue[0] = source;
    for (let at = 0, size = 1; at < size && via[sink] < 0; at++) {
      for (let end = first[queue[at]]; end >= 0; end = next[end]) {
        const head = tailOf(end ^ 1);
        if (capacity[end] > 0 && via[head] < 0 && head !== source) via[(queue[size++] = head)] = end;
      }
    }
    if (via[sink] < 0) {
      const residual = new GraphBuilder(arcs.vertices, capacity.length);
      capacity.forEach((amount, end) => amount > 0 && residual.add(tailOf(end), tailOf(end ^ 1)));
      return { value, residual: residual.build() };
    }
    const path = [];
    for (let node = sink; node !== source; node = tailOf(via[node])) path.push(via[node]);
    const amount = path.reduce((least, end) => Math.min(least, capacity[end]), Infinity);
    for (const end of path)
      [capacity[end], capacity[end ^ 1]] = [capacity[end] - amount, capacity[end ^ 1] + amount];
    value += amount;
  }
  return undefined;
}

/** 1 for the nodes that have a path to `goal`. */
function reaching(digraph: Graph, goal: number): Uint8Array {
  const { bounds, tail } = arcsByHead(digraph, true);
  const reaches = new Uint8Array(digraph.vertices);
  reaches[goal] = 1;
  const queue = [goal];
  for (const node of queue) {
    for (let arc = bounds[node]; arc < bounds[node + 1]; arc++) {
      if (!reaches[tail[arc]]) queue.push(tail[arc]);
      reaches[tail[arc]] = 1;
    }
  }
  return reaches;
}
