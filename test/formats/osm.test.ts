import { execFileSync, spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readNetwork, writeNetwork } from '../../src/formats.js';
import { Fields } from '../../src/formats/osm/protobuf.js';
import { augment, check, verify } from '../../src/index.js';
import { NetbraceError } from '../../src/model/errors.js';
import { Random } from '../../src/model/random.js';
import { column, complaint, load, routeOf } from './support.js';

const NODES = [
  [1, 10, 50, { name: 'Mühle' }],
  [2, 10.01, 50],
  [3, 10.02, 50],
  [4, 10.01, 50.01],
  [5, 10.01, 49.99],
  [6, 10.015, 49.99],
  [7, 10.015, 50.01],
  [8, 10.03, 50.0000001],
  [11, 10.0149, 50.009],
  [12, 10.021, 50.009],
  [13, 10.021, 50.011],
  [14, 10.0149, 50.011],
  [15, 10.02, 50.01],
  [5_000_000_000, -10.5, -50.5],
] as [number, number, number, object?][];
const WAYS = [
  [21, [1, 2, 3], { highway: 'primary', lanes: '2' }],
  [22, [4, 2, 5], { highway: 'track' }],
  [23, [3, 8, 1], { highway: 'track', oneway: 'yes' }],
  [24, [6, 7], { power: 'line' }],
  [25, [15, 5_000_000_000, 99], { power: 'cable' }],
  [26, [11, 12, 13, 14, 11], { power: 'substation', name: 'Yard' }],
] as [number, number[], object][];

const tagsIn = (tags = {}) =>
  Object.entries(tags)
    .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
    .join('');
const xml = (ways = WAYS, more = '') =>
  `<?xml version="1.0"?>\n<osm version="0.6">${NODES.map(([id, lon, lat, tags]) => `<node id="${id}" lat="${lat}" lon="${lon}">${tagsIn(tags)}</node>\n`).join('')}` +
  `${ways.map(([id, nodes, tags]) => `<way id="${id}">${nodes.map((ref) => `<nd ref="${ref}"/>`).join('')}${tagsIn(tags)}</way>\n`).join('')}${more}</osm>`;
const nodes = NODES.map(([id, lon, lat, tags]) => ({ type: 'node', id, lat, lon, tags }));
const ways = WAYS.map(([id, members, tags]) => ({ type: 'way', id, nodes: members, tags }));
const overpass = (elements, more = {}) => JSON.stringify({ osm3s: {}, elements, ...more });

const hasOsmium = Boolean(process.env.CI) || spawnSync('osmium', ['--version']).status === 0;
const osmium = (command, format, ...more) =>
  execFileSync('osmium', [command, '-F', 'osm', '-f', format, ...more, '-'], { input: xml() });

const FORMS: Record<string, () => string | Uint8Array> = {
  XML: xml,
  'gzipped XML': () => gzipSync(xml()),
  'Overpass JSON, with ways twice and nodes last': () => overpass([...ways, ...ways, ...nodes.toReversed()]),
  "Overpass's out geom": () =>
    overpass([
      ...ways.map((way) => ({
        ...way,
        geometry: way.nodes.map((id) => nodes.find((node) => node.id === id) ?? null),
      })),
      nodes[0],
    ]),
  ...(hasOsmium && {
    PBF: () => osmium('cat', 'pbf'),
    'PBF, neither dense nor packed': () => osmium('cat', 'pbf,pbf_dense_nodes=false,pbf_compression=none'),
    'PBF with positions on its ways': () => osmium('add-locations-to-ways', 'pbf', '--ignore-missing-nodes'),
  }),
};
const STREETS = { only: 'highway=*' };

describe.each(Object.entries(FORMS))('%s', (_, make) => {
  const content = make();

  test('has links between the nodes at which the chosen ways end or meet', async () => {
    const { network, links } = await load(content, STREETS);
    expect(links).toEqual(['1-2', '1-3', '2-3', '2-4', '2-5']);
    expect(column(network.recordAttributes, 'id')).toEqual([21, 21, 22, 22, 23]);
    expect([network.labels![0], network.recordAttributes.get('lanes')![0]]).toEqual(['Mühle', 2]);
    expect(routeOf(network, 4)).toEqual([10.02, 50, 10.03, 50.0000001, 10, 50]);
  });

  test('tells of missing nodes, and has substations as areas', async () => {
    const { links, notes } = await load(content, { only: 'POWER=line,Cable' });
    expect(links).toEqual(['15-5000000000', '6-7']);
    expect(notes).toMatch(/lacks nodes of 1 way[^]*--areas/);
    const { network, links: joined } = await load(content, { only: 'power=*', areas: true });
    expect([joined, network.labels!.at(-1)]).toEqual([['5000000000-way 26', '6-way 26'], 'Yard']);
  });

  test('gives a typed error or a network when it is damaged', async () => {
    const random = new Random(1);
    let refused = 0;
    for (let round = 0; round < 150; round++) {
      const bytes = Buffer.from(content).subarray(0, round % 10 ? Infinity : random.below(content.length));
      for (let edits = 1 + random.below(3); edits > 0; edits--)
        bytes[random.below(bytes.length || 1)] = random.below(256);
      await load(bytes, STREETS).catch((error) => {
        if (!(error instanceof NetbraceError)) throw error;
        refused++;
      });
    }
    expect(refused).toBeGreaterThan(30);
  });
});

test('--only is needed unless the lines are of one kind', async () => {
  expect(await complaint(xml())).toMatch(
    /"highway=track,primary" \(3 ways\) and "power=line,cable" \(2 ways\).*--only/,
  );
  expect(await complaint(xml(), { only: 'railway=*' })).toMatch(/matches no way.*highway=/);
  expect((await load(xml(WAYS.slice(3)))).links).toEqual(['15-5000000000', '6-7']);
  expect((await load(xml([[1, [1, 2], {}]]))).links).toEqual(['1-2']);
});

