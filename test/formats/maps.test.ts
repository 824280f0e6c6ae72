import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { encodeWorkbook } from '../../src/formats/output/workbook.js';
import { readNetwork, readNetworks } from '../../src/formats/read.js';
import { joinNodes } from '../../src/formats/tables.js';
import { collection, KMZ, line, MAP_SAMPLES, point, SHAPES, UTM_33N, ZIPPED_SHAPES } from './map-samples.js';
import { column, complaint, linksIn, load, routeOf, seen } from './support.js';

const [WEST, EAST] = ['50.00000N 11.00000E', '50.00000N 12.00000E'];
const BENT = [10, 50, 10.5, 50.2, 11, 50];
const positionOf = ({ ids, coordinates }, id) => [
  coordinates.x[ids.indexOf(id)],
  coordinates.y[ids.indexOf(id)],
];
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));

test.each([
  ['GeoJSON', MAP_SAMPLES['net.geojson']],
  [
    'GeoJSON with one feature a line',
    JSON.parse(MAP_SAMPLES['net.geojson'])
      .features.map((one) => JSON.stringify(one))
      .join('\n'),
  ],
  ['KML', MAP_SAMPLES['net.kml']],
  ['KMZ', KMZ],
  ['a table of WKT', MAP_SAMPLES['wkt.csv']],
])('%s gives sites from its points and links along its lines', async (_, content) => {
  const { network, links } = await load(content);
  expect(links).toEqual([`${WEST}-${EAST}`, `${WEST}-Aue`]);
  expect(network.vertexAttributes.get('users')![0]).toBe(5);
  expect(network.coordinates!.kind).toBe('geographic');
  expect(routeOf(network, 0)).toEqual(BENT);
});

test("KML's folder may say that its links are only planned", async () => {
  const { notes } = await load(MAP_SAMPLES['net.kml'].replace('Cables', 'Planned cables'));
  expect(notes).toContain('2 links whose "folder" may mean out of service');
});

describe('ends in the properties', () => {
  const [a, b, c] = [
    [0, 0],
    [1, 0],
    [2, 0],
  ];

  test('hold across a gap, and match the points by whichever property has them', async () => {
    const { network, links, notes } = await load(
      collection([
        point(a, { id: 1, code: 'A', name: 'Aue' }),
        point(b, { id: 2, code: 'B', name: 'Burg' }),
        line([b, a], { from_node: 'A', to_node: 'B' }),
        line([[1.3, 0], c], { from_node: 'B', to_node: 'C' }),
      ]),
    );
    expect(links).toEqual(['A-B', 'B-C']);
    expect(network.labels).toEqual(['Aue', 'Burg', undefined]);
    expect(routeOf(network, 0)).toEqual([...a, ...b]);
    expect(notes).toMatch(/1 end is drawn more than 1 m from the site named: up to 33,359 m, at "Burg"/);
  });

  test.each([
    [
      'the termini of a whole route',
      [
        { from: 'Aue', to: 'Cham' },
        { from: 'Aue', to: 'Cham' },
      ],
    ],
    [
      'dates',
      [
        { start: 2001, end: 2005 },
        { start: 2010, end: 2012 },
      ],
    ],
  ])('are not %s', async (_, [first, second]) => {
    const { ids, links, notes } = await load(collection([line([a, b], first), line([b, c], second)]));
    expect([ids.length, new Set(links).size]).toEqual([3, 2]);
    expect(notes).toContain('do not fit where the lines lie');
  });

  test('keep apart two lines that touch, and may have been cut to ten characters', async () => {
    const lines = [
      line([a, b], { start_node: 'A', end_node_n: 'B' }),
      line([b, c], { start_node: 'C', end_node_n: 'D' }),
    ];
    expect(await linksIn(collection(lines))).toEqual(['A-B', 'C-D']);
  });

  test('are not a word for "unknown", which would join lines that lie apart', async () => {
    const lines = [
      line([a, b], { from: 'A', to: 'Unknown' }),
      line([a, [0, 1]], { from: 'A', to: 'Unknown' }),
    ];
    expect((await load(collection(lines))).ids).toHaveLength(3);
  });

  test('may be named by --source and --target', async () => {
    const content = collection([line([a, b], { here: 'A', there: 'B' })]);
    expect(await linksIn(content, { source: 'here', target: 'there' })).toEqual(['A-B']);
    expect(await complaint(content, { source: 'x', target: 'there' })).toMatch(
      /no property "x".*"here" and "there"/,
    );
  });

  test('of a table place its vertices, whichever way each line was drawn', async () => {
    const { network, links } = await load(MAP_SAMPLES['routes.csv']);
    expect(links).toEqual(['a-b', 'b-c']);
    expect(['a', 'b', 'c'].map((id) => positionOf(network, id))).toEqual([
      [10, 50],
      [11, 50],
      [12, 50],
    ]);
    expect(routeOf(network, 0)).toEqual(BENT);
  });
});

