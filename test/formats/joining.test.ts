import { describe, expect, test } from 'vitest';
import { followArcs } from '../../src/formats/geo/arcs.js';
import { wktShape } from '../../src/formats/geo/wkt.js';
import { readNetwork, readNetworks } from '../../src/formats/read.js';
import { joinNodes } from '../../src/formats/tables.js';
import { Metric } from '../../src/geometry/metric.js';
import { SegmentTree } from '../../src/geometry/segment-tree.js';
import { Random } from '../../src/model/random.js';
import { resolveLinks } from '../../src/network/links.js';
import { collection, line, point } from './map-samples.js';
import { column, complaint, inFlags, load, routeOf } from './support.js';

/** A line is the names of its ends, and then its x and y in turn, in units of about 1.1 m. */
type Line = [string, string, ...number[]];
const positions = (flat) => flat.flatMap((x, at) => (at % 2 ? [] : [[x / 1e5, flat[at + 1] / 1e5]]));
const spelt = (flat, within, between) =>
  positions(flat)
    .map((at) => at.join(within))
    .join(between);
const features = (lines) => lines.map(([from, to, ...flat]) => line(positions(flat), { from, to }));
const square = (x, y, side, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: {
    type: 'Polygon',
    coordinates: [positions([x, y, x + side, y, x + side, y + side, x, y + side, x, y])],
  },
});
const unnamed = (...routes: number[][]): Line[] => routes.map((flat) => ['', '', ...flat]);
const sizeOf = ({ ids, links }) => [ids.length, links.length];

const SOURCES: Record<string, (lines: Line[]) => string> = {
  GeoJSON: (lines) => collection(features(lines)),
  WKT: (lines) =>
    `from,to,WKT\n${lines.map(([from, to, ...flat]) => `${from},${to},"LINESTRING (${spelt(flat, ' ', ',')})"\n`).join('')}`,
  KML: (lines) =>
    `<kml>${lines.map(
      ([from, to, ...flat]) =>
        `<Placemark><ExtendedData><Data name="from"><value>${from}</value></Data><Data name="to"><value>${to}</value></Data></ExtendedData>` +
        `<LineString><coordinates>${spelt(flat, ',', ' ')}</coordinates></LineString></Placemark>`,
    )}</kml>`,
  OFDS: (lines) =>
    JSON.stringify({
      spans: lines.map(([start, end, ...flat]) => ({ start, end, route: line(positions(flat)).geometry })),
    }),
};

