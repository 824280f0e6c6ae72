/** The stretches of the ways before a network cuts them further: the points near a position, and walks between points. */
import type { Metric } from '../geometry/metric.js';
import { wrapped } from '../geometry/metric.js';
import { nearerThan, SegmentTree } from '../geometry/segment-tree.js';
import { Run } from '../model/run.js';
import { componentsOf } from '../structures/partition.js';
import { ShortestPaths } from '../structures/shortest-paths.js';
import type { Stretches } from './lines.js';

/** Metres by which a route may stray from the way that it follows. */
const NEAR = 15;
/** A planar unit may be far more than a metre, so there it is at most this share of the map's diagonal. */
const NEAR_SHARE = 0.02;

/** A place on the ways, `at` so many metres along its stretch. */
export interface Point {
  readonly stretch: number;
  readonly at: number;
  readonly x: number;
  readonly y: number;
}

/** The point of a stretch that is nearest to some position. */
export interface Foot extends Point {
  readonly distance: number;
}

/** A part of one stretch, in either direction. */
export type Piece = readonly [from: Point, to: Point];

export function diagonalOf({ x, y }: { x: Float64Array; y: Float64Array }, metric: Metric): number {
  const [[west, east], [south, north]] = [x, y].map((axis) => [
    axis.reduce((least, value) => Math.min(least, value), Infinity),
    axis.reduce((most, value) => Math.max(most, value), -Infinity),
  ]);
  return metric.distance(west, south, east, north);
}

export class WayGraph {
  readonly diagonal: number;
  readonly near: number;
  /** Within so many metres, a position is on a way or at a vertex: a centimetre, as OpenStreetMap's digits have it. */
  readonly exact: number;
  /** By position: the metres along its stretch, which rise strictly. */
  readonly offset: Float64Array;
  private readonly stretchAt: Int32Array;
  /** Segment i runs from position i to the next. */
  private readonly tree: SegmentTree;
  /** It has one more node than there are junctions, from which each search starts. */
  private readonly paths: ShortestPaths;
  private readonly arcLength: Float64Array;
  private componentOf?: Int32Array;

  constructor(
    readonly stretches: Stretches,
    readonly metric: Metric,
  ) {
    const { graph, routes } = stretches;
    const { start, x, y } = routes;
    this.diagonal = diagonalOf(routes, metric);
    this.near = metric.inDegrees ? NEAR : Math.min(NEAR, NEAR_SHARE * this.diagonal);
    this.exact = this.near / (100 * NEAR);
    const offset = (this.offset = new Float64Array(x.length));
    this.stretchAt = new Int32Array(x.length);
    this.arcLength = new Float64Array(2 * graph.source.length);
    const arcs = new Int32Array(this.arcLength.length);
    const ends = new Float64Array(4 * x.length);
    graph.source.forEach((u, stretch) => {
      const last = start[stretch + 1] - 1;
      for (let at = start[stretch]; at <= last; at++) {
        const next = Math.min(at + 1, last);
        ends[4 * at] = x[at];
        ends[4 * at + 1] = y[at];
        ends[4 * at + 2] = x[at] + metric.step(x[at], x[next]);
        ends[4 * at + 3] = y[next];
        this.stretchAt[at] = stretch;
        if (at < last)
          offset[next] =
            offset[at] + Math.max(this.exact / 1000, metric.distance(x[at], y[at], x[next], y[next]));
      }
      arcs[2 * stretch] = u;
      arcs[2 * stretch + 1] = graph.target[stretch];
      this.arcLength[2 * stretch] = this.arcLength[2 * stretch + 1] = offset[last];
    });
    this.tree = new SegmentTree(ends, metric);
    for (const next of start.subarray(1)) this.tree.remove(next - 1);
    this.paths = new ShortestPaths(graph.vertices + 1, arcs, new Run());
  }

  /** The start of an arc: 2s is the source of stretch s, and 2s + 1 its target. */
  tailOf(arc: number): Point {
    return this.vertexAt(this.stretches.routes.start[(arc >> 1) + (arc & 1)] - (arc & 1));
  }

  /** −1 within a stretch. */
  junctionAt({ stretch, at }: Point): number {
    const { source, target } = this.stretches.graph;
    return at === 0 ? source[stretch] : at === this.arcLength[2 * stretch] ? target[stretch] : -1;
  }