describe('the Open Fibre Data Standard', () => {
  const [{ nodes, spans }] = JSON.parse(MAP_SAMPLES['ofds.json']).networks;

  test('as JSON, with a note on a span that names no end', async () => {
    const { network, links, notes } = await load(MAP_SAMPLES['ofds.json']);
    expect(links).toEqual([`${EAST}-b`, 'a-b', 'a-c']);
    expect([network.name, network.labels![0], network.recordAttributes.get('status')![0]]).toEqual([
      'Backbone',
      'Aue',
      'operational',
    ]);
    expect(routeOf(network, 0)).toEqual(BENT);
    expect(notes).toContain('1 line, such as "2", leaves an end unnamed');
    expect(
      await readNetworks(
        JSON.stringify({
          networks: [
            { nodes, spans },
            { nodes, spans },
          ],
        }),
      ),
    ).toHaveLength(2);
  });

  test('as GeoJSON, whose spans hold their nodes', async () => {
    const { network, links } = await load(
      collection([line(spans[0].route.coordinates, { start: nodes[0], end: nodes[1] })]),
    );
    expect([links, network.labels]).toEqual([['a-b'], ['Aue', 'Burg']]);
  });

  test('as a workbook', async () => {
    const sheet = (name, [header, ...rows]) => ({
      name,
      rows: rows.length,
      columns: header.map((title, at) => ({ name: title, at: (row) => rows[row][at] })),
    });
    const sheets = [
      sheet('networks', [
        ['id', 'name'],
        ['n', 'Backbone'],
      ]),
      sheet('nodes', [
        ['id', 'nodes/0/id', 'nodes/0/name', 'nodes/0/location'],
        ['n', 'a', 'Aue', 'POINT (10 50)'],
        ['n', 'b', 'Burg', 'POINT (11 50)'],
      ]),
      sheet('spans', [
        ['id', 'spans/0/id', 'spans/0/start', 'spans/0/end', 'spans/0/route'],
        ['n', '1', 'a', 'b', 'LINESTRING (10 50, 10.5 50.2, 11 50)'],
      ]),
      sheet('spans_networkProviders', [
        ['id', 'spans/0/id', 'spans/0/networkProviders/0/id'],
        ['n', '1', 'p'],
      ]),
    ];
    const { network, links } = await load(Buffer.concat([...encodeWorkbook(sheets, [])]));
    expect([network.name, links, network.labels, routeOf(network, 0)]).toEqual([
      'Backbone',
      ['a-b'],
      ['Aue', 'Burg'],
      BENT,
    ]);
  });
});

describe('shapefiles', () => {
  const neighbours = [
    { file: 'net.DBF', content: SHAPES.dbf },
    { file: 'net.prj', content: UTM_33N },
  ];

  test.each([
    ['zipped', ZIPPED_SHAPES, {}],
    ['with their neighbours', SHAPES.shp, { file: 'net.shp', with: neighbours }],
  ])('%s are projected, and lose their deleted rows', async (_, content, options) => {
    const { network, ids, links, notes } = await load(content, options);
    expect([ids.length, links.length]).toEqual([3, 2]);
    expect(column(network.recordAttributes, 'name')).toEqual(['Mühle', 'east']);
    expect(positionOf(network, ids[0])).toEqual(near([15, 0]));
    expect(notes).toContain('1 shape that the .dbf marks as deleted');
  });

  test('alone are planar, with notes', async () => {
    const { network, notes } = await load(SHAPES.shp);
    expect(network.coordinates!.kind).toBe('planar');
    expect(notes).toMatch(/without its \.dbf[^]*taken as planar.*--crs/);
  });

  test('that are cut off are refused', async () => {
    expect(await complaint(SHAPES.shp.subarray(0, 250))).toContain('damaged or cut off, at shape 2');
  });
});

