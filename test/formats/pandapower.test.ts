import { describe, expect, test } from 'vitest';
import { readNetwork } from '../../src/formats.js';
import { audit, check } from '../../src/index.js';
import { NetbraceError } from '../../src/model/errors.js';
import { Random } from '../../src/model/random.js';
import { workbook } from './samples.js';
import { column, complaint, load, routeOf } from './support.js';

/** Each table's columns, and then its rows, which begin with their index. */
// prettier-ignore
const GRID = {
  bus: [['name', 'vn_kv', 'in_service'], [0, 'Grid', 110, true], [1, 'Mill', 20, true], [2, 'Quay', 20, true], [5, 'Farm', 20, true], [7, 'Works', 10, true]],
  line: [['from_bus', 'to_bus', 'length_km', 'in_service'], [0, 1, 2, 8, true], [3, 2, 5, 8, true], [4, 5, 1, 15, false]],
  trafo: [['hv_bus', 'lv_bus', 'in_service'], [3, 0, 1, true]],
  trafo3w: [['hv_bus', 'mv_bus', 'lv_bus'], [0, 0, 2, 7]],
  impedance: [['from_bus', 'to_bus'], [0, 1, 5]],
  dcline: [['from_bus', 'to_bus'], [0, 0, 5]],
  switch: [['bus', 'element', 'et', 'closed'], [0, 2, 3, 'l', false], [1, 1, 3, 't', true], [2, 2, 0, 't3', false], [3, 5, 7, 'b', false]],
  ext_grid: [['bus', 'in_service'], [0, 0, true], [1, 7, false]],
  load: [['bus', 'p_mw', 'scaling', 'in_service'], [0, 2, 3, 0.5, true], [1, 2, 1, 1, true], [2, 5, 9, 1, false]],
  sgen: [['bus'], [0, 1]],
};
const POINTS = [
  [10, 50],
  [10.1, 50],
  [10.2, 50],
  [10.3, 50],
  [10.4, 50],
];
const ROUTE = [
  [10.1, 50],
  [10.15, 50.01],
  [10.2, 50],
];

const withGeo = ([names, ...rows], geoOf) => [
  [...names, 'geo'],
  ...rows.map((row, at) => [...row, geoOf(at)]),
];
const newer = (encode) => ({
  ...GRID,
  bus: withGeo(GRID.bus, (at) => encode({ type: 'Point', coordinates: POINTS[at] })),
  line: withGeo(GRID.line, (at) => (at ? null : encode({ type: 'LineString', coordinates: ROUTE }))),
});
const older = (line_geodata) => ({
  ...GRID,
  bus_geodata: [['x', 'y'], ...GRID.bus.slice(1).map(([index], at) => [index, ...POINTS[at]])],
  line_geodata,
});
const OLDER = older([['coords'], [0, ROUTE]]);

const mapped = (tables, write) =>
  Object.fromEntries(
    Object.entries(tables).map(([name, [columns, ...rows]]) => [name, write(columns, rows)]),
  );
const frames = (tables) =>
  mapped(tables, (columns, rows) => ({
    _class: 'DataFrame',
    _object: JSON.stringify({
      columns,
      index: rows.map(([at]) => at),
      data: rows.map((row) => row.slice(1)),
    }),
  }));
const json = (_object) => JSON.stringify({ _class: 'pandapowerNet', _object });
const byColumn = (columns, rows) =>
  Object.fromEntries(
    columns.map((name, at) => [name, Object.fromEntries(rows.map((row) => [row[0], row[at + 1]]))]),
  );
const cell = (value) => (typeof value === 'boolean' ? String(value).toUpperCase() : (value ?? undefined));
const book = (tables) =>
  workbook(mapped(tables, (columns, rows) => [[undefined, ...columns], ...rows.map((row) => row.map(cell))]));

