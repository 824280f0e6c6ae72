import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readNetwork, writeNetwork } from '../../src/formats.js';
import { cutAtDateLine } from '../../src/formats/output/features.js';
import { augment } from '../../src/index.js';
import { collection, line, MAP_SAMPLES, point } from './map-samples.js';
import { column, routeOf, seen } from './support.js';

const lacks = (...command: string[]) =>
  !process.env.CI && spawnSync(command[0], command.slice(1)).status !== 0;
const NAMES = ['=1+1', '<b>&"Suva"', 'Apia_x0041_'];
const PACIFIC = collection([
  point([177, -17], { id: '007', name: NAMES[0], users: 2.5 }),
  point([178, -18], { id: 'b', name: NAMES[1] }),
  point([-172, -14], { id: 'c', name: NAMES[2] }),
  line(
    [
      [177, -17],
      [177.2, -17.9],
      [178, -18],
    ],
    { id: 1, from: '007', to: 'b' },
  ),
  line(
    [
      [178, -18],
      [-178, -16],
      [-172, -14],
    ],
    { id: 2, from: 'b', to: 'c' },
  ),
]);

async function written(content, format, options: object = { edge: 2 }) {
  const network = await readNetwork(content);
  const plan = await augment(network, options);
  const { chunks, notes } = await writeNetwork(network, plan, format);
  return { network, plan, notes, bytes: Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk))) };
}

function saved(name: string, bytes: Uint8Array): string {
  const folder = mkdtempSync(join(tmpdir(), 'netbrace-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

test.each(['geojson', 'kml', 'xlsx', 'csv', 'graphml', 'json'])(
  '%s reads back as the same network, with its routes',
  async (format) => {
    const { network, bytes } = await written(PACIFIC, format);
    const back = await readNetwork(bytes);
    expect(seen(back).links).toEqual(['007-b', '007-c', 'b-c']);
    expect([back.labels, back.coordinates]).toEqual([NAMES, network.coordinates]);
    expect(routeOf(back, 0)).toEqual(routeOf(network, 0));
    expect(column(back.recordAttributes, 'netbrace_added')).toEqual([0, 0, 1]);
  },
);

test.each(['geojson', 'kml'])(
  '%s keeps arcs, parallel links and sites without a position',
  async (format) => {
    for (const options of [{ edge: 3 }, { arc: 1 }]) {
      const { network, plan, bytes } = await written(MAP_SAMPLES['ofds.json'], format, options);
      const directed = 'arc' in options;
      const back = seen(await readNetwork(bytes), { directed });
      expect(back.links).toHaveLength(seen(network, { directed }).links.length + plan.total);
      expect([back.ids, back.network.coordinates]).toEqual([seen(network).ids, network.coordinates]);
    }
  },
);

test('planar coordinates stay planar in GeoJSON; KML, and a network without any, are refused', async () => {
  const { bytes, notes } = await written(MAP_SAMPLES['net.inp'], 'geojson');
  expect([(await readNetwork(bytes)).coordinates!.kind, notes.join()]).toEqual([
    'planar',
    expect.stringContaining('"crs"'),
  ]);
  await expect(written(MAP_SAMPLES['net.inp'], 'kml')).rejects.toThrow(/longitude and latitude.*"crs"/);
  await expect(written('from,to\na,b\n', 'geojson')).rejects.toThrow(/needs coordinates.*joinNodes/);
});

test.each([
  [
    [170, 0, -170, 10],
    [
      [170, 0, 180, 5],
      [-180, 5, -170, 10],
    ],
  ],
  [
    [170, 0, 190, 10, 170, 20],
    [
      [170, 0, 180, 5],
      [-180, 5, -170, 10, -180, 15],
      [180, 15, 170, 20],
    ],
  ],
  [[170, 0, -180, 10], [[170, 0, 180, 10]]],
  [[180, 0, -170, 10], [[-180, 0, -170, 10]]],
])('the line %j is cut at the date line', (path, parts) => {
  expect(cutAtDateLine(path)).toEqual(parts);
});

test.skipIf(lacks('ogrinfo', '--version')).each(['geojson', 'kml'])('ogrinfo reads %s', async (format) => {
  const path = saved(`plan.${format}`, (await written(PACIFIC, format)).bytes);
  const { stdout, stderr } = spawnSync('ogrinfo', ['-ro', '-al', '-q', path], { encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(stdout.match(/^OGRFeature/gm)).toHaveLength(6);
  expect(stdout).toContain(NAMES[1]);
  expect(stdout.match(/netbrace_added \(Integer\) = 1/g)).toHaveLength(1);
  expect(stdout).toContain('MULTILINESTRING ((178 -18,180 -17),(-180 -17,-178 -16,-172 -14))');
});

test.skipIf(lacks('/usr/bin/python3', '-c', 'import openpyxl'))(
  'openpyxl reads the build list, with numbers as numbers and no formula',
  async () => {
    const { plan, bytes } = await written(PACIFIC, 'xlsx', { edge: 2, kmCost: 1000 });
    const script =
      'import json, sys, openpyxl\n' +
      'book = openpyxl.load_workbook(sys.argv[1])\n' +
      'assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)\n' +
      'print(json.dumps({sheet.title: list(sheet.values) for sheet in book}))';
    const sheets = JSON.parse(
      execFileSync(
        '/usr/bin/python3',
        ['-W', 'error::UserWarning', '-c', script, saved('plan.xlsx', bytes)],
        { encoding: 'utf8' },
      ),
    );
    expect(Object.keys(sheets)).toEqual(['Summary', 'New links', 'Network', 'Sites']);
    expect(Object.fromEntries(sheets.Summary)).toMatchObject({
      Result: expect.stringMatching(/^Add 1 link.*: proven the fewest links/),
      'New links': 1,
      Cost: expect.closeTo(plan.cost!.total, 1),
    });
    const [header, row] = sheets['New links'];
    expect(Object.fromEntries(header.map((name, at) => [name, row[at]]))).toMatchObject({
      From: NAMES[0],
      'From id': '007',
      'Length (km)': expect.closeTo(plan.added[0].length!, 2),
      Cost: expect.closeTo(plan.cost!.total, 2),
      Reason: expect.stringContaining('cut off if'),
    });
    expect(sheets.Network).toHaveLength(4);
  },
);
