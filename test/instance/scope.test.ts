import { geoInterpolate } from 'd3-geo';
import { describe, expect, test } from 'vitest';
import { readNetwork } from '../../src/formats/read.js';
import { namesIn } from '../../src/instance/risks.js';
import { buildScope } from '../../src/instance/scope.js';
import { EVERYTHING } from '../../src/model/instance.js';
import { Random } from '../../src/model/random.js';
import { resolveLinks } from '../../src/network/links.js';
import { collection, line, point } from '../formats/map-samples.js';
import { inFlags } from '../formats/support.js';

/** The scope, with each group as its sites and old links, and a test of new ones. */
async function scoped(text, options, reading = {}) {
  const network = await readNetwork(text, reading);
  const { ids } = network;
  const links = resolveLinks(network, options);
  const { source, target } = links.graph;
  const scope = buildScope(network, links, options);
  const members = ({ sites, has }) => [
    ...Array.from(sites, (v: number) => ids.at(v)),
    ...[...source.keys()]
      .filter((link) => has(source[link], target[link], link))
      .map((link) => `${ids.at(source[link])}-${ids.at(target[link])}`),
  ];
  return {
    ...scope,
    members: Object.fromEntries(scope.groups.map((group) => [group.name, members(group)])),
    takes: (u, v) =>
      scope.groups.filter(({ has }) => has(ids.indexOf(u), ids.indexOf(v))).map(({ name }) => name),
  };
}

/** A map of named sites, and of links given as their two ends with bends between. */
const map = (sites, links) =>
  collection([
    ...Object.entries(sites).map(([id, position]) => point(position, { id })),
    ...links.map((way) =>
      line(
        way.map((step) => sites[step] ?? step),
        { source: way[0], target: way.at(-1) },
      ),
    ),
  ]);
const PLANAR = { crs: 'planar' };
const RING = 'source,target\na,b\nb,c\nc,a\nc,d';

describe('sites', () => {
  test('all matter, unless something says otherwise', async () => {
    const network = await readNetwork(RING);
    expect(buildScope(network, resolveLinks(network), {})).toBe(EVERYTHING);
    expect((await scoped(RING, { protect: 'id!=x' })).terminals).toBeUndefined();
  });

  test('a medium is never protected', async () => {
    expect([...(await scoped(RING, { shared: ['c'] })).terminals]).toEqual([1, 1, 0, 1]);
    const { terminals, media, notes } = await scoped(RING, { protect: 'id=a,c,d', shared: ['c'] });
    expect([[...terminals], [...media], notes.length]).toEqual([[1, 0, 0, 1], [0, 0, 1, 0], 1]);
    await expect(scoped(RING, { protect: ['c'], shared: ['c'] })).rejects.toThrow(/none needs anything/);
  });

  test('a hyperedge is a medium with an id of its own', async () => {
    const ends = ['a', 'b', 'h'].map((id) => `<endpoint node="${id}"/>`).join('');
    const text = `<graphml><key id="k" attr.name="label"/><graph edgedefault="undirected">
      <hyperedge id="h"><data key="k">LAN</data>${ends}</hyperedge><node id="a"/><node id="b"/><node id="h"/></graph></graphml>`;
    const { ids, labels, records } = await readNetwork(text);
    expect([ids.at(3), labels[3], [...records.target]]).toEqual(['h_2', 'LAN', [3, 3, 3]]);
    expect([...(await scoped(text, {})).media]).toEqual([0, 0, 0, 1]);
  });
});

