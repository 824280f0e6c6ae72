/** Cuts the stretches where sites attach and links leave them, and adds what lies off the ways. */
import { GreatCircles } from '../geometry/great-circles.js';
import { Sites } from '../geometry/points.js';
import { RoutesBuilder } from '../geometry/routes.js';
import type { Zone } from '../geometry/zone.js';
import { GraphBuilder, numbersBelow } from '../model/graph.js';
import type { Ground } from '../model/ground.js';
import type { Coordinates, Routes } from '../model/network.js';
import { DETAIL, findCorridors } from '../network/corridors.js';
import { Ways } from '../network/ways.js';
import type { Position } from './match.js';
import type { Foot, Piece, Point, WayGraph } from './way-graph.js';
import { findTouched } from './zones.js';

/** All that does not depend on the network. Its stretches are those of `ways`. */
export interface Terrain {
  readonly ways: WayGraph;
  factorOf(stretch: number): number;
  wayOf(stretch: number): ReturnType<Ground['wayOf']>;
  readonly avoided: readonly Zone[];
  readonly corridor: number;
}

/** A site, and where it meets the ways. */
export interface Attachment extends Position {
  readonly foot: Foot;
  /** Whether a link runs through its lead-in. */
  isUsed: boolean;
}

/** A part of a link off the ways. */
export interface Detour {
  readonly from: Point;
  readonly to: Point;
  readonly route: readonly Position[];
}

export type Trace = readonly (Piece | Detour)[];

export function cutGround(
  terrain: Terrain,
  coordinates: Coordinates,
  sites: readonly Attachment[],
  traces: readonly Trace[],
): Ground {
  const cutter = new Cutter(terrain.ways);
  for (const { foot } of sites) cutter.mark(foot);
  for (const part of traces.flat())
    for (const point of 'route' in part ? [part.from, part.to] : part) cutter.mark(point);
  cutter.cut();
  const courses = traces.map((trace) =>
    Int32Array.from(
      trace.flatMap((part) => ('route' in part ? cutter.addDetour(part) : cutter.stretchesOf(part))),
    ),
  );
  const { origin } = cutter;
  const graph = { ...cutter.graph.build(), vertices: cutter.x.length };
  const routes = cutter.routes.build();
  const builder = new RoutesBuilder();
  for (const { x, y, foot } of sites) builder.close(foot.distance > 0 ? [x, y, foot.x, foot.y] : []);
  const leadIns = builder.build();

  const factor = graph.capacity.map((_, stretch) =>
    stretch < origin.length ? terrain.factorOf(origin[stretch]) : Infinity,
  );
  const leadInFactor = Float64Array.from(sites, ({ isUsed }) => Number(!isUsed));
  findTouched(routes, terrain.avoided, terrain.ways.metric, (stretch) => (factor[stretch] = Infinity));
  findTouched(leadIns, terrain.avoided, terrain.ways.metric, (site) => (leadInFactor[site] &&= Infinity));
  const { corridor } = terrain;
  const all = (): Ways =>
    new Ways(
      { ...graph, routes },
      Array.from(numbersBelow(factor.length)),
      new GreatCircles(coordinates),
      DETAIL * corridor,
    );
  return {
    graph,
    x: Float64Array.from(cutter.x),
    y: Float64Array.from(cutter.y),
    routes,
    length: measure(routes, coordinates),
    factor,
    corridors:
      corridor > 0 ? findCorridors(all(), corridor, true).map(({ ways }) => Int32Array.from(ways)) : [],
    junctionOf: Int32Array.from(sites, ({ foot }) => cutter.junctionAt(foot)),
    leadIn: measure(leadIns, coordinates),
    leadInFactor,
    courses,
    wayOf: (stretch) => (stretch < origin.length ? terrain.wayOf(origin[stretch]) : undefined),
  };
}

function measure({ start, x, y }: Routes, { kind }: Coordinates): Float64Array {
  const positions = new Sites({ kind, x, y });
  return new Float64Array(start.length - 1).map((_, route) => {
    let length = 0;
    for (let at = start[route] + 1; at < start[route + 1]; at++) length += positions.distance(at - 1, at);
    return length;
  });
}

class Cutter {
  readonly graph = new GraphBuilder(0);
  readonly routes: RoutesBuilder;
  /** By junction. Those of the ways keep their numbers. */
  readonly x: number[];
  readonly y: number[];
  /** By stretch on the ways: the one that it is a part of. */
  readonly origin: number[] = [];
  /** By uncut stretch: the points within it at which it is cut, and its first part. */
  private readonly cuts = new Map<number, Point[]>();
  private readonly first: Int32Array;
  private readonly detours = new Map<string, number[]>();