describe.each(Object.entries(SOURCES))('in %s', (_, write) => {
  const read = (lines: Line[], options = {}) => load(write(lines), options);
  const CHAIN: Line[] = [
    ['x', 'a', 0, 0, 1000, 0],
    ['b', 'a', 1000, 0, 2000, 0],
    ['b', 'x', 2000, 0, 3000, 0],
  ];

  test('a name at two places is given up, and the others stay', async () => {
    const { network, ids, links, notes } = await read(CHAIN);
    expect([ids.length, ids.includes('x'), links.includes('a-b')]).toEqual([4, false, true]);
    expect(notes).toMatch(/contradicts the name "x".*--join names/);
    expect(column(network.recordAttributes, 'source_name')).toEqual(['x', undefined, undefined]);
  });

  test('--join settles it by hand', async () => {
    const byName = await read(CHAIN, { join: 'names' });
    expect(byName.links).toEqual(['a-b', 'a-x', 'b-x']);
    expect(byName.notes).toContain('from the site named');
    const touching: Line[] = [
      ['a', 'b', 0, 0, 1000, 0],
      ['c', 'd', 1000, 0, 2000, 0],
    ];
    expect(sizeOf(await read(touching))).toEqual([4, 2]);
    expect(sizeOf(await read(touching, { join: 'place' }))).toEqual([3, 2]);
  });

  test.each<[string, Line[], number[]]>([
    ['cross streets', [0, 400, 800].map((y) => ['1st', '2nd', 0, y, 1000, y]), [6, 3]],
    [
      'one name at both ends',
      [
        ['x', 'x', 0, 0, 1000, 0],
        ['', '', 1000, 0, 2000, 0],
      ],
      [3, 2],
    ],
    [
      'a tag on a few lines',
      [
        ['gps', '', 0, 0, 1000, 0],
        ['', 'Ulm', 1000, 0, 0, 50],
        ['gps', '', 0, 50, -900, 50],
        ['', '', -900, 50, -900, 900],
      ],
      [5, 4],
    ],
  ])('%s name no ends', async (_, lines, size) => {
    const found = await read(lines);
    expect(sizeOf(found)).toEqual(size);
    expect(found.notes).toContain('--join names');
  });

  test('a drawing that is a little off, and runs either way, keeps its names', async () => {
    const random = new Random(1);
    for (let round = 0; round < 20; round++) {
      const end = (site) => [1000 * (site % 4) + random.below(30), 1000 * (site >> 2) + random.below(30)];
      const lines = Array.from({ length: 12 }, (): Line => {
        const u = random.below(16);
        const v = (u + 1 + random.below(15)) % 16;
        return [`s${u}`, `s${v}`, ...(random.below(2) ? [...end(u), ...end(v)] : [...end(v), ...end(u)])];
      });
      const { links, notes } = await read(lines, { repeats: 'parallel' });
      expect(notes).toContain('from the site named');
      expect(links).toEqual(lines.map(([u, v]) => [u, v].sort().join('-')).sort());
    }
  });

  test('near misses with names are named, and the flags in the note join them', async () => {
    const lines: Line[] = [
      ['a', 'b', 0, 0, 1000, 0],
      ['c', 'd', 1010, 0, 2000, 0],
      ['e', 'f', 500, 15, 500, 900],
    ];
    expect((await read(lines)).notes).toMatch(
      /2 near misses.*"e" \(17 m\).*1 by --snap 12 and 1 by --snap 17 --split/,
    );
    expect((await read(lines, { snap: 12 })).links).toEqual(['a-b', 'b-d', 'e-f']);
    const { links, notes } = await read(lines, { snap: 17, split: true });
    expect(links).toEqual(['a-e', 'b-d', 'b-e', 'e-f']);
    expect(notes).not.toContain('near miss');
  });

  test('--junctions joins at shared vertices, and a note hints at it', async () => {
    const lines: Line[] = [
      ['a', 'b', -900, 0, 0, 0, 0, 0, 900, 0],
      ['c', 'd', 0, -900, 0, 0, 0, 900],
    ];
    expect((await read(lines)).notes).toMatch(/share 1 inner vertex.*--junctions/);
    const joined = await read(lines, { junctions: true });
    expect(sizeOf(joined)).toEqual([5, 4]);
    expect(routeOf(joined.network, 3)).toEqual([0, 0, 0, 0.009]);
    expect((await read(lines.slice(0, 1))).notes).not.toContain('--junctions');
  });

  test.each<[string, number[][], number[]]>([
    [
      'a copy',
      [
        [0, 0, 500, 200, 1000, 0],
        [0, 0, 500, 200, 1000, 0],
      ],
      [1],
    ],
    [
      'reversed and straight copies',
      [
        [0, 0, 1000, 0],
        [1000, 0, 0, 0],
        [0, 0, 400, 0.3, 1000, 0],
        [0, 0, 0, 900],
        [0, 0, 0, -900],
      ],
      [1, 2],
    ],
    [
      'a route over its pieces',
      [
        [0, 0, 500, 200, 1000, 0, 2000, 0],
        [2000, 0, 1000, 0],
        [0, 0, 500, 200, 1000, 0],
      ],
      [0],
    ],
    [
      'a straight line through a site',
      [
        [0, 0, 1000, 0],
        [1000, 0, 2000, 0],
        [0, 0, 2000, 0],
        [0, 0, 300, 0],
      ],
      [2],
    ],
    [
      'another route',
      [
        [0, 0, 500, 200, 1000, 0],
        [0, 0, 500, 190, 1000, 0],
      ],
      [],
    ],
    [
      'a route over one piece of two',
      [
        [0, 0, 1000, 0, 2000, 0],
        [0, 0, 1000, 0],
        [1000, 0, 1500, 90, 2000, 0],
      ],
      [],
    ],
  ])('%s leaves in doubt just the lines on top of others', async (_, routes, omitted) => {
    const network = await readNetwork(
      write(routes.map((flat) => [`at${flat[0]}`, `at${flat.at(-2)}`, ...flat])),
    );
    const doubts = resolveLinks(network).doubts!.filter(({ assumed }) => assumed.includes('on top'));
    expect(doubts.flatMap(({ options }) => options.omitted)).toEqual(omitted);
    expect(resolveLinks(network, { repeats: 'parallel' }).doubts).toEqual([]);
  });
});

