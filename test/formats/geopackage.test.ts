import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { joinNodes, readNetwork, readRisks, writeAudit, writeNetwork } from '../../src/formats.js';
import { withDatabase } from '../../src/formats/sqlite.js';
import { audit, augment, check, improve } from '../../src/index.js';
import { NetbraceError } from '../../src/model/errors.js';
import { Random } from '../../src/model/random.js';
import { collection, line, point } from './map-samples.js';
import { column, complaint, idsOf, load, routeOf, seen } from './support.js';

const lacksGdal = !process.env.CI && spawnSync('ogr2ogr', ['--version']).status !== 0;
const folder = mkdtempSync(join(tmpdir(), 'netbrace-'));
afterAll(() => rmSync(folder, { recursive: true }));

function run(command: string, ...words: string[]): string {
  const { status, stdout, stderr } = spawnSync(command, words, { cwd: folder, encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
  return stdout;
}

/** As GDAL writes it, with a layer for each table of WKT. */
function byGdal(layers: Record<string, string>, ...flags: string[]) {
  rmSync(join(folder, 'made.gpkg'), { force: true });
  Object.entries(layers).forEach(([name, table], at) => {
    writeFileSync(join(folder, 'layer.csv'), table);
    const options = ['-oo', 'KEEP_GEOM_COLUMNS=NO', '-oo', 'AUTODETECT_TYPE=YES', '-nln', name];
    run('ogr2ogr', ...options, ...flags, ...(at > 0 ? ['-update'] : []), 'made.gpkg', 'layer.csv');
  });
  return readFileSync(join(folder, 'made.gpkg'));
}

const edited = (bytes, sql: string) => withDatabase(bytes, (database) => database.run(sql).export());
const query = (bytes, sql: string) => withDatabase(bytes, (database) => database.exec(sql)[0]?.values ?? []);

const ISLANDS = collection(
  [
    point([177, -17], { id: '007', name: '<b>&"Suva"', Name: 'other', users: 2.5, live: true }),
    point([178, -18], { id: 'b', name: 'B', fid: 7 }),
    point([-172, -14], { id: 'c', name: "'); DROP TABLE sites; --" }),
    point([-171, -13], { id: 'd', name: 'D' }),
    line(
      [
        [177, -17],
        [177.2, -17.8],
        [178, -18],
      ],
      { source: '007', target: 'b', 'odd "name"': 2 ** 40 },
    ),
    line(
      [
        [178, -18],
        [-172, -14],
      ],
      { source: 'b', target: 'c' },
    ),
    line(
      [
        [-172, -14],
        [-171, -13],
      ],
      { source: 'c', target: 'd' },
    ),
  ],
  { name: 'Islands' },
);
const islands = await readNetwork(ISLANDS);
const [WRITTEN] = (await writeNetwork(islands, await augment(islands, { edge: 2 }), 'gpkg')).chunks;

describe.skipIf(lacksGdal)("GDAL's files", () => {
  const LAYERS = {
    huts: 'WKT,name\nPOINT Z (500000 0 9),A\nPOINT Z (501000 0 9),B\n',
    cables: 'WKT,serial,live\n"MULTILINESTRING ZM ((500000 0 1 2,501000 0 1 2))",9007199254740993,true\n',
    ducts: 'WKT,n\n"LINESTRING (501000 0,502000 0)",1\nLINESTRING EMPTY,2\n,3\n',
    floods: 'WKT,name\n"MULTIPOLYGON (((500400 -50,500600 -50,500600 50,500400 50,500400 -50)))",river\n',
    splices: 'from,to\nA,B\n',
  };
  const all = lacksGdal ? Buffer.alloc(0) : byGdal(LAYERS, '-a_srs', 'EPSG:32633');

  test.each([
    ['bare', all],
    ['zipped', zipSync({ 'net.gpkg': all })],
  ])('all layers of a %s one make the network', async (_, bytes) => {
    const { network, ids, links, notes } = await load(bytes);
    expect([ids.length, links.length, ids.slice(0, 2)]).toEqual([3, 2, ['A', 'B']]);
    expect(routeOf(network, 0).slice(0, 2)).toEqual([expect.closeTo(15, 6), expect.closeTo(0, 6)]);
    expect(['serial', 'live'].map((name) => column(network.recordAttributes, name)[0])).toEqual([
      '9007199254740993',
      true,
    ]);
    expect(notes).toMatch(
      /"huts", "cables", "ducts" and "floods"[^]*1 table without features: "splices"[^]*2 features with neither/,
    );
    expect((await load(bytes, { sheet: 'Huts,cables' })).links).toEqual(['A-B']);
    expect((await load(bytes, { sheet: 'splices' })).links).toEqual(['A-B']);
  });

  test('they serve as sites, as risks and as a further file', async () => {
    const table = 'from,to\nA,B\n';
    const network = await joinNodes(await readNetwork(table), all);
    expect(network.coordinates!.x[0]).toBeCloseTo(15);
    const { risks } = await readRisks(all, { network });
    expect(audit(network, { risks, fail: 'risks' }).exposure).toBe(1);
    expect((await load(table, { with: [{ file: 'more.gpkg', content: all }] })).records).toBe(3);
  });

  test('curves are read as their text is', async () => {
    const table =
      'WKT,n\n"COMPOUNDCURVE (CIRCULARSTRING (0 0,100 100,200 0),(200 0,300 0))",1\n"MULTICURVE (CIRCULARSTRING (300 0,400 100,500 0))",2\n';
    const [binary, text] = await Promise.all(
      [byGdal({ bends: table }), table].map((each) => load(each, { crs: 'planar' })),
    );
    expect(binary.links).toEqual(text.links);
    expect(binary.network.records.routes).toEqual(text.network.records.routes);
  });

  test('a system without a code is read from its text', async () => {
    const bytes = byGdal(
      { ducts: LAYERS.ducts },
      '-a_srs',
      '+proj=tmerc +lon_0=11.5 +lat_0=40 +x_0=501000 +datum=WGS84',
    );
    expect(routeOf((await load(bytes)).network, 0).slice(0, 2)).toEqual([
      expect.closeTo(11.5, 6),
      expect.closeTo(40, 6),
    ]);
  });

  test('the advice on another database works', async () => {
    writeFileSync(join(folder, 'all.gpkg'), all);
    run('ogr2ogr', 'other.sqlite', 'all.gpkg');
    const [, advice] = /"(ogr2ogr .*)FILE"/.exec(
      await complaint(readFileSync(join(folder, 'other.sqlite'))),
    )!;
    run('sh', '-c', `${advice}other.sqlite`);
    expect((await load(readFileSync(join(folder, 'network.gpkg')))).records).toBe(2);
  });

  test('what netbrace writes is valid', async () => {
    const planar = await readNetwork(
      collection([
        line([
          [0, 0],
          [900, 0],
        ]),
      ]),
      { crs: 'planar' },
    );
    for (const bytes of [WRITTEN, ...(await writeAudit(planar, 'gpkg')).chunks]) {
      writeFileSync(join(folder, 'plan.gpkg'), bytes);
      run(
        '/usr/bin/python3',
        '-m',
        'osgeo_utils.samples.validate_gpkg',
        '--extra',
        '--warning-as-error',
        'plan.gpkg',
      );
      expect(run('ogrinfo', '-al', 'plan.gpkg')).toMatch(/POINT \((177 -17|900 0)\)[^]*MULTILINESTRING/);
    }
  });
});

describe('a written GeoPackage', () => {
  const counts = (bytes, tables: string[]) =>
    query(bytes, `SELECT ${tables.map((table) => `(SELECT count(*) FROM ${table})`)}`);

  test('reads back as the augmented network, without its weak spots', async () => {
    expect(
      await counts(WRITTEN, [
        'sites',
        'existing_links',
        'new_links',
        'weak_sites',
        'weak_links',
        'layer_styles',
      ]),
    ).toEqual([[4, 3, 1, 2, 3, 5]]);
    const { network, links } = await load(WRITTEN);
    expect(links).toEqual(['007-b', '007-d', 'b-c', 'c-d']);
    expect([network.name, network.labels]).toEqual(['Islands', islands.labels]);
    expect(routeOf(network, 0)).toEqual(routeOf(islands, 0));
    expect(['users', 'live', 'Name_2'].map((name) => column(network.vertexAttributes, name)[0])).toEqual([
      2.5,
      true,
      'other',
    ]);
    expect(column(network.recordAttributes, 'odd "name"')[0]).toBe(2 ** 40);
  });

  test('says which weak spots a plan leaves', async () => {
    const plan = await improve(islands, { candidates: [['007', 'c', 1]] });
    const [bytes] = (await writeNetwork(islands, plan, 'gpkg')).chunks;
    expect(await query(bytes, 'SELECT source, remains FROM weak_links ORDER BY 1')).toEqual([
      ['007', 0],
      ['b', 0],
      ['c', 1],
    ]);
    expect(await query(bytes, 'SELECT site, remains FROM weak_sites ORDER BY 1')).toEqual([
      ['b', 0],
      ['c', 1],
    ]);
  });

  test('of an audit gives the same audit', async () => {
    const [bytes] = (await writeAudit(islands, 'gpkg')).chunks;
    expect(audit(await readNetwork(bytes)).failures).toEqual(audit(islands).failures);
  });

  test.each([
    { k: 2 },
    { edge: 3, capacity: 'n' },
    { arc: 2 },
    { vertex: 2, directed: true },
    { edge: 2, without: 'n=3' },
  ])('holds what was planned with %j, though some sites have no place', async (options) => {
    const links = await readNetwork('from,to,n\na,b,2\nb,a,1\nb,c,1\nc,d,3\nd,e,1\n');
    const network = await joinNodes(
      links,
      'id,x,y\na,0,0\nb,500,0\nc,900,300\nd,,\ne,100,800\nlone,700,700\n',
      { crs: 'planar' },
    );
    const plan = await augment(network, options);
    const [back, twin] = await Promise.all([
      writeNetwork(network, plan, 'gpkg').then(({ chunks: [bytes] }) => readNetwork(bytes)),
      writeNetwork(network, plan, 'graphml').then(({ chunks }) => readNetwork([...chunks].join(''))),
    ]);
    const again = { ...options, without: undefined };
    expect(check(back, again).holds).toBe(true);
    expect([idsOf(back), back.coordinates]).toEqual([idsOf(network), network.coordinates]);
    expect(seen(back, again).links).toEqual(seen(twin, again).links);
  });
});

describe('a database that cannot be trusted', () => {
  const ENDLESS =
    'WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT max(n) AS geom FROM r';
  const asView = (table: string) => `DROP TABLE ${table}; CREATE VIEW ${table} AS ${ENDLESS};`;

  test.each([
    [asView('new_links'), /"new_links" is a view/],
    [asView('gpkg_geometry_columns'), /no table "gpkg_geometry_columns"/],
    [
      `${asView('new_links')} PRAGMA writable_schema = 1; INSERT INTO sqlite_master SELECT 'table', 'new_links', 'new_links', rootpage,
        'CREATE TABLE IF NOT EXISTS new_links (geom)' FROM sqlite_master WHERE name = 'sites'`,
      /is a view|damaged/,
    ],
    ["UPDATE sites SET geom = 'text'", /feature 1 of "sites" has no valid geometry/],
    ['DROP TABLE gpkg_contents', /no GeoPackage.*ogr2ogr/],
    ['DELETE FROM gpkg_geometry_columns', /no layer of features.*"sites".*--sheet/],
    ['UPDATE new_links SET geom = substr(geom, 1, 40)', /feature 1 of "new_links" is damaged/],
    [
      `UPDATE new_links SET geom = x'4750000000000000${'000000000700000001'.repeat(50)}'`,
      /nested too deeply/,
    ],
    ["UPDATE new_links SET geom = x'47500000000000000000000007ffffffff'", /is damaged/],
    [
      'WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r LIMIT 3000) INSERT INTO new_links (geom) SELECT NULL FROM r;' +
        `ALTER TABLE new_links ADD COLUMN big TEXT DEFAULT '${'x'.repeat(50000)}'`,
      /more than the file can hold/,
    ],
  ])('is refused (%#)', async (sql, message) => {
    expect(await complaint(await edited(WRITTEN, sql))).toMatch(message);
  });

  test('has none of its own SQL run', async () => {
    const bytes = await edited(
      WRITTEN,
      `CREATE VIEW other AS ${ENDLESS}; ALTER TABLE sites ADD COLUMN huge AS (hex(zeroblob(400000000)));
      CREATE TRIGGER t AFTER UPDATE ON sites BEGIN SELECT * FROM other; END`,
    );
    const { links, notes } = await load(bytes);
    expect(links).toHaveLength(4);
    expect(notes).toMatch(/without features: "other"[^]*computed column: "huge"/);
  });

  test('is not read without the changes in its log', async () => {
    const bytes = WRITTEN.slice().fill(2, 18, 20);
    const beside = (content) => ({ file: 'n.gpkg', with: [{ file: 'n.gpkg-wal', content }] });
    const log = Uint8Array.of(0x37, 0x7f, 6, 0x82);
    expect(await complaint(bytes, beside(log))).toMatch(/changes may be in n.gpkg-wal/);
    expect(await complaint(zipSync({ 'n.gpkg': bytes, 'n.gpkg-wal': log }))).toMatch(/n.gpkg-wal/);
    expect((await load(bytes, beside(''))).notes).not.toContain('-wal');
    expect((await load(bytes)).notes).toContain('-wal file');
  });

  test('gives a typed error or a network when bytes change, and an error when it is cut off', async () => {
    const random = new Random(1);
    const used = [...WRITTEN.keys()].filter((at) => WRITTEN[at] !== 0);
    let refused = 0;
    for (let round = 0; round < Number(process.env.FUZZ_ROUNDS ?? 200); round++) {
      const bytes = WRITTEN.slice();
      for (let edits = 1 + random.below(8); edits > 0; edits--)
        bytes[used[random.below(used.length)]] = random.below(256);
      await readNetwork(bytes).catch((error) => {
        refused++;
        if (!(error instanceof NetbraceError)) throw error;
      });
    }
    expect(refused).toBeGreaterThan(0);
    for (const end of [20, 4096, WRITTEN.length - 4096, WRITTEN.length - 100])
      expect(await complaint(WRITTEN.subarray(0, end))).toMatch(/damaged or cut off/);
  });
});