describe('coordinate systems', () => {
  const crs = (name) => ({ crs: { type: 'name', properties: { name } } });
  const grid = [
    line(
      [
        [530000, 180000],
        [531000, 180000],
      ],
      { from: 'a', to: 'b' },
    ),
  ];
  /** As PROJ has it, to within the few metres by which shifts of datum differ. */
  const LONDON = near([-0.12835, 51.50399], 4);
  const links = 'from,to\na,b\n';

  test('come from the crs member, or from --crs before that', async () => {
    expect(positionOf(await readNetwork(collection(grid, crs('urn:ogc:def:crs:EPSG::27700'))), 'a')).toEqual(
      LONDON,
    );
    const network = await readNetwork(collection(grid, crs('EPSG:3857')), { crs: 'epsg:27700' });
    expect(routeOf(network, 0).slice(0, 2)).toEqual(LONDON);
  });

  test('that are unknown are planar, with a note', async () => {
    const { network, notes } = await load(collection(grid, crs('Mine grid')));
    expect([network.coordinates!.kind, positionOf(network, 'a')]).toEqual(['planar', [530000, 180000]]);
    expect(notes).toContain('"Mine grid" is unknown');
  });

  test('whose datum needs a grid file are read without it', async () => {
    const network = await readNetwork(
      collection([
        line(
          [
            [500000, 4000000],
            [501000, 4000000],
          ],
          { from: 'a', to: 'b' },
        ),
      ]),
      { crs: 'EPSG:26714' },
    );
    expect(positionOf(network, 'a')).toEqual(near([-99, 36.147], 2));
  });

  test('hold for a table of vertices, and for any format', async () => {
    const nodes = 'id,x,y\na,530000,180000\nb,531000,180000\n';
    expect(positionOf(await joinNodes(await readNetwork(links), nodes, { crs: 'EPSG:27700' }), 'a')).toEqual(
      LONDON,
    );
    const gml = 'graph [ node [ id 1 x 8.5 y 47.5 ] node [ id 2 x 9.5 y 47 ] edge [ source 1 target 2 ] ]';
    for (const [system, kind] of [
      ['EPSG:4326', 'geographic'],
      ['planar', 'planar'],
    ]) {
      const { network, notes } = await load(gml, { crs: system });
      expect([network.coordinates!.kind, notes]).toEqual([kind, '']);
    }
    await expect(joinNodes(await readNetwork(links), nodes, { crs: 'EPSG:4326' })).rejects.toThrow(
      'out of its range',
    );
  });

  test('measure --snap in metres, also where the unit is the foot', async () => {
    const feet = (gap) =>
      collection(
        [
          line([
            [1e6, 2e5],
            [1.001e6, 2e5],
          ]),
          line([
            [1.001e6 + gap, 2e5],
            [1.002e6, 2e5],
          ]),
        ],
        crs('EPSG:2263'),
      );
    expect([(await load(feet(3.2))).ids.length, (await load(feet(3.4))).ids.length]).toEqual([3, 4]);
  });
});

describe('several files', () => {
  test('of links are one network', async () => {
    const { network, links } = await load('bus0,bus1,km\na,b,5\n', {
      with: [{ content: 'bus0,bus1,mva\nb,c,300\n', file: 'data/transformers.csv' }],
    });
    expect(links).toEqual(['a-b', 'b-c']);
    expect(column(network.recordAttributes, 'mva')).toEqual([undefined, 300]);
    expect(network.notes).toEqual(['Added 1 link record from transformers.csv.']);
  });

  test('of maps meet across formats and systems', async () => {
    const further = collection([
      point([15, 0], { name: 'Works' }),
      line([
        [15, 0],
        [15, 1],
      ]),
    ]);
    const { ids, links } = await load(ZIPPED_SHAPES, { with: [{ content: further }] });
    expect([ids.length, links.filter((link) => link.includes('Works')).length]).toEqual([4, 2]);
  });

  test('are refused when one is given twice', async () => {
    expect(await complaint('a,b\n', { with: [{ content: strToU8('a,b\n') }] })).toContain('given twice');
  });

  test("a map's points give a network's vertices their places by id, or their names by place", async () => {
    const points = collection([
      point([10, 50], { ref: 'a', name: 'Aue' }),
      point([11, 50], { ref: 'b', name: 'Burg' }),
    ]);
    const byId = await joinNodes(await readNetwork('from,to\na,b\n'), points);
    expect([byId.labels, positionOf(byId, 'b')]).toEqual([
      ['Aue', 'Burg'],
      [11, 50],
    ]);
    const byPlace = await joinNodes(
      await readNetwork(
        collection([
          line([
            [10, 50],
            [11, 50],
          ]),
        ]),
      ),
      points,
    );
    expect([byPlace.labels, routeOf(byPlace, 0)]).toEqual([
      ['Aue', 'Burg'],
      [10, 50, 11, 50],
    ]);
  });
});

