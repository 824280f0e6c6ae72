import { describe, expect, test } from 'vitest';
import { readNetwork, readWays } from '../../src/formats.js';
import { check } from '../../src/index.js';
import { prepare } from '../../src/instance/prepare.js';
import { collection, line, point } from '../formats/map-samples.js';
import { lengthOf, networkOf, townOf } from './towns.js';

/** The ground, once its courses are found to be walks, with the length of each on the ways and off them. */
function laid(network, options) {
  const { scope, links } = prepare(network, { edge: 2, ...options });
  const ground = scope.ground!;
  const { source, target } = ground.graph;
  expect(source.some((u, stretch) => u === target[stretch])).toBe(false);
  ground.courses.forEach((course, link) => {
    const step = (at, stretch) =>
      source[stretch] === at ? target[stretch] : target[stretch] === at ? source[stretch] : -1;
    expect(course.reduce(step, ground.junctionOf[links.graph.source[link]])).toBe(
      ground.junctionOf[links.graph.target[link]],
    );
  });
  const lengths = (isOn) =>
    ground.courses.map((course) =>
      Math.round(
        course.reduce((sum, s) => sum + (Boolean(ground.wayOf(s)) === isOn ? ground.length[s] : 0), 0),
      ),
    );
  return { ...ground, scope, on: lengths(true), off: lengths(false), notes: scope.notes!.join(' ') };
}

const SEEDS = Array.from({ length: 60 }, (_, seed) => seed + 1);
const STREET = {
  line: [
    [0, 0],
    [400, 0],
    [1000, 0],
  ],
  name: 'Street',
  highway: 'primary',
};

describe('in seeded towns', () => {
  test('exact routes get their stretches, and so do routes some metres off', async () => {
    for (const seed of SEEDS) {
      const { network, along, links, random } = townOf(seed);
      const shaken = (route) =>
        route.map((position, at) =>
          at % (route.length - 1) ? position.map((value) => value + 8 * random.fraction() - 4) : position,
        );
      for (const draw of [undefined, shaken]) {
        const { on, off } = laid(await network(draw), { along, corridor: 0, repeats: 'parallel' });
        expect(on, `seed ${seed}`).toEqual(links.map(({ length }) => Math.round(length)));
        expect(Math.max(...off)).toBe(0);
      }
    }
  });

  test('links without routes take the shortest way', async () => {
    for (const seed of SEEDS) {
      const { network, along, links, nodes, edges, homes } = townOf(seed);
      const far = nodes.map((_, u) => nodes.map((_, v) => (u === v ? 0 : Infinity)));
      for (const {
        ends: [u, v],
        line,
      } of edges)
        far[u][v] = far[v][u] = Math.min(far[u][v], lengthOf(line));
      for (const w of far.keys())
        for (const row of far) row.forEach((length, v) => (row[v] = Math.min(length, row[w] + far[w][v])));
      const { on } = laid(await network(() => undefined), { along, repeats: 'parallel' });
      expect(on, `seed ${seed}`).toEqual(links.map(({ u, v }) => Math.round(far[homes[u]][homes[v]])));
    }
  });
});

