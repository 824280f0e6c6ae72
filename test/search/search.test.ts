import { describe, expect, it } from 'vitest';
import { reasons } from '../../src/explain/reasons.js';
import { fewestLinks } from '../../src/job/find-plan.js';
import { CancelledError } from '../../src/model/errors.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { selectSolver } from '../../src/requirements/solvers.js';
import { search } from '../../src/search/search.js';
import { auditPlan, candidatesOf, networkOf, planFor, scatteredTree, studyOf } from './support.js';

const pathOf = (count) => Array.from({ length: count - 1 }, (_, v) => [v, v + 1]);

function searchFrom(instance, solution, options, run) {
  const [problem, candidates] = [selectSolver(instance.requirement), candidatesOf(instance, options)];
  return search({ problem, candidates, start: solution.added, proof: solution }, options, run);
}

describe('the search', () => {
  const instance = studyOf(scatteredTree(70));

  it('gives the same plan for the same seed, and the same cost for any', async () => {
    const [first, again, other] = await Promise.all(
      [5, 5, 6].map((seed) => planFor(instance, { seed, timeLimit: 100 })),
    );
    expect(again.added).toEqual(first.added);
    expect([first.cost!.optimal, other.cost!.optimal, first.feasible]).toEqual([true, true, true]);
    expect(other.cost!.total).toBeCloseTo(first.cost!.total, 4);
  });

  it('reports plans that never get worse and bounds that always hold', async () => {
    const reports = [];
    const onProgress = ({ search }) => search && reports.push(search);
    const { cost } = await planFor(instance, { minimize: 'cost', onProgress, timeLimit: 100 });
    expect(reports.at(-1)).toMatchObject({ best: cost!.total, unit: 'distance' });
    for (const [index, { best, bound }] of reports.entries()) {
      expect(best).toBeGreaterThanOrEqual(reports[index + 1]?.best ?? best);
      expect(bound).toBeLessThanOrEqual(cost!.total);
    }
  });

  it.each([{}, { simple: true }])(
    'has a plan and an honest gap when there is no time: %j',
    async (options) => {
      const plan = await planFor(instance, { ...options, timeLimit: 0 });
      expect(plan).toMatchObject({ stopped: 'time-limit', feasible: true, audit: { breaches: [] } });
      expect(plan.cost!.optimal).toBe(false);
      expect(plan.cost!.lowerBound).toBeLessThan(plan.cost!.total);
    },
  );

  it('chooses links by their length however short the time', async () => {
    const large = studyOf(scatteredTree(1500));
    const blind = auditPlan(large, fewestLinks(large, new Run()).solution.added, {});
    const plan = await planFor(large, { timeLimit: 0 });
    expect(plan.cost!.total).toBeLessThan(blind.cost!.total / 10);
  });

  const spokes = (hub) => Array.from({ length: 398 }, (_, v) => [hub, v + 2]);
  it.each([
    ['sinks outnumber sources', [[0, 1], ...spokes(0)], { arc: 1 }],
    ['two hubs hold all sites together', [...spokes(0), ...spokes(1)], { vertex: 3 }],
    [
      'some sites need one path',
      [],
      { demands: Array.from({ length: 400 }, (_, v) => ({ vertex: v, k: (v * v + (v >> 2)) % 5 })) },
    ],
  ])('starts from near links where %s', async (_, links, requirement) => {
    const random = new Random(1);
    const points = Array.from({ length: 400 }, () => [20 * random.fraction(), 20 * random.fraction()]);
    const network = networkOf(400, links, points, 'planar', 'arc' in requirement);
    const plan = await planFor(studyOf(network, requirement), { timeLimit: 0 });
    expect(plan).toMatchObject({ feasible: true, count: plan.solution.lowerBound });
    // Neighbours are about 1 apart, and two sites at random about 10.
    expect(plan.cost!.total / plan.count).toBeLessThan(3);
  });

  it.each([{ edge: 3000 }, { k: 1500 }, { arc: 3000 }])(
    'sees without linking all pairs that a site has too few partners: %j',
    async (requirement) => {
      const path = studyOf(networkOf(3000, pathOf(3000)), requirement);
      await expect(planFor(path, { simple: true })).rejects.toMatchObject({
        cut: { value: 2999, need: 3000 },
      });
    },
  );

  it('lets a timer cancel it, and returns the best plan so far', async () => {
    const controller = new AbortController();
    const onProgress = ({ search }) => search?.bound > 0 && setTimeout(() => controller.abort(), 0);
    const options = { signal: controller.signal, onProgress, timeLimit: Infinity };
    const plan = await planFor(studyOf(scatteredTree(1500)), options);
    expect(plan).toMatchObject({ stopped: 'cancelled', feasible: true, count: plan.countBound });
    expect(plan.cost!.total).toBeLessThan(3 * plan.cost!.lowerBound);
  });

  it('says so when it is cancelled before costs have played a part', async () => {
    const start = fewestLinks(instance, new Run()).solution;
    const { notes } = await searchFrom(instance, start, {}, new Run({ signal: { aborted: true } }));
    expect(notes).toEqual([expect.stringContaining('without regard to cost')]);
  });

  it('throws when it is cancelled before it has an allowed plan', async () => {
    const start = fewestLinks(instance, new Run()).solution;
    const run = new Run({ signal: { aborted: true } });
    const candidates = [{ source: 0, target: 1 }];
    await expect(searchFrom(instance, start, { candidates }, run)).rejects.toThrow(CancelledError);
  });

  it('adds no free link that is not needed', async () => {
    const points = Array.from({ length: 30 }, (_, v) => [v % 3, 0]);
    const crowded = studyOf(networkOf(30, pathOf(30), points));
    const plan = await planFor(crowded, { minimize: 'cost' });
    // The three places lack 21, 20 and 21 link ends, and free links stay within a place.
    expect(plan).toMatchObject({ count: 11 + 10 + 11, cost: { total: 0, optimal: true }, feasible: true });
  });

  it('does no more work for a large k', async () => {
    const network = scatteredTree(25);
    const work = [];
    for (const k of [10, 1_000_000_001]) {
      const large = studyOf(network, { k });
      const run = new Run();
      const outcome = await searchFrom(large, fewestLinks(large, run).solution, { timeLimit: 100 }, run);
      expect(outcome.cost!.optimal).toBe(true);
      work.push(run.work);
    }
    expect(work[1]).toBeLessThan(20 * work[0]);
  });

  it('meets the bound without parallel links on a network too large for the integer program', async () => {
    const star = networkOf(
      30_000,
      Array.from({ length: 29_999 }, (_, v) => [0, v + 1]),
    );
    const large = studyOf(star, { k: 4 });
    const start = fewestLinks(large, new Run()).solution;
    expect(auditPlan(large, start.added, { simple: true }).breaches).not.toEqual([]);
    const plan = await planFor(large, { simple: true });
    expect(plan).toMatchObject({ count: plan.solution.lowerBound, feasible: true, audit: { breaches: [] } });
    expect(plan.stopped).toBeUndefined();
  });

  it('proves a count above the certificate when the candidates force it', async () => {
    const candidates = pathOf(12).map(([source, target]) => ({ source, target }));
    const plan = await planFor(studyOf(networkOf(12, pathOf(12)), { edge: 2 }), { candidates });
    expect(plan).toMatchObject({ count: 11, searchBound: 11, solution: { lowerBound: 1 } });
  });

  it('is not misled by costs of very different sizes', async () => {
    const ends = [
      [0, 5, 1e15],
      [0, 2, 1e-6],
      [2, 5, 2e-6],
      [1, 5, 1.5e-6],
    ];
    const candidates = ends.map(([source, target, cost]) => ({ source, target, cost }));
    const plan = await planFor(studyOf(networkOf(6, pathOf(6)), { edge: 2 }), {
      candidates,
      minimize: 'cost',
    });
    expect(plan.cost).toMatchObject({ total: expect.closeTo(2.5e-6, 12), optimal: true });
  });
});

describe('reasons', () => {
  it('gives each link a cut that it crosses and that is one short without it', async () => {
    const instance = studyOf(scatteredTree(30));
    const { added } = await planFor(instance, { minimize: 'cost' });
    const cuts = reasons(instance, added, new Run());
    expect(cuts).toHaveLength(added.source.length);
    for (const [entry, cut] of cuts.entries()) {
      const ends = [added.source[entry], added.target[entry]];
      expect(cut!.value).toBe(cut!.need - 1);
      expect(ends.filter((v) => cut!.inner.includes(v))).toHaveLength(1);
      expect(ends.some((v) => cut!.wall.includes(v))).toBe(false);
    }
    expect(reasons(instance, added, new Run(), 3)).toHaveLength(3);
  });
});
