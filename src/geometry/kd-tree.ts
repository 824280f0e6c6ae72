import type { Sites } from './points.js';
import { NO_CLASS } from '../model/places.js';

/** So few sites are quicker to scan than to split. */
const LEAF_SIZE = 8;

/** A leaf of four sites or more lies between any two middles. */
const boxAt = (middle: number): number => 6 * (middle >> 2);

/** Bentley's k-d tree (1975) over some sites, built in O(n log n). The middle entry of each range of `order` splits that range. */
export class KdTree {
  readonly order: Int32Array;
  private readonly axis: Uint8Array;
  private readonly points: Float64Array;
  /** The least and the most of each axis in each range that is split, from `boxAt` of its middle. */
  private readonly boxes: Float64Array;
  /** At the middle of each range that is split, the class that all its sites have, if there is one. */
  private readonly soleClass: Int32Array;

  /** @param classOf a scan leaves out the ranges that hold only its own site's class */
  constructor(
    private readonly sites: Sites,
    vertices: Int32Array,
    private readonly classOf?: Int32Array,
  ) {
    this.order = vertices.slice();
    this.axis = new Uint8Array(vertices.length);
    this.points = sites.points;
    this.boxes = new Float64Array(boxAt(vertices.length) + 6);
    this.soleClass = new Int32Array(classOf ? vertices.length : 0).fill(NO_CLASS);
    this.build(0, vertices.length);
  }

  /**
   * Visits each site whose squared chord to u is below `reach`, near ones mostly first. `visit` returns the
   * reach from then on.
   * @param isHopeless whether to pass over a range, given its middle and its squared chord from u
   */
  scan(
    u: number,
    reach: number,
    visit: (v: number) => number,
    isHopeless?: (middle: number, gap: number) => boolean,
  ): void {
    const { order, axis, points, sites, soleClass } = this;
    const own = this.classOf?.[u] ?? NO_CLASS;
    const look = (v: number): void => {
      if (sites.squaredChord(u, v) < reach) reach = visit(v);
    };
    const descend = (low: number, high: number): void => {
      if (high - low <= LEAF_SIZE) {
        for (let at = low; at < high; at++) look(order[at]);
        return;
      }
      const middle = (low + high) >>> 1;
      const gap = this.squaredGap(u, middle);
      if (gap >= reach || (own !== NO_CLASS && soleClass[middle] === own) || isHopeless?.(middle, gap))
        return;
      const offset = points[3 * u + axis[middle]] - points[3 * order[middle] + axis[middle]];
      const below = (offset || u - order[middle]) < 0;
      descend(below ? low : middle + 1, below ? middle : high);
      if (offset * offset >= reach) return;
      look(order[middle]);
      descend(below ? middle + 1 : low, below ? high : middle);
    };
    if (reach > 0) descend(0, order.length);
  }

  /** At the middle of each range that is split, the greatest value of its sites. */
  findGreatest(valueOf: (v: number) => number): Float64Array {
    const greatest = new Float64Array(this.order.length);
    const within = (low: number, high: number): number => {
      const middle = (low + high) >>> 1;
      if (high - low <= LEAF_SIZE)
        return this.order.subarray(low, high).reduce((most, v) => Math.max(most, valueOf(v)), -Infinity);
      return (greatest[middle] = Math.max(
        within(low, middle),
        valueOf(this.order[middle]),
        within(middle + 1, high),
      ));
    };
    within(0, greatest.length);
    return greatest;
  }

  /** The squared chord from u to the box of a range. It keeps a scan out of crowded places that are too far. */
  private squaredGap(u: number, middle: number): number {
    const { points, boxes } = this;
    let sum = 0;
    for (let axis = 0, box = boxAt(middle); axis < 3; axis++, box += 2) {
      const gap = Math.max(0, boxes[box] - points[3 * u + axis], points[3 * u + axis] - boxes[box + 1]);
      sum += gap * gap;
    }
    return sum;
  }

  private build(low: number, high: number): void {
    if (high - low <= LEAF_SIZE) return;
    const middle = (low + high) >>> 1;
    this.axis[middle] = this.measure(low, high, boxAt(middle));
    const { classOf, order } = this;
    if (classOf && order.subarray(low, high).every((v) => classOf[v] === classOf[order[low]])) {
      this.soleClass[middle] = classOf[order[low]];
    }
    this.select(low, high - 1, middle);
    this.build(low, middle);
    this.build(middle + 1, high);
  }

  /** Stores the box of a range, and returns its widest axis. */
  private measure(low: number, high: number, box: number): number {
    const widths = [0, 1, 2].map((axis) => {
      let least = Infinity;
      let most = -Infinity;
      for (let at = low; at < high; at++) {
        least = Math.min(least, this.points[3 * this.order[at] + axis]);
        most = Math.max(most, this.points[3 * this.order[at] + axis]);
      }
      this.boxes[box + 2 * axis] = least;
      this.boxes[box + 2 * axis + 1] = most;
      return most - least;
    });
    return widths.indexOf(Math.max(...widths));
  }

  /** Hoare's selection. Vertex numbers break ties, so that sites at one place each get their own neighbours. */
  private select(left: number, right: number, rank: number): void {
    const { order, points } = this;
    const axis = this.axis[rank];
    const before = (u: number, v: number): boolean =>
      (points[3 * u + axis] - points[3 * v + axis] || u - v) < 0;
    for (let turn = 1; left < right; turn++) {
      const pivot = order[left + ((Math.imul(turn + rank, 0x9e3779b1) >>> 8) % (right - left + 1))];
      let i = left;
      let j = right;
      while (i <= j) {
        while (before(order[i], pivot)) i++;
        while (before(pivot, order[j])) j--;
        if (i > j) break;
        const swapped = order[i];
        order[i++] = order[j];
        order[j--] = swapped;
      }
      if (j < rank) left = i;
      if (rank < i) right = j;
    }
  }
}
