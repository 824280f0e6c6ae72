import { strFromU8, unzipSync } from 'fflate';
import initSqlJs from 'sql.js';
import { expect, test } from 'vitest';
import { readNetwork, writeNetwork } from '../../src/formats.js';
import { FILE_FORMATS } from '../../src/formats/write.js';
import { audit, augment, check } from '../../src/index.js';
import { networkOf, townOf } from '../ground/towns.js';
import { exampleTown } from '../support/town.js';
import { column, routeOf } from './support.js';

async function written(network, plan, format, along?) {
  const { chunks } = await writeNetwork(network, plan, format, { along });
  return Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk)));
}

test.each(FILE_FORMATS)('%s holds a plan on ways, so that it passes the check', async (format) => {
  const { network, along } = await exampleTown();
  const plan = await augment(network, { edge: 2, along });
  const back = await readNetwork(await written(network, plan, format, along), { file: `town.${format}` });
  expect([network, back].map((each) => check(each, { edge: 2, along }).holds)).toEqual([false, true]);
  expect(column(back.vertexAttributes, 'netbrace_joint').filter(Boolean)).toEqual(['tap', 'tap']);
  const shares = column(back.recordAttributes, 'netbrace_share').filter(Boolean);
  expect(shares).toHaveLength(3);
  expect(shares.reduce((sum, share) => sum + Number(share), 0)).toBeCloseTo(1);
  expect(plan.added.map((_, entry) => routeOf(back, 8 + entry))).toEqual(
    plan.added.map(({ route }) => route!.flat()),
  );
});

test.each([
  ['drawn', (route) => route],
  ['not drawn', () => undefined],
])('a town whose links are %s is left as exposed as its plan says', async (_, draw) => {
  for (let seed = 1; seed <= 12; seed++) {
    const { along, network: networkWith } = townOf(seed, 3, 1);
    const network = await networkWith(draw);
    const plan = await augment(network, { edge: 2, along, partial: true });
    const back = await readNetwork(await written(network, plan, seed % 2 ? 'csv' : 'geojson', along), {
      crs: 'planar',
    });
    expect(check(back, { edge: 2, along }).holds).toBe(!plan.partial);
    expect(audit(back, { along, fail: 'links' }).failures).toHaveLength(plan.partial?.failures.length ?? 0);
  }
});

test('a new link that is turned to run like an old one has its route turned', async () => {
  const [a, b] = [
    [0, 0],
    [400, 0],
  ];
  const around = [b, [400, 300], [0, 200], a];
  const along = [{ line: [a, b] }, { line: around }];
  for (const ends of [
    ['a', 'b'],
    ['b', 'a'],
  ]) {
    const network = await networkOf({ a, b }, [ends]);
    const text = await written(network, await augment(network, { edge: 2, along }), 'geojson', along);
    expect(JSON.parse(String(text)).features.at(-1).geometry.coordinates).toEqual(
      ends[0] === 'a' ? around.toReversed() : around,
    );
  }
});

test.each(['csv', 'graphml', 'geojson', 'xlsx'])(
  '%s gives each part of a tapped link its own route',
  async (format) => {
    const network = await readNetwork(
      'id,source,target,WKT\n7,a,b,"LINESTRING (0 0, 500 100, 1000 0)"\n8,b,c,"LINESTRING (1000 0, 900 400, 250 90)"',
      { crs: 'planar' },
    );
    const plan = await augment(network, { edge: 2, tap: 0, protect: ['b', 'c'], minimize: 'cost' });
    const back = await readNetwork(await written(network, plan, format), { crs: 'planar' });
    const [{ position }] = plan.taps!;
    expect([0, 2].map((record) => routeOf(back, record))).toEqual([
      [0, 0, ...position],
      [...position, 500, 100, 1000, 0],
    ]);
    expect(check(back, { edge: 2, protect: ['b', 'c'] }).holds).toBe(true);
  },
);

test('a tap has its position in the columns in which the sites have theirs', async () => {
  const nodes = [
    [10, 50],
    [10.2, 50],
    [10.1, 50.01],
  ].map(([lon, lat], id) => ({ id, lon, lat }));
  const network = { nodes, links: [{ source: 0, target: 1 }] };
  const plan = await augment(network, { edge: 1, tap: 0 });
  const { coordinates } = await readNetwork(await written(network, plan, 'graphml'));
  expect([coordinates!.x[3], coordinates!.y[3]]).toEqual(plan.taps![0].position);
});

test('a partial plan has a build list and weak spots that tell what is left', async () => {
  const { network, along } = await exampleTown({ withQuarry: true });
  const plan = await augment(network, { edge: 2, along, partial: true });
  const sheets = unzipSync(await written(network, plan, 'xlsx', along));
  const [summary, links, left] = [1, 2, 3].map((sheet) =>
    strFromU8(sheets[`xl/worksheets/sheet${sheet}.xml`]).replace(/(<[^>]*>|\n)+/g, '|'),
  );
  expect(summary).toContain('|Sites|8|Existing links|7|');
  expect(links).toMatch(/\|Along\|Length \(km\)\|Of it: residential\|.*\|From longitude\|.*Market Street/);
  expect(left).toMatch(/\|Which\|link .*Quarry\|1\|Quarry\|$/);

  const database = new (await initSqlJs()).Database(await written(network, plan, 'gpkg', along));
  const [{ values }] = database.exec('SELECT DISTINCT failure, remains FROM weak_links');
  expect(values.filter(([failure]) => /North Quay/.test(failure))).toContainEqual([
    'stretch of North Quay',
    0,
  ]);
  expect(values.filter(([failure]) => /^link .*Quarry/.test(failure)).map(([, remains]) => remains)).toEqual([
    1,
  ]);
});
