import { numbersBelow } from '../model/graph.js';
import type { Metric } from './metric.js';

const LEAF_SIZE = 12;
/** Once searches have measured each segment so often, it pays to bound the nodes by strips too. */
const WORK_BEFORE_STRIPS = 50;
const [WEST, SOUTH, EAST, NORTH] = [0, 1, 2, 3];

/** Hears of a segment and of its nearest point, `along` it from 0 to 1. Returns the radius to go on with. */
export type Visit = (segment: number, distance: number, along: number) => number;

/** The radius that leaves out whatever is as far as `distance`. */
export function nearerThan(distance: number): number {
  return distance * (1 - 1e-12) - Number.MIN_VALUE;
}

/**
 * A hierarchy of bounding boxes over segments, split at medians (Bentley 1975). A point is a segment of no
 * length. Building takes O(n log n), and a search O(log n) plus the boxes that come within its radius.
 */
export class SegmentTree {
  /** How many segments all searches have measured. */
  work = 0;
  /** The segments, leaf by leaf. Searches from them in this order stay in the processor's cache. */
  readonly order: Int32Array;
  /** Where each segment is in `order`. */
  private readonly rankOf: Int32Array;
  /** By rank: the two ends, and the leaf, which is 0 once the segment is removed. */
  private readonly ends: Float64Array;
  private readonly leafAt: Int32Array;
  /** Node i has the children 2i and 2i + 1. Node 1 is the root, and the leaves start here. */
  private readonly firstLeaf: number;
  private readonly boxes: Float64Array;
  /** How many segments below each node have not been removed. */
  private readonly remaining: Int32Array;
  /** By node: a normal, and the least and the most that it gives with an end. Long slanting segments fill no box. */
  private strips?: Float64Array;
  private readonly stack = new Int32Array(64);

  /** @param ends x and y of one end, then of the other, for each segment */
  constructor(
    ends: Float64Array,
    private readonly metric: Metric,
  ) {
    const count = ends.length / 4;
    this.firstLeaf = 2 ** Math.max(0, Math.ceil(Math.log2(count / LEAF_SIZE)));
    this.order = numbersBelow(count);
    this.rankOf = new Int32Array(count);
    this.leafAt = new Int32Array(count);
    this.ends = new Float64Array(ends.length);
    this.boxes = new Float64Array(8 * this.firstLeaf);
    this.remaining = new Int32Array(2 * this.firstLeaf);
    this.partition(ends);
    this.order.forEach((segment, rank) => {
      this.rankOf[segment] = rank;
      for (let at = 0; at < 4; at++) this.ends[4 * rank + at] = ends[4 * segment + at];
    });
    this.enclose();
  }

  /** Over the points that `x` and `y` give for the numbers below `count`. */
  static ofPoints(
    count: number,
    x: (point: number) => number,
    y: (point: number) => number,
    metric: Metric,
  ): SegmentTree {
    const ends = new Float64Array(4 * count);
    for (let point = 0; point < count; point++) {
      ends[4 * point] = ends[4 * point + 2] = x(point);
      ends[4 * point + 1] = ends[4 * point + 3] = y(point);
    }
    return new SegmentTree(ends, metric);
  }

  has(segment: number): boolean {
    return this.leafAt[this.rankOf[segment]] > 0;
  }

  remove(segment: number): void {
    const rank = this.rankOf[segment];
    for (let node = this.leafAt[rank]; node > 0; node >>= 1) this.remaining[node]--;
    this.leafAt[rank] = 0;
  }

  /** Visits the segments within `radius` metres, the nearer ones mostly first. */
  search(x: number, y: number, radius: number, visit: Visit): void {
    if (this.work > WORK_BEFORE_STRIPS * this.order.length) this.strips ??= this.encloseInStrips();
    const left = this.searchFrom(x, y, radius, visit);
    if (this.metric.inDegrees) this.searchFrom(x > 0 ? x - 360 : x + 360, y, left, visit);
  }

  /** −1 if there is none within `radius`. */
  nearest(x: number, y: number, radius: number): number {
    let nearest = -1;
    this.search(x, y, radius, (segment, distance) => {
      nearest = segment;
      return nearerThan(distance);
    });
    return nearest;
  }

