// Bounds must allow for the pairs that were never looked at.
import { expect, it } from 'vitest';
import { Pieces } from '../../src/exposure/pieces.js';
import { Run } from '../../src/model/run.js';
import { exposureFloor } from '../../src/search/budget/floor.js';
import { priceLink } from '../../src/search/budget/partial-plan.js';
import { BestPlan } from '../../src/search/budget/task.js';
import { Clock } from '../../src/search/clock.js';
import { ANY_COUNT } from '../../src/search/exact/goals.js';
import { Prices } from '../../src/search/exact/pricing.js';
import { COUNT, Relaxation } from '../../src/search/exact/relaxation.js';
import { finderFor } from '../../src/search/finder.js';
import { exposureByDefinition, uniformFailures } from '../support/exposure.js';
import { candidatesOf, networkOf, studyOf } from './support.js';

const range = (length) => [...Array(length).keys()];

function spaceFor(network, options = {}) {
  const candidates = candidatesOf(studyOf(network, { edge: 2 }), options);
  return { candidates, finder: finderFor(candidates), clock: new Clock(new Run(), 100, () => undefined) };
}

/** Three rings of twelve sites in a row, 100 apart and joined by bridges. Only links fail. The budget pays for one. */
function towns() {
  const points = range(36).map((v) => [100 * Math.floor(v / 12), (v % 12) / 10]);
  const rings = range(36).map((v) => [v, v % 12 === 11 ? v - 11 : v + 1]);
  const space = spaceFor(networkOf(36, [...rings, [0, 12], [12, 24]], points));
  const { graph } = space.candidates;
  const failureModel = { ...uniformFailures(graph), siteRate: new Float64Array(36) };
  const task = {
    ...space,
    pieces: new Pieces(graph, failureModel, new Run()),
    limits: { budget: 110, links: Infinity },
  };
  return { task, left: exposureByDefinition(graph, failureModel, [[1, 13]]) };
}

it('the floor on the exposure holds where all near partners of a site are of no use', async () => {
  const { task, left } = towns();
  expect(left).toBe(12);
  expect(await exposureFloor(task)).toBeLessThanOrEqual(left);
});

it('a bound above a plan within the budget is an error, whichever comes first', () => {
  const { task, left } = towns();
  const links = [priceLink(task.candidates, 1, 13)];
  const withPlan = () => {
    const best = new BestPlan(task);
    best.consider(links);
    return best;
  };
  expect(() => withPlan().raise({ exposure: left, price: 100 })).not.toThrow();
  expect(() => withPlan().raise({ exposure: left + 1 })).toThrow('pass a plan');
  expect(() => withPlan().raise({ price: 101 })).toThrow('pass a plan');
  const bounded = new BestPlan(task);
  bounded.raise({ exposure: left + 1 });
  expect(() => bounded.consider(links)).toThrow('pass a plan');
});

it('pricing that gives up among many pairs claims nothing of the rest', async () => {
  // All pairs of 80 sites are barely worthwhile. The one that matters, to a further site, comes last.
  const sites = range(80);
  const near = sites.flatMap((source) => range(source).map((target) => ({ source, target, cost: 1 })));
  const space = spaceFor(networkOf(81, []), { candidates: [...near, { source: 79, target: 80, cost: 2 }] });
  const cuts = [sites, ...sites.map((v) => [v])].map((inner) => ({
    inner: Int32Array.from(inner),
    wall: [],
  }));
  const duals = Float64Array.of(0, 100, ...sites.map(() => 0.500001));
  const { bound, pairs } = await Relaxation.exact(space, [COUNT], (relaxation) => {
    relaxation.addRows(cuts.map((cut) => ({ boundaries: [cut], rank: 0, links: 1 })));
    relaxation.aim({ ...COUNT, ceiling: Infinity, limits: [ANY_COUNT] });
    return new Prices(relaxation, duals).overAllPairs();
  });
  // A matching and that pair meet every row.
  expect(bound).toBeLessThanOrEqual(41);
  expect(pairs.length).toBeGreaterThan(0);
});
