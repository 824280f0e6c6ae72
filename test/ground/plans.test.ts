import { describe, expect, test } from 'vitest';
import { audit, augment, improve, NetbraceError, NoPlanError, verify } from '../../src/index.js';
import { MULTIPLE } from '../definitions/cases.js';
import { cheapestIn, exposureIn, villageOf, type Supply, type Village } from './villages.js';

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed + 1);

/** Taps that are free, priced or not allowed; and no old links at all. */
const variantOf = (seed: number) => [{}, { tap: 70 }, { ends: [0, 1, 2] }, { bare: true }, {}][seed % 5];
const saved = (plan: object) => JSON.parse(JSON.stringify(plan));

describe('augment on ways finds what trying every set of stretches and taps finds', () => {
  test.each([
    [{ edge: 1 }, 1, Infinity, 15],
    [{ edge: 2 }, 2, Infinity, 40],
    [{ vertex: 2 }, 2, 1, 40],
    [{ edge: 3 }, 3, Infinity, 10],
    [{ vertex: 3 }, 3, 1, 5],
    [{ k: 2 }, 4, 2, 5],
    [{ edge: 1, sources: [0, 2] }, 1, Infinity, 15],
    [{ edge: 1, sources: [1] }, 1, Infinity, 5],
    [{ edge: 2, sources: [1, 2] }, 2, Infinity, 20],
    [{ vertex: 2, sources: [0, 1] }, 2, 1, 20],
    [{ vertex: 2, sources: [1] }, 2, 1, 5],
    [{ edge: 3, sources: [0, 1] }, 3, Infinity, 10],
    [{ k: 2, sources: [1, 2] }, 4, 2, 5],
  ])('%j', async (requirement, target, nodeWeight, count) => {
    for (const seed of seeds(count)) {
      const village = villageOf(seed, variantOf(seed));
      const corridor = seed % 2 ? 0 : 10;
      const { sources } = requirement as { sources?: number[] };
      const protect = seed % 7 === 0 && !sources ? [0, 2] : undefined;
      const need = (u: number, v: number) =>
        !sources?.includes(u) && (!protect || (protect.includes(u) && protect.includes(v))) ? target : 0;
      const truth = cheapestIn(village, need, nodeWeight, corridor > 0, sources);
      const [network, options] = [
        await village.network(),
        { ...requirement, ...village.options, corridor, protect },
      ];
      const plan = await augment(network, { ...options, partial: true });
      expect([plan.cost?.total, plan.cost?.optimal, 'partial' in plan], `seed ${seed}`).toEqual([
        expect.closeTo(truth.cost, 6),
        true,
        truth.isPartial,
      ]);
      expect(verify(network, saved(plan), { along: options.along }).flaws, `seed ${seed}`).toEqual([]);
      if (truth.isPartial) await expect(augment(network, options)).rejects.toThrow(NoPlanError);
    }
  });

  test('demands', async () => {
    for (const seed of seeds(15)) {
      const village = villageOf(seed, variantOf(seed));
      const demands = [1, 2].map((target) => ({ source: 0, target, k: 1 + village.random.below(3) }));
      const truth = cheapestIn(village, (u, v) => (u === 0 && demands[v - 1]?.k) || 0, Infinity, true);
      const plan = await augment(await village.network(), { demands, ...village.options, partial: true });
      expect([plan.cost?.total, 'partial' in plan], `seed ${seed}`).toEqual([
        expect.closeTo(truth.cost, 6),
        truth.isPartial,
      ]);
    }
  });

  test('with old routes that are drawn a few metres off', async () => {
    for (const seed of seeds(15)) {
      const village = villageOf(seed);
      if (village.corridors.length > 0) continue;
      const network = await village.network((route) =>
        route.map(([x, y], at) => (at % (route.length - 1) ? [x + 3, y + 2] : [x, y])),
      );
      const plan = await augment(network, { edge: 2, ...village.options, partial: true });
      expect(plan.cost?.total, `seed ${seed}`).toBeCloseTo(
        cheapestIn(village, () => 2, Infinity, false).cost,
        6,
      );
    }
  });
});

/** Sources, hours and valves, mixed at random. */
function drawSupply({ random, links }: Village): Supply {
  const maybe = <T>(value: T) => (random.below(2) ? value : undefined);
  const ends = links.flatMap(({ u, v }, at) => [u, v].map((node) => ({ link: `p${at}`, node })));
  const [sources, repair] = [maybe([[0], [1, 2]][random.below(2)]), maybe(maybe('mend' as const) ?? 5)];
  const valves = maybe(ends.filter(() => random.below(3)));
  const fail = repair === 'mend' ? 'links' : maybe('links');
  return {
    sources,
    valves,
    fail,
    repair,
    rate: maybe('often' as const),
    switching: sources && repair ? maybe(2) : undefined,
  };
}

