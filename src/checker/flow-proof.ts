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
import { arcsOf, buildDigraph, turned, type Digraph } from './digraph.js';
import { AugmentingPaths, type Question } from './paths.js';

// These two decide the speed, and nothing else.
/** The steps that a vertex may first spend for each of its arcs. Nearly all need fewer. */
const FIRST_BUDGET = 64;
/** So many of the lowest numbers stay sinks for the searches that head there. */
const CORE = 16;

const PHASE = 'Checking the plan';

/** The flows of a rule, in one direction. */
export interface FlowProof {
  readonly digraph: Digraph;
  readonly paths: AugmentingPaths;
  /** The most that the links of one pair carry. */
  readonly most: number;
  /** Whether the flows run against the links. */
  readonly isTurned: boolean;
  /**
   * Runs the flows, once.
   * @param onClaim hears of each that has met its amount, while `paths` still has its arcs. Its sinks then never change,
   *   its paths are short where they can be, and the rule does not hold without it
   */
  findCut(onClaim?: (claim: Question) => void): Cut | undefined;
  /** Whether the proof goes through without a site, if the other flows do. */
  spares(site: number): boolean;
}

/** The rule holds if none of them finds a cut. */
export function* listFlowProofs(parts: readonly Graph[], rule: Rule, run: Run): Iterable<FlowProof> {
  const { vertices } = parts[0];
  const { demands, directed, sources, target } = rule;
  const isUniform = demands === 'uniform';
  const roots = isUniform ? chooseRoots(vertices, rule) : [];
  const needed = new Set(isUniform ? (sources ? [] : roots) : [...demands.source, ...demands.target]);
  const most = isUniform && rule.simple ? 1 : target;
  // Supply is tested from each site back to the sources. Among equals, arcs must serve in both directions.
  const turns = isUniform && directed && !sources ? [false, true] : [isUniform && sources !== undefined];
  for (const isTurned of turns) {
    const arcs = arcsOf(isTurned ? parts.map(turned) : parts, directed);
    const digraph = buildDigraph(vertices, arcs, most, run, roots);
    const paths = new AugmentingPaths(digraph, rule, run);
    const findCut: FlowProof['findCut'] = (onClaim) => {
      const cut =
        demands === 'uniform'
          ? cutWithFewArcsOut(digraph, paths, roots.length, rule, run, onClaim)
          : unmetDemand(digraph, paths, demands, rule, run, onClaim);
      return cut && directed ? { ...cut, direction: isTurned ? 'in' : 'out' } : cut;
    };
    yield { digraph, paths, most, isTurned, findCut, spares: (site) => !needed.has(site) };
  }
}

function chooseRoots(vertices: number, { sources, terminals, target, vertexCapacity }: Rule): number[] {
  const roots: number[] = [];
  const count = sources ? Infinity : Math.max(1, target / vertexCapacity);
  for (let v = 0; v < vertices && roots.length < count; v++)
    if ((sources ?? terminals)?.[v] !== 0) roots.push(v);
  return roots;
}

function cutWithFewArcsOut(
  digraph: Digraph,
  paths: AugmentingPaths,
  roots: number,
  { target: need, terminals, sources }: Rule,
  run: Run,
  onClaim?: (claim: Question) => void,
): Cut | undefined {
  const vertices = digraph.vertex.length;
  // The order is built from its end: a vertex that passes comes after all that have yet to. Each has its turn, from 1;
  // one that needs nothing has 0.
  const WAITING = vertices + 1;
  const turnOf = new Int32Array(vertices).fill(WAITING);
  if (terminals)
    digraph.vertex.forEach((v, number) => (turnOf[number] *= terminals[v] + (sources?.[v] ?? 0)));
  const isSink = (v: number): boolean => turnOf[v] === WAITING;
  const core = Math.min(vertices, roots + CORE);
  let count = 0;
  for (let waiting of [downwards(vertices, core), downwards(core, roots)]) {
    // A vertex whose sinks are far away waits for a larger budget, and meanwhile is a sink for its neighbours.
    for (let round = 0; waiting.length > 0; round++) {
      const postponed: number[] = [];
      for (const source of waiting) {
        if (!isSink(source)) continue;
        const budget =
          FIRST_BUDGET * 4 ** (round + (onClaim ? 2 : 0)) * (digraph.end[source] - digraph.start[source] + 1);
        const turn = (turnOf[source] = count + 1);
        const value = paths.maximum(
          { source, amount: need, isSink },
          round % 2 || onClaim ? 'breadth' : 'depth',
          budget,
        );
        if (value !== undefined && value < need) return { ...paths.cut(), value, need };
        if (value === undefined) {
          turnOf[source] = WAITING;
          postponed.push(source);
        } else {
          onClaim?.({ source, amount: need, isSink: (v) => turnOf[v] > turn });
          run.advance(PHASE, ++count, vertices);
        }
      }
      waiting = Int32Array.from(postponed);
    }
  }
  for (let source = 1; source < roots && !sources; source++) {
    for (let target = 0; target < source; target++) {
      const value = paths.maximum(between(source, target, need), onClaim ? 'breadth' : 'depth') ?? 0;
      if (value < need) return { ...paths.cut(), value, need };
      onClaim?.(between(source, target, need));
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
function unmetDemand(
  digraph: Digraph,
  paths: AugmentingPaths,
  demands: Graph,
  rule: Rule,
  run: Run,
  onClaim?: (claim: Question) => void,
): Cut | undefined {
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
    onClaim?.(between(source, sink, need));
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
      if (value < need) return { ...paths.cut(), value, need };
      onClaim?.(between(u, v, need));
      continue;
    }
    for (const end of onClaim ? [] : [u, v]) {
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