  /**
   * Tests the segments whose boxes a rectangle meets while its middle moves from one point to another, until one
   * passes. Unlike `search`, it works in the plain coordinates, and does not look beyond the date line.
   * @param east half of the rectangle's width, and `north` half of its height
   */
  someAlong(
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    east: number,
    north: number,
    test: (segment: number) => boolean,
  ): boolean {
    const { boxes, ends, stack, firstLeaf } = this;
    const [dx, dy] = [x2 - x1, y2 - y1];
    const [west, south] = [Math.min(x1, x2) - east, Math.min(y1, y2) - north];
    const [farEast, farNorth] = [Math.max(x1, x2) + east, Math.max(y1, y2) + north];
    const meets = (corners: Float64Array, at: number): boolean => {
      const [ax, ay, bx, by] = [corners[at], corners[at + 1], corners[at + 2], corners[at + 3]];
      if (Math.min(ax, bx) > farEast || Math.max(ax, bx) < west) return false;
      if (Math.min(ay, by) > farNorth || Math.max(ay, by) < south) return false;
      // The line's own normal is the last axis that may separate the two. The slack is for rounding.
      const reach =
        Math.abs(dy) * (Math.abs(bx - ax) / 2 + east) + Math.abs(dx) * (Math.abs(by - ay) / 2 + north);
      return Math.abs(dx * ((ay + by) / 2 - y1) - dy * ((ax + bx) / 2 - x1)) <= reach * (1 + 1e-6);
    };
    let depth = 0;
    stack[depth++] = 1;
    while (depth > 0) {
      const node = stack[--depth];
      if (this.remaining[node] === 0 || !meets(boxes, 4 * node)) continue;
      if (node < firstLeaf) {
        stack[depth++] = 2 * node + 1;
        stack[depth++] = 2 * node;
        continue;
      }
      const last = this.boundary(node - firstLeaf + 1);
      for (let at = this.boundary(node - firstLeaf); at < last; at++) {
        if (this.leafAt[at] > 0 && meets(ends, 4 * at) && test(this.order[at])) return true;
      }
    }
    return false;
  }

