import { describe, expect, test } from 'vitest';
import { joinNodes } from '../../src/formats/tables.js';
import { resolveLinks } from '../../src/network/links.js';
import { optionsIn } from '../../src/text/message.js';
import { linksIn, load } from '../formats/support.js';

describe('a file that speaks of direction lists links from both ends', () => {
  const PAIRS = ['pq', 'qr', 'rs', 'st', 'ts'];
  const table = (name, value) =>
    `from,to,${name}\n${PAIRS.map(([u, v], i) => `${u},${v},${value(i)}`).join('\n')}`;

  test.each([
    table('oneway', (i) => i < 3),
    table('One-Way', () => 'no'),
    table('DIR_FLAG', () => 1),
    table('directed', (i) => i < 4),
    JSON.stringify({
      type: 'NetworkGraph',
      nodes: [],
      links: PAIRS.map(([source, target]) => ({ source, target })),
    }),
  ])('%j', async (text) => expect(await linksIn(text)).toEqual(['p-q', 'q-r', 'r-s', 's-t']));

  test('and where nothing does, the other reading is on offer', async () => {
    const { network } = await load(table('km', () => 1));
    const { graph, doubts } = resolveLinks(network);
    expect([graph.source.length, resolveLinks(network, doubts[0].options).graph.source.length]).toEqual([
      5, 4,
    ]);
    expect(resolveLinks(network, { repeats: 'parallel' }).doubts).toEqual([]);
    expect(resolveLinks(network, {}, true).doubts).toEqual([]);
  });
});

test("in pgRouting's tables a direction exists unless its cost is negative", async () => {
  const text = 'source,target,cost,reverse_cost\np,q,1,0\nq,r,2,-1\nr,s,-1,3\ns,p,-1,-1';
  expect(await linksIn(text, { directed: true })).toEqual(['p>q', 'q>p', 'q>r', 's>r']);
  expect(await linksIn(text)).toEqual(['p-q', 'q-r', 'r-s']);
});

describe('links that may not exist', () => {
  const notesOn = async (name, ...values) =>
    (await load(`from,to,${name}\n${values.map((value, i) => `${i},${i + 1},${value}`).join('\n')}`)).notes;

  test.each([
    ['status', 'live', 'underConstruction'],
    ['Line Status', 'In Service', 'UNDER-CONSTRUCTION'],
    ['state', 'existing', 'Planned (2031)'],
    ['under_construction', 'f', 't'],
    ['isProposed', 0, 1],
    ['In Service', 'Y', 'N'],
    ['status', 'Open', 'Closed'],
    ['circuits', 2, 0],
    ['num_parallel', '1.0', '0.0'],
    ['highway', 'primary', 'proposed'],
    ['LinkLabel', '10G', '100G (future)'],
    ['cost', 5, -1],
  ])('%s of %s and %s', async (name, live, idle) => {
    expect(await notesOn(name, live, live, idle)).toMatch(/Kept 1 link whose .* on line 4/);
    expect(await notesOn(name, live, live)).not.toMatch(/out of service/);
  });
});

test('the hint on --capacity names only what may be one', async () => {
  const hint = async (names) =>
    (await load(`from,to,${names}\np,q,20240101,7,55,80\nq,r,20240102,8,66,90`)).notes;
  expect(await hint('date,link_id,distance,maxspeed')).toBe('');
  expect(await hint('date,link_id,Gbps,weight')).toMatch(/--capacity Gbps/);
});

describe('coordinates', async () => {
  const { network } = await load('from,to\np,q\nq,r\nr,s');
  const joined = (last, header = 'id,stop_lat,stop_lon') =>
    joinNodes(network, `${header}\np,47.1,8.1\nq,47.2,8.2\nr,47.3,8.1\ns,${last}`);

  test.each([
    ['47.4,8.3', /^$/],
    ['0,0', /"s" \(at 0,0\)/],
    ['8.3,47.4', /"s" \(its longitude and latitude look swapped\)/],
    ['-47.4,8.3', /"s" \(10,5\d\d km from the nearest\)/],
  ])('a site at %s', async (last, note) => {
    const { coordinates, notes } = await joined(last);
    expect([coordinates.kind, coordinates.y[3]]).toEqual(['geographic', parseFloat(last)]);
    expect(notes.join()).toMatch(note);
  });

  test.each(['-999,-999', '9999,9999', '474,8.3'])(
    'a site at %s has no position, and the rest stay degrees',
    async (last) => {
      const { coordinates, notes } = await joined(last);
      expect(coordinates).toMatchObject({ kind: 'geographic', y: Float64Array.of(47.1, 47.2, 47.3, NaN) });
      expect(notes.join()).toMatch(/"s" on line 5/);
    },
  );

  test('columns that can only be swapped are turned back', async () => {
    const { coordinates } = await joinNodes(network, 'id,lon,lat\np,35.1,139.1\nq,35.2,139.3');
    expect([coordinates.kind, coordinates.x[0]]).toEqual(['geographic', 139.1]);
  });

  test("x and y are degrees in PyPSA's tables, and elsewhere a note names --crs", async () => {
    const buses = 'name,x,y\np,10,50\nq,11,50.5';
    const { coordinates, notes } = await joinNodes(network, buses);
    expect([coordinates.kind, ...optionsIn(coordinates.doubt)]).toEqual(['planar', 'crs', 'crs']);
    expect(notes).toContain(coordinates.doubt);
    const lines = await load('name,bus0,bus1\nk,p,q');
    expect((await joinNodes(lines.network, buses)).coordinates.kind).toBe('geographic');
  });
});

describe('opposite records that are drawn', () => {
  const read = (back) =>
    load(`source,target,WKT\na,b,"LINESTRING (10 50, 10.5 50.1, 11 50)"\nb,a,"LINESTRING (${back})"`);

  test('are two links, beyond doubt, on clearly different routes', async () => {
    const { network, links } = await read('11 50, 10.5 49.9, 10 50');
    expect([links, resolveLinks(network).doubts]).toEqual([['a-b', 'a-b'], []]);
    expect(resolveLinks(network, { repeats: 'opposite' }).record).toHaveLength(1);
  });

  test.each(['11 50, 10.5 50.1, 10 50', '11 50, 10.75 50.051, 10.5 50.101, 10 50'])(
    'are one link on the same route: %s',
    async (back) => expect((await read(back)).links).toEqual(['a-b']),
  );
});
