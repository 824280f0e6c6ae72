import { describe, expect, it, vi } from 'vitest';
import { completedCoordinates } from '../../src/geometry/positions.js';
import { buildCostModel } from '../../src/instance/cost-model.js';
import { runAugment } from '../../src/job/augment.js';
import { graphOf } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { finderFor, nearest } from '../../src/search/finder.js';
import { auditPlan, candidatesOf, networkOf, planFor, studyOf } from './support.js';

const PATH = [
  [0, 1],
  [1, 2],
  [2, 3],
];
const RECTANGLE = [
  [0, 0],
  [3, 0],
  [3, 4],
  [0, 4],
];
const NOWHERE = [NaN, NaN];

describe('costs', () => {
  it('measures great circles, across the date line too', () => {
    const points = [
      [179.5, 0],
      [-179.5, 0],
      [0, 90],
      [-0.5, 0],
    ];
    const offer = candidatesOf(studyOf(networkOf(4, PATH, points, 'geographic')), {});
    const degree = (Math.PI * 6371.0088) / 180;
    expect(offer.unit).toBe('km');
    expect(offer.cost(0, 1)).toBeCloseTo(degree, 6);
    expect(offer.cost(0, 2)).toBeCloseTo(90 * degree, 6);
    expect(offer.cost(0, 3)).toBeCloseTo(180 * degree, 3);
  });

  it('adds the fixed cost to the cost by length, or to the cost of a candidate', () => {
    const candidates = [
      { source: 0, target: 2 },
      { source: 3, target: 1, cost: 7 },
    ];
    const instance = studyOf(networkOf(4, PATH, RECTANGLE));
    const audit = auditPlan(
      instance,
      graphOf(4, [
        [0, 2, 2],
        [1, 3],
      ]),
      { candidates, linkCost: 100, kmCost: 2 },
    );
    expect(audit.cost).toEqual({ total: 327, unit: 'cost' });
    expect([...audit.linkCosts!]).toEqual([110, 107]);
    expect([...audit.linkLengths!]).toEqual([5, 5]);
  });

  it('takes no costs from a drawing', async () => {
    const instance = studyOf(networkOf(4, PATH, RECTANGLE, 'drawing'));
    expect((await planFor(instance)).cost).toBeUndefined();
    await expect(runAugment(instance.network, { minimize: 'cost' })).rejects.toThrow(/no cost to minimize/);
    await expect(runAugment(instance.network, { kmCost: 3 })).rejects.toThrow(/needs coordinates/);
  });

  it('refuses candidates that it cannot place or price', () => {
    const instance = studyOf(networkOf(4, PATH));
    expect(() => candidatesOf(instance, { candidates: [{ source: 0, target: 'x' }] })).toThrow(/lacks: "x"/);
    const candidates = [
      { source: 0, target: 2, cost: 1 },
      { source: 0, target: 3 },
    ];
    expect(() => candidatesOf(instance, { candidates })).toThrow(/"0" to "3" has no cost/);
  });

  it('counts a candidate that is listed from both ends once, and says so', () => {
    const candidates = [
      { source: 0, target: 2, max: 1 },
      { source: 2, target: 0, max: 1 },
    ];
    const offer = candidatesOf(studyOf(networkOf(4, PATH)), { candidates });
    expect(offer.limit(0, 2)).toBe(1);
    expect(buildCostModel(studyOf(networkOf(4, PATH)), { candidates }).notes).toEqual([
      expect.stringMatching(/repeat/),
    ]);
  });
});

describe('auditPlan', () => {
  const instance = studyOf(networkOf(4, PATH));
  const candidates = [
    { source: 0, target: 2, max: 1 },
    { source: 0, target: 1 },
  ];

  it.each([
    [[[2, 0]], { candidates, simple: true }, []],
    [[[0, 3]], { candidates }, [/not among the candidates/]],
    [[[2, 0, 2]], { candidates }, [/2 times, and the candidates allow 1/]],
    [[[1, 0]], { simple: true }, [/parallel to a link of the network/]],
    [[[0, 3, 2]], { simple: true }, [/2 times, and parallel/]],
  ])('holds %j against %j', (links, options, breaches) => {
    const expected = breaches.map((pattern) => expect.stringMatching(pattern));
    expect(auditPlan(instance, graphOf(4, links), options).breaches).toEqual(expected);
  });
});

describe('completedCoordinates', () => {
  it('spreads a chain evenly, and puts a stray component in the middle', () => {
    const network = networkOf(5, PATH, [[0, 0], NOWHERE, NOWHERE, [9, 3], NOWHERE]);
    const { x, y, placed } = completedCoordinates(network)!;
    expect([...placed]).toEqual([1, 2, 4]);
    expect([...x]).toEqual([0, 3, 6, 9, 4.5].map((value) => expect.closeTo(value)));
    expect([...y]).toEqual([0, 1, 2, 3, 1.5].map((value) => expect.closeTo(value)));
  });

  it('goes the short way round the globe, and the plan says that it guessed', async () => {
    const network = networkOf(4, PATH, [[170, 0], NOWHERE, [-176, 0], [-170, 5]], 'geographic');
    expect(completedCoordinates(network)!.x[1]).toBeCloseTo(177);
    expect((await planFor(studyOf(network))).notes).toEqual([
      expect.stringMatching(/1 of 4 vertices \("1"\)/),
    ]);
  });

  it('has nothing to go by when no vertex has a position', () => {
    expect(completedCoordinates(networkOf(2, [], [NOWHERE, NOWHERE]))).toBeUndefined();
  });
});

describe('nearest', () => {
  it.each([
    ['planar', 1000],
    ['planar', 3],
    ['geographic', 1000],
  ])('agrees with a full scan: %s, grid %d', (kind, grid) => {
    const random = new Random(grid);
    const place = (span) => span * (random.below(grid) / grid - 0.5);
    const points = Array.from({ length: 300 }, () => [place(360), place(180)]);
    const offer = candidatesOf(studyOf(networkOf(300, PATH, points, kind)), { linkCost: 5, kmCost: 2 });
    const finder = finderFor(offer);
    for (let u = 0; u < 300; u += 7) {
      const others = [...points.keys()].filter((v) => v !== u && v % 3 > 0);
      const costs = others.map((v) => offer.cost(u, v)).sort((a, b) => a - b);
      const found = nearest(finder, u, true, 40, (_, v) => v % 3 > 0);
      expect(found.map(({ cost }) => cost)).toEqual(costs.slice(0, 40));
    }
  });

  it.each([0, 1e-3])('stays out of a crowded place that is too far, %f wide', (width) => {
    const random = new Random(1);
    const points = Array.from({ length: 4000 }, (_, v) =>
      [0, 1].map(() => (v % 2) * 100 + width * random.fraction()),
    );
    const offer = candidatesOf(studyOf(networkOf(4000, PATH, points)), {});
    const far = finderFor(offer).among(Int32Array.from({ length: 2000 }, (_, v) => 2 * v + 1));
    const looks = vi.spyOn(offer.sites!, 'squaredChord');
    const [{ cost }] = nearest(far, 0, true, 1, () => true);
    expect(nearest(far, 0, true, 1, () => true, cost)).toEqual([]);
    expect(looks.mock.calls.length).toBeLessThan(400);
  });
});
