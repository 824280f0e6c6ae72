/** Joins lines by where they lie: ends that meet, and with `--split`, ends and points on another line. */
import type { Metric } from '../../geometry/metric.js';
import { SegmentTree } from '../../geometry/segment-tree.js';
import { checkLimit } from '../../network/limits.js';
import { present } from '../../text/message.js';
import { counted } from '../../text/words.js';
import {
  gapTo,
  placeAt,
  positionOfEnd,
  PiecesBuilder,
  vertexAt,
  type Lines,
  type Pieces,
  type Positions,
} from './routes.js';

/** Lines and their vertices on the map. */
export interface Drawing {
  readonly lines: Lines;
  readonly positions: Positions;
  readonly metric: Metric;
  /** How many metres apart two things may be and still meet. */
  readonly snap: number;
  /** As it follows a distance in a note. */
  readonly unit: string;
}

/** Segments to measure for each there is. Lines that crowd in one place would take quadratic time. */
const WORK = 100;
/** Once that is spent, a search ends after so many finds. */
export const CROWD = 100;

export function isOverworked({ work, order }: SegmentTree): boolean {
  return work > WORK * (order.length + 100_000);
}

/**
 * Gives each open end a vertex: the nearest that is within reach, else that of an end within reach, else a
 * new one. Two vertices that the file names never become one. Each end is found once and then leaves the
 * tree, so a crowd of ends costs no more than as many scattered ones.
 */
export function snapEnds(drawing: Drawing): void {
  const { lines, positions, metric, snap } = drawing;
  const { routes } = lines;
  const open = new Int32Array(2 * lines.source.length)
    .map((_, end) => end)
    .filter((end) => vertexAt(lines, end) < 0);
  if (open.length === 0) return;
  const xOf = (item: number): number => routes.x[positionOfEnd(routes, open[item])];
  const yOf = (item: number): number => routes.y[positionOfEnd(routes, open[item])];
  const nearestVertex = vertexFinder(drawing);
  const tree = SegmentTree.ofPoints(open.length, xOf, yOf, metric);
  const named = positions.x.length;
  /** For each open end its vertex, or from `named` on, the number of its group. */
  const groupOf = new Int32Array(open.length);
  const queue: number[] = [];
  const join = (item: number, group: number, spreads: boolean): void => {
    groupOf[item] = group;
    tree.remove(item);
    if (spreads) queue.push(item);
  };
  const flood = (): void => {
    for (const item of queue) {
      tree.search(xOf(item), yOf(item), snap, (other, distance) => {
        join(other, groupOf[item], distance > 0);
        return snap;
      });
    }
    queue.length = 0;
  };
  for (const item of named > 0 ? tree.order : []) {
    const vertex = nearestVertex(xOf(item), yOf(item));
    if (vertex >= 0) join(item, vertex, true);
  }
  flood();
  let groups = named;
  for (const item of tree.order) {
    if (tree.has(item)) join(item, groups++, true);
    flood();
  }
  // New vertices are numbered, and placed, by their first end in the file.
  const vertexOf = new Int32Array(groups).map((_, group) => (group < named ? group : -1));
  open.forEach((end, item) => {
    const group = groupOf[item];
    if (vertexOf[group] < 0) placeAt(positions, (vertexOf[group] = positions.x.length), routes, end);
    (end & 1 ? lines.target : lines.source)[end >> 1] = vertexOf[group];
  });
}

/** Finds the vertex that lies, or has a line's end, nearest to a place and within reach; −1 if none does. */
export function vertexFinder({ lines, positions, metric, snap }: Drawing): (x: number, y: number) => number {
  const [xs, ys, vertices]: number[][] = [[], [], []];
  const add = (x: number, y: number, vertex: number): void => {
    if (vertex < 0 || !Number.isFinite(x)) return;
    xs.push(x);
    ys.push(y);
    vertices.push(vertex);
  };
  positions.x.forEach((x, vertex) => add(x, positions.y[vertex], vertex));
  for (let end = 0; end < 2 * lines.source.length; end++) {
    const at = positionOfEnd(lines.routes, end);
    if (at >= 0) add(lines.routes.x[at], lines.routes.y[at], vertexAt(lines, end));
  }
  if (vertices.length === 0) return () => -1;
  const tree = SegmentTree.ofPoints(
    vertices.length,
    (item) => xs[item],
    (item) => ys[item],
    metric,
  );
  // Of the points in one place, the first takes all the lines.
  vertices.forEach((_, item) => {
    if (!tree.has(item)) return;
    tree.search(xs[item], ys[item], 0, (twin) => {
      if (twin !== item) tree.remove(twin);
      return 0;
    });
  });
  return (x, y) => vertices[tree.nearest(x, y, snap)] ?? -1;
}