const FILES = {
  'JSON of version 3': json(frames(newer(JSON.stringify))),
  'JSON of version 2': json(frames(OLDER)),
  'JSON of version 2.0': json(JSON.stringify(frames(OLDER))),
  'JSON of version 1': JSON.stringify(mapped(OLDER, byColumn)),
  'a workbook of version 3': book(newer((shape) => JSON.stringify(JSON.stringify(shape)))),
  'a workbook with titles and retyped headers': workbook(
    mapped(newer(JSON.stringify), (columns, rows) => [
      ['The grid in winter'],
      [undefined, ...columns.map((name) => name.toUpperCase().replaceAll('_', ' '))],
      ...rows.map((row) => row.map(cell)),
    ]),
  ),
  'a workbook of version 2': book(
    older([
      ['x0', 'y0', 'x1', 'y1', 'x2', 'y2'],
      [0, ...ROUTE.flat()],
    ]),
  ),
};

describe.each(Object.entries(FILES))('%s', (_, content) => {
  test('has every branch, with its state', async () => {
    const { network, ids, notes } = await load(content);
    const { records, recordAttributes: links, vertexAttributes: sites, coordinates } = network;
    const described = column(links, 'id').map(
      (id, at) => `${id}: ${ids[records.source[at]]}-${ids[records.target[at]]} ${links.get('status')[at]}`,
    );
    expect(described).toEqual([
      'line 0: 1-2 closed',
      'line 3: 2-5 open',
      'line 4: 5-1 open',
      'trafo 3: 0-1 closed',
      'trafo3w 0: trafo3w 0-0 closed',
      'trafo3w 0: trafo3w 0-2 open',
      'trafo3w 0: trafo3w 0-7 closed',
      'impedance 0: 1-5 closed',
      'dcline 0: 0-5 closed',
      'switch 3: 5-7 open',
    ]);
    expect(column(sites, 'source')).toEqual(['yes', 'no', 'no', 'no', 'no', 'no']);
    expect(column(sites, 'load')).toEqual([0, 0, 2.5, 0, 0, 0]);
    expect([network.labels[3], coordinates.kind, coordinates.x[3]]).toEqual(['Farm', 'geographic', 10.3]);
    expect(routeOf(network, 0)).toEqual(ROUTE.flat());
    expect(notes).toMatch(/1 further table: "sgen"/);
    expect(check(network, { edge: 2 }).warnings).toMatchObject([{ otherwise: { holds: false } }]);
  });

  test('gives a typed error or a network when it is damaged', async () => {
    const random = new Random(content.length);
    let refused = 0;
    for (let round = 0; round < 200; round++) {
      const bytes = Buffer.from(content);
      bytes[random.below(bytes.length)] = '0179-,:[]{}"ex'.charCodeAt(random.below(14));
      await load(bytes).catch((error) => {
        expect(error).toBeInstanceOf(NetbraceError);
        refused++;
      });
    }
    expect(refused).toBeGreaterThan(0);
  });
});

test('the windings of a transformer fail together', async () => {
  const { bus, trafo3w } = GRID;
  const buses = bus.filter(([index]) => index !== 1 && index !== 5);
  const network = await readNetwork(
    json(
      frames({
        bus: buses,
        trafo3w,
        line: [
          ['from_bus', 'to_bus'],
          [0, 2, 7],
        ],
      }),
    ),
  );
  expect(audit(network, { sources: 'id=0', fail: 'links' }).failures[0].cutOff).toBe(2);
});

test('one sheet of the workbook is read only on request, with a note', async () => {
  const { links, notes } = await load(FILES['a workbook of version 3'], { sheet: 'line' });
  expect([links.length, notes]).toEqual([3, expect.stringMatching(/without its switches/)]);
});

test.each([
  [json({}), /no buses/],
  [
    json(
      frames({
        ...GRID,
        dcline: [
          ['from_bus', 'to_bus'],
          [4, 0, 9],
        ],
      }),
    ),
    /to_bus of dcline "4" is no bus: "9"/,
  ],
  [
    json(
      frames({
        ...GRID,
        line: [
          ['from_bus', 'to_bus'],
          [4, 0],
        ],
      }),
    ),
    /table "line" is damaged/,
  ],
  [json({ bus: { _class: 'DataFrame', _object: `{"data":${'['.repeat(300)}` } }), /levels of nesting/],
])('a faulty network is refused: %#', async (content, message) =>
  expect(await complaint(content)).toMatch(message),
);
