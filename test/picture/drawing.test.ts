import { describe, expect, test } from 'vitest';
import { readNetwork } from '../../src/formats.js';
import { augment, check, InputError } from '../../src/index.js';
import { Random } from '../../src/model/random.js';
import { fitted } from '../../src/picture/draw/camera.js';
import { chordLength, fitFrame } from '../../src/picture/draw/frame.js';
import { networkShapes } from '../../src/picture/draw/map.js';
import { LIGHT } from '../../src/picture/draw/palette.js';
import { buildScene } from '../../src/picture/scene/build.js';
import { drawSvg } from '../../src/pictures.js';
import { collection, line } from '../formats/map-samples.js';
import { drawing, HOSTILE, parsed, pathThrough, planned } from './subjects.js';

async function framed(input, options: object = { edge: 1 }) {
  const scene = await buildScene(await planned(input, options), drawing(options));
  return fitFrame(scene, fitted(scene.ground, 800, 600));
}

const apart = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);

describe('routes', () => {
  const drawn = async (features) =>
    framed(await readNetwork(collection(features)), { edge: 1, repeats: 'parallel' });

  test('parallel links each take their own, whichever way it was drawn', async () => {
    const { curves, points } = await drawn([
      line([
        [10, 50],
        [10.2, 51],
        [12, 50],
      ]),
      line([
        [12, 50],
        [11.8, 49],
        [10, 50],
      ]),
    ]);
    const [north, south] = curves.map(({ route }) => route!.points);
    expect([north[0], north[2], south[0], south[2]]).toEqual([points[0], points[1], points[0], points[1]]);
    expect([north[1].y < points[0].y, south[1].y > points[0].y, north[1].x < south[1].x]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('one that goes round the back of the world is drawn at both edges', async () => {
    const { curves } = await drawn([
      line([
        [0, 0],
        [90, 10],
        [170, 0],
      ]),
      line([
        [170, 0],
        [-90, 10],
        [0, 0],
      ]),
    ]);
    expect(curves).toHaveLength(3);
    expect(Math.max(...curves.map(chordLength))).toBeLessThan(500);
  });

  test('a near miss is ringed, and junctions without names are not labelled', async () => {
    const network = await readNetwork(
      collection([
        line([
          [10, 50],
          [11, 50],
        ]),
        line([
          [11.0001, 50],
          [12, 50],
        ]),
      ]),
    );
    const svg = await drawSvg(network, await augment(network, { edge: 1 }));
    expect(svg.match(/class="near-miss"/g)).toHaveLength(2);
    expect(parsed(svg).texts.join()).toMatch(/Near miss/);
    expect(parsed(svg).texts).not.toContain('50.00000N 10.00000E');
  });
});

describe('positions', () => {
  test('a network across the date line stays in one piece', async () => {
    for (const places of [
      { Suva: [178.4, -18.1], Apia: [-171.8, -13.8], Niue: [-169.9, -19] },
      { Singapore: [103.8, 1.3], Honolulu: [-157.9, 21.3], Denver: [-105, 39.7] },
    ]) {
      const { points, curves, scene } = await framed(pathThrough(places));
      expect(scene.ground.land!.length).toBeGreaterThan(0);
      expect(points[0].x).toBeLessThan(points[1].x);
      expect(points[1].x).toBeLessThan(points[2].x);
      expect(curves).toHaveLength(2);
    }
  });

  test('a ring round the world leaves at one edge and comes back at the other', async () => {
    const places = { London: [0, 51.5], Mumbai: [72.9, 19], Sydney: [151.2, -33.9], Denver: [-105, 39.7] };
    const { curves } = await framed(pathThrough(places, true));
    expect(curves).toHaveLength(5);
    expect(Math.max(...curves.map(chordLength))).toBeLessThan(400);
  });

  test('distances near the pole are true to the scale bar', async () => {
    const { scene } = await framed(pathThrough({ a: [0, 80], pole: [0, 90], b: [180, 80], c: [90, 80] }));
    for (const site of [0, 2, 3]) {
      expect((apart(scene.sites[1], scene.sites[site]) * scene.ground.kmPerUnit!) / 1112).toBeCloseTo(1, 1);
    }
  });

  test('sites at one place are drawn apart, and estimated ones are marked', async () => {
    const places = { a: [2, 48], b: [2, 48], c: [2, 48], unknown: null, d: [9, 45] };
    const { points, radius, scene } = await framed(pathThrough(places));
    for (const [i, j] of [
      [0, 1],
      [0, 2],
      [1, 2],
    ])
      expect(apart(points[i], points[j])).toBeGreaterThan(2 * radius);
    expect(scene.sites.filter(({ placed }) => placed).map(({ name }) => name)).toEqual(['unknown']);
  });

  test('with no two places, a layout takes over', async () => {
    const { scene } = await framed(pathThrough({ a: [2, 48], b: [2, 48], c: null }));
    expect(scene.ground.kind).toBe('layout');
  });

  test('a layout follows its seed, unfolds a grid and keeps components apart', async () => {
    const grid = Array.from({ length: 100 }, (_, v) => [
      [v, v + 1],
      [v, v + 10],
    ])
      .flat()
      .filter(([u, v]) => v < 100 && (v === u + 10 || v % 10 > 0));
    const links = [...grid, [100, 101]];
    const input = { vertices: 103, source: links.map(([u]) => u), target: links.map(([, v]) => v) };
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => framed(input, { edge: 1, seed })),
    );
    const { sites } = first.scene;
    expect(again.scene.sites).toEqual(sites);
    expect(other.scene.sites).not.toEqual(sites);
    const longest = Math.max(...links.map(([u, v]) => apart(sites[u], sites[v])));
    expect(apart(sites[0], sites[99])).toBeGreaterThan(7 * longest);
    const nearest = Math.min(...sites.flatMap((site, u) => sites.slice(0, u).map((to) => apart(site, to))));
    expect(nearest).toBeGreaterThan(longest / 6);
  });
});

test('labels stay in the window, off each other and off the sites', async () => {
  for (const size of [10, 60, 300]) {
    const random = new Random(size);
    const nodes = Array.from({ length: size }, (_, id) => ({
      id: `${'Wilhelmshaven'.slice(random.below(10))} ${id}`,
      x: random.fraction() ** 2,
      y: random.fraction() ** 2,
    }));
    const links = nodes.slice(1).map(({ id }, v) => ({ source: id, target: nodes[v].id }));
    const frame = await framed({ nodes, links });
    const boxes = networkShapes(frame, {}, LIGHT).labels.map(({ box }) => box);
    expect(boxes.length).toBeGreaterThanOrEqual(Math.min(0.9 * size, 120));
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const dots = frame.points.map(({ x, y }) => ({ left: x - 1, right: x + 1, top: y - 1, bottom: y + 1 }));
    expect(boxes.filter((box, i) => [...boxes.slice(0, i), ...dots].some((one) => meet(box, one)))).toEqual(
      [],
    );
    expect(boxes.filter((box) => box.left < 0 || box.top < 0 || box.right > 800 || box.bottom > 600)).toEqual(
      [],
    );
  }
});

describe('drawSvg', () => {
  const path = [
    ['a', 'b'],
    ['b', 'c'],
  ];

  test('names are text, also those that XML cannot hold', async () => {
    const network = [
      [HOSTILE, 'a & "b" ]]>'],
      ['a & "b" ]]>', 'bell\x07 \ud800 \uffff 😀'],
      [HOSTILE, '__proto__'],
    ];
    const { tags, texts } = parsed(await drawSvg(network, await augment(network)));
    expect(texts).toEqual(expect.arrayContaining([HOSTILE, 'a & "b" ]]>', 'bell� � � 😀', '__proto__']));
    expect([...tags].sort()).toEqual(['clipPath', 'desc', 'g', 'path', 'rect', 'svg', 'text', 'title']);
  });

  test('counts show', async () => {
    const pair = [['a', 'b']];
    expect(parsed(await drawSvg(pair, await augment(pair, { edge: 41 }))).texts).toContain('×40, parallel');
  });

  test('a check shows its failure, and one that holds shows none', async () => {
    const failing = parsed(await drawSvg(path, check(path, { vertex: 2 }))).texts;
    expect(failing).toEqual(expect.arrayContaining(['Site down', 'Cut off']));
    expect(parsed(await drawSvg(path, check(path, { edge: 1 }))).texts).not.toContain('Cut off');
  });

  test('the smallest networks are drawn', async () => {
    for (const network of [
      { nodes: [{ id: 'a' }], links: [] },
      [['a', 'b']],
      pathThrough({ a: [0, 0], b: [180, 0] }),
    ]) {
      const svg = await drawSvg(network, await augment(network, { edge: 2 }));
      expect(parsed(svg).texts).toContain('a');
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    }
  });

  test('a result for another network, or a doctored one, is refused', async () => {
    const other = [...path, ['c', 'a']];
    const plan = await augment(path);
    await expect(drawSvg(other, plan)).rejects.toThrow(/another network/);
    await expect(drawSvg(path, { ...plan, added: plan.added.slice(1) })).rejects.toThrow(InputError);
    await expect(drawSvg(other, check(path))).rejects.toThrow(InputError);
  });
});
