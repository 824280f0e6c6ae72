// Cases on both sides of a definition's border, where random ones seldom fall.
import { describe, expect, it } from 'vitest';
import { audit, augment, check, verify } from '../../src/index.js';

/** Sites have one letter, so `ab bc` is a path. */
const linksOf = (text) => text.split(' ').map(([source, target]) => ({ source, target }));
const mapOf = (places, links) => ({
  nodes: Object.entries(places).map(([id, [x, y]]) => ({ id, x, y })),
  links: linksOf(links),
});

/** The claims that `verify` rejects in a plan of one link. With a `family`, the plan claims to be the smallest. */
function findFlaws(network, options, link, family = []) {
  const { requirement, network: counts } = check(network, options);
  const plan = {
    version: 1,
    requirement,
    network: counts,
    added: [{ ...linksOf(link)[0], count: 1 }],
    total: 1,
    lowerBound: Math.min(1, family.length),
    optimal: family.length > 0,
    certificate: {
      kind: options.edge === 1 ? 'components' : 'bisets',
      family: family.map((inner) => ({ inner: [...inner], wall: [] })),
    },
  };
  return verify(network, plan, options).flaws.map(({ claim }) => claim);
}

it.each([
  [{ k: 2 }, 2],
  [{ edge: 4 }, 1],
  [{ vertex: 3 }, 2],
  [{ arc: 2 }, 3],
  [{ edge: 1 }, 3],
])('under %j, a group may take %i of the four links of a site', (requirement, most) => {
  const links = linksOf('ab ac ad ae bc bd be cd ce de');
  const holds = (taken) => {
    const risks = links.slice(0, taken).map((link) => ({ ...link, group: 'duct' }));
    return check({ links, directed: false }, { ...requirement, risks }).holds;
  };
  expect([holds(most), holds(most + 1)]).toEqual([true, false]);
});

describe('demands', () => {
  const spokes = ['a', 'b'].map((target) => ({ source: 'h', target, k: 2 }));
  const levels = Object.entries({ h: 3, a: 2, b: 2 }).map(([vertex, k]) => ({ vertex, k }));

  it.each([
    ['down', 'ha ha hb hb', { risks: [{ group: 'fire', site: 'h' }] }],
    ['not protected', 'ha hb', { protect: ['a', 'b'] }],
    ['a medium', 'ha hb', { shared: ['h'] }],
  ])('of a hub end when it is %s, and those of the other sites go on', async (_, links, scope) => {
    const plan = (demands) => augment(linksOf(links), { demands, ...scope });
    expect(await plan(spokes)).toMatchObject({ total: 0, optimal: true });
    expect(await plan(levels)).toMatchObject({
      added: [{ source: 'a', target: 'b', count: 1 }],
      optimal: true,
    });
  });
});

it.each([
  ['no protected site inside', ['x', 'y']],
  ['no protected site outside', ['abcx']],
])('a part with %s proves nothing', (_, family) => {
  const network = linksOf('ab bc ca ax by');
  expect(findFlaws(network, { edge: 2 }, 'xy', family)).toEqual([]);
  expect(findFlaws(network, { edge: 2, protect: [...'abc'] }, 'xy', family)).toEqual(['certificate']);
});

it.each([1e-6, 1, 1e12])(
  'a link may be as long as maxLength, and not a millionth longer, at the scale %d',
  (scale) => {
    const network = mapOf({ a: [0, 0], b: [3 * scale, 0], c: [3 * scale, 4 * scale] }, 'ab bc');
    expect(findFlaws(network, { edge: 2, maxLength: 5 * scale }, 'ac')).toEqual([]);
    expect(findFlaws(network, { edge: 2, maxLength: 4.999995 * scale }, 'ac')).toEqual(['restrictions']);
  },
);

describe('a corridor', () => {
  /** The ends of a line through the origin. */
  const lineAt = (degrees, length) =>
    [-length / 2, length / 2].map((reach) =>
      [Math.cos, Math.sin].map((part) => reach * part((degrees * Math.PI) / 180)),
    );

  // These links are so short that at any angle they are near each other for long enough.
  it.each([
    [44, true],
    [46, false],
    [134, false],
    [136, true],
  ])('of links that cross at %i°: %s', (degrees, isCorridor) => {
    const [[a, b], [c, d]] = [lineAt(0, 40), lineAt(degrees, 40)];
    const { failures } = audit(mapOf({ a, b, c, d }, 'ab cd'), { corridor: 10 });
    expect(failures.some(({ kind }) => kind === 'group')).toBe(isCorridor);
  });

  it.each([
    [1, ['feasible']],
    [30, []],
  ])('takes a new link only if that follows it: at %i°', (degrees, flaws) => {
    const [[a, b], [c, d]] = [lineAt(0, 1000), lineAt(degrees, 3000)];
    const network = mapOf({ a, b, c, d, e: [0, 2000], f: [0, -2000] }, 'ab ab ae ec bf fd');
    expect(findFlaws(network, { edge: 1, corridor: 10, repeats: 'parallel' }, 'cd')).toEqual(flaws);
  });
});
