import { boxOf, type Box, type PieceTest } from './great-circles.js';
import type { Metric } from './metric.js';
import { SegmentTree } from './segment-tree.js';

export type Ring = readonly (readonly number[])[];

/** A polygon with its boundary. Its edges are straight in its coordinates, and a ring within another is a hole. */
export class Zone {
  readonly box: Box;
  /** As in `SegmentTree`. */
  private readonly edges: Float64Array;
  private readonly tree: SegmentTree;
  /** x, y, x, y, … of each ring, closed. */
  readonly rings: readonly number[][];

  constructor(
    rings: readonly Ring[],
    private readonly metric: Metric,
  ) {
    this.rings = rings.map((ring) => closed(ring, metric));
    this.edges = Float64Array.from(
      this.rings.flatMap((ring) =>
        ring.flatMap((_, at) => (at % 2 || at === 0 ? [] : ring.slice(at - 2, at + 2))),
      ),
    );
    this.box = boxOf(this.edges);
    this.tree = new SegmentTree(this.edges, metric);
  }

  /** Whether a segment, which may be a point, has a point in the polygon. */
  readonly meets: PieceTest = (x1, y1, x2, y2) => {
    const { box } = this;
    if (Math.max(y1, y2) < box[1] || Math.min(y1, y2) > box[3]) return false;
    const step = this.metric.step(x1, x2);
    return this.metric.turns.some((turn) => {
      const [from, to] = [x1 + turn, x1 + turn + step];
      if (Math.max(from, to) < box[0] || Math.min(from, to) > box[2]) return false;
      return this.touchesEdge(from, y1, to, y2) || this.surrounds(from, y1);
    });
  };

  private touchesEdge(x1: number, y1: number, x2: number, y2: number): boolean {
    const { edges } = this;
    // The tree offers only edges whose boxes the segment meets, which settles the collinear cases.
    return this.tree.someAlong(x1, y1, x2, y2, 0, 0, (edge) => {
      const [ax, ay, bx, by] = [
        edges[4 * edge],
        edges[4 * edge + 1],
        edges[4 * edge + 2],
        edges[4 * edge + 3],
      ];
      return (
        side(x1, y1, x2, y2, ax, ay) * side(x1, y1, x2, y2, bx, by) <= 0 &&
        side(ax, ay, bx, by, x1, y1) * side(ax, ay, bx, by, x2, y2) <= 0
      );
    });
  }

  /** The even-odd rule, on a ray to the east. */
  private surrounds(x: number, y: number): boolean {
    const { edges } = this;
    let isInside = false;
    this.tree.someAlong(x, y, Math.max(x, this.box[2]), y, 0, 0, (edge) => {
      const [ax, ay, bx, by] = [
        edges[4 * edge],
        edges[4 * edge + 1],
        edges[4 * edge + 2],
        edges[4 * edge + 3],
      ];
      if (ay > y !== by > y && side(ax, ay, bx, by, x, y) === Math.sign(by - ay)) isInside = !isInside;
      return false;
    });
    return isInside;
  }
}

/** 1 if the point lies left of the line from a to b, −1 if right, 0 if on it. */
function side(ax: number, ay: number, bx: number, by: number, x: number, y: number): number {
  return Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
}

/** A ring that steps over the date line and back runs on past it. One around a pole stays as it is written. */
function closed(ring: Ring, metric: Metric): number[] {
  const written = [...ring, ring[0]].flatMap(([x, y]) => [x, y]);
  const path = [...written];
  for (let at = 2, turns = 0; at < path.length && metric.inDegrees; at += 2) {
    const step = written[at] - written[at - 2];
    // An edge from −180 to 180 goes all the way round.
    if (Math.abs(step) > 180 && Math.abs(step) < 360) turns -= Math.sign(step);
    path[at] += 360 * turns;
  }
  return path.at(-2) === path[0] ? path : written;
}
