/**
 * Whether a network meets a rule, by Menger's theorem and one flow for each vertex.
 *
 * The test of a uniform rule is Even's (SIAM J. Comput. 4, 1975). Say that a violated biset has at most w
 * vertices in its wall. Call the first w + 1 vertices *roots*, and put the others after them in any order. If
 * roots lie on both sides of a violated biset, a flow between two roots falls short. If not, the earliest
 * vertex on the side without roots falls short of sending the target to the vertices before it. Conversely, a
 * flow that falls short ends at a violated biset, whose wall is too small to hold all those before. Where only
 * terminals need anything, read "terminal" for "vertex" in all this. With sources, those are the roots, and need
 * no flows among themselves: the earliest terminal that a failure parts from them falls short.
 */
import type { Cut } from '../model/cut.js';
import type { Graph } from '../model/graph.js';
import type { Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { Clusters } from './clusters.js';
import { arcsOf, buildDigraph, turned, type Arcs } from './digraph.js';
import { AugmentingPaths, type Question } from './paths.js';
import { holdsPlainly } from './without-flows.js';

// These three decide the speed, and nothing else.
/** The steps that a vertex may first spend for each of its arcs. Nearly all need fewer. */
const FIRST_BUDGET = 64;
/** So many of the lowest numbers stay sinks for the searches that head there. */
const CORE = 16;

const PHASE = 'Checking the plan';

/** A cut that is violated in the graph that has the links of all `parts`, the network's first, if there is one. */
export function violatedCut(parts: readonly Graph[], rule: Rule, run: Run): Cut | undefined {
  const { risks } = rule;
  const intact = cutBelowNeed(parts, rule, run);
  if (intact || !risks) return intact;
  for (const [done, group] of risks.groups.entries()) {
    run.tick('Failing each group', done, risks.groups.length);
    const down = new Set(group.sites);
    const left = parts.map(({ vertices, source, target, capacity }, part) => {
      const stands = source.map((u, link) => {
        const [v, own] = [target[link], part === 0 && link < risks.links ? link : undefined];
        return Number(!down.has(u) && !down.has(v) && !group.has(u, v, own));
      });
      const keeps = (_: number, link: number): boolean => stands[link] === 1;
      return {
        vertices,
        source: source.filter(keeps),
        target: target.filter(keeps),
        capacity: capacity.filter(keeps),
      };
    });
    const cut = cutBelowNeed(left, risks.ruleAfter(group), run);
    if (cut) return { ...cut, wall: Int32Array.from([...cut.wall, ...down]), failed: group };
  }
  return undefined;
}

function cutBelowNeed(parts: readonly Graph[], rule: Rule, run: Run): Cut | undefined {
  const { vertices } = parts[0];
  if (rule.demands !== 'uniform') return unmetDemand(arcsOf(parts, rule.directed), rule.demands, rule, run);
  const arcs = arcsOf(parts, rule.directed);
  run.advance(PHASE, 0, vertices);
  if (rule.sources) {
    const cut = cutWithFewArcsOut(vertices, arcs.map(turned), rule, run);
    return cut && rule.directed ? { ...cut, direction: 'in' } : cut;
  }
  if (holdsPlainly(vertices, arcs, rule, run)) return undefined;
  const leaving = cutWithFewArcsOut(vertices, arcs, rule, run);
  if (!rule.directed) return leaving;
  if (leaving) return { ...leaving, direction: 'out' };
  const entering = cutWithFewArcsOut(vertices, arcs.map(turned), rule, run);
  return entering && { ...entering, direction: 'in' };
}

function cutWithFewArcsOut(vertices: number, arcs: readonly Arcs[], rule: Rule, run: Run): Cut | undefined {
  const { target: need, vertexCapacity, simple, terminals, sources } = rule;
  const first = sources ? [...sources.keys()].filter((v) => sources[v]) : [];
  for (let v = 0; !sources && v < vertices && first.length < Math.max(1, need / vertexCapacity); v++) {
    if (terminals?.[v] !== 0) first.push(v);
  }
  const roots = first.length;
  const digraph = buildDigraph(vertices, arcs, simple ? 1 : need, run, first);
  const paths = new AugmentingPaths(digraph, rule, run);

  // The order is built from its end: a vertex that passes comes after all that have yet to.
  const passed = new Uint8Array(vertices);
  if (terminals)
    digraph.vertex.forEach((v, number) => (passed[number] = 1 - terminals[v] - (sources?.[v] ?? 0)));
  const isSink = (v: number): boolean => passed[v] === 0;
  const core = Math.min(vertices, roots + CORE);
  let count = 0;
  for (let waiting of [downwards(vertices, core), downwards(core, roots)]) {
    // A vertex whose sinks are far away waits for a larger budget, and meanwhile is a sink for its neighbours.
    for (let round = 0; waiting.length > 0; round++) {
      const postponed: number[] = [];
      for (const source of waiting) {
        if (passed[source]) continue;
        const budget = FIRST_BUDGET * 4 ** round * (digraph.end[source] - digraph.start[source] + 1);
        passed[source] = 1;
        const value = paths.maximum(
          { source, amount: need, isSink },
          round % 2 ? 'breadth' : 'depth',
          budget,
        );
        if (value !== undefined && value < need) return { ...paths.cut(), value, need };
        if (value === undefined) postponed.push(source);
        passed[source] = value === undefined ? 0 : 1;
        run.advance(PHASE, (count += passed[source]), vertices);
      }
      waiting = Int32Array.from(postponed);
    }
  }
  for (let source = 1; source < roots && !sources; source++) {
    for (let target = 0; target < source; target++) {
      const value = paths.maximum(between(source, target, need), 'depth') ?? 0;
      if (value < need) return { ...paths.cut(), value, need };
    }
  }
  return undefined;
}

export function between(source: number, target: number, amount: number): Question {
  return { source, target, amount, isSink: (v) => v === target };
}

/**
 * Takes the demands largest first. Vertices that a chain of met demands joins lie on one side of every cut
 * below the demand at hand, so its flow may end at any of them. That also holds for vertices that are so well
 * connected without having to be. So each end first tries to join the largest cluster, which spares scattered pairs
 * their long flows, for as long as the tries that fail cost less than the flows that were needed.
 */
function unmetDemand(arcs: readonly Arcs[], demands: Graph, rule: Rule, run: Run): Cut | undefined {
  const digraph = buildDigraph(demands.vertices, arcs, rule.target, run);
  const paths = new AugmentingPaths(digraph, rule, run);
  const clusters = new Clusters(demands.vertices);
  const { label } = clusters;
  let largest: number | undefined;
  let credit = 0;
  /** The flow between two clusters, which become one if it meets the need. */
  const join = (u: number, v: number, need: number): number => {
    if (label[u] === label[v]) return need;
    const [source, sink] = clusters.bySize(u, v);
    const isSink = (w: number): boolean => label[w] === label[sink];
    const value = paths.maximum({ source, amount: need, isSink }, 'breadth') ?? 0;
    if (value < need) return value;
    clusters.merge(source, sink);
    largest = clusters.bySize(largest ?? sink, sink)[1];
    return need;
  };
  for (const [done, pair] of largestFirst(demands).entries()) {
    run.advance(PHASE, done, demands.source.length);
    const need = demands.capacity[pair];
    const [u, v] = [digraph.number[demands.source[pair]], digraph.number[demands.target[pair]]];
    if (rule.directed) {
      // Paths one way say nothing of the other, so there are no clusters.
      const value = paths.maximum(between(u, v, need), 'breadth') ?? 0;
      if (value < need) return { ...paths.cut(), value, need, direction: 'out' };
      continue;
    }
    for (const end of [u, v]) {
      const before = run.work;
      if (largest !== undefined && credit > 0 && join(end, largest, need) < need) credit -= run.work - before;
    }
    const before = run.work;
    const value = join(u, v, need);
    if (value < need) return { ...paths.cut(), value, need };
    credit += run.work - before;
  }
  return undefined;
}

/** The demands' indices. Equal ones are scrambled, which spreads a growing cluster over the network. */
export function largestFirst({ source, capacity }: Graph): Int32Array {
  const scrambled = (pair: number): number => Math.imul(pair, 0x9e3779b1);
  return source
    .map((_, pair) => pair)
    .sort((a, b) => capacity[b] - capacity[a] || scrambled(a) - scrambled(b));
}

/** From `above` − 1 down to `lowest`. */
function downwards(above: number, lowest: number): Int32Array {
  const numbers = new Int32Array(above - lowest);
  for (let index = 0; index < numbers.length; index++) numbers[index] = above - 1 - index;
  return numbers;
}