  constructor(private readonly ways: WayGraph) {
    const { graph, routes } = ways.stretches;
    this.routes = new RoutesBuilder(routes.x.length);
    this.first = new Int32Array(graph.source.length);
    [this.x, this.y] = [0, 1].map(() => new Array<number>(graph.vertices).fill(0));
  }

  /** Points that lie within `exact` of each other make one cut. */
  mark(point: Point): void {
    if (this.ways.junctionAt(point) >= 0) return;
    const cuts = this.cuts.get(point.stretch) ?? [];
    if (cuts.every(({ at }) => Math.abs(at - point.at) > this.ways.exact)) cuts.push(point);
    this.cuts.set(point.stretch, cuts);
  }

  cut(): void {
    const { ways, routes, x, y } = this;
    const { graph, routes: uncut } = ways.stretches;
    graph.source.forEach((source, stretch) => {
      const cuts = this.cuts.get(stretch)?.sort((a, b) => a.at - b.at) ?? [];
      this.first[stretch] = this.graph.size;
      let [u, from, position] = [source, ways.tailOf(2 * stretch), uncut.start[stretch]];
      [x[u], y[u]] = [from.x, from.y];
      for (const to of [...cuts, ways.tailOf(2 * stretch + 1)]) {
        const v = cuts.includes(to) ? x.length : graph.target[stretch];
        [x[v], y[v]] = [to.x, to.y];
        routes.push(from.x, from.y);
        for (; ways.offset[position] < to.at; position++)
          if (ways.offset[position] > from.at) routes.push(uncut.x[position], uncut.y[position]);
        routes.close([to.x, to.y]);
        this.graph.add(u, v);
        this.origin.push(stretch);
        [u, from] = [v, to];
      }
    });
  }

  junctionAt(point: Point): number {
    const junction = this.ways.junctionAt(point);
    return junction >= 0 ? junction : this.graph.source[this.partFrom(point)];
  }

  stretchesOf(piece: Piece): number[] {
    const [from, to] = piece.map((point) => this.partFrom(point));
    return Array.from({ length: Math.abs(to - from) }, (_, nth) => (from < to ? from + nth : from - 1 - nth));
  }

  /** Links that are drawn alike share their stretches. One that ends where it starts is two. */
  addDetour({ from, to, route }: Detour): number[] {
    const [u, v] = [this.junctionAt(from), this.junctionAt(to)];
    const line = route.filter(({ x, y }, at) => at === 0 || x !== route[at - 1].x || y !== route[at - 1].y);
    if (line.length === 1 && u === v) return [];
    const [key, reverse] = [
      [u, ...line, v],
      [v, ...line.toReversed(), u],
    ].map((items) => items.map((item) => (typeof item === 'number' ? item : `${item.x} ${item.y}`)).join());
    const known = this.detours.get(key) ?? this.detours.get(reverse)?.toReversed();
    if (known) return known;
    const add = (source: number, target: number, positions: readonly Position[]): number => {
      this.routes.close(positions.flatMap(({ x, y }) => [x, y]));
      return this.graph.add(source, target);
    };
    const [first, last] = [line[0], line[line.length - 1]];
    if (line.length === 1) line.push(last);
    if (u === v && line.length === 2)
      line.splice(1, 0, {
        x: first.x + this.ways.metric.step(first.x, last.x) / 2,
        y: (first.y + last.y) / 2,
      });
    const middle = line.length >> 1;
    const w = u === v ? Math.min(this.x.push(line[middle].x), this.y.push(line[middle].y)) - 1 : -1;
    const stretches =
      w < 0 ? [add(u, v, line)] : [add(u, w, line.slice(0, middle + 1)), add(w, v, line.slice(middle))];
    this.detours.set(key, stretches);
    return stretches;
  }

  /** The part of its stretch that starts at a marked point; at the stretch's end, one past its last. */
  private partFrom(point: Point): number {
    const { stretch, at } = point;
    const cuts = this.cuts.get(stretch) ?? [];
    if (this.ways.junctionAt(point) >= 0) return this.first[stretch] + (at === 0 ? 0 : cuts.length + 1);
    return this.first[stretch] + 1 + cuts.findIndex((cut) => Math.abs(cut.at - at) <= this.ways.exact);
  }
}
