/** Lines with routes, and fitting those to the vertices that their records name. */
import type { Metric } from '../../geometry/metric.js';
import { RoutesBuilder } from '../../geometry/routes.js';
import type { Records, Routes } from '../../model/network.js';
import { medianOf } from '../../network/outliers.js';
import type { Message } from '../../text/message.js';
import type { Path, Shape } from './layer.js';

/** Records whose ends may still be open, with the value −1. */
export type Lines = Pick<Records, 'source' | 'target'> & { readonly routes: Routes };

/** Lines that were made of others. */
export interface Pieces {
  readonly lines: Lines;
  /** The line that each came from. */
  readonly origin: Int32Array;
  readonly notes?: readonly Message[];
}

export class PiecesBuilder {
  readonly routes: RoutesBuilder;
  private readonly columns: number[][] = [[], [], []];

  constructor(room?: number) {
    this.routes = new RoutesBuilder(room);
  }

  /** Ends a piece of the line `origin`, after the positions of `path`. */
  close(origin: number, source: number, target: number, path?: Path): void {
    this.routes.close(path);
    this.columns[0].push(origin);
    this.columns[1].push(source);
    this.columns[2].push(target);
  }

  build(): Pieces {
    const [origin, source, target] = this.columns.map((column) => Int32Array.from(column));
    return { lines: { source, target, routes: this.routes.build() }, origin };
  }
}

/** By vertex; NaN where there is none. */
export interface Positions {
  readonly x: number[];
  readonly y: number[];
}

/** Line i has the ends 2i and 2i + 1. */
export function vertexAt({ source, target }: Lines, end: number): number {
  return (end & 1 ? target : source)[end >> 1];
}

/** Where in the routes' arrays an end is; −1 if its line has no route. */
export function positionOfEnd({ start }: Routes, end: number): number {
  const line = end >> 1;
  return start[line] === start[line + 1] ? -1 : start[line + (end & 1)] - (end & 1);
}

/** The metres from an end to a place; NaN if either is unknown. */
export function gapTo(routes: Routes, end: number, x: number, y: number, metric: Metric): number {
  const at = positionOfEnd(routes, end);
  return at < 0 ? NaN : metric.distance(routes.x[at], routes.y[at], x, y);
}

/** The median distance between the two ends of a line; NaN if none is drawn. */
export function usualLength({ routes, source }: Lines, metric: Metric): number {
  const chords = new Float64Array(source.length).map((_, line) => {
    const at = positionOfEnd(routes, 2 * line);
    return gapTo(routes, 2 * line + 1, routes.x[at], routes.y[at], metric);
  });
  return medianOf(chords, (chord) => chord > 0);
}

/**
 * Turns round the routes that were drawn from target to source, and gives each vertex without a position
 * that of its lines' common end.
 */
export function fitRoutes(lines: Lines, positions: Positions, metric: Metric): void {
  const { source, target, routes } = lines;
  const { x, y } = positions;
  placeJunctions(lines, positions, metric);
  const gap = (end: number, vertex: number): number =>
    vertex < 0 ? 0 : gapTo(routes, end, x[vertex], y[vertex], metric) || 0;
  source.forEach((u, line) => {
    const v = target[line];
    if (gap(2 * line, v) + gap(2 * line + 1, u) < gap(2 * line, u) + gap(2 * line + 1, v)) turn(routes, line);
    for (let end = 2 * line; end < 2 * line + 2; end++) {
      const vertex = vertexAt(lines, end);
      if (vertex >= 0 && Number.isNaN(x[vertex])) placeAt(positions, vertex, routes, end);
    }
  });
}

function turn({ start, x, y }: Routes, line: number): void {
  for (const axis of [x, y]) axis.subarray(start[line], start[line + 1]).reverse();
}

/** Swaps the ends of a line, with its route. */
export function reverseLine({ source, target, routes }: Lines, line: number): void {
  [source[line], target[line]] = [target[line], source[line]];
  turn(routes, line);
}

export function placeAt({ x, y }: Positions, vertex: number, routes: Routes, end: number): void {
  const at = positionOfEnd(routes, end);
  x[vertex] = routes.x[at] ?? NaN;
  y[vertex] = routes.y[at] ?? NaN;
}

/** A vertex is at that end of its first line which its other lines come nearer to, where they tell. */
function placeJunctions(lines: Lines, positions: Positions, metric: Metric): void {
  const { routes } = lines;
  const firstEnd = new Int32Array(positions.x.length).fill(-1);
  /** How much nearer the other lines come to the first line's far end than to the end that names the vertex. */
  const lead = new Float64Array(positions.x.length);
  const gap = (end: number, at: number): number =>
    Math.min(
      gapTo(routes, end, routes.x[at], routes.y[at], metric),
      gapTo(routes, end ^ 1, routes.x[at], routes.y[at], metric),
    );
  for (let end = 0; end < 2 * lines.source.length; end++) {
    const vertex = vertexAt(lines, end);
    if (vertex < 0 || !Number.isNaN(positions.x[vertex]) || positionOfEnd(routes, end) < 0) continue;
    const first = firstEnd[vertex];
    if (first < 0) firstEnd[vertex] = end;
    // A parallel line shares both ends.
    else if (vertexAt(lines, end ^ 1) !== vertexAt(lines, first ^ 1))
      lead[vertex] += gap(end, positionOfEnd(routes, first)) - gap(end, positionOfEnd(routes, first ^ 1));
  }
  firstEnd.forEach((end, vertex) => {
    if (lead[vertex] !== 0) placeAt(positions, vertex, routes, lead[vertex] > 0 ? end ^ 1 : end);
  });
}

/** The parts of one link as one path, each turned to go on from the last. */
export function chained(parts: readonly Path[]): Path {
  if (parts.length < 2) return parts[0] ?? [];
  const gap = (a: Path, i: number, b: Path, j: number): number =>
    Math.hypot(a[i] - b[j], a[i + 1] - b[j + 1]);
  const reach = (a: Path, i: number, b: Path): number =>
    Math.min(gap(a, i, b, 0), gap(a, i, b, b.length - 2));
  const path: Path = [];
  parts.forEach((part, index) => {
    const last = part.length - 2;
    const isBackwards =
      index === 0
        ? reach(part, 0, parts[1]) < reach(part, last, parts[1])
        : gap(path, path.length - 2, part, last) < gap(path, path.length - 2, part, 0);
    for (let at = 0; at <= last; at += 2) {
      const from = isBackwards ? last - at : at;
      path.push(part[from], part[from + 1]);
    }
  });
  return path;
}

/** The lines of a shape that have two positions or more. */
export function partsOf({ lines }: Shape): Path[] {
  return uncut(lines).filter((path) => path.length >= 4);
}

/** Joins again the parts of a line that was cut at the date line. */
function uncut(parts: readonly Path[]): readonly Path[] {
  if (parts.length < 2) return parts;
  const whole: Path[] = [];
  for (const part of parts) {
    const last = whole.at(-1);
    if (last && Math.abs(part[0]) === 180 && last.at(-2) === -part[0] && last.at(-1) === part[1]) {
      for (let at = 2; at < part.length; at++) last.push(part[at]);
    } else whole.push([...part]);
  }
  return whole;
}