  private searchFrom(x: number, y: number, start: number, visit: Visit): number {
    const { boxes, ends, order, stack, firstLeaf, strips } = this;
    const { northward } = this.metric;
    const eastward = this.metric.eastward(y);
    let radius = start;
    let depth = 0;
    stack[depth++] = 1;
    while (depth > 0) {
      const node = stack[--depth];
      if (this.remaining[node] === 0) continue;
      const east = Math.max(boxes[4 * node + WEST] - x, 0, x - boxes[4 * node + EAST]) * eastward;
      const north = Math.max(boxes[4 * node + SOUTH] - y, 0, y - boxes[4 * node + NORTH]) * northward;
      if (Math.sqrt(east * east + north * north) > radius) continue;
      if (strips) {
        const [nx, ny] = [strips[4 * node], strips[4 * node + 1]];
        const outside = Math.max(
          strips[4 * node + 2] - nx * x - ny * y,
          nx * x + ny * y - strips[4 * node + 3],
        );
        if (outside > radius * (Math.abs(nx) / eastward + Math.abs(ny) / northward)) continue;
      }
      if (node < firstLeaf) {
        const nearer = 2 * node + Number(x > boxes[8 * node + EAST] || y > boxes[8 * node + NORTH]);
        stack[depth++] = nearer ^ 1;
        stack[depth++] = nearer;
        continue;
      }
      const last = this.boundary(node - firstLeaf + 1);
      for (let at = this.boundary(node - firstLeaf); at < last; at++) {
        if (this.leafAt[at] === 0) continue;
        this.work++;
        const ax = (ends[4 * at] - x) * eastward;
        const ay = (ends[4 * at + 1] - y) * northward;
        const dx = (ends[4 * at + 2] - x) * eastward - ax;
        const dy = (ends[4 * at + 3] - y) * northward - ay;
        const along = Math.min(1, Math.max(0, -(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
        const distance = Math.sqrt((ax + along * dx) ** 2 + (ay + along * dy) ** 2);
        if (distance <= radius) radius = visit(order[at], distance, along);
      }
    }
    return radius;
  }

  /** Where in `order` the nth leaf starts. */
  private boundary(nth: number): number {
    return Math.floor((nth * this.order.length) / this.firstLeaf);
  }

  /** Halves each node across its longer side, by the middles of its segments. */
  private partition(ends: Float64Array): void {
    const { order, firstLeaf } = this;
    const middles = [0, 1].map((axis) =>
      new Float64Array(order.length).map(
        (_, segment) => ends[4 * segment + axis] + ends[4 * segment + axis + 2],
      ),
    );
    for (let leaves = firstLeaf; leaves > 1; leaves /= 2) {
      for (let leaf = 0; leaf < firstLeaf; leaf += leaves) {
        const from = this.boundary(leaf);
        const to = this.boundary(leaf + leaves);
        const axis = Number(spread(middles[1], from, to) > spread(middles[0], from, to));
        select(middles[axis], middles[1 - axis], order, from, to - 1, this.boundary(leaf + leaves / 2));
      }
    }
  }

  /** Each strip runs along its node's first segment. O(n log n). */
  private encloseInStrips(): Float64Array {
    const { ends, firstLeaf } = this;
    const strips = new Float64Array(8 * firstLeaf);
    for (let node = 1, leaves = firstLeaf; leaves >= 1; leaves /= 2) {
      for (let leaf = 0; leaf < firstLeaf; leaf += leaves, node++) {
        const [from, to] = [4 * this.boundary(leaf), 4 * this.boundary(leaf + leaves)];
        const [nx, ny] = [ends[from + 1] - ends[from + 3], ends[from + 2] - ends[from]];
        let [least, most] = [Infinity, -Infinity];
        for (let at = from; at < to; at += 2) {
          const [east, north] = [nx * ends[at], ny * ends[at + 1]];
          const rounding = 1e-14 * (Math.abs(east) + Math.abs(north));
          least = Math.min(least, east + north - rounding);
          most = Math.max(most, east + north + rounding);
        }
        strips.set([nx, ny, least, most], 4 * node);
      }
    }
    return strips;
  }

  private enclose(): void {
    const { boxes, ends, remaining, firstLeaf } = this;
    for (let node = 2 * firstLeaf - 1; node > 0; node--) {
      const isLeaf = node >= firstLeaf;
      const parts = isLeaf ? ends : boxes;
      const last = isLeaf ? this.boundary(node - firstLeaf + 1) : 2 * node + 2;
      const box = 4 * node;
      boxes[box + WEST] = boxes[box + SOUTH] = Infinity;
      boxes[box + EAST] = boxes[box + NORTH] = -Infinity;
      for (let part = isLeaf ? this.boundary(node - firstLeaf) : 2 * node; part < last; part++) {
        if (isLeaf) this.leafAt[part] = node;
        remaining[node] += isLeaf ? 1 : remaining[part];
        for (let axis = 0; axis < 2; axis++) {
          const a = parts[4 * part + axis];
          const b = parts[4 * part + axis + 2];
          boxes[box + axis] = Math.min(boxes[box + axis], a, b);
          boxes[box + axis + 2] = Math.max(boxes[box + axis + 2], a, b);
        }
      }
    }
  }
}

function spread(values: Float64Array, from: number, to: number): number {
  let least = Infinity;
  let most = -Infinity;
  for (let at = from; at < to; at++) {
    if (values[at] < least) least = values[at];
    if (values[at] > most) most = values[at];
  }
  return most - least;
}

/** Hoare's selection: puts the key of this rank in its place, and moves the other two arrays along. */
function select(
  keys: Float64Array,
  others: Float64Array,
  order: Int32Array,
  first: number,
  last: number,
  rank: number,
): void {
  for (let low = first, high = last, draw = 1; low < high;) {
    // A pivot from a fixed place would be slow on coordinates that rise and fall along a route.
    draw = (draw * 48271) % 2147483647;
    const pivot = keys[low + (draw % (high - low + 1))];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[i] < pivot) i++;
      while (keys[j] > pivot) j--;
      if (i > j) break;
      const key = keys[i];
      const other = others[i];
      const segment = order[i];
      keys[i] = keys[j];
      others[i] = others[j];
      order[i++] = order[j];
      keys[j] = key;
      others[j] = other;
      order[j--] = segment;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}