test('two ways between two nodes are two links, also once they are written', async () => {
  const halves = [[1, [1, 2, 3], { highway: 'primary', oneway: 'yes' }], WAYS[2]] as typeof WAYS;
  const network = await readNetwork(xml(halves));
  expect(column(network.recordAttributes, 'oneway')).toEqual(['yes', -1]);
  const { chunks } = await writeNetwork(network, await augment(network, { edge: 2 }), 'geojson');
  expect(check(await readNetwork([...chunks].join('')), { edge: 2 })).toMatchObject({
    holds: true,
    network: { links: 2 },
  });
});

test.each([
  [{ oneway: 'yes' }, [3, 1], true],
  [{ oneway: '1' }, [1, 3], false],
  [{ oneway: '-1' }, [1, 3], true],
  [{ oneway: 'reverse' }, [3, 1], false],
  [{ junction: 'roundabout' }, [1, 3], false],
  [{ highway: 'motorway' }, [1, 3], false],
  [{ highway: 'motorway', oneway: 'no' }, [1, 3], true],
])(
  'beside a one-way street from 1 to 3, a way with %j along %j leads back: %s',
  async (tags, along, holds) => {
    const network = await readNetwork(
      xml([
        [1, [1, 2, 3], { highway: 'primary', oneway: 'yes' }],
        [2, along, { highway: 'primary', ...tags }],
      ]),
    );
    expect(check(network, { edge: 2 }).holds).toBe(true);
    expect(check(network, { arc: 1 }).holds).toBe(holds);
    const plan = await augment(network, { arc: 1 });
    const { chunks } = await writeNetwork(network, plan, 'graphml');
    expect(check(await readNetwork([...chunks].join('')), { arc: 1 })).toMatchObject({
      holds: true,
      network: { links: plan.network.links + Number(!holds) },
    });
  },
);

test('a street that is dark or leads downhill is in service, and one that is being built may not be', async () => {
  const warningsWith = async (tags) =>
    check(await readNetwork(xml([WAYS[0], [23, [3, 7, 1], { highway: 'track', ...tags }]])), { edge: 2 })
      .warnings;
  expect(await warningsWith({ lit: 'no', incline: 'down' })).toBeUndefined();
  expect(await warningsWith({ highway: 'construction' })).toMatchObject([{ kind: 'out-of-service' }]);
});

test('what JOSM has deleted is no way', async () => {
  const deleted = '<way id="-1" action="delete"><nd ref="4"/><nd ref="5"/><tag k="highway" v="path"/></way>';
  expect((await load(xml(WAYS, deleted), STREETS)).links).toHaveLength(5);
});

test.each([
  [overpass([...nodes, ...ways], { remark: 'runtime error: Query timed out' }), /could not finish/],
  [xml(WAYS, '<remark> runtime error: Query run out of memory </remark>'), /could not finish/],
  [overpass(ways), /without their nodes.*out geom/],
  [xml().replace('lat="50"', 'lat="north"'), /line 2: the "lat" of this <node> is "north"/],
])('an incomplete file is refused (%#)', async (content, message) => {
  expect(await complaint(content, STREETS)).toMatch(message);
});

test.runIf(hasOsmium)('a PBF that is cut off, packed otherwise or a history is refused', async () => {
  expect(await complaint(osmium('cat', 'pbf').subarray(0, -5), STREETS)).toContain('cut off');
  for (const [format, command] of [
    ['pbf,pbf_compression=lz4', 'cat'],
    ['osh.pbf', 'time-filter'],
  ]) {
    const input = osmium('cat', format);
    expect(await complaint(input, STREETS)).toContain(`osmium ${command} FILE`);
    const mended = execFileSync('osmium', [command, '-F', 'pbf', '-f', 'osm.pbf', '-'], { input });
    expect((await load(mended, STREETS)).links).toHaveLength(5);
  }
});

test('a negative integer of ten bytes is exact', () => {
  const fields = new Fields(Uint8Array.of(8, 0xd4, 0xfd, ...Array(7).fill(0xff), 1), () => expect.fail());
  expect([fields.next(), fields.value]).toEqual([true, -300]);
});

test('reading reports progress, and can be cancelled', async () => {
  const signal = { aborted: false };
  const reading = readNetwork(xml(), { ...STREETS, signal, onProgress: () => (signal.aborted = true) });
  await expect(reading).rejects.toMatchObject({ code: 'cancelled' });
});

test('--only is the opposite of --without, whether the reader or the job gets it', async () => {
  const table = 'from,to,owner\na,b,us\nb,c,Us\nc,a,\nc,d,them\n';
  const whole = await readNetwork(table);
  const expected = await augment(whole, { edge: 2, without: 'owner!=us' });
  for (const [network, only] of [[whole, 'owner=us'], [await readNetwork(table, { only: 'owner=us' })]]) {
    const plan = await augment(network, { edge: 2, only });
    expect([plan.network, plan.added, verify(whole, plan).valid]).toEqual([
      expected.network,
      expected.added,
      true,
    ]);
    const { chunks } = await writeNetwork(network, plan, 'csv');
    expect(check(await readNetwork([...chunks].join('')), { edge: 2, only: 'owner=us' }).holds).toBe(true);
  }
  expect(
    [{ only: 'owner=*' }, { without: 'owner=*' }, { only: 'owner!=*' }].map(
      (options) => check(whole, options).network.links,
    ),
  ).toEqual([3, 1, 1]);
});
