import type { GreatCircles } from '../geometry/great-circles.js';
import { Metric } from '../geometry/metric.js';
import { SegmentTree } from '../geometry/segment-tree.js';
import type { Records } from '../model/network.js';

/** Where some records run, as segments: along their routes, or as the crow flies where the file draws none. */
export class Ways {
  readonly metric: Metric;
  /** As in `SegmentTree`. A segment that crosses the date line runs on past it. */
  readonly ends: Float64Array;
  readonly tree: SegmentTree;
  /** Way i has the segments from `first[i]` up to `first[i + 1]`, in their order along it. */
  readonly first = [0];
  /** By segment: its way, and the metres along that to its start. */
  readonly wayOf: number[] = [];
  readonly offset: number[] = [];
  /** By way: its metres, and the vertices at its start and its end. */
  readonly length: number[] = [];
  readonly sites: (readonly [number, number])[] = [];

  /**
   * @param records the record of each way
   * @param detail a bend within so many metres of the last is left out
   */
  constructor(
    { source, target, routes }: Records,
    readonly records: readonly number[],
    greatCircles: GreatCircles,
    detail = 0,
  ) {
    const metric = (this.metric = Metric.of(greatCircles.coordinates));
    const ends: number[] = [];
    let length = 0;
    const add = (x1: number, y1: number, x2: number, y2: number): boolean => {
      ends.push(x1, y1, x1 + metric.step(x1, x2), y2);
      this.wayOf.push(this.length.length);
      this.offset.push(length);
      length += metric.distance(x1, y1, x2, y2);
      return false;
    };
    for (const record of records) {
      const [u, v] = [source[record], target[record]];
      const isDrawn = routes !== undefined && routes.start[record] < routes.start[record + 1];
      length = 0;
      if (isDrawn) {
        const { start, x, y } = routes;
        const end = start[record + 1] - 1;
        for (let from = start[record], at = from + 1; at <= end; at++) {
          if (at < end && detail > 0 && metric.distance(x[from], y[from], x[at], y[at]) < detail) continue;
          add(x[from], y[from], x[at], y[at]);
          from = at;
        }
      } else greatCircles.some(u, v, add);
      this.sites.push(isDrawn || u < v ? [u, v] : [v, u]);
      this.length.push(length);
      this.first.push(this.wayOf.length);
    }
    this.ends = Float64Array.from(ends);
    this.tree = new SegmentTree(this.ends, metric);
  }

  /** The metres along its way to a segment's end. */
  reach(segment: number): number {
    const way = this.wayOf[segment];
    return segment + 1 < this.first[way + 1] ? this.offset[segment + 1] : this.length[way];
  }

  /** The segments of a way from so many metres along it to so many, cut to fit. O(log n) and their number. */
  part(way: number, from: number, to: number): number[] {
    const { ends, offset } = this;
    let [segment, last] = [this.first[way], this.first[way + 1] - 1];
    while (segment < last) {
      const middle = (segment + last) >> 1;
      if (this.reach(middle) <= from) segment = middle + 1;
      else last = middle;
    }
    const part: number[] = [];
    for (; segment < this.first[way + 1] && offset[segment] < to; segment++) {
      for (const metres of [from, to]) {
        const along = Math.min(
          1,
          Math.max(0, (metres - offset[segment]) / (this.reach(segment) - offset[segment]) || 0),
        );
        for (let at = 4 * segment; at < 4 * segment + 2; at++)
          part.push(ends[at] + along * (ends[at + 2] - ends[at]));
      }
    }
    return part;
  }
}