test('EPANET has pumps and valves as links, with demands, statuses and routes', async () => {
  const { network, links } = await load(MAP_SAMPLES['net.inp']);
  expect(links).toEqual(['Hill tank-J2', 'J1-J2', 'J1-J2', 'J1-R']);
  expect(column(network.vertexAttributes, 'type')).toEqual(['junction', 'junction', 'reservoir', 'tank']);
  expect(column(network.vertexAttributes, 'demand')).toEqual([3, 6.5, 0, 0]);
  expect(column(network.recordAttributes, 'status')).toEqual(['open', 'cv', 'open', 'closed']);
  expect(routeOf(network, 0)).toEqual([0, 0, 50, 20, 100, 0]);
});

test('MATPOWER is read as data, with its names, loads and generators', async () => {
  const { network, links, notes } = await load(`${MAP_SAMPLES['case.m']}mpc.branch(2, 11) = 1;\n`);
  expect(links).toEqual(['1-2', '2-7']);
  expect(network.labels).toEqual(['Mill % 1', "St John's", 'End; ]']);
  expect(column(network.vertexAttributes, 'Pd')).toEqual([0, 90, 12.5]);
  expect(column(network.vertexAttributes, 'Pmax')).toEqual([250, 0, 0]);
  expect(column(network.recordAttributes, 'type')).toEqual(['line', 'transformer']);
  expect(notes).toMatch(/changes its tables by code, first on line 22[^]*"status" may mean out of service/);
});

test('TNTP has arcs, of which two opposite ones are a link', async () => {
  const network = await readNetwork(MAP_SAMPLES['net.tntp']);
  expect(seen(network, { capacity: 'capacity' }).links).toEqual(['1-2*700', '2-3*500']);
  expect(seen(network, { directed: true }).links).toEqual(['1>2', '2>1', '2>3']);
});

test.each([
  ['net.xls', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /\.xls.*Save As/],
  [
    'net.raw',
    "0, 100.00, 33, 0, 0, 60.00 / PSS(R)E-33\ntitle\n\n1,'A',230,3\n0 / END OF BUS DATA\n",
    /PSS\/E.*psse2mpc/,
  ],
  ['net.txt', " 0,   100.00\n\n\n1,'A',230,3\n2,'B',230,1\n0 / END OF BUS DATA, BEGIN LOAD DATA\n", /PSS\/E/],
  ['net.dss', 'Clear\nNew Circuit.feeder basekv=11\nNew Line.a bus1=1 bus2=2\n', /OpenDSS/],
  ['net.dxf', '  0\nSECTION\n  2\nHEADER\n', /DXF.*ogr2ogr/],
  ['net.inp', '[JUNCTIONS]\na 1\nb 2\n[CONDUITS]\nc a b 5\n[PUMPS]\np a b\n', /SWMM/],
  ['net.json', '{"type":"Topology","arcs":[]}', /TopoJSON.*ogr2ogr/],
  ['net.json', '{"_module":"pandapower.auxiliary","_class":"pandapowerNet"}', /pandapower.*to_excel/],
  ['net.osm', '<?xml version="1.0"?><osm/>', /OpenStreetMap.*ogr2ogr/],
  ['net.dbf', SHAPES.dbf, /give the \.shp/],
  ['points.geojson', collection([point([1, 2])]), /found no lines.*--with/],
  ['bad.geojson', collection([line([[1, 2], [3]])]), /feature 1 has the position "\[3\]"/],
  ['empty.csv', 'WKT,name\n', /a header but no links/],
  ['bad.csv', 'name,WKT\na,"LINESTRING (1 2, 3 4"\n', /line 2: .*cut off/],
])('%s is refused by name', async (file, content, message) => {
  expect(await complaint(content, { file })).toMatch(message);
});
