/** Why there are three flow kernels: each beside `ExactFlow` on the work that it is tuned to. */
import { CutEditor } from '../src/flow/editor.js';
import { GreedyFlow } from '../src/flow/greedy-flow.js';
import { PairFlow } from '../src/flow/pairs/pair-flow.js';
import { ResidualGraph } from '../src/flow/pairs/residual-graph.js';
import type { Graph } from '../src/model/graph.js';
import { Random } from '../src/model/random.js';
import { edgeRule } from '../src/model/rule.js';
import { Run } from '../src/model/run.js';
import { checked } from './checked.js';
import { FAMILIES } from './families.js';
import { medianOf, Table, type BenchOptions } from './measure.js';

const VERTICES = 100_000;
const PAIRS = 10;
const PATHS = 2;

export function run({ wanted }: BenchOptions): void {
  const columns = ['network', 'a solve without `GreedyFlow`', 'far pairs without `PairFlow`'];
  const table = new Table('The time with `ExactFlow` alone, as a multiple', columns);
  for (const [name, family] of Object.entries(FAMILIES)) {
    if (!wanted(name)) continue;
    const graph = family(VERTICES);
    table.row([name, withoutGreedyFlow(graph), withoutPairFlow(graph)]);
  }
}

function withoutGreedyFlow(graph: Graph): number {
  const { solve } = checked(graph, { k: 2 });
  const usual = medianOf(3, solve).seconds;
  const { routes } = GreedyFlow.prototype;
  GreedyFlow.prototype.routes = () => false;
  const { seconds } = medianOf(3, solve);
  GreedyFlow.prototype.routes = routes;
  return seconds / usual;
}

function withoutPairFlow(graph: Graph): number {
  const random = new Random(1);
  const half = graph.vertices >> 1;
  const pairs = Array.from({ length: PAIRS }, () => [random.below(half), half + random.below(half)]);
  const fromBothEnds = new PairFlow(new ResidualGraph(graph), new Run());
  const exact = new CutEditor(graph, edgeRule(PATHS), new Run());
  const usual = medianOf(3, () => pairs.map(([u, v]) => fromBothEnds.between(u, v, PATHS))).seconds;
  return medianOf(3, () => pairs.map(([u, v]) => exact.violatedCutBetween(u, v))).seconds / usual;
}