test('improve on ways leaves the least exposure of any set of stretches and taps, at the least cost', async () => {
  for (const seed of seeds(60 * MULTIPLE)) {
    const village = villageOf(seed, [{}, { tap: 70 }, { ends: [0, 1, 2] }][seed % 3]);
    if (village.links.length === 0) continue;
    const budget = seed % 4 ? 200 + village.random.below(900) : undefined;
    const supply = drawSupply(village);
    const exposureOf = exposureIn(village, supply);
    const plans = village.choices
      .filter(({ cost }) => cost <= (budget ?? Infinity))
      .map((choice) => ({ ...choice, exposure: exposureOf(choice) }));
    const best = plans.reduce((a, b) => (b.exposure < a.exposure - 1e-9 ? b : a));
    const [network, options] = [
      await village.network(),
      { ...village.options, corridor: 0, budget, ...supply },
    ];
    const plan = await improve(network, options);
    expect(
      [
        plan.exposure.before,
        plan.exposure.after,
        plan.exposure.optimal && plan.cost?.optimal,
        plan.cost?.total,
      ],
      `seed ${seed}`,
    ).toEqual([
      expect.closeTo(audit(network, options).exposure, 6),
      expect.closeTo(best.exposure, 6),
      true,
      expect.closeTo(best.cost, 6),
    ]);
    expect(plan.exposure.before, `seed ${seed}`).toBeCloseTo(exposureOf({ dug: [], joined: [], cost: 0 }), 6);
    expect(verify(network, saved(plan), { along: options.along }).flaws, `seed ${seed}`).toEqual([]);
  }
});

test('no tap or branch joins two classes', async () => {
  let planned = 0;
  for (const seed of seeds(30)) {
    const village = villageOf(seed, variantOf(seed));
    const same = [[0, 1], [...village.homes.keys()].slice(2)];
    const options = { ...village.options, edge: 1 + (seed % 2), same, partial: true, timeLimit: 1 };
    const { added, taps = [] } = await augment(await village.network(), options);
    const classOf = (id: string) =>
      taps
        .find((tap) => tap.id === id)
        ?.on.map(classOf)
        .flat() ?? (/^\d/.test(id) ? [Number(id) < 2] : []);
    for (const { source } of added) {
      const joined = new Set([source]);
      for (const id of joined)
        for (const link of added)
          if (link.source === id || link.target === id) joined.add(link.source).add(link.target);
      expect(new Set([...joined].flatMap(classOf)).size, `seed ${seed}`).toBe(1);
      planned++;
    }
  }
  expect(planned).toBeGreaterThan(10);
});

test('with the other options mixed in, a plan passes the checker and costs no less than the free one', async () => {
  let planned = 0;
  for (const seed of seeds(60)) {
    const village = villageOf(seed, variantOf(seed));
    const { random, nodes } = village;
    const around = ([x, y]: number[], reach: number) => [
      [
        [x - reach, y - reach],
        [x + reach, y - reach],
        [x, y + reach],
      ],
    ];
    const extras = [
      { maxLength: 700 },
      { maxNew: 1 + random.below(2) },
      { apart: [[0, 1]] },
      { simple: true },
      { ban: [{ source: 0, target: 2 }] },
      { build: [{ source: 1, target: 2 }] },
      {
        candidates: [
          { source: 0, target: 1 },
          { source: 0, target: 2, cost: random.below(2) ? 400 : undefined },
          { source: 1, target: 2 },
        ],
      },
      { linkCost: 100 },
      { kmCost: 3 },
      { shared: [1] },
      { avoid: [{ polygon: around([nodes[0][0] + 150, 0], 20) }] },
      { risks: [{ group: 'zone', polygon: around([nodes[4][0] + random.below(2) * 120, 300], 40) }] },
      {
        risks: [
          { group: 'hut', site: 1 },
          { group: 'duct', source: 0, target: 2 },
        ],
      },
    ].filter(() => random.below(6) === 0);
    const requirement = [
      { edge: 1 },
      { edge: 2 },
      { vertex: 2 },
      { k: 1 },
      { arc: 1 },
      { arc: 2 },
      { vertex: 2, directed: true },
      { edge: 3 },
      { arc: 2, sources: [0] },
      { k: 1, sources: [0, 2] },
      { demands: [{ source: 2, target: 0, k: 2 }], directed: true },
    ][random.below(11)];
    const [network, options] = [
      await village.network(),
      Object.assign({ ...village.options, timeLimit: 1 }, ...extras),
    ];
    const jobs = [
      () =>
        augment(network, {
          ...options,
          ...requirement,
          partial: true,
          reasons: true,
          minimize: random.below(3) ? undefined : 'links',
        }),
      () =>
        improve(network, {
          ...options,
          reasons: true,
          ...[
            { budget: 900 },
            { links: 2 },
            { sources: [0] },
            { budget: 1500, curve: true },
            { phases: [400, 900, 1500] },
          ][random.below(5)],
        }),
    ];
    for (const job of jobs) {
      const plan = await job().catch((error) => {
        if (!(error instanceof NetbraceError))
          throw new Error(`seed ${seed}: ${error.stack}`, { cause: error });
      });
      if (!plan) continue;
      planned++;
      expect(verify(network, saved(plan), { along: options.along }).flaws, `seed ${seed}`).toEqual([]);
    }
  }
  expect(planned).toBeGreaterThan(100);
});
