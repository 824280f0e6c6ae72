import type { Coordinates } from '../model/network.js';
import { coordinatesOf, pointsOf } from './points.js';

/** Hears of a straight piece, in the network's coordinates. True ends the walk. */
export type PieceTest = (x1: number, y1: number, x2: number, y2: number) => boolean;

export type Box = readonly [west: number, south: number, east: number, north: number];

/** A ball in the space of `pointsOf`. */
export type Ball = readonly [x: number, y: number, z: number, radius: number];

const EVERYWHERE: Ball = [0, 0, 0, Infinity];
/** About 25 km. A great circle strays some ten metres from a piece so long that is straight in degrees. */
const LONGEST_CHORD = 0.004;

/** Lines between sites as the crow flies: great circles, or straight lines in the plane. */
export class GreatCircles {
  private readonly points: Float64Array;
  private readonly geographic: boolean;
  /** The ends of the pieces that wait: a stack, since each is halved at most ten times. */
  private readonly ends = new Float64Array(3 * 16);

  constructor(readonly coordinates: Coordinates) {
    this.points = pointsOf(coordinates);
    this.geographic = coordinates.kind === 'geographic';
  }

  /** A ball that holds the box. */
  ballAround([west, south, east, north]: Box): Ball {
    // On half of the globe or less, no place in the box is farther from its middle than a corner.
    if (this.geographic && east - west > 180) return EVERYWHERE;
    const [x, y, z, ...corners] = pointsOf({
      kind: this.coordinates.kind,
      x: Float64Array.of((west + east) / 2, west, east),
      y: Float64Array.of((south + north) / 2, south, north),
    });
    const [lower, upper] = [0, 3].map((at) =>
      Math.hypot(corners[at] - x, corners[at + 1] - y, corners[at + 2] - z),
    );
    return [x, y, z, Math.max(lower, upper) * (1 + 1e-9) + (this.geographic ? 1e-5 : 0)];
  }

  /** Whether some piece of the line passes the test. Pieces outside the ball are left out, most lines in O(1). */
  some(u: number, v: number, test: PieceTest, ball = EVERYWHERE): boolean {
    if (u > v) return this.some(v, u, test, ball);
    const { points, ends } = this;
    if (!this.comesNear(points, 3 * u, 3 * v, ball)) return false;
    const { x, y, kind } = this.coordinates;
    if (!this.geographic) return test(x[u], y[u], x[v], y[v]);
    for (let axis = 0; axis < 3; axis++) {
      ends[axis] = points[3 * v + axis];
      ends[3 + axis] = points[3 * u + axis];
    }
    for (let top = 1, isFirst = true; top > 0;) {
      const near = 3 * top;
      if (this.comesNear(ends, near, near - 3, ball)) {
        if (squaredChord(ends, near, near - 3) > LONGEST_CHORD ** 2) {
          halve(ends, 3 * top++);
          continue;
        }
        const [x1, y1] = isFirst ? [x[u], y[u]] : coordinatesOf(kind, ends, top);
        const [x2, y2] = top === 1 ? [x[v], y[v]] : coordinatesOf(kind, ends, top - 1);
        if (test(x1, y1, x2, y2)) return true;
      }
      isFirst = false;
      top--;
    }
    return false;
  }

  /** Whether a route between two sites may touch the ball without being more than `detour` times as long as the line. */
  mayPass(u: number, v: number, [x, y, z, radius]: Ball, detour: number): boolean {
    const { points } = this;
    const from = (site: number): number =>
      Math.hypot(points[3 * site] - x, points[3 * site + 1] - y, points[3 * site + 2] - z);
    return from(u) + from(v) - 2 * radius <= detour * Math.sqrt(squaredChord(points, 3 * u, 3 * v));
  }

  /** False only if the line between the points at `a` and `b` misses the ball. */
  private comesNear(points: Float64Array, a: number, b: number, ball: Ball): boolean {
    const x = ball[0] - points[a];
    const y = ball[1] - points[a + 1];
    const z = ball[2] - points[a + 2];
    const dx = points[b] - points[a];
    const dy = points[b + 1] - points[a + 1];
    const dz = points[b + 2] - points[a + 2];
    const square = dx * dx + dy * dy + dz * dz;
    const along = Math.min(1, Math.max(0, (x * dx + y * dy + z * dz) / square || 0));
    // An arc rises this far above its chord, at most.
    const reach = ball[3] + (this.geographic ? square / 4 : 0);
    return (x - along * dx) ** 2 + (y - along * dy) ** 2 + (z - along * dz) ** 2 <= reach * reach;
  }
}

function squaredChord(points: Float64Array, a: number, b: number): number {
  return (
    (points[a] - points[b]) ** 2 + (points[a + 1] - points[b + 1]) ** 2 + (points[a + 2] - points[b + 2]) ** 2
  );
}

/** Moves the point at `at` up by one, and puts the middle of its arc to the one below in its place. */
function halve(ends: Float64Array, at: number): void {
  ends.copyWithin(at + 3, at, at + 3);
  let x = ends[at] + ends[at - 3];
  let y = ends[at + 1] + ends[at - 2];
  let z = ends[at + 2] + ends[at - 1];
  // Between antipodes every great circle is as short.
  if (x * x + y * y + z * z < 1e-20)
    [x, y, z] = Math.abs(ends[at + 2]) < 1 ? [-ends[at + 1], ends[at], 0] : [1, 0, 0];
  const length = Math.sqrt(x * x + y * y + z * z);
  ends[at] = x / length;
  ends[at + 1] = y / length;
  ends[at + 2] = z / length;
}

/** The box around x, y, x, y, … */
export function boxOf(positions: ArrayLike<number>): Box {
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < positions.length; at++) {
    box[at & 1] = Math.min(box[at & 1], positions[at]);
    box[2 + (at & 1)] = Math.max(box[2 + (at & 1)], positions[at]);
  }
  return box;
}
