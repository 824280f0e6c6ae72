import { type Graph } from '../src/model/graph.js';
import { checked } from './checked.js';
import { backwards, FAMILIES, shuffled } from './families.js';
import { geometricMean, medianOf, Table, traversal, type BenchOptions } from './measure.js';
import { roadGraph } from './road.js';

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
  const solveTime = (network: Graph): number => medianOf(3, checked(network, { k: 2 }).solve).seconds;
  const atSmaller = smaller ? solveTime(smaller) / traversal(smaller) : '';
  const unit = traversal(graph);
  const job = checked(graph, { k: 2 });
  const { result: plan, seconds } = medianOf(3, job.solve);
  const check = medianOf(3, job.check);
  const verify = medianOf(3, () => job.verify(plan));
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
