import { Metric } from '../geometry/metric.js';
import { SegmentTree } from '../geometry/segment-tree.js';
import type { Network, Routes } from '../model/network.js';

/** Two drawings of one link stay within this share of its length of each other. */
const SHARE = 0.05;
/** In metres. The two sides of a road lie closer than this. */
const LEAST_GAP = 50;

/** Whether two records that run opposite ways are both drawn, on routes too far apart to be one link's. */
export function takeDifferentRoutes(
  { records: { routes }, coordinates }: Network,
  a: number,
  b: number,
): boolean {
  if (!routes || coordinates?.kind === 'drawing') return false;
  const [first, second] = [a, b].map((record) => segmentsOf(routes, record));
  if (first.length === 0 || second.length === 0 || areReversed(routes, a, b)) return false;
  const metric = Metric.of(coordinates);
  const gap = Math.max(
    SHARE * Math.max(lengthOf(first, metric), lengthOf(second, metric)),
    metric.inDegrees ? LEAST_GAP : 0,
  );
  // Only bends count: a line that stops short of its site is no other route.
  const strays = (route: Float64Array, other: Float64Array): boolean => {
    const tree = new SegmentTree(other, metric);
    return route.some((x, at) => at > 0 && at % 4 === 0 && tree.nearest(x, route[at + 1], gap) < 0);
  };
  return strays(first, second) || strays(second, first);
}

function segmentsOf({ start, x, y }: Routes, record: number): Float64Array {
  const count = Math.max(0, start[record + 1] - start[record] - 1);
  return new Float64Array(4 * count).map((_, at) => (at & 1 ? y : x)[start[record] + ((at + 2) >> 2)]);
}

function areReversed({ start, x, y }: Routes, a: number, b: number): boolean {
  const last = start[b + 1] - 1;
  return (
    start[a + 1] - start[a] === start[b + 1] - start[b] &&
    x
      .subarray(start[a], start[a + 1])
      .every((east, at) => east === x[last - at] && y[start[a] + at] === y[last - at])
  );
}

function lengthOf(ends: Float64Array, metric: Metric): number {
  let length = 0;
  for (let at = 0; at < ends.length; at += 4)
    length += metric.distance(ends[at], ends[at + 1], ends[at + 2], ends[at + 3]);
  return length;
}
