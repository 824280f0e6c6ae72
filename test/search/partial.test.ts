import { describe, expect, test } from 'vitest';
import { audit, augment, check, improve, NoPlanError, verify } from '../../src/index.js';
import { Random } from '../../src/model/random.js';
import { networkOf } from '../ground/towns.js';

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed + 1);
const saved = (plan: object) => JSON.parse(JSON.stringify(plan));
const subsetsOf = <T>(items: T[]) =>
  Array.from({ length: 2 ** items.length }, (_, mask) => items.filter((_, at) => (mask >> at) & 1));

type Link = { source: number; target: number; cost?: number };

/** Whether each pair that all candidates keep joined through a failure below the target is joined with these. */
function doesAllItCan(
  sites: number[],
  old: Link[],
  chosen: Link[],
  all: Link[],
  target: number,
  siteWeight: number,
  isPairOne: boolean,
  directed: boolean,
  sources?: number[],
) {
  const links = [...old, ...all];
  const keyOf = ({ source, target }: Link) => (directed ? [source, target] : [source, target].sort()).join();
  const blows = [
    ...links.map((link) => ({
      weight: 1,
      takes: (other: Link) => other === link || (isPairOne && keyOf(other) === keyOf(link)),
    })),
    ...[0, 1, 2, 3, 4].map((site) => ({
      weight: siteWeight,
      site,
      takes: (link: Link) => link.source === site || link.target === site,
    })),
  ];
  const sets = [{ hit: [] as typeof blows, weight: 0, next: 0 }];
  for (const { hit, weight, next } of sets)
    blows.forEach(
      (blow, at) =>
        at >= next &&
        weight + blow.weight < target &&
        sets.push({ hit: [...hit, blow], weight: weight + blow.weight, next: at + 1 }),
    );
  const reach = (from: number[], standing: Link[]) => {
    const reached = new Set(from);
    for (const v of reached)
      for (const { source, target } of standing)
        if (source === v || (target === v && !directed)) reached.add(source + target - v);
    return sites.filter((site) => reached.has(site)).join();
  };
  return sets.every(({ hit }) => {
    const left = (some: Link[]) => [...old, ...some].filter((link) => !hit.some(({ takes }) => takes(link)));
    const starts = sources ? [sources] : sites.map((site) => [site]);
    return starts.every((from) => reach(from, left(chosen)) === reach(from, left(all)));
  });
}