describe('laying', () => {
  const ends = { a: [0, 0], b: [1000, 0] };

  test('what follows no way is a stretch of its own, and cutting the link there changes nothing', async () => {
    const route = [
      [0, 0],
      [300, 0],
      [300, 200],
      [700, 200],
      [700, 0],
      [1000, 0],
    ];
    const whole = laid(await networkOf(ends, [['a', 'b', route]]), { along: [STREET] });
    expect([whole.on, whole.off]).toEqual([[600], [800]]);
    expect([...whole.factor]).toEqual([1, 1, 1, Infinity]);
    expect(whole.notes).toContain('42% lies on the ways');
    const links = [
      ['a', 't', route.slice(0, 2)],
      ['t', 'b', route.slice(1)],
    ] as never;
    const cut = laid(await networkOf({ ...ends, t: [300, 0] }, links, { t: { netbrace_joint: 'tap' } }), {
      along: [STREET],
    });
    expect([cut.graph, cut.routes]).toEqual([whole.graph, whole.routes]);
  });

  test('a straight line that follows no way is no route, and runs straight only if no way serves', async () => {
    const network = await networkOf(ends, [['a', 'b', [ends.a, ends.b]]]);
    expect(laid(network, { along: [{ line: [ends.a, [500, 1200], ends.b] }] }).on).toEqual([2600]);
    expect(
      laid(network, { along: [{ line: [ends.a, [0, 900]] }, { line: [ends.b, [1000, 900]] }] }).off,
    ).toEqual([1000]);
  });

  test('a route that goes up a dead end and back lies in it', async () => {
    const route = [
      [0, 0],
      [400, 0],
      [400, 300],
      [400, 0],
      [1000, 0],
    ];
    expect(
      laid(await networkOf(ends, [['a', 'b', route]]), {
        along: [
          STREET,
          {
            line: [
              [400, 0],
              [400, 300],
            ],
          },
        ],
      }).on,
    ).toEqual([1600]);
  });

  test("a site prefers its own link's way, and else one that is not banned", async () => {
    const along = [
      STREET,
      {
        line: [
          [0, 12],
          [1000, 12],
        ],
        highway: 'path',
      },
    ];
    const sites = { a: [100, 9], b: [900, 9], c: [500, 9] };
    const network = await networkOf(sites, [['a', 'b', [sites.a, [100, 0], [900, 0], sites.b]]]);
    expect(laid(network, { along })).toMatchObject({
      leadIn: Float64Array.of(9, 9, 3),
      leadInFactor: Float64Array.of(0, 0, 1),
    });
    expect([...laid(network, { along, alongCost: ['highway=path:never'] }).leadIn]).toEqual([9, 9, 9]);
  });

  test('the last cost that matches holds, and areas to avoid ban stretches and lead-ins', async () => {
    const along = [0, 1, 2].map((nth) => ({
      line: [
        [0, 400 * nth],
        [1000, 400 * nth],
      ],
      highway: `kind ${nth}`,
    }));
    const avoid = [
      {
        polygon: [
          [
            [-50, 790],
            [-20, 790],
            [-20, 810],
          ],
        ],
      },
      {
        polygon: [
          [
            [500, -5],
            [510, -5],
            [510, 5],
          ],
        ],
      },
    ];
    const alongCost = ['highway=*:3', 'highway=kind 1:0.5'];
    const { factor, leadInFactor } = laid(await networkOf({ a: [0, 0], b: [-90, 800] }, []), {
      along,
      alongCost,
      avoid,
    });
    expect([[...factor], [...leadInFactor]]).toEqual([
      [Infinity, 0.5, 3],
      [1, Infinity],
    ]);
  });

  test('a street is in corridors with the pieces of its pavement, and not with its own or a crossing street', async () => {
    const pieces = (name, ...line) =>
      line.slice(1).map((to, at) => ({ name: `${name} ${at}`, line: [line[at], to] }));
    const along = [
      ...pieces('street', [0, 0], [500, 0], [1000, 200]),
      {
        name: 'pavement 0',
        line: [
          [0, 8],
          [300, 8],
        ],
      },
      {
        name: 'pavement 1',
        line: [
          [300, 8],
          [498.5, 8],
          [997, 207.5],
        ],
      },
      ...pieces('cross', [500, -300], [500, 0], [500, 300]),
    ];
    const { corridors, wayOf } = laid(await networkOf({ a: [0, 0], b: [1000, 200] }, []), { along });
    expect(corridors.map((set) => Array.from(set, (stretch) => wayOf(stretch)!.name).join()).sort()).toEqual([
      'street 0,pavement 0',
      'street 0,pavement 1',
      'street 1,pavement 1',
    ]);
  });

  test('a way that is drawn twice is one', async () => {
    const network = await networkOf(ends, [
      ['a', 'b'],
      ['a', 'b'],
    ]);
    expect(laid(network, { along: [STREET, STREET], corridor: 0 }).length).toEqual(Float64Array.of(400, 600));
  });

  test.each([
    [{ along: [] }, /no way of any length/],
    [{ along: [{ line: [[0, 0]] }] }, /along\[0\]\.line must be a list of two or more/],
    [
      {
        along: [
          {
            line: [
              [0, 9e4],
              [900, 9e4],
            ],
          },
        ],
      },
      /lie elsewhere.*"a"/,
    ],
    [{ along: [STREET], alongCost: ['highway=path:2'] }, /matches no way.*"primary"/],
    [{ along: [STREET], alongCost: ['highway=primary'] }, /LINKS:FACTOR/],
    [{ alongCost: ['highway=path:2'] }, /goes with/],
  ])('%j is refused', async (options, message) => {
    const network = await networkOf(ends, [['a', 'b']]);
    expect(() => check(network, { edge: 2, ...options })).toThrow(message);
  });

  test('far sites are named, and sites without a position refused', async () => {
    expect(laid(await networkOf({ ...ends, c: [0, 700] }, []), { along: [STREET] }).notes).toMatch(
      /may not cover.*"c"/,
    );
    const network = await networkOf(ends, [['a', 'c']]);
    expect(() => check(network, { edge: 2, along: [STREET] })).toThrow(/1 has none: "c"/);
  });
});

