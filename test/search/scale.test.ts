// The benchmark's rows in small: each must come near its bound within so many steps for each site.
// Without HiGHS the search ends before the simplex method, whose steps are not counted.
import { expect, it, vi } from 'vitest';
import { scatteredPoints } from '../../bench/cost.js';
import {
  bareSites,
  drawsOf,
  pricedRing,
  pricedStar,
  steinerCase,
  tourRing,
  treeOfRoads,
} from '../../bench/cost-families.js';
import { violatedCut } from '../../src/checker/feasibility.js';
import { buildCostModel } from '../../src/instance/cost-model.js';
import { prepare } from '../../src/instance/prepare.js';
import { findPlan } from '../../src/job/find-plan.js';
import { graphOf } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';

vi.mock('highs', () => ({ default: () => Promise.reject(new Error('left out')) }));

function streets(side) {
  const across = Array.from({ length: side * (side - 1) }, (_, v) => [v, v + side]);
  const turned = (v) => (v % side) * side + Math.floor(v / side);
  return graphOf(side * side, [...across, ...across.map((ends) => ends.map(turned))]);
}

it.each([
  ['a ring with random prices', { edge: 3 }, (draw) => pricedRing(300, 100_000, draw), 2500],
  ['a star', { edge: 2 }, (draw) => pricedStar(300, 99, draw), 1500],
  ['a tour', { edge: 3 }, (draw) => tourRing(300, draw), 20_000],
  ['a tree of streets', { edge: 2 }, (draw) => treeOfRoads(streets(70), draw, 1), 600],
  ['a tree of streets', { vertex: 2 }, (draw) => treeOfRoads(streets(40), draw, 1), 4000],
  ['a tree of streets', { k: 2 }, (draw) => treeOfRoads(streets(20), draw), 4500],
  ['points without links', { edge: 2 }, (draw) => bareSites(400, draw), 20_000],
  ['a Steiner tree', {}, (draw) => steinerCase(1000, 5000, 10, draw), 600],
  ['points', { k: 2 }, () => ({ network: scatteredPoints(3000) }), 15_000],
  ['points', { k: 2, minimize: 'links' }, () => ({ network: scatteredPoints(1500) }), 10_000],
])('comes near its bound on %s: %j', async (_, given, make, steps) => {
  const { network, ...tables } = make(drawsOf(1));
  const options = { minimize: 'cost', timeLimit: Infinity, ...given, ...tables };
  const [instance, run] = [prepare(network, options), new Run()];
  const { cost, solution } = await findPlan(instance, buildCostModel(instance, options), options, run);
  expect(cost!.total).toBeLessThanOrEqual(1.06 * cost!.lowerBound);
  expect(
    violatedCut([instance.links.graph, solution.added], instance.requirement, new Run()),
  ).toBeUndefined();
  expect(run.work / network.ids.count).toBeLessThan(steps);
});
