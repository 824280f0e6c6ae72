import { describe, expect, test } from 'vitest';
import { audit, check } from '../../src/index.js';
import { networkOf, strikesIn, survives, townOf } from './towns.js';

const PLAIN = { corridor: 0, repeats: 'parallel' } as const;
const SEEDS = Array.from({ length: 120 }, (_, seed) => seed + 1);

describe('check on ways agrees with trying every failure', () => {
  test.each([
    [{ edge: 1 }, 1, Infinity],
    [{ edge: 2 }, 2, Infinity],
    [{ edge: 3 }, 3, Infinity],
    [{ vertex: 2 }, 2, 1],
    [{ vertex: 3 }, 3, 1],
    [{ k: 1 }, 2, 1],
    [{ k: 2 }, 4, 2],
  ])('%j', async (requirement, target, nodeWeight) => {
    let held = 0;
    for (const seed of SEEDS) {
      const town = townOf(seed, target > 2 ? 4 : 3, target);
      const { holds } = check(await town.network(), { ...requirement, along: town.along, ...PLAIN });
      expect(holds, `seed ${seed}`).toBe(survives(town, strikesIn(town, nodeWeight), () => target));
      held += Number(holds);
    }
    expect(held).toBeGreaterThan(0);
    expect(held < SEEDS.length).toBe(target > 1);
  });

  test('demands, pair by pair', async () => {
    for (const seed of SEEDS) {
      const town = townOf(seed);
      const demands = [1, 2].map((target) => ({ source: 0, target, k: 1 + town.random.below(3) }));
      const need = (u, v) => (u === 0 && demands[v - 1]?.k) || 0;
      const { holds, warnings } = check(await town.network(), { demands, along: town.along, ...PLAIN });
      expect(holds, `seed ${seed}`).toBe(survives(town, strikesIn(town, Infinity), need));
      expect(JSON.stringify(warnings ?? [])).not.toContain('risk group');
    }
  });

  test('arcs', async () => {
    for (const seed of SEEDS) {
      const town = townOf(seed, 4, 4);
      const { holds } = check(await town.network(), {
        arc: 2,
        along: town.along,
        ...PLAIN,
      });
      expect(holds, `seed ${seed}`).toBe(survives(town, strikesIn(town, Infinity), () => 2, true));
    }
  });

  test('with a risk group in the place of one failure', async () => {
    for (const seed of SEEDS) {
      const town = townOf(seed, 4, 3);
      const strikes = strikesIn(town, Infinity);
      const { holds } = check(await town.network(), {
        edge: 3,
        along: town.along,
        ...PLAIN,
        risks: [{ group: 'g', site: 1 }],
      });
      const group = { sites: [1], links: [], weight: 1 };
      expect(holds, `seed ${seed}`).toBe(
        survives(town, strikes, () => 3) && survives(town, strikes, () => 3, false, [group]),
      );
    }
  });
});

describe('a ring whose two links from a leave by one street', () => {
  const along = [
    {
      line: [
        [0, 0],
        [500, 0],
      ],
      name: 'High Street',
    },
    {
      line: [
        [500, 0],
        [900, 300],
        [900, -300],
        [500, 0],
      ],
      name: 'Ring',
    },
  ];
  const ring = (more = {}) =>
    networkOf(
      { a: [0, 0], b: [900, 300], c: [900, -300] },
      [
        ['a', 'b'],
        ['a', 'c'],
        ['b', 'c'],
      ],
      more,
    );

  test('check names the stretch, and no risk group', async () => {
    const result = check(await ring(), { edge: 2, along });
    expect(result.reason).toContain('a is cut off if the stretch of High Street fails');
    expect(JSON.stringify(result)).not.toContain('risk group');
  });

  test('audit counts stretches where links fail, and junctions where sites do', async () => {
    const network = await ring();
    const names = (fail) => audit(network, { along, fail }).failures.map(({ group }) => group);
    expect(names('links')).toEqual(['stretch of High Street']);
    expect(names('sites')).toEqual(['junction of High Street and Ring']);
    expect(names('links,sites')).toEqual(['stretch of High Street']);
  });

  test('a joint needs nothing and weighs nothing', async () => {
    const network = await ring({ a: { netbrace_joint: 'tap' }, b: { load: 1 }, c: { load: 1 } });
    expect(check(network, { edge: 2, along }).holds).toBe(true);
    expect(audit(network, { along, weight: 'load' }).exposure).toBe(0);
  });

  test('a zone takes the links whose courses touch it', async () => {
    const polygon = [
      [
        [200, -5],
        [210, -5],
        [210, 5],
        [200, 5],
      ],
    ];
    const { failures } = audit(await ring(), { along, fail: 'risks', risks: [{ group: 'flood', polygon }] });
    expect(failures).toMatchObject([{ group: 'flood', cutOff: 1 }]);
  });
});