describe('a partial plan of straight links is the best that does all that the candidates can', () => {
  test.each([
    [{ edge: 1 }, 1, Infinity],
    [{ edge: 2 }, 2, Infinity],
    [{ edge: 3 }, 3, Infinity],
    [{ vertex: 2 }, 2, 1],
    [{ vertex: 3 }, 3, 1],
    [{ k: 2 }, 4, 2],
    [{ arc: 1 }, 1, Infinity],
    [{ arc: 2 }, 2, Infinity],
    [{ edge: 2, sources: [0, 3] }, 2, Infinity],
    [{ vertex: 2, sources: [0, 3] }, 2, 1],
    [{ k: 2, sources: [1, 4] }, 4, 2],
    [{ arc: 2, sources: [0] }, 2, Infinity],
  ])('%j', async (requirement, target, siteWeight) => {
    let partial = 0;
    for (const seed of seeds(12)) {
      const random = new Random(seed);
      const pairs = random.shuffle(
        [0, 1, 2, 3, 4]
          .flatMap((source) => [0, 1, 2, 3, 4].map((target) => ({ source, target })))
          .filter(({ source, target }) => source < target),
      );
      const directed = 'arc' in requirement;
      const draw = ({ source, target }: Link) =>
        directed && random.below(2) ? { source: target, target: source } : { source, target };
      const old = pairs.slice(0, 1 + random.below(4)).map(draw);
      const candidates = random
        .shuffle(pairs)
        .slice(0, 2 + random.below(5))
        .map((pair) => ({ ...draw(pair), cost: 1 + random.below(20), max: 1 }));
      const protect = seed % 3 ? undefined : [0, 1, 2];
      const minimize = seed % 2 ? 'cost' : 'links';
      const best = subsetsOf(candidates)
        .map((chosen) => ({ chosen, cost: chosen.reduce((sum, { cost }) => sum + cost, 0) }))
        .sort((a, b) => (minimize === 'links' && a.chosen.length - b.chosen.length) || a.cost - b.cost)
        .find(({ chosen }) =>
          doesAllItCan(
            protect ?? [0, 1, 2, 3, 4],
            old,
            chosen,
            candidates,
            target,
            siteWeight,
            siteWeight === 1,
            directed,
            (requirement as { sources?: number[] }).sources,
          ),
        );
      const network = { nodes: [0, 1, 2, 3, 4].map((id) => ({ id })), links: old };
      const plan = await augment(network, { ...requirement, candidates, protect, minimize, partial: true });
      expect([plan.cost?.total, plan.cost?.optimal], `seed ${seed}`).toEqual([best?.cost, true]);
      expect(verify(network, saved(plan)).flaws, `seed ${seed}`).toEqual([]);
      partial += Number('partial' in plan);
    }
    expect(partial).toBeGreaterThan(0);
  });

  test('verify holds it to what it says is left', async () => {
    const links = [
      ['a', 'b'],
      ['b', 'c'],
      ['c', 'd'],
    ];
    const options = { edge: 2, candidates: [['a', 'c']] };
    await expect(augment(links, options)).rejects.toThrow(/give "partial"/);
    const plan = await augment(links, { ...options, partial: true });
    expect([plan.version, plan.partial?.failures]).toEqual([
      3,
      [{ kind: 'link', source: 'c', target: 'd', cutOff: 1, sites: ['d'] }],
    ]);
    for (const partial of [undefined, { ...plan.partial, exposure: 0, failures: [] }])
      expect(verify(links, { ...plan, partial }).valid).toBe(false);
    expect(verify(links, { ...plan, added: [], total: 0, lowerBound: 0 }).valid).toBe(false);
  });
});