test('arcs that run opposite ways on one route are no copies', async () => {
  const network = await readNetwork(SOURCES.GeoJSON(unnamed([0, 0, 900, 0], [900, 0, 0, 0])));
  expect(resolveLinks(network, {}, true).doubts).toEqual([]);
});

describe('listed sites', () => {
  const sites = Object.entries({ a: 0, b: 1000, c: 1010, d: 2000 }).map(([id, x]) =>
    point([x / 1e5, 0], { id }),
  );

  test('hold against the drawing', async () => {
    const { links, notes } = await load(
      collection([
        ...sites,
        ...features([
          ['a', 'b', 0, 0, 1000, 0],
          ['a', 'd', 1500, 0, 2000, 0],
        ]),
      ]),
    );
    expect(links).toEqual(['a-b', 'a-d']);
    expect(notes).toContain('from the site named');
  });

  test('never become one: a link closes their gap', async () => {
    const content = collection([
      ...sites,
      ...features([
        ['a', 'b', 0, 0, 1000, 0],
        ['c', 'd', 1010, 0, 2000, 0],
      ]),
    ]);
    expect((await load(content, { snap: 20 })).links).toEqual(['a-b', 'b-c', 'c-d']);
    expect((await load(content, { split: true })).links).toEqual(['a-b', 'c-d']);
  });
});

test('a name that two points have is checked by the drawing', async () => {
  const joints = [0, 0.02].map((x) => point([x, 0], { name: 'joint' }));
  const content = collection([
    ...joints,
    ...features([
      ['joint', 'a', 0, 0, 1000, 0],
      ['a', 'b', 1000, 0, 1000, 900],
      ['b', 'joint', 1000, 900, 2000, 0],
    ]),
  ]);
  expect((await load(content)).links).toEqual(['a-b', 'a-joint', 'b-joint (2)']);
  expect(await complaint(content, { join: 'names' })).toContain('two vertices have the id "joint"');
});

