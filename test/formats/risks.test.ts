import { describe, expect, test } from 'vitest';
import { readNetwork } from '../../src/formats/read.js';
import { readCandidates, readRisks } from '../../src/formats/tables.js';
import { collection, line, point, shapefile, UTM_33N } from './map-samples.js';

const network = await readNetwork(
  collection([
    line(
      [
        [10, 50],
        [11, 50],
      ],
      { from: 'a', to: 'b' },
    ),
    line(
      [
        [11, 50],
        [12, 50],
      ],
      { from: 'b', to: 'site' },
    ),
  ]),
);
const risksIn = async (content, options = {}) => (await readRisks(content, { network, ...options })).risks;

describe('a table', () => {
  const [LINK, SITE] = [
    { group: '07', source: 'a', target: 'b' },
    { group: '07', site: 'site' },
  ];

  test.each([
    ['group,source,target\n07,a,b\n07,site,', [LINK, SITE]],
    ['07,a,b\n07,site', [LINK, SITE]],
    ['group,site,source,target\n07,,a,b\n07,site,,', [LINK, SITE]],
    ['Ducts of 2024\n\nid;From;To;SRLG\n1;a;b;07', [LINK]],
    ['from,to,hazard\na,b,07', [LINK]],
    ['node,name\nsite,07', [SITE]],
    ['07,site', [SITE]],
    ['source,target,srlg\na,b,07|x', [LINK, { ...LINK, group: 'x' }]],
  ])('%j', async (text, rows) => expect(await risksIn(text)).toEqual(rows));

  test('gives rates on request', async () => {
    const text = 'group,site,per year\n07,site,0.5';
    expect([await risksIn(text), await risksIn(text, { rate: 'per_year' })]).toEqual([
      [SITE],
      [{ ...SITE, rate: 0.5 }],
    ]);
  });

  test.each([
    ['group,site\ng,a\ng,x', /line 3: the network has no vertex "x"/],
    ['group,site\ng,a\n,b', /line 3: this row has no group/],
    ['group,site\ng,a\ng,', /line 3: this row names no site/],
    ['group,source,target\ng,a,a', /line 2: .* to itself/],
    ['group,node', /no groups/],
    ['source,target,cost\na,b,5', /line 1: expected rows/],
    ['what,where\ng,a', /line 1: expected rows "group,site"/],
  ])('%j is refused', (text, message) => expect(risksIn(text)).rejects.toThrow(message));

  test('of candidates keeps the column of groups as text, on request', async () => {
    const text = 'source,target,cost,way\na,b,5,"1,2"';
    expect((await readCandidates(text, { risk: 'way' })).candidates).toEqual([
      { source: 'a', target: 'b', cost: 5, way: '1,2' },
    ]);
    expect((await readCandidates(text)).candidates).toEqual([{ source: 'a', target: 'b', cost: 5 }]);
  });
});

describe('polygons', () => {
  // prettier-ignore
  const [OUTER, HOLE, ISLE] = [
    [[10, 49], [13, 49], [13, 52], [10, 49]], [[12, 50], [12.5, 50], [12.5, 51], [12, 50]], [[0, 0], [1, 0], [1, 1], [0, 0]],
  ];
  const EXPECTED = [
    { group: 'Flood', polygon: [OUTER, HOLE] },
    { group: 'Flood', polygon: [ISLE] },
  ];
  const feature = (geometry, properties = {}) => ({ type: 'Feature', properties, geometry });
  const wkt = (ring) => `(${ring.map((position) => position.join(' ')).join(', ')})`;
  const kml = (side, ring) =>
    `<${side}BoundaryIs><LinearRing><coordinates>${ring.join(' ')}</coordinates></LinearRing></${side}BoundaryIs>`;

  test.each([
    collection([feature({ type: 'MultiPolygon', coordinates: [[OUTER, HOLE], [ISLE]] }, { name: 'Flood' })]),
    `name,WKT\nFlood,"MULTIPOLYGON ((${wkt(OUTER)}, ${wkt(HOLE)}), (${wkt(ISLE)}))"`,
    `name,WKT\nFlood,"GEOMETRYCOLLECTION (POLYGON (${wkt(OUTER)}, ${wkt(HOLE)}), POINT (1 1), POLYGON (${wkt(ISLE)}))"`,
    `<kml><Placemark><name>Flood</name><MultiGeometry><Polygon>${kml('outer', OUTER)}${kml('inner', HOLE)}</Polygon><Polygon>${kml('outer', ISLE)}</Polygon></MultiGeometry></Placemark></kml>`,
  ])('%s', async (text) => expect(await risksIn(text)).toEqual(EXPECTED));

  test('of a projected shapefile come in degrees', async () => {
    const { shp, dbf } = shapefile(
      [
        [
          [500000, 0],
          [501000, 0],
          [500000, 1000],
          [500000, 0],
        ],
      ],
      ['Moor'],
    );
    shp.writeInt32LE(5, 108);
    const beside = [
      { file: 'z.dbf', content: dbf },
      { file: 'z.prj', content: UTM_33N },
    ];
    const [{ group, polygon }] = await risksIn(shp, { file: 'z.shp', with: beside });
    expect([group, ...polygon[0][0]]).toEqual(['Moor', expect.closeTo(15), expect.closeTo(0)]);
    await expect(risksIn(shp, { file: 'z.shp', with: beside.slice(0, 1) })).rejects.toThrow(
      /system is not known/,
    );
  });

  test('are numbered without a name, and must be there', async () => {
    const text = collection([point([1, 1]), feature({ type: 'Polygon', coordinates: [ISLE] })]);
    expect(await readRisks(text)).toEqual({
      risks: [{ group: 'zone 1', polygon: [ISLE] }],
      notes: ['Left out 1 feature without a polygon.'],
    });
    await expect(risksIn(collection([point([1, 1])]))).rejects.toThrow(/no polygons/);
  });

  test('in degrees are refused for a network in another plane', async () => {
    const planar = await readNetwork('WKT\n"LINESTRING (500000 9000, 501000 9000)"');
    const text = collection([feature({ type: 'Polygon', coordinates: [OUTER] })]);
    await expect(risksIn(text, { network: planar })).rejects.toThrow(/lie apart from the network/);
  });
});
