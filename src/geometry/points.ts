import type { Coordinates } from '../model/network.js';

export const EARTH_RADIUS_KM = 6371.0088;
const EARTH_DIAMETER_KM = 2 * EARTH_RADIUS_KM;
const [DEGREE, DEGREES] = [Math.PI / 180, 180 / Math.PI];

/** Where the vertices are. On the globe and in the plane alike, distance grows with the straight chord. */
export class Sites {
  readonly geographic: boolean;
  /** Three numbers for each vertex. */
  readonly points: Float64Array;

  constructor(coordinates: Coordinates) {
    this.geographic = coordinates.kind === 'geographic';
    this.points = pointsOf(coordinates);
  }

  /** Great-circle kilometres, or the Euclidean distance. */
  distance(u: number, v: number): number {
    const chord = Math.sqrt(this.squaredChord(u, v));
    return this.geographic ? EARTH_DIAMETER_KM * Math.asin(Math.min(1, chord / 2)) : chord;
  }

  squaredChord(u: number, v: number): number {
    const { points } = this;
    const dx = points[3 * u] - points[3 * v];
    const dy = points[3 * u + 1] - points[3 * v + 1];
    const dz = points[3 * u + 2] - points[3 * v + 2];
    return dx * dx + dy * dy + dz * dz;
  }

  /** On the globe: visits the middles of so many equal steps along the great circle from u to v. */
  sample(u: number, v: number, steps: number, visit: (longitude: number, latitude: number) => void): void {
    const { points } = this;
    const angle = this.distance(u, v) / EARTH_RADIUS_KM;
    for (let step = 0.5; step < steps; step++) {
      const [a, b] = [Math.sin(angle * (1 - step / steps)), Math.sin((angle * step) / steps)];
      const x = a * points[3 * u] + b * points[3 * v];
      const y = a * points[3 * u + 1] + b * points[3 * v + 1];
      const z = a * points[3 * u + 2] + b * points[3 * v + 2];
      visit(DEGREES * Math.atan2(y, x), DEGREES * Math.atan2(z, Math.sqrt(x * x + y * y)));
    }
  }

  /** The chord between two sites that are `distance` apart. */
  chordOf(distance: number): number {
    if (!this.geographic) return distance;
    const angle = distance / EARTH_DIAMETER_KM;
    return angle < Math.PI / 2 ? 2 * Math.sin(angle) : Infinity;
  }
}

/** Points on the unit sphere for longitude and latitude, else in the plane z = 0. */
export function pointsOf({ kind, x, y }: Coordinates): Float64Array {
  const points = new Float64Array(3 * x.length);
  for (let v = 0; v < x.length; v++) {
    if (kind === 'geographic') {
      points[3 * v] = Math.cos(y[v] * DEGREE) * Math.cos(x[v] * DEGREE);
      points[3 * v + 1] = Math.cos(y[v] * DEGREE) * Math.sin(x[v] * DEGREE);
      points[3 * v + 2] = Math.sin(y[v] * DEGREE);
    } else {
      points[3 * v] = x[v];
      points[3 * v + 1] = y[v];
    }
  }
  return points;
}

/** The inverse of `pointsOf` at one vertex. A point inside the sphere goes to the surface above it. */
export function coordinatesOf(kind: Coordinates['kind'], points: Float64Array, v: number): [number, number] {
  const [x, y, z] = points.subarray(3 * v, 3 * v + 3);
  if (kind !== 'geographic') return [x, y];
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.hypot(x, y)) / DEGREE];
}
