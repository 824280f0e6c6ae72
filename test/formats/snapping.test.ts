import { expect, test } from 'vitest';
import { readNetwork } from '../../src/formats.js';
import { Metric } from '../../src/geometry/metric.js';
import { SegmentTree } from '../../src/geometry/segment-tree.js';
import { Random } from '../../src/model/random.js';
import { UnionFind } from '../../src/structures/union-find.js';
import { collection, line, point } from './map-samples.js';
import { load, routeOf } from './support.js';

/** Each line is its x and y in turn. */
const drawn = (lines, options = {}, points: object[] = []) =>
  load(
    collection([
      ...points,
      ...lines.map((flat) => line(flat.flatMap((x, at) => (at % 2 ? [] : [[x, flat[at + 1]]])))),
    ]),
    { crs: 'planar', ...options },
  );

test('ends meet just as comparing every pair has it', async () => {
  const random = new Random(1);
  for (let round = 0; round < 60; round++) {
    const lines = Array.from({ length: 1 + random.below(80) }, () =>
      [0, 1, 2, 3].map(() => random.below(60)),
    );
    const snap = random.below(6);
    const ends = lines.flatMap((flat) => [flat.slice(0, 2), flat.slice(2)]);
    const sets = new UnionFind(ends.length);
    ends.forEach(([x, y], i) =>
      ends.forEach(([u, v], j) => (x - u) ** 2 + (y - v) ** 2 <= snap ** 2 && sets.union(i, j)),
    );
    const { source, target } = (await drawn(lines, { snap })).network.records;
    const vertices = ends.map((_, end) => (end % 2 ? target : source)[end >> 1]);
    const roots = ends.map((_, end) => sets.find(end));
    expect(vertices.map((vertex) => vertices.indexOf(vertex))).toEqual(
      roots.map((root) => roots.indexOf(root)),
    );
  }
});

test('the tree finds the nearest segment, and measures few of them', () => {
  const random = new Random(2);
  const ends = new Float64Array(4 * 3000);
  ends.forEach(
    (_, at) => (ends[at] = at % 4 < 2 ? random.below(1e5) : ends[at - 2] + random.below(2000) - 1000),
  );
  const tree = new SegmentTree(ends, new Metric(1));
  const distance = (segment, x, y) => {
    const [ax, ay, bx, by] = ends.subarray(4 * segment, 4 * segment + 4);
    const beyond =
      (x - ax) * (bx - ax) + (y - ay) * (by - ay) <= 0 || (x - bx) * (ax - bx) + (y - by) * (ay - by) <= 0;
    if (beyond) return Math.min(Math.hypot(x - ax, y - ay), Math.hypot(x - bx, y - by));
    return Math.abs((x - ax) * (by - ay) - (y - ay) * (bx - ax)) / Math.hypot(bx - ax, by - ay);
  };
  for (let round = 0; round < 50; round++) {
    const [x, y] = [random.below(1e5), random.below(1e5)];
    const least = Math.min(...Array.from({ length: 3000 }, (_, segment) => distance(segment, x, y)));
    expect(distance(tree.nearest(x, y, Infinity), x, y)).toBeCloseTo(least, 6);
  }
  expect(tree.work).toBeLessThan(50 * 100);
});

test('metres are metres at any latitude, and across the date line', async () => {
  const sites = async (a, b) =>
    (
      await drawn(
        [
          [170, 0, ...a],
          [...b, -170, 0],
        ],
        { crs: undefined },
      )
    ).ids.length;
  expect(await sites([179, 0], [179.00001, 0])).toBe(4);
  expect(await sites([179, 60], [179.00001, 60])).toBe(3);
  expect(await sites([179.999998, 5], [-179.999998, 5])).toBe(3);
});

test('lines that cross, or share a bend, are not joined even by --split', async () => {
  const { ids, links } = await drawn(
    [
      [0, 0, 500, 0, 1000, 0],
      [500, -500, 500, 0, 500, 500],
    ],
    { split: true },
  );
  expect([ids.length, links.length]).toEqual([4, 2]);
});

test('an end on the middle of a line is a near miss, which --split joins', async () => {
  const lines = [
    [0, 0, 200, 100, 400, 0, 1000, 0],
    [700, 0.5, 700, 900],
    [500, 0, 500, -900],
  ];
  const apart = await drawn(lines);
  expect(apart.links).toHaveLength(3);
  expect(apart.notes).toMatch(/2 near misses.*2 by --split/);
  const { network, links, notes } = await drawn(lines, { split: true });
  expect(links).toEqual([
    '0 0-500 0',
    '1000 0-700 0.5',
    '500 -900-500 0',
    '500 0-700 0.5',
    '700 0.5-700 900',
  ]);
  expect([0, 1, 2].map((record) => routeOf(network, record))).toEqual([
    [0, 0, 200, 100, 400, 0, 500, 0],
    [500, 0, 700, 0],
    [700, 0, 1000, 0],
  ]);
  expect(notes).not.toContain('near miss');
});

test('a gap is one near miss, and the flag in the note closes it', async () => {
  const lines = [
    [0, 0, 1000, 0],
    [1012.3, 0, 2000, 0],
  ];
  const { network, notes } = await drawn(lines);
  expect(network.nearMisses).toMatchObject([{ y: 0, gap: expect.closeTo(12.3), onMiddle: false }]);
  const snap = Number(/1 by --snap ([\d.]+\d)/.exec(notes)![1]);
  expect((await drawn(lines, { snap })).ids).toHaveLength(3);
});

test('a short stub does not miss the line that it hangs on', async () => {
  expect(
    (
      await drawn([
        [0, 0, 1000, 0],
        [1000, 0, 2000, 0],
        [1000, 0, 1000, 5],
      ])
    ).network.nearMisses,
  ).toEqual([]);
});

test('two points never become one site, and of two in one place the first takes the lines', async () => {
  const points = [point([0, 0], { name: 'A' }), point([0, 0], { name: 'A' }), point([30, 0], { name: 'B' })];
  const { ids, links } = await drawn(
    [
      [2, 0, 28, 0],
      [-3, 0, -900, 0],
    ],
    { snap: 50 },
    points,
  );
  expect([ids, links]).toEqual([
    ['A', 'A (2)', 'B', '-900 0'],
    ['-900 0-A', 'A-B'],
  ]);
});

test('a point where two lines cross joins one of them', async () => {
  const { links } = await drawn(
    [
      [-500, 0, 500, 0],
      [0.5, -500, 0.5, 500],
    ],
    { split: true },
    [point([0, 0], { name: 'P' })],
  );
  expect(links).toEqual(['-500 0-P', '0.5 -500-0.5 500', '500 0-P']);
});

test('--snap takes no negative number', async () => {
  await expect(readNetwork('a,b\n', { snap: -1 })).rejects.toThrow('"snap" must be a number of metres');
});

test('a sketch in small units is not snapped into a point', async () => {
  expect(
    (
      await drawn([
        [0, 0, 1, 0],
        [1, 0, 1, 0.5],
        [0, 0.5, 0, 1],
      ])
    ).ids,
  ).toHaveLength(5);
});