describe('taps and areas to avoid, for straight links', () => {
  /** A hook whose tip lies 10 from the middle of its first link. */
  const hook = () =>
    networkOf({ a: [0, 0], b: [400, 0], c: [400, 300], d: [200, 10] }, [
      ['a', 'b'],
      ['b', 'c'],
      ['c', 'd'],
    ]);

  test('a tap cuts its link, and each part has its share of the rate', async () => {
    const network = await hook();
    const plan = await improve(network, { budget: 20, tap: 5, fail: 'links' });
    expect(plan).toMatchObject({
      added: [{ cost: 15, length: 10 }],
      taps: [{ id: 'tap 1', position: [200, 0], on: ['a', 'b'] }],
      network: { vertices: 4, links: 3 },
      exposure: { before: audit(network, { fail: 'links' }).exposure, after: 0.5, optimal: true },
    });
    expect(verify(network, saved(plan)).flaws).toEqual([]);
    const moved = { ...plan, taps: [{ ...plan.taps![0], position: [200, 5] }] };
    expect(verify(network, moved).flaws[0].message).toContain('does not lie on a link');
  });

  test('a tap is taken only while it is cheaper, and a row of a group holds for both parts', async () => {
    const [network, options] = [
      await hook(),
      { edge: 2, minimize: 'cost', protect: ['b', 'c', 'd'] } as const,
    ];
    expect((await augment(network, { ...options, tap: 100 })).cost).toMatchObject({
      total: 110,
      optimal: true,
    });
    expect((await augment(network, { ...options, tap: 300 })).taps).toBeUndefined();
    const risks = [
      ['a', 'b'],
      ['b', 'c'],
    ].map(([source, target]) => ({ group: 'duct', source, target }));
    const plan = await augment(network, { ...options, tap: 0, risks });
    expect(plan.added.some(({ source, target }) => [source, target].includes('b'))).toBe(true);
  });

  test('no link enters an area to avoid', async () => {
    const [network, avoid] = [
      await hook(),
      [
        {
          polygon: [
            [
              [90, 2],
              [110, 2],
              [100, 20],
            ],
          ],
        },
      ],
    ];
    const free = await augment(network, { edge: 2, minimize: 'cost' });
    const plan = await augment(network, { edge: 2, minimize: 'cost', avoid });
    expect(plan.cost!.total).toBeGreaterThan(free.cost!.total);
    expect(verify(network, free, { avoid }).flaws[0].message).toContain('avoid');
    const wall = [
      {
        polygon: [
          [
            [50, -500],
            [60, -500],
            [55, 500],
          ],
        ],
      },
    ];
    await expect(augment(network, { edge: 2, avoid: wall })).rejects.toThrow(NoPlanError);
  });

  test('taps go with every requirement and with the other options', async () => {
    for (const seed of seeds(20)) {
      const random = new Random(seed);
      const sites = Object.fromEntries(
        [0, 1, 2, 3, 4, 5].map((site) => [site, [random.below(500), random.below(500)]]),
      );
      const links = [1, 2, 3, 4, 5].map((site): [string, string, number[][]?] => {
        const other = random.below(site);
        return [
          `${site}`,
          `${other}`,
          seed % 2 ? [sites[site], [random.below(500), random.below(500)], sites[other]] : undefined,
        ];
      });
      const network = await networkOf(sites, links);
      const requirement = [{ edge: 2 }, { vertex: 2 }, { k: 2 }, { arc: 1 }, { edge: 3 }][seed % 5];
      const extras = [
        { maxLength: 150, partial: true },
        { maxNew: 4 },
        { simple: true, partial: true },
        { corridor: 20, partial: true },
        { linkCost: 9 },
        { protect: [0, 1, 2] },
        { build: [['0', '5']] },
      ][seed % 7];
      const options = { ...requirement, ...extras, minimize: 'cost', timeLimit: 1 } as const;
      const [plain, tapped] = [
        await augment(network, options).catch(() => undefined),
        await augment(network, { ...options, tap: seed % 3 }).catch((error) => {
          if (error.code !== 'option') throw error;
        }),
      ];
      if (!tapped) continue;
      expect(verify(network, saved(tapped)).flaws, `seed ${seed}`).toEqual([]);
      if (plain && !plain.partial)
        expect(tapped.cost!.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(plain.cost!.total + 1e-6);
    }
  });
});

test('where most sites only carry paths, the plan is the best one', async () => {
  const side = 14;
  const random = new Random(3);
  const streets = Array.from({ length: side * side }, (_, v) => [
    v % side < side - 1 && [v, v + 1],
    v + side < side * side && [v, v + side],
  ])
    .flat()
    .filter(Boolean) as number[][];
  // A comb of old links, whose teeth end at the sites that matter.
  const isOld = ([u, v]: number[]) =>
    v === u + 1 ? u < side - 2 : (u % side) % 4 === 0 && u < side * (side - 3);
  const protect = [0, 4, 8, 12].map((x) => side * (side - 3) + x);
  const network = {
    nodes: Array.from({ length: side * side }, (_, id) => ({ id })),
    links: streets.filter(isOld),
  };
  const candidates = streets
    .filter((street) => !isOld(street))
    .map(([source, target]) => ({ source, target, cost: 10 + random.below(3), max: 1 }));
  const plan = await augment(network, { edge: 2, protect, candidates, minimize: 'cost' });
  expect(plan.cost?.optimal).toBe(true);
  // Two pairs of neighbouring teeth, and the spine between the pairs, each take a crossing of four streets.
  expect(plan.total).toBe(12);
  expect(
    check(
      { ...network, links: [...network.links, ...plan.added.map(({ source, target }) => [source, target])] },
      { edge: 2, protect },
    ).holds,
  ).toBe(true);
});