test('any mix of the flags keeps every metre of line, and gives each vertex a line or a site', async () => {
  const random = new Random(4);
  const lengthOf = (flat) =>
    flat.reduce(
      (sum, x, at) => (at % 2 || !at ? sum : sum + Math.hypot(x - flat[at - 2], flat[at + 1] - flat[at - 1])),
      0,
    );
  const spot = () => [0, 1].map(() => 100 * random.below(6) + 7 * random.below(2));
  const name = () => ['', 'a', 'b', 'c', 'd', 'e'][random.below(6)];
  for (let round = 0; round < 300; round++) {
    const lines = Array.from({ length: 1 + random.below(8) }, (): Line => [
      name(),
      name(),
      ...spot(),
      ...spot(),
      ...spot(),
    ]);
    const sites = ['a', 'p'].slice(random.below(3)).map((id) => point(positions(spot())[0], { id }));
    const [split, junctions, areas] = [0, 1, 2].map(() => random.below(2) === 1);
    const options = {
      split,
      junctions,
      areas,
      join: [undefined, 'names', 'place'][random.below(3)],
      snap: [undefined, 0, 10, 150][random.below(4)],
    };
    const content = collection([
      ...features(lines),
      ...sites,
      square(...(spot() as [number, number]), 150, { id: 'b' }),
    ]);
    const { network, ids } = await load(content, options);
    const { source, target } = network.records;
    const drawn = [...source.keys()].map((record) => 1e5 * lengthOf(routeOf(network, record)));
    expect(drawn.reduce((sum, length) => sum + length)).toBeCloseTo(
      lines.reduce((sum, [, , ...flat]) => sum + lengthOf(flat), 0),
      4,
    );
    expect([...source, ...target].every((vertex) => vertex >= 0 && vertex < ids.length)).toBe(true);
    const lone = ids.filter((_, vertex) => !source.includes(vertex) && !target.includes(vertex));
    expect(lone.filter((id) => !/^[apb]( \(2\))?$/.test(id))).toEqual([]);
  }
});

test('a multi-line whose names are false falls into its parts', async () => {
  const rows = ['x,y,"MULTILINESTRING ((0 0,1 0),(2 0,3 0))"', 'x,y,"LINESTRING (0 5,3 5)"'];
  expect(sizeOf(await load(`from,to,WKT\n${rows.join('\n')}\n`))).toEqual([6, 3]);
});

test('--join names needs names', async () => {
  expect(
    await complaint(
      SOURCES.GeoJSON([]).replace(
        '[]',
        JSON.stringify([
          line([
            [0, 0],
            [1, 0],
          ]),
        ]),
      ),
      { join: 'names' },
    ),
  ).toMatch(/no names.*--source/);
});

describe('--areas', () => {
  const lines = features(unnamed([90, 50, 1010, 50], [1100, 20, 2000, 20], [50, 90, 1050, 90]));
  const areas = [
    square(20, 20, 75, { name: 'Bay' }),
    square(0, 0, 100, { name: 'West' }),
    square(1000, 0, 100, { name: 'East', kv: 110 }),
  ];
  const content = collection([
    ...areas,
    ...lines,
    point([0.0105, 0.0005]),
    square(5000, 0, 100, { name: 'Far' }),
  ]);

  test('is hinted at only where lines end in a polygon', async () => {
    expect((await load(content)).notes).toMatch(/Left out 4 polygons[^]*Lines end in 2 polygons.*--areas/);
    expect((await load(collection([...lines, square(5000, 0, 100)]))).notes).not.toContain('--areas');
  });

  test('makes one site of all that is inside the outermost polygon, or on its edge', async () => {
    const { network, ids, links } = await load(content, { areas: true });
    expect(ids).toEqual(['0.00020N 0.02000E', 'West', 'East', 'Far']);
    expect(links).toEqual(['0.00020N 0.02000E-East', 'East-West', 'East-West']);
    expect(network.vertexAttributes.get('kv')![2]).toBe(110);
  });

  test('keeps the names by which lines call the polygons', async () => {
    const named = features([['West', 'East', 90, 50, 1010, 50]]);
    expect((await load(collection([...areas, ...named]), { areas: true })).ids).toEqual(['West', 'East']);
  });
});

