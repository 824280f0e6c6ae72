import { prepare } from '../src/instance/prepare.js';
import { graphOf, type Graph } from '../src/model/graph.js';
import type { Options } from '../src/options/types.js';
import { figuresOf, scatteredPoints, searched } from './cost.js';
import {
  bareSites,
  drawsOf,
  firstVertices,
  placedRing,
  pricedRing,
  pricedStar,
  steinerCase,
  tourRing,
  treeOfRoads,
  type CostCase,
  type Draw,
} from './cost-families.js';
import { Table, type BenchOptions } from './measure.js';
import { roadGraph } from './road.js';

type Row = [name: string, options: Options, make: (draw: Draw, roads: Graph) => CostCase];

const onRoads =
  (count: number, max?: number): Row[2] =>
  (draw, roads) =>
    treeOfRoads(firstVertices(roads, count), draw, max);

const ROWS: Row[] = [
  ['ring of 2,000, all pairs at random prices', { edge: 3 }, (draw) => pricedRing(2000, 100_000, draw)],
  ['star of 1,000, all pairs at 1 to 99', { edge: 2, timeLimit: 1 }, (draw) => pricedStar(1000, 99, draw)],
  ['tour of 1,000, all pairs by length', { edge: 3, timeLimit: 1 }, (draw) => tourRing(1000, draw)],
  ['roads, 20,000', { edge: 2 }, onRoads(20_000, 1)],
  ['roads, 20,000', { vertex: 2 }, onRoads(20_000, 1)],
  ['roads, 2,000, any number a pair', { k: 2 }, onRoads(2000)],
  ['roads, 200,000', { edge: 2 }, onRoads(200_000, 1)],
  ['1,000 points without links', { edge: 2 }, (draw) => bareSites(1000, draw)],
  ['Steiner tree, 10 of 1,000 sites', {}, (draw) => steinerCase(1000, 5000, 10, draw)],
  ['ring of 2,000 points', { edge: 3 }, (draw) => placedRing(2000, draw)],
  ['ring of 2,000 points', { edge: 3, minimize: 'links' }, (draw) => placedRing(2000, draw)],
  ['ring of 2,000 points', { edge: 3, maxNew: 2 }, (draw) => placedRing(2000, draw)],
  ['ring of 2,000 points', { k: 2, maxNew: 2 }, (draw) => placedRing(2000, draw)],
  [
    'ring of 2,000 points, each needs 1 to 4',
    {},
    (draw) => ({
      ...placedRing(2000, draw),
      demands: Array.from({ length: 2000 }, (_, vertex) => ({ vertex, k: 1 + draw(4) })),
    }),
  ],
  ['100,000 points', { edge: 2, minimize: 'links' }, () => ({ network: scatteredPoints(100_000) })],
  ['100,000 points', { k: 2 }, () => ({ network: scatteredPoints(100_000) })],
  ['100,000 points', { k: 2, minimize: 'links' }, () => ({ network: scatteredPoints(100_000) })],
];

export async function run({ data, wanted }: BenchOptions): Promise<void> {
  const table = new Table('Least cost', ['instance', 'options', 'links', 'cost', 'gap', 's']);
  for (const [name, given, make] of ROWS) {
    const needsRoads = name.startsWith('roads');
    if (!wanted(name) || (needsRoads && data === undefined)) continue;
    const { network, ...tables } = make(
      drawsOf(1),
      needsRoads && data ? await roadGraph(data) : graphOf(0, []),
    );
    const options: Options = { minimize: 'cost', ...given, ...tables };
    const { result, seconds } = await searched(prepare(network, options), options);
    const shown = Object.entries(given).map((entry) => entry.join(' '));
    table.row([name, shown.join(', ') || 'demands', ...figuresOf(result), seconds]);
  }
}
