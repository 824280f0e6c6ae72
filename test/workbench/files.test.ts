import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withFiles } from '../../web/workbench/work/roles.js';
import { guessRoles } from '../../web/workbench/worker/guess-roles.js';

const roles = (files, hasNetwork = false) =>
  guessRoles({ files: Object.entries(files).map(([name, text]) => new File([text], name)), hasNetwork });

const POINT = JSON.stringify({
  type: 'Feature',
  properties: { id: 'a' },
  geometry: { type: 'Point', coordinates: [1, 2] },
});

test('the examples are told by their content alone', async () => {
  const endings = ['-candidates.csv', '-demands.csv', '-flood.geojson', '-risks.csv', '.graphml'];
  const files = Object.fromEntries(
    endings.map((end, at) => [`file ${at}`, readFileSync(`examples/iberia${end}`)]),
  );
  expect(await roles(files)).toEqual(['candidates', 'demands', 'risks', 'risks', 'network']);
});

test.each([
  ['a.csv', 'name;lat;lon\nAsh;1;2\n', 'nodes', 'nodes'],
  ['a.csv', 'id,customers\nAsh,7\n', 'network', 'nodes'],
  ['a.geojson', POINT, 'points', 'points'],
  ['a.csv', 'from,to,duct\na,b,north\n', 'network', 'network'],
  ['a.csv', 'from,to,cost\na,b,3\n', 'network', 'candidates'],
  ['proposed links.csv', 'from,to\na,b\n', 'network', 'candidates'],
  ['planned.csv', 'from,to\na,b\n', 'network', 'candidates'],
  ['urban.csv', 'from,to\na,b\n', 'network', 'network'],
  ['ban.csv', 'a,b\nb,c\n', 'network', 'ban'],
  ['a.csv', 'duct,site\nnorth,a\n', 'risks', 'risks'],
  ['a.pdf', '%PDF-1.4', 'network', 'unused'],
  ['notes.txt', 'call Bob\nask price\n', 'network', 'unused'],
  ['package.json', '{ "name": "notes" }', 'network', 'unused'],
  ['empty.gml', 'graph [ node [ id 1 ] ]', 'network', 'unused'],
  ['a.dot', 'graph { a -- b }', 'network', 'network'],
])('%s with %j is %s alone, and %s beside a network', async (name, text, alone, beside) => {
  expect([...(await roles({ [name]: text })), ...(await roles({ [name]: text }, true))]).toEqual([
    alone,
    beside,
  ]);
});

const osm = (key) =>
  `<osm version="0.6"><node id="1" lat="1" lon="2"/><node id="2" lat="1" lon="3"/><way id="3"><nd ref="1"/><nd ref="2"/><tag k="${key}" v="line"/></way></osm>`;

test('OpenStreetMap gives the ways if it has streets, and something else gives the sites', async () => {
  const [streets, grid] = [{ 'a.osm': osm('highway') }, { 'a.osm': osm('power') }];
  expect(await roles(streets)).toEqual(['network']);
  expect(await roles(streets, true)).toEqual(['along']);
  expect(await roles({ ...streets, 'b.csv': 'from,to\na,b\n' })).toEqual(['along', 'network']);
  expect(await roles({ ...streets, 'b.geojson': POINT })).toEqual(['along', 'points']);
  expect(await roles({ ...grid, 'b.geojson': POINT })).toEqual(['network', 'points']);
});

test('of tables that come together, one with prices does not add to the network', async () => {
  const priced = 'from,to,cost,km,owner\na,b,3,1,us\n';
  expect(await roles({ 'routes.csv': priced, 'links.csv': 'from,to\na,b\n' })).toEqual([
    'candidates',
    'network',
  ]);
  expect(await roles({ 'candidates.csv': priced, 'load.csv': 'id,mw\na,1\n', 'links.csv': priced })).toEqual([
    'candidates',
    'nodes',
    'network',
  ]);
});

test('a stray file does not join the network that it comes with', async () => {
  expect(await roles({ 'notes.txt': 'call Bob\n', 'a.csv': 'from,to\na,b\n' })).toEqual([
    'unused',
    'network',
  ]);
  expect(await roles({ 'a.pdf': '%PDF-1.4', 'a.txt': '1 2\n2 3\n' })).toEqual(['unused', 'network']);
});

test('a new file replaces its namesake or what has its role, and nothing else', () => {
  const file = (name, role, version = 1) => ({ name, role, version });
  const held = [
    file('a.shp', 'network'),
    file('a.dbf', 'companion'),
    file('data/s.csv', 'nodes'),
    file('z.kml', 'risks'),
  ];
  const [lines, table, sites, zone] = held;
  const [links, flood] = [file('b.csv', 'network'), file('y.kml', 'risks')];
  expect(withFiles(held, [links, flood])).toEqual({ files: [sites, zone, links, flood], replaced: [lines] });
  expect(withFiles(held, [file('s.csv', 'network', 2)])).toEqual({
    files: [lines, table, { ...sites, version: 2 }, zone],
    replaced: [],
  });
});