describe('nothing is dropped in silence', () => {
  const [a, b, c] = [
    [0, 0],
    [1, 0],
    [5, 5],
  ];
  const shaped = (geometry, properties = {}) => ({ type: 'Feature', properties, geometry });

  test("OFDS's networks in one GeoJSON stay apart", async () => {
    const span = (id, y) =>
      line(
        [
          [0, y],
          [1, y],
        ],
        { start: { id: '1' }, end: { id: '2' }, network: { id } },
      );
    const networks = await readNetworks(collection([span('north', 5), span('south', 0)]));
    expect(networks.map(({ name, ids }) => [name, ids.count])).toEqual([
      ['north', 2],
      ['south', 2],
    ]);
  });

  test.each([
    [
      'a point beside a line',
      [shaped({ type: 'GeometryCollection', geometries: [line([a, b]).geometry, point(c).geometry] })],
      3,
      'Kept 1 point',
    ],
    [
      'the further points of a site',
      [
        shaped({ type: 'MultiPoint', coordinates: [a, c] }, { id: 'A' }),
        line([a, b], { from: 'A', to: 'B' }),
      ],
      3,
      'Kept 1 point',
    ],
    ['a feature without geometry', [line([a, b]), shaped(null)], 2, 'Left out 1 feature'],
    [
      'a part of one position',
      [shaped({ type: 'MultiLineString', coordinates: [[a, b], [c]] })],
      2,
      'Left out 1 part',
    ],
  ])('%s', async (_, list, sites, note) => {
    const { ids, notes } = await load(collection(list));
    expect(ids).toHaveLength(sites);
    expect(notes).toContain(note);
  });

  test('lines among the sites, and further geometries in a table', async () => {
    const { notes } = await joinNodes(
      await readNetwork('from,to\na,b\n'),
      collection([point(a, { id: 'a' }), line([a, b])]),
    );
    expect(inFlags(notes).join()).toContain('Left out 1 line');
    expect((await load('WKT,planned\n"LINESTRING (0 0,1 0)","LINESTRING (0 0,1 1)"\n')).notes).toContain(
      'not those in "planned"',
    );
    expect((await load('from,to,WKT\na,b,"LINESTRING (0 0,1 0)"\nb,c,POINT (1 1)\n')).notes).toContain(
      'points and polygons of 1 link',
    );
  });
});

test('a compound curve is one line, and arcs are followed', () => {
  const { lines } = wktShape(
    'MULTICURVE (COMPOUNDCURVE (CIRCULARSTRING (5 0,3 4,0 5),(0 5,0 7,1 9)),(8 8,9 9,9 8))',
    {},
  );
  expect([lines.length, lines[0].slice(-6), lines[1]]).toEqual([2, [0, 5, 0, 7, 1, 9], [8, 8, 9, 9, 9, 8]]);
  for (const [string, length] of [
    [[5, 0, 3, 4, 0, 5], 2.5 * Math.PI],
    [[5, 0, -3, -4, 0, 5], 7.5 * Math.PI],
    [[5, 0, -5, 0, 5, 0], 10 * Math.PI],
    [[0, 0, 1, 0, 3, 0], 3],
  ] as [number[], number][]) {
    const path = followArcs(string);
    const steps = path.map((x, at) =>
      at % 2 || at === 0 ? 0 : Math.hypot(x - path[at - 2], path[at + 1] - path[at - 1]),
    );
    expect(steps.reduce((sum, step) => sum + step)).toBeCloseTo(length, 1);
  }
});

test('among long lines that fan out, searches find all that is in reach and measure few', () => {
  const random = new Random(3);
  const count = 8000;
  const ends = new Float64Array(4 * count).map((_, at) => (at % 4 < 2 ? 0 : 1e5 + random.below(1e5)));
  const tree = new SegmentTree(ends, new Metric(1));
  for (let own = 0; own < count; own++) {
    const [x, y] = ends.subarray(4 * own + 2);
    const found: number[] = [];
    tree.search(x / 2, y / 2, 9, (segment) => found.push(segment) && 9);
    if (own % 400 < 399) continue;
    const distance = (other) =>
      Math.abs(ends[4 * other + 2] * y - ends[4 * other + 3] * x) /
      2 /
      Math.hypot(ends[4 * other + 2], ends[4 * other + 3]);
    expect(found.sort((a, b) => a - b)).toEqual(
      [...Array(count).keys()].filter((other) => distance(other) <= 9),
    );
  }
  expect(tree.work).toBeLessThan((count * count) / 10);
});
