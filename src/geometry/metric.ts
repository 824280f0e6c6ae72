import type { Coordinates } from '../model/network.js';
import { EARTH_RADIUS_KM } from './points.js';

const METRES_IN_DEGREE = (1000 * EARTH_RADIUS_KM * Math.PI) / 180;

const [TURNS, NO_TURN] = [[0, -360, 360], [0]];

/** Short distances in metres, on a flat map of the place where they are measured. */
export class Metric {
  static readonly DEGREES = new Metric(METRES_IN_DEGREE, true);

  /** @param northward the metres in one unit of y */
  constructor(
    readonly northward: number,
    readonly inDegrees = false,
  ) {}

  /** What may be added to x without moving. */
  get turns(): readonly number[] {
    return this.inDegrees ? TURNS : NO_TURN;
  }

  /** For a network's coordinates. A planar unit counts as a metre. */
  static of(coordinates?: Pick<Coordinates, 'kind'>): Metric {
    return coordinates?.kind === 'geographic' ? Metric.DEGREES : new Metric(1);
  }

  /** The metres in one unit of x. */
  eastward(y: number): number {
    return this.inDegrees ? this.northward * Math.cos((y * Math.PI) / 180) : this.northward;
  }

  /** From one x to another, the short way round the globe. */
  step(from: number, to: number): number {
    return this.inDegrees ? wrapped(to - from) : to - from;
  }

  distance(x1: number, y1: number, x2: number, y2: number): number {
    const east = this.step(x1, x2) * this.eastward((y1 + y2) / 2);
    const north = (y2 - y1) * this.northward;
    return Math.sqrt(east * east + north * north);
  }
}

/** The same longitude, from −180 to 180. */
export function wrapped(longitude: number): number {
  return Math.abs(longitude) <= 180 ? longitude : longitude - 360 * Math.round(longitude / 360);
}