describe('rows and attributes', () => {
  test('a pair takes every link between the two, old or new', async () => {
    const risks = [
      { group: 'Bridge', source: 'b', target: 'a' },
      { group: ' bridge', site: 'd', rate: 0.5 },
      { group: 'bridge', source: 'a', target: 'd' },
    ];
    const { members, takes, groups, notes } = await scoped(`${RING}\na,b`, { risks });
    expect(members).toEqual({ Bridge: ['d', 'a-b', 'a-b'] });
    expect([takes('a', 'b'), takes('d', 'a'), takes('a', 'c')]).toEqual([['Bridge'], ['Bridge'], []]);
    expect([groups[0].rate, inFlags(notes)]).toEqual([0.5, [expect.stringMatching(/no link for 1 pair/)]]);
    await expect(scoped(RING, { risks: [{ group: 'g', site: 'x' }] })).rejects.toThrow(
      /"g" names a site .* "x"/,
    );
  });

  test('a value takes its own link alone, and a candidate that has it', async () => {
    const text = 'source,target,duct\na,b,"1,2"\na,b,\nb,c,2\nc,d,none';
    const { members, takes } = await scoped(text, {
      risk: 'Duct',
      candidates: [{ source: 'd', target: 'a', Duct: [1] }],
    });
    expect(members).toEqual({ 1: ['a-b'], 2: ['a-b', 'b-c'] });
    expect([takes('a', 'b'), takes('a', 'd')]).toEqual([[], ['1']]);
    await expect(scoped(text, { risk: 'pipe' })).rejects.toThrow(/no.* attribute "pipe".*"duct"/);
  });

  test('a link that is listed twice is in the groups of both records', async () => {
    const { members } = await scoped('source,target,duct\na,b,x\nb,a,y', { risk: 'duct' });
    expect(members).toEqual({ x: ['a-b'], y: ['a-b'] });
  });

  test.each([
    ['North bridge; D7', ['North bridge', 'D7']],
    ['["a","b"]', ['a', 'b']],
    ["['a', 'b']", ['a', 'b']],
    ['{a,b}', ['a', 'b']],
    ['101 102|103', ['101', '102', '103']],
    [0, ['0']],
    [true, ['flood']],
    ...[false, 'no', 'N/A', '[]', undefined].map((value) => [value, []]),
  ])('%j names %j', (value, names) => expect(namesIn(value, 'flood')).toEqual(names));
});

describe('polygons', () => {
  const box = (west, south, east, north) => [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];

  test('take old links by their routes and new ones as the crow flies, but not what lies in a hole', async () => {
    const sites = { w: [0, 5], e: [10, 5], inside: [3.5, 5], h1: [4.5, 5], h2: [5.5, 5], edge: [7, 7] };
    const text = map(sites, [
      ['w', [5, 20], 'e'],
      ['w', [5, 6.5], 'e'],
      ['h1', 'h2'],
    ]);
    const risks = [{ group: 'flood', polygon: [box(3, 3, 7, 7), box(4, 4, 6, 6)] }];
    const { members, takes } = await scoped(text, { risks }, PLANAR);
    expect(members).toEqual({ flood: ['inside', 'edge', 'w-e'] });
    expect([takes('w', 'e'), takes('h1', 'h2')]).toEqual([['flood'], []]);
  });

  test.each([0, 180])('agree with points along each great circle, around longitude %i', async (middle) => {
    const random = new Random(middle);
    const wrapped = (x) => ((x + middle + 540) % 360) - 180;
    const places = Array.from({ length: 24 }, () => [
      wrapped(60 * random.fraction() - 30),
      45 + 25 * random.fraction(),
    ]);
    const text = map(Object.fromEntries(places.map((place, v) => [`s${v}`, place])), [['s0', 's1']]);
    const polygon = [box(-4, 60, 4, 63).map(([x, y]) => [wrapped(x), y])];
    const { takes } = await scoped(text, { risks: [{ group: 'g', polygon }] });
    const verdicts = new Set();
    for (let u = 0; u < places.length; u++) {
      for (let v = 0; v < u; v++) {
        const along = geoInterpolate(places[u], places[v]);
        const depths = Array.from({ length: 400 }, (_, step) => {
          const [x, y] = along(step / 399);
          return Math.min(4 - Math.abs(((x - middle + 540) % 360) - 180), 1.5 - Math.abs(y - 61.5));
        });
        const depth = Math.max(...depths);
        if (depth <= 0 && depth > -0.2) continue;
        expect(takes(`s${u}`, `s${v}`).length > 0).toBe(depth > 0);
        verdicts.add(depth > 0);
      }
    }
    expect(verdicts.size).toBe(2);
  });

  test('need coordinates', () =>
    expect(scoped(RING, { risks: [{ group: 'g', polygon: [box(0, 0, 1, 1)] }] })).rejects.toThrow(
      /need coordinates/,
    ));
});

