/**
 * New links from site to site, each on one of a few routes. The restrictions on whole links can be kept here, which the
 * graph of single stretches cannot say. Other routes may be better, so this proves nothing.
 */
import type { RiskGroup } from '../../model/failure-model.js';
import { graphOf, type Graph } from '../../model/graph.js';
import { indexCorridors, junctionsAlong } from '../../ground/courses.js';
import type { Ground, Spot } from '../../model/ground.js';
import { OptionError } from '../../model/errors.js';
import { option, say } from '../../text/message.js';
import type { Layout } from '../../model/layout.js';
import type { Run } from '../../model/run.js';
import { grouped } from '../../structures/grouped.js';
import { ShortestPaths } from '../../structures/shortest-paths.js';
import { edgeRule } from '../../model/rule.js';
import { Candidates } from '../candidates.js';
import { crowdingOf } from './candidate-graph.js';
import { Hazards, ofEdge, type HazardList, type PathInstance } from './instance.js';
import { LaidGraph, Layer } from './laid-graph.js';

/** Each site is offered links to so many of the nearest that it may join. */
const PARTNERS = 12;
/** A route that is to keep apart takes a stretch that is in use only to save so many times its cost. */
const SHUNNED = 1000;

interface Route {
  readonly u: number;
  readonly v: number;
  readonly course: number[];
  /** A candidate's own price. */
  readonly price?: number;
}

export class RouteGraph extends LaidGraph {
  private readonly routes: Route[] = [];
  private readonly required: number[] = [];
  private readonly newLayer = new Layer();
  /** With the candidates' own prices alone. */
  private readonly prices: Candidates;

  constructor(
    ground: Ground,
    network: Graph,
    private readonly candidates: Candidates,
    run: Run,
  ) {
    super(ground, network);
    const unpriced = { ...candidates.costModel, linkCost: 0, kmCost: 0 };
    this.prices = new Candidates(network, edgeRule(1, candidates.directed), unpriced);
    const { built, ends } = candidates.costModel;
    const router = new Router(ground, run);
    const offered = new Set<number>();
    const offer = (u: number, v: number, required = 0): void => {
      if (offered.has(candidates.key(u, v))) return;
      offered.add(candidates.key(u, v));
      for (const course of router.routesBetween(u, v, Math.max(2, required))) {
        if (this.lengthOf(u, v, course) > candidates.maxLength) continue;
        const edge = this.addRoute({ u, v, course, price: this.listedPrice(u, v) });
        if (required-- > 0) this.required.push(edge);
      }
      if (required > 0)
        throw new OptionError(
          say`${option('build')} asks for a link for which the ways have no route${candidates.maxLength < Infinity ? say` within ${option('maxLength')}` : ''}`,
        );
    };
    const isOpen = (u: number, v: number): boolean =>
      candidates.limit(u, v) > 0 && ground.leadInFactor[u] + ground.leadInFactor[v] < Infinity;
    built?.source.forEach((u, entry) => offer(u, built.target[entry], built.capacity[entry]));
    for (const { u, v } of candidates.listing?.pairs() ?? []) if (isOpen(u, v)) offer(u, v);
    for (let u = 0; u < network.vertices && !candidates.listing; u++) {
      for (const v of ends?.[u] === 0 ? [] : router.nearestSites(u, PARTNERS, (v) => isOpen(u, v)))
        offer(u, v);
    }
  }

  newElementsIn(spot: Spot): number[] {
    return this.newLayer.elementsIn(spot);
  }

  override elementsOf(group: RiskGroup): number[] {
    const listed = this.routes.flatMap(({ u, v }, at) =>
      group.hasPair?.(u, v) ? ofEdge(this.linkOf.length + at) : [],
    );
    return [...super.elementsOf(group), ...listed];
  }

  withHazards(list: HazardList): PathInstance {
    const [nodes, old, ends] = [this.oldGraph.vertices, this.linkOf.length, Int32Array.from(this.ends)];
    const price: PathInstance['price'] = (edges) => ({
      cost: this.costOf(edges.map((edge) => this.routes[edge - old])),
      count: edges.length,
    });
    const count = new Float64Array(ends.length / 2).fill(1, old);
    return {
      nodes,
      old,
      ends,
      oneWay: this.candidates.directed ? count.length : 0,
      cost: count.map((isNew, edge) => isNew && price([edge]).cost),
      count,
      required: this.required,
      hazards: new Hazards(list, nodes, count.length),
      price,
      isCrowdedOut: crowdingOf(ends, this.candidates),
    };
  }

