import { mixedRule } from '../src/flow/rule.js';
import { joined, type Graph } from '../src/model/graph.js';
import { Run } from '../src/model/run.js';
import { splittingProblem } from '../src/splitting/problem.js';
import { backwards, FAMILIES, shuffled } from './families.js';
import { geometricMean, medianOf, Table, traversal, type BenchOptions } from './measure.js';
import { roadGraph } from './road.js';

const problem = splittingProblem(mixedRule(2));

/** k = 2 on a million vertices: the solve, its growth, its indifference to order, and check and verify. */
export async function run({ data, wanted }: BenchOptions): Promise<void> {
  const table = new Table('A million vertices at k = 2, in traversals', [
    'network',
    'links added',
    'traversal, ms',
    'solve, s',
    'solve',
    'reversed',
    'shuffled',
    'at 100,000',
    'check',
    'verify',
  ]);
  const solves: number[] = [];
  for (const [name, family] of Object.entries(FAMILIES)) {
    if (wanted(name)) solves.push(measure(table, name, family(1e6), family(1e5)));
  }
  if (data && wanted('road-FLA')) solves.push(measure(table, 'road-FLA', await roadGraph(data)));
  table.row(['geometric mean', '', '', '', geometricMean(solves), '', '', '', '', '']);
}

/** Prints a row, and returns the solve's traversals. */
function measure(table: Table, name: string, graph: Graph, smaller?: Graph): number {
  const solveTime = (network: Graph): number => medianOf(3, () => problem.solve(network, new Run())).seconds;
  const atSmaller = smaller ? solveTime(smaller) / traversal(smaller) : '';
  const unit = traversal(graph);
  const { result: plan, seconds } = medianOf(3, () => problem.solve(graph, new Run()));
  const check = medianOf(3, () => problem.shortCuts(graph, new Run(), 1));
  const verify = medianOf(3, () => {
    const holds = problem.shortCuts(joined(graph, plan.added), new Run(), 1).length === 0;
    if (!holds || problem.bound(graph, plan.certificate) !== plan.lowerBound)
      throw new Error(`${name} fails`);
  });
  const times = [seconds, solveTime(backwards(graph)), solveTime(shuffled(graph))].map((time) => time / unit);
  table.row([
    name,
    plan.lowerBound,
    1000 * unit,
    seconds,
    ...times,
    atSmaller,
    check.seconds / unit,
    verify.seconds / unit,
  ]);
  return seconds / unit;
}
