/** Each command that a refusal advises is run, and what it makes is read. */
import { execSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { complaint, linksIn } from './support.js';

const PATHS = [
  [
    [10, 50],
    [11, 50],
  ],
  [
    [11, 50],
    [11, 51],
  ],
];
const lines = (paths) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: paths.map((coordinates) => ({
      type: 'Feature',
      properties: { kv: 20 },
      geometry: { type: 'LineString', coordinates },
    })),
  });
const INPUTS = {
  'links.csv': 'from,to\na,b\nb,c\n',
  'both.geojson': lines(PATHS),
  'east.geojson': lines(PATHS.slice(0, 1)),
  'north.geojson': lines(PATHS.slice(1)),
  'topo.json': JSON.stringify({
    type: 'Topology',
    arcs: PATHS,
    objects: Object.fromEntries(
      PATHS.map((_, at) => [
        `layer${at}`,
        { type: 'GeometryCollection', geometries: [{ type: 'LineString', arcs: [at] }] },
      ]),
    ),
  }),
  'esri.json': JSON.stringify({
    geometryType: 'esriGeometryPolyline',
    spatialReference: { wkid: 4326 },
    fields: [],
    features: PATHS.map((path) => ({ attributes: {}, geometry: { paths: [path] } })),
  }),
};

/** A file that is refused, the command that makes it, and what it unpacks to if the advice is for that. */
const REFUSED = [
  ['a.csv.xz', 'xz < links.csv > a.csv.xz'],
  ['a.csv.bz2', 'bzip2 < links.csv > a.csv.bz2'],
  ['a.csv.zst', 'zstd < links.csv > a.csv.zst'],
  ['a.csv.gz.gz', 'gzip < links.csv | gzip > a.csv.gz.gz'],
  ['a.tar', 'tar cf a.tar links.csv && rm links.csv'],
  ['a.zip', 'python3 -m zipfile -c a.zip links.csv && rm links.csv'],
  ['a.gpx', 'ogr2ogr a.gpx both.geojson -lco FORCE_GPX_TRACK=YES'],
  ['a.dxf', 'ogr2ogr a.dxf both.geojson'],
  ['a.tab', 'ogr2ogr a.tab both.geojson'],
  ['a.mif', 'ogr2ogr a.mif both.geojson'],
  ['a.fgb', 'ogr2ogr a.fgb both.geojson'],
  [
    'a.gml',
    'ogr2ogr two.gpkg east.geojson && ogr2ogr -update two.gpkg north.geojson && ogr2ogr a.gml two.gpkg',
  ],
  [
    'a.zip',
    'ogr2ogr -f OpenFileGDB a.gdb east.geojson && ogr2ogr -update a.gdb north.geojson && python3 -m zipfile -c a.zip a.gdb',
    'a.gdb',
  ],
  ['topo.json', 'true'],
  ['esri.json', 'true'],
];

const commandsIn = (text: string) =>
  Array.from(text.matchAll(/"([^"\n]* FILE\b[^"\n]*)"/g), ([, command]) => command);
const isMissing = ['ogr2ogr', 'xz', 'bzip2', 'zstd', 'unzip', 'python3'].some(
  (tool) => spawnSync(tool, ['--version'], { input: '' }).error,
);

describe.skipIf(isMissing && !process.env.CI)('advice', () => {
  const tried = new Set<string>();

  test.for(REFUSED)('on %s, from %j, gives the network', async ([file, making, unpacked = file]) => {
    const cwd = mkdtempSync(join(tmpdir(), 'netbrace-advice-'));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    for (const [name, text] of Object.entries(INPUTS)) writeFileSync(join(cwd, name), text);
    execSync(making, { cwd, stdio: 'pipe' });
    const commands = commandsIn(await complaint(readFileSync(join(cwd, file)), { file }));
    expect(commands).not.toEqual([]);
    for (const command of commands) {
      tried.add(command);
      const before = readdirSync(cwd);
      const printed = execSync(command.replace('FILE', unpacked), {
        cwd,
        stdio: 'pipe',
      });
      const made = readdirSync(cwd).find((name) => !before.includes(name));
      expect(await linksIn(made ? readFileSync(join(cwd, made)) : printed)).toHaveLength(2);
    }
  });

  test('is all tried here, or with the tests of OpenStreetMap', () => {
    const sources = readdirSync('src/formats', { recursive: true, encoding: 'utf8' }).filter(
      (name) => name.endsWith('.ts') && !name.startsWith('osm'),
    );
    const advised = sources.flatMap((name) => commandsIn(readFileSync(join('src/formats', name), 'utf8')));
    expect(tried).toEqual(new Set(advised));
  });
});

test.each([
  ['! ties\n/* old */\nNew Line.a Bus1=p Bus2=q\n', /OpenDSS/],
  ['new object=reactor.r1 bus1=p bus2=q\n', /OpenDSS/],
  ['! master\nRedirect Lines.dss\nSolve\n', /OpenDSS/],
  [zipSync({ 'feed/stops.txt': strToU8('stop_id'), 'feed/stop_times.txt': strToU8('trip_id') }), /GTFS/],
  ['trip_id,arrival_time,departure_time,stop_id,stop_sequence\nt,8:00:00,8:00:00,p,1\n', /GTFS/],
  ['route_id,service_id,trip_id\nr,s,t\n', /GTFS/],
  ['{"_class":"pandapipesNet"}', /pandapipes/],
])('a format without such advice is named: %#', async (content, name) =>
  expect(await complaint(content)).toMatch(name),
);

test('tables that only look like those are read', async () => {
  expect(await linksIn('New York,St.Louis\nNew St.Paul,St.Louis\n')).toHaveLength(2);
  expect(await linksIn('route_id,trip_id,stop_sequence,start_stop_id,end_stop_id\nr,t,1,p,q\n')).toEqual([
    'p-q',
  ]);
});