describe('corridors', () => {
  const found = (sites, links) => scoped(map(sites, links), { corridor: 10, repeats: 'parallel' }, PLANAR);
  const FAN = { hub: [0, 0], n: [9000, 3000], s: [9000, -3000], far: [0, 9000], on: [20000, 0] };

  test('are stretches away from a common site', async () => {
    const parting = (at) =>
      found(FAN, [
        ['hub', [at, 4], 'n'],
        ['s', [at, -4], 'hub'],
      ]);
    expect((await parting(240)).members).toEqual({});
    expect((await parting(260)).members).toEqual({
      'corridor from hub towards n and s': ['hub-n', 's-hub'],
    });
  });

  test('are neither crossings, nor links in a row, nor lines just too far apart', async () => {
    const sites = {
      a: [0, 0],
      b: [900, 0],
      c: [905, 0],
      d: [400, -300],
      e: [500, 300],
      f: [0, 11],
      g: [300, 11],
    };
    expect(
      (
        await found(sites, [
          ['a', 'b'],
          ['b', 'c'],
          ['d', 'e'],
          ['f', 'g'],
        ])
      ).members,
    ).toEqual({});
  });

  test('take in short links that lie together throughout', async () => {
    const { members } = await found({ a: [0, 0], b: [30, 0] }, [
      ['a', 'b'],
      ['a', [15, 2], 'b'],
    ]);
    expect(members).toEqual({ 'corridor between a and b': ['a-b', 'a-b'] });
  });

  test('are joined only where they overlap', async () => {
    const sites = {
      a: [0, 0],
      b: [9000, 0],
      c: [1000, 5],
      d: [3000, 5],
      e: [2000, -5],
      f: [2500, -5],
      g: [6000, 5],
      h: [7000, 5],
    };
    const { members } = await found(sites, [
      ['a', 'b'],
      ['c', 'd'],
      ['e', 'f'],
      ['g', 'h'],
    ]);
    expect(Object.values(members).sort()).toEqual([
      ['a-b', 'c-d'],
      ['a-b', 'c-d', 'e-f'],
      ['a-b', 'g-h'],
    ]);
  });

  test('are found through the jitter of a fine survey', async () => {
    const zigzag = Array.from({ length: 3000 }, (_, step) => [step / 10, 3 + (step % 2) / 2]);
    const { groups } = await found({ a: [0, 0], b: [300, 0] }, [
      ['a', 'b'],
      ['a', ...zigzag, 'b'],
    ]);
    expect(groups).toHaveLength(1);
  });

  test('are found across the date line', async () => {
    const sites = { a: [179.9, 10], b: [-179.9, 10], c: [179.998, 10.0005], d: [-179.9, 10.0005] };
    const { members } = await scoped(
      map(sites, [
        ['a', 'b'],
        ['d', 'c'],
      ]),
      { corridor: 100 },
    );
    expect(Object.values(members)).toEqual([['a-b', 'd-c']]);
  });

  test('take the new links that double one of theirs or follow them, unless that leaves no way round', async () => {
    const links = [
      ['hub', [5000, 4], 'n'],
      ['hub', [5000, -4], 's'],
    ];
    const { takes } = await found(FAN, links);
    const pairs = [
      ['n', 'hub'],
      ['hub', 'on'],
      ['n', 's'],
      ['far', 's'],
    ];
    expect(pairs.map(([u, v]) => takes(u, v).length)).toEqual([1, 1, 0, 0]);
    expect((await found({ hub: FAN.hub, n: FAN.n, s: FAN.s }, links)).takes('hub', 'n')).toEqual([]);
  });
});
