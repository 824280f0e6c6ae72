import { Adjacency } from '../flow/adjacency.js';
import { FlowExtension } from '../flow/extension.js';
import type { Cut } from '../model/cut.js';
import type { Graph } from '../model/graph.js';
import { edgeRule, mixedRule, requireExactArithmetic, type CutRule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { violatedCutsOf } from './violated-cuts.js';

export interface Strength {
  /** The least capacity of a cut; 0 for a single vertex. */
  readonly edgeConnectivity: number;
  /** The largest k for which the graph is (2,k)-connected; 0 if there is none. */
  readonly largestK: number;
}

/** Mostly one or two feasibility tests for each of the two numbers; O(log k) at worst. */
export function strengthOf(graph: Graph, run: Run): Strength {
  if (graph.vertices < 2) return { edgeConnectivity: 0, largestK: 0 };
  const adjacency = new Adjacency(graph, { run });
  const degree = leastDegree(adjacency);
  requireExactArithmetic(degree, graph.vertices);

  const violated = (rule: CutRule): Cut | undefined =>
    violatedCutsOf([new FlowExtension(adjacency, rule, run)], run, 1).at(0);
  const edgeConnectivity = largestThatHolds(degree, (k) => violated(edgeRule(k))?.value);
  const ceiling = graph.vertices < 3 ? 0 : Math.floor(edgeConnectivity / 2);
  const largestK = largestThatHolds(ceiling, (k) => {
    const cut = violated(mixedRule(k));
    // Below the ceiling only a cut with a wall can be violated, and it holds for the capacity beside the wall.
    return cut && cut.value - k;
  });
  return { edgeConnectivity, largestK };
}

/**
 * The largest k up to `ceiling` that holds. `refute(k)` gives a lower ceiling, or nothing if k holds.
 * The ceiling is mostly right, so it is tried on every other turn, with bisection in between.
 */
function largestThatHolds(ceiling: number, refute: (k: number) => number | undefined): number {
  let low = 0;
  let high = ceiling;
  for (let turn = 0; low < high; turn++) {
    const k = turn < 2 || turn % 2 === 1 ? high : Math.ceil((low + high) / 2);
    const lower = refute(k);
    if (lower === undefined) low = k;
    else high = lower;
  }
  return low;
}

function leastDegree({ vertices, start, end, capacity }: Adjacency): number {
  let least = Infinity;
  for (let v = 0; v < vertices; v++) {
    let degree = 0;
    for (let arc = start[v]; arc < end[v]; arc++) degree += capacity[arc];
    least = Math.min(least, degree);
  }
  return least;
}