  /** The nearest point of the stretches that pass a test. */
  nearest(x: number, y: number, accepts?: (stretch: number) => boolean): Foot | undefined {
    let found: Foot | undefined;
    let radius = Infinity;
    this.tree.search(x, y, radius, (segment, distance, along) => {
      if (accepts && !accepts(this.stretchAt[segment])) return radius;
      found = this.footOn(segment, distance, along);
      return (radius = nearerThan(distance));
    });
    return found;
  }

  /** Each point within the radius at which a stretch comes nearest, with a junction only once. The nearest come first. */
  feet(x: number, y: number, radius: number): Foot[] {
    const found = new Map<number, Foot>();
    this.tree.search(x, y, radius, (segment, distance, along) => {
      found.set(segment, this.footOn(segment, distance, along));
      return radius;
    });
    const feet = new Map<number, Foot>();
    for (const [segment, foot] of found) {
      const distanceAt = (other: number): number => found.get(other)?.distance ?? Infinity;
      if (distanceAt(segment - 1) <= foot.distance || distanceAt(segment + 1) < foot.distance) continue;
      const junction = this.junctionAt(foot);
      feet.set(junction < 0 ? segment : ~junction, foot);
    }
    return [...feet.values()].sort((a, b) => a.distance - b.distance || a.stretch - b.stretch);
  }

  /** The metres of the shortest walk to each of the `targets`; Infinity past the limit. */
  distances(from: Point, targets: readonly Point[], limit: number): number[] {
    this.search(from, (reached) => reached > limit);
    return targets
      .map((to) => this.arrival(from, to).metres)
      .map((metres) => (metres <= limit ? metres : Infinity));
  }

  /** The shortest walk, unless there is none within the limit. */
  walk(from: Point, to: Point, limit = Infinity): Piece[] | undefined {
    const { graph } = this.stretches;
    if (limit === Infinity) {
      const componentOf = (this.componentOf ??= componentsOf(graph).partOf);
      if (componentOf[graph.source[from.stretch]] !== componentOf[graph.source[to.stretch]]) return undefined;
    }
    this.search(from, (reached) => reached > Math.min(limit, this.arrival(from, to).metres));
    const { metres, end } = this.arrival(from, to);
    if (metres > limit) return undefined;
    const pieces: Piece[] = [[end < 0 ? from : this.tailOf(end), to]];
    if (end >= 0) {
      const { via, ends } = this.paths;
      let junction = ends[end];
      for (; via[junction] >= 0; junction = ends[via[junction]])
        pieces.push([this.tailOf(via[junction]), this.tailOf(via[junction] ^ 1)]);
      pieces.push([from, this.tailOf(2 * from.stretch + Number(junction !== graph.source[from.stretch]))]);
    }
    return pieces.filter(([a, b]) => a.at !== b.at).reverse();
  }

  private search({ stretch, at }: Point, isDone: (reached: number) => boolean): void {
    const { paths, arcLength } = this;
    const origin = paths.nodes - 1;
    paths.search([origin], arcLength, false, (v) => {
      if (v !== origin) return isDone(paths.distance[v]);
      paths.reach(paths.ends[2 * stretch], at);
      paths.reach(paths.ends[2 * stretch + 1], arcLength[2 * stretch] - at);
      return false;
    });
  }

  /** By the latest search: the metres to a point, and the end of its stretch that leads there, or −1 for neither. */
  private arrival(from: Point, { stretch, at }: Point): { metres: number; end: number } {
    const { distance, ends } = this.paths;
    const direct = from.stretch === stretch ? Math.abs(at - from.at) : Infinity;
    const forwards = distance[ends[2 * stretch]] + at;
    const metres = Math.min(
      direct,
      forwards,
      distance[ends[2 * stretch + 1]] + (this.arcLength[2 * stretch] - at),
    );
    return { metres, end: metres === direct ? -1 : 2 * stretch + Number(metres !== forwards) };
  }

  private vertexAt(position: number): Point {
    const { x, y } = this.stretches.routes;
    return { stretch: this.stretchAt[position], at: this.offset[position], x: x[position], y: y[position] };
  }

  private footOn(segment: number, distance: number, along: number): Foot {
    const { offset, metric } = this;
    const { x, y } = this.stretches.routes;
    const length = offset[segment + 1] - offset[segment];
    if (Math.min(along, 1 - along) * length <= this.exact)
      return { ...this.vertexAt(segment + Math.round(along)), distance };
    const east = x[segment] + along * metric.step(x[segment], x[segment + 1]);
    return {
      stretch: this.stretchAt[segment],
      at: offset[segment] + along * length,
      x: metric.inDegrees ? wrapped(east) : east,
      y: y[segment] + along * (y[segment + 1] - y[segment]),
      distance,
    };
  }
}