  layOut(edges: readonly number[]): Layout {
    const routes = edges.map((edge) => this.routes[edge - this.linkOf.length]);
    const added = graphOf(
      this.network.vertices,
      routes.map(({ u, v }) => [u, v]),
    );
    return { joints: [], added, courses: routes.map(({ course }) => Int32Array.from(course)) };
  }

  private addRoute(route: Route): number {
    const edge = this.ends.push(route.u, route.v) / 2 - 1;
    this.routes.push(route);
    for (const stretch of route.course) this.newLayer.put('inStretch', stretch, ofEdge(edge));
    for (const junction of junctionsAlong(this.ground, this.junctionOf[route.u], route.course))
      this.newLayer.put('atJunction', junction, ofEdge(edge));
    return edge;
  }

  private listedPrice(u: number, v: number): number | undefined {
    return this.prices.cost(u, v) || undefined;
  }

  private lengthOf(u: number, v: number, course: readonly number[]): number {
    const { length, leadIn } = this.ground;
    return course.reduce((sum, stretch) => sum + length[stretch], leadIn[u] + leadIn[v]);
  }

  private costOf(routes: readonly Route[]): number {
    const { length, factor, leadIn, leadInFactor } = this.ground;
    const { linkCost, kmCost } = this.candidates.costModel;
    const dug = routes.filter(({ price }) => price === undefined);
    let km = 0;
    for (const stretch of new Set(dug.flatMap(({ course }) => course)))
      km += factor[stretch] * length[stretch];
    for (const site of new Set(dug.flatMap(({ u, v }) => [u, v]))) km += leadInFactor[site] * leadIn[site];
    return routes.reduce((sum, { price = 0 }) => sum + linkCost + price, kmCost * km);
  }
}

class Router {
  private readonly paths: ShortestPaths;
  /** By arc: plain, and with the stretches of old links shunned. */
  private readonly cheap: Float64Array;
  private readonly apart: Float64Array;
  private readonly corridorsWith: (stretch: number) => Int32Array[];
  private readonly sitesAt: Map<number, number[]>;

  constructor(
    private readonly ground: Ground,
    run: Run,
  ) {
    const { graph, length, factor, courses, junctionOf } = ground;
    const ends = new Int32Array(2 * length.length).map(
      (_, arc) => (arc & 1 ? graph.target : graph.source)[arc >> 1],
    );
    this.paths = new ShortestPaths(graph.vertices, ends, run);
    this.cheap = Float64Array.from(ends, (_, arc) =>
      factor[arc >> 1] < Infinity ? factor[arc >> 1] * length[arc >> 1] : Infinity,
    );
    this.apart = this.cheap.slice();
    this.sitesAt = grouped(junctionOf.keys(), (site) => junctionOf[site]);
    this.corridorsWith = indexCorridors(ground);
    for (const course of courses) this.shun(course);
  }

  nearestSites(site: number, count: number, accepts: (other: number) => boolean): number[] {
    const found: number[] = [];
    this.paths.search(
      [this.ground.junctionOf[site]],
      this.cheap,
      false,
      (junction) => found.push(...(this.sitesAt.get(junction) ?? []).filter(accepts)) >= count,
    );
    return found;
  }

  /** So many that keep apart from the old links and from one another, and then the cheapest. */
  routesBetween(u: number, v: number, count: number): number[][] {
    const before = new Map<number, number>();
    const routes: (number[] | undefined)[] = [];
    while (routes.push(this.route(u, v, this.apart)) < count) this.shun(routes.at(-1) ?? [], before);
    for (const [arc, length] of before) this.apart[arc] = length;
    const found = [...routes, this.route(u, v, this.cheap)].filter((route) => route !== undefined);
    return count > 2 ? found : [...new Map(found.map((route) => [route.join(), route])).values()];
  }

  private route(u: number, v: number, length: Float64Array): number[] | undefined {
    const [from, to] = [u, v].map((site) => this.ground.junctionOf[site]);
    this.paths.search([to], length, false, (junction) => junction === from);
    return this.paths.distance[from] < Infinity ? this.paths.trace(from).map((arc) => arc >> 1) : undefined;
  }

  private shun(course: Iterable<number>, before?: Map<number, number>): void {
    for (const used of course) {
      for (const stretch of this.corridorsWith(used).flatMap((corridor) => [...corridor])) {
        for (const arc of [2 * stretch, 2 * stretch + 1]) {
          if (before && !before.has(arc)) before.set(arc, this.apart[arc]);
          this.apart[arc] = SHUNNED * this.cheap[arc];
        }
      }
    }
  }
}