describe('reading', () => {
  const sites = collection([point([15, 48], { id: 'a' }), point([15.002, 48.002], { id: 'b' })]);
  const nodes = [
    [15, 48],
    [15.001, 48.001],
    [15.002, 48],
    [15, 48.002],
    [15.001, 48.001],
    [15.002, 48.002],
  ];
  const ways = [
    [1, 2, 3],
    [4, 5, 6],
  ];
  const xml = `<osm>${nodes.map(([lon, lat], at) => `<node id="${at + 1}" lon="${lon}" lat="${lat}"/>`).join('')}${ways
    .map(
      (way, id) =>
        `<way id="${id}">${way.map((ref) => `<nd ref="${ref}"/>`).join('')}<tag k="highway" v="path"/></way>`,
    )
    .join('')}<way id="9"><nd ref="1"/><nd ref="4"/><tag k="barrier" v="fence"/></way></osm>`;
  const overpass = JSON.stringify({
    elements: [
      ...nodes.map(([lon, lat], at) => ({ type: 'node', id: at + 1, lon, lat })),
      ...ways.map((nodes, id) => ({ type: 'way', id, nodes, tags: { highway: 'path' } })),
    ],
  });
  const lines = ways.map((way) => way.map((node) => nodes[node - 1]));
  const stretchesOf = async (...files) =>
    laid(await readNetwork(sites, { along: [] }), {
      along: await Promise.all(files.map((file) => readWays(file))),
    }).length;

  test('OpenStreetMap joins at nodes, and other maps and several files at positions', async () => {
    expect(await stretchesOf(xml)).toHaveLength(2);
    expect(await stretchesOf(overpass)).toHaveLength(2);
    expect(await stretchesOf(collection(lines.map((each) => line(each))))).toHaveLength(4);
    expect(
      await stretchesOf(
        `WKT\n${lines.map((each) => `"LINESTRING (${each.map((xy) => xy.join(' '))})"`).join('\n')}`,
      ),
    ).toHaveLength(4);
    expect(await stretchesOf(xml, collection([line([nodes[1], [15.003, 48.001]])]))).toHaveLength(5);
  });

  test('lengths are great-circle kilometres', async () => {
    const lengths = await stretchesOf(
      collection([
        line([
          [15, 48],
          [15, 48.002],
        ]),
      ]),
    );
    expect(lengths[0]).toBeCloseTo((6371.0088 * 0.002 * Math.PI) / 180, 9);
  });

  test('a file of sites alone is a network only with ways', async () => {
    await expect(readNetwork(sites)).rejects.toThrow('found no lines');
    const { ids, coordinates, records } = await readNetwork('name,lat,lon\na,48,15\nb,48.002,15.002\n', {
      along: [],
    });
    expect([ids.at(1), coordinates!.x[1], records.source.length]).toEqual(['b', 15.002, 0]);
  });

  test('a file without ways is refused', async () => {
    await expect(readWays(sites)).rejects.toThrow('found no lines');
    await expect(readWays('a,b\nb,c\n')).rejects.toThrow('found no lines');
    await expect(readWays(xml.replaceAll('highway', 'railway'))).rejects.toThrow('"highway"');
  });
});