/** The straight pieces of all routes. */
export interface Segments {
  readonly tree: SegmentTree;
  readonly lineOf: Int32Array;
  /** Where in the routes' arrays each starts. */
  readonly startOf: Int32Array;
  /** Every vertex, with those that are near each other mostly together. */
  readonly vertices: Iterable<number>;
  /** The place that lies `along` a segment, from 0 to 1. */
  pointOn(segment: number, along: number): [number, number];
}

export function segmentsOf({ lines: { routes, source, target }, positions, metric }: Drawing): Segments {
  const { start, x, y } = routes;
  const ends = new Float64Array(4 * x.length);
  const lineOf = new Int32Array(x.length);
  const startOf = new Int32Array(x.length);
  let count = 0;
  for (let line = 0; line < source.length; line++) {
    for (let at = start[line]; at + 1 < start[line + 1]; at++, count++) {
      ends[4 * count] = x[at];
      ends[4 * count + 1] = y[at];
      ends[4 * count + 2] = x[at] + metric.step(x[at], x[at + 1]);
      ends[4 * count + 3] = y[at + 1];
      lineOf[count] = line;
      startOf[count] = at;
    }
  }
  const between = (at: number, along: number): number => ends[at] + along * (ends[at + 2] - ends[at]);
  const tree = new SegmentTree(ends.subarray(0, 4 * count), metric);
  const isListed = new Uint8Array(positions.x.length);
  const vertices: number[] = [];
  const list = (vertex: number): void => {
    if (!isListed[vertex]) vertices.push(vertex);
    isListed[vertex] = 1;
  };
  for (const segment of tree.order) {
    list(source[lineOf[segment]]);
    list(target[lineOf[segment]]);
  }
  for (const vertex of isListed.keys()) list(vertex);
  return {
    tree,
    vertices,
    lineOf,
    startOf,
    pointOn: (segment, along) => [
      metric.step(0, between(4 * segment, along)),
      between(4 * segment + 1, along),
    ],
  };
}

/** How a vertex can join a line that it is not on: as the end of a line, or as a point without lines. */
export const Role = { Fixed: 0, End: 1, Point: 2 } as const;

interface Cut {
  readonly vertex: number;
  readonly segment: number;
  readonly along: number;
  readonly distance: number;
}

/**
 * Cuts lines where an end lies on their middle. A point without lines cuts only the nearest, since lines
 * that cross there need not meet.
 */
export function splitLines(drawing: Drawing, roles: Uint8Array): Pieces {
  const { source, target, routes } = drawing.lines;
  const segments = segmentsOf(drawing);
  const { cuts, isComplete } = cutsOf(drawing, segments, roles);
  cuts.sort((a, b) => a.segment - b.segment || a.along - b.along);
  const pieces = new PiecesBuilder();
  for (let line = 0, next = 0; line < source.length; line++) {
    let [from, at] = [source[line], routes.start[line]];
    for (; next < cuts.length && segments.lineOf[cuts[next].segment] === line; next++) {
      const { vertex, segment, along } = cuts[next];
      const point = segments.pointOn(segment, along);
      pieces.routes.copy(routes, at, (at = segments.startOf[segment] + 1));
      pieces.close(line, from, (from = vertex), point);
      pieces.routes.push(...point);
    }
    pieces.routes.copy(routes, at, routes.start[line + 1]);
    pieces.close(line, from, target[line]);
  }
  const notes = present([
    cuts.length > 0 &&
      `Split lines in ${counted(cuts.length, 'place')} where an end or a point lies on them.`,
    !isComplete && 'So many lines crowd in one place that some may not be split there.',
  ]);
  return { ...pieces.build(), notes };
}

function cutsOf(
  { lines, positions, metric, snap }: Drawing,
  { tree, lineOf, vertices }: Segments,
  roles: Uint8Array,
): { cuts: Cut[]; isComplete: boolean } {
  const cuts: Cut[] = [];
  let isComplete = true;
  const nearest = new Map<number, Cut>();
  for (const vertex of vertices) {
    const role = roles[vertex];
    if (role === Role.Fixed) continue;
    const [x, y] = [positions.x[vertex], positions.y[vertex]];
    const isHere = (end: number): boolean =>
      vertexAt(lines, end) === vertex || gapTo(lines.routes, end, x, y, metric) <= snap;
    let patience = isOverworked(tree) ? CROWD : Infinity;
    tree.search(x, y, snap, (segment, distance, along) => {
      const line = lineOf[segment];
      const key = role === Role.Point ? -1 : line;
      if (
        distance < (nearest.get(key)?.distance ?? Infinity) &&
        (key < 0 || !(isHere(2 * line) || isHere(2 * line + 1)))
      )
        nearest.set(key, { vertex, segment, along, distance });
      return --patience > 0 ? snap : -1;
    });
    isComplete &&= patience > 0;
    if (nearest.size === 0) continue;
    for (const cut of nearest.values()) cuts.push(cut);
    nearest.clear();
    checkLimit('cuts in lines', cuts.length);
  }
  return { cuts, isComplete };
}
