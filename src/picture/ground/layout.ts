import { forceLink, forceManyBody, forceSimulation } from 'd3-force';
import { graphOf } from '../../model/graph.js';
import { Random } from '../../model/random.js';
import type { Run } from '../../model/run.js';
import { componentsOf } from '../../structures/partition.js';
import type { Link, Point } from '../scene/scene.js';
import { boundsOf } from './bounds.js';
import { pivotScaling } from './pivots.js';

const LINK_LENGTH = 30;
/** Rounds times vertices: what the forces may cost. */
const EFFORT = 120_000;

/** A seeded force layout of each component, with the components set out in rows. */
export function forceLayout(size: number, links: readonly Link[], run: Run): Point[] {
  const random = new Random(run.options.seed ?? 1);
  const neighbours = Array.from({ length: size }, (): number[] => []);
  for (const { u, v } of links) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const rounds = Math.min(300, Math.ceil(EFFORT / size));
  const parts = componentsOf(
    graphOf(
      size,
      links.map(({ u, v }) => [u, v]),
    ),
  );
  const components = Array.from({ length: parts.count }, (_, part) => [...parts.at(part)]).sort(
    (one, other) => other.length - one.length,
  );
  const drawings = components.map((members) => {
    const local = new Map(members.map((vertex, index) => [vertex, index]));
    const rows = members.map((vertex) => neighbours[vertex].map((next) => local.get(next) ?? 0));
    return members.length === 1 ? [{ x: 0, y: 0 }] : relaxed(rows, rounds, random, run);
  });
  const points = new Array<Point>(size);
  for (const [index, drawing] of inRows(drawings).entries()) {
    for (const [member, point] of drawing.entries()) points[components[index][member]] = point;
  }
  // Positions have no meaning, so a flat drawing may as well use more of the page.
  const { left, top, right, bottom } = boundsOf(points);
  const stretch = Math.min(1.6, Math.max(1, (right - left) / (1.6 * (bottom - top)))) || 1;
  return points.map(({ x, y }) => ({ x, y: y * stretch }));
}

function relaxed(neighbours: readonly number[][], rounds: number, random: Random, run: Run): Point[] {
  const springs = neighbours.flatMap((row, source) =>
    row.filter((target) => source < target).map((target) => ({ source, target })),
  );
  const start = pivotScaling(neighbours, random);
  const stretch = springs.reduce(
    (sum, { source, target }) =>
      sum + Math.hypot(start[source].x - start[target].x, start[source].y - start[target].y),
    0,
  );
  const scale = (LINK_LENGTH * springs.length) / (stretch || 1);
  const jitter = (): number => (random.fraction() - 0.5) * LINK_LENGTH;
  const nodes = start.map(({ x, y }) => ({ x: x * scale + jitter(), y: y * scale + jitter() }));
  const simulation = forceSimulation(nodes)
    .stop()
    .randomSource(() => random.fraction())
    .alphaDecay(1 - 0.01 ** (1 / rounds))
    .force('springs', forceLink(springs).distance(LINK_LENGTH))
    .force('charge', forceManyBody().strength(-60).theta(1.2));
  for (let round = 0; round < rounds; round++) {
    run.tick('laying out the picture', round, rounds);
    simulation.tick();
  }
  return nodes;
}

/** Moves the drawings into rows that together are somewhat wider than high. */
function inRows(drawings: readonly Point[][]): Point[][] {
  const gap = 1.5 * LINK_LENGTH;
  const tiles = drawings.map((points) => {
    const box = boundsOf(points);
    return { points, box, width: box.right - box.left + gap, height: box.bottom - box.top + gap };
  });
  const area = tiles.reduce((sum, { width, height }) => sum + width * height, 0);
  const rowWidth = tiles.reduce((most, { width }) => Math.max(most, width), Math.sqrt(1.8 * area));
  let [left, top, rowHeight] = [0, 0, 0];
  return tiles.map(({ points, box, width, height }) => {
    if (left + width > rowWidth) [left, top, rowHeight] = [0, top + rowHeight, 0];
    const moved = points.map(({ x, y }) => ({ x: x - box.left + left, y: y - box.top + top }));
    left += width;
    rowHeight = Math.max(rowHeight, height);
    return moved;
  });
}
