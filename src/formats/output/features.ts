/** Points and lines with properties, which the writers of maps take. They know nothing of networks or plans. */
import { wrapped } from '../../geometry/metric.js';
import type { Coordinates } from '../../model/network.js';
import type { Path } from '../geo/layer.js';
import type { Field } from './fields.js';

/** Features of one kind: a folder in KML, with one style. */
export interface FeatureSet {
  readonly name: string;
  readonly rows: number;
  readonly fields: readonly Field[];
  /** A point has one position, and a line more. A feature that has no place has none. */
  pathAt(row: number): Path;
  /** What a map calls the feature. */
  titleAt(row: number): string;
  /** As `#rrggbb`. */
  readonly colour: string;
  /** Of a line, in pixels. */
  readonly width: number;
}

export interface FeatureMap {
  readonly name?: string;
  readonly kind: Coordinates['kind'];
  readonly sets: readonly FeatureSet[];
  /** Of the whole map; they have the one row 0. */
  readonly fields?: readonly Field[];
}

export function pointOf(coordinates: Coordinates | undefined, vertex: number): Path {
  return !coordinates || Number.isNaN(coordinates.x[vertex])
    ? []
    : [coordinates.x[vertex], coordinates.y[vertex]];
}

/** A path in degrees as parts of which none crosses the date line (RFC 7946, section 3.1.9). */
export function cutAtDateLine(path: Path): Path[] {
  const parts: Path[] = [[]];
  for (let at = 0; at < path.length; at += 2) {
    const part = parts[parts.length - 1];
    const [lastX, lastY] = part.slice(-2);
    const y = path[at + 1];
    let x = wrapped(path[at]);
    // A position on the date line itself is on the side that the line comes from.
    if (Math.abs(x) === 180 && Math.abs(x - lastX) > 180) x = -x;
    if (!(Math.abs(x - lastX) > 180)) {
      part.push(x, y);
      continue;
    }
    const edge = 180 * Math.sign(lastX);
    const crossing = lastY + ((y - lastY) * (edge - lastX)) / (x + 2 * edge - lastX);
    if (lastX !== edge) part.push(edge, crossing);
    if (part.length === 2) parts.pop();
    parts.push([-edge, crossing, x, y]);
  }
  return parts;
}

/** Each position of a path, spelled. */
export function positionsOf(path: Path, spell: (x: number, y: number) => string): string[] {
  return Array.from({ length: path.length / 2 }, (_, at) => spell(path[2 * at], path[2 * at + 1]));
}
