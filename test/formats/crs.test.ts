import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { FORMS, listCases, measureError, TOLERANCE } from '../../bench/crs.js';
import { collection, line, UTM_33N } from './map-samples.js';
import { load } from './support.js';

const lacksGdal = !process.env.CI && spawnSync('/usr/bin/python3', ['-c', 'import osgeo']).status !== 0;

async function place(crs: string, [x, y]: number[]) {
  const { network, notes } = await load(
    collection(
      [
        line([
          [x, y],
          [x + 0.01, y],
        ]),
      ],
      { crs },
    ),
  );
  return {
    kind: network.coordinates!.kind,
    at: [network.coordinates!.x[0], network.coordinates!.y[0]],
    notes,
  };
}

describe.skipIf(lacksGdal)('against GDAL', () => {
  /** One for each method, order of axes, unit and kind of shift that is rare. */
  const RARE =
    '2046 2053 2056 2065 2066 2314 3031 3035 3078 3139 3295 3375 3395 3857 3993 3994 4807 4813 5041 5169 5513 5514 5880 6201 6247 6933 6991 8441 8857 9311 23700 27200 27572 28992 29701 29873 30169 31370';

  test.each([
    ['a seeded sample of projected systems', ['projected', '100']],
    ['a seeded sample of geographic systems', ['geographic', '20']],
    ['the rare kinds', ['codes', ...RARE.split(' ')]],
  ])('%s agree in every form', async (_, words) => {
    const cases = listCases('EPSG', ...words).filter(({ positions }) => positions.length > 0);
    expect(cases.length).toBeGreaterThanOrEqual(20);
    for (const { texts, positions } of cases)
      for (const text of FORMS.flatMap((form) => texts[form] ?? []))
        expect.soft(await measureError(text, positions.slice(0, 1)), text).toBeLessThan(TOLERANCE);
  });
});

test.each([
  ['EPSG:4087'],
  ['EPSG:22700'],
  [UTM_33N.replace('Transverse_Mercator', 'Fuller')],
  [UTM_33N.replace('PARAMETER[', 'PARAMETER["Twist",3.0],PARAMETER[')],
  [UTM_33N.slice(0, -20)],
  ['LOCAL_CS["Mine",UNIT["Meter",1]]'],
  ['+proj=utm +zone=33 +units=furlong'],
  ['+proj=utm +zone=33 +twist=3'],
  ['+proj=utm +zone=33 +ellps=potato'],
  ['+proj=utm +zone=33 +datum=potato'],
  ['+proj=tmerc +lon_0=15d30'],
  ['+proj=gnom +lat_0=40 +datum=WGS84'],
  ['+proj=geocent +datum=WGS84'],
])('%s is named as unknown', async (crs) => {
  expect(await place(crs, [500000, 1000])).toMatchObject({
    kind: 'planar',
    notes: expect.stringContaining('is unknown'),
  });
});

// The positions are those of PROJ's cs2cs.
test.each([
  ['+proj=tmerc +lon_0=29 +axis=wsu +ellps=WGS84', [80000, 2850000], [28.2026, -25.7556]],
  ['+proj=utm +zone=14 +datum=NAD27 +units=us-ft', [1640416, 13000000], [-99.00036, 35.80766]],
  ['+proj=tmerc +lon_0=9 +x_0=3.5e+06 +datum=potsdam', [3500000, 5500000], [8.99896, 49.63671]],
  ['+proj=longlat +ellps=intl +pm=paris +towgs84=-87,-98,-121', [1, 45], [3.33605, 44.999]],
  ['+proj=merc +a=6378137 +b=6378137 +nadgrids=@null +wktext', [1000000, 6000000], [8.98315, 47.3537]],
])('the PROJ string %s is honoured', async (crs, position, degrees) => {
  expect((await place(crs, position)).at).toEqual(degrees.map((value) => expect.closeTo(value, 4)));
});

test("Esri's negative scale turns both axes round", async () => {
  const esri = UTM_33N.replace('0.9996', '-1.0').replace('500000.0', '0.0');
  const { at } = await place('+proj=tmerc +lon_0=15 +axis=wsu +datum=WGS84', [80000, 2850000]);
  expect((await place(esri, [80000, 2850000])).at).toEqual(at.map((value) => expect.closeTo(value, 6)));
});

test('a datum without a shift is placed with a note', async () => {
  const crs = UTM_33N.replace(
    '"D_WGS_1984",SPHEROID["WGS_1984",6378137.0',
    '"D_Own",SPHEROID["Own",6377397.0',
  );
  expect(await place(crs, [500000, 1000])).toMatchObject({
    kind: 'geographic',
    notes: expect.stringContaining('No shift to WGS 84'),
  });
  expect((await place(UTM_33N, [500000, 1000])).notes).not.toContain('shift');
});
