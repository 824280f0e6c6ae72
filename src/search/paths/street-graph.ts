/**
 * New links that run anywhere on the ways, and may branch. They share one node for each junction. A tap is an edge from
 * an old link's node to that, and a lead-in one from a site; neither fails.
 */
import type { RiskGroup } from '../../model/failure-model.js';
import { graphOf, type Graph } from '../../model/graph.js';
import type { Ground, Spot } from '../../model/ground.js';
import type { CostModel } from '../../model/instance.js';
import type { Joint, Layout } from '../../model/layout.js';
import { grouped } from '../../structures/grouped.js';
import { Hazards, ofEdge, ofNode, type HazardList, type PathInstance } from './instance.js';
import { LaidGraph } from './laid-graph.js';

/** A new link. An end is a node of the old graph, or else a branch. */
interface Chain {
  readonly ends: readonly number[];
  readonly course: readonly number[];
  /** Its place in the order of the plan's edges. */
  readonly rank: number;
}

export class StreetGraph extends LaidGraph {
  /** By edge, without what each link costs besides. */
  private readonly cost = this.linkOf.map(() => 0);
  /** By stretch: its new edge, or −1. */
  private readonly edgeIn: Int32Array;
  /** The nodes that can fail without all else in their junction. A path that only passes one must not end at it. */
  private readonly fragile: Set<number>;

  constructor(
    ground: Ground,
    network: Graph,
    private readonly costModel: CostModel,
    groups: readonly RiskGroup[],
    private readonly directed: boolean,
    hasValves: boolean,
  ) {
    super(ground, network);
    const { graph, length, factor } = ground;
    const crowded = [...ground.junctionOf.keys()].filter((v) => this.sharesJunction(v));
    this.fragile = new Set(
      hasValves ? this.junctionOf.keys() : [...groups.flatMap(({ sites }) => [...sites]), ...crowded],
    );
    const isFree = this.junctionOf.map((junction, node) => {
      const cost = this.costToJoin(node);
      if (cost < Infinity) this.addEdge(node, this.nodeAt(junction), -1, cost);
      return cost === 0 && !this.fragile.has(node);
    });
    // Beside an old edge that it is free to join at both ends, a new one adds nothing, unless the two differ in more.
    const areAlike = groups.length === 0 && !directed && costModel.linkCost === 0;
    const isJoinable = (element: number): boolean =>
      isFree[this.ends[element - 1]] && isFree[this.ends[element]];
    this.edgeIn = graph.source.map((u, stretch) => {
      if (
        factor[stretch] === Infinity ||
        (areAlike && this.oldLayer.inStretch.get(stretch)?.some(isJoinable))
      )
        return -1;
      const cost = costModel.kmCost * factor[stretch] * length[stretch];
      return this.addEdge(this.nodeAt(u), this.nodeAt(graph.target[stretch]), stretch, cost);
    });
  }

  newElementsIn(spot: Spot): number[] {
    if ('junction' in spot) return [ofNode(this.nodeAt(spot.junction))];
    return Array.from(spot.stretches, (stretch) => ofEdge(this.edgeIn[stretch])).filter(
      (element) => element >= 0,
    );
  }

  /** Each end of a link is at a site, a tap or a branch; only the first two can be counted in advance. */
  withHazards(list: HazardList): PathInstance {
    const { linkCost } = this.costModel;
    const [nodes, old] = [this.nodeAt(this.ground.graph.vertices), this.linkOf.length];
    const perRoute = this.directed ? 2 : 1;
    const count = Float64Array.from(this.stretchOf, (stretch, edge) =>
      edge >= old && stretch < 0 ? 0.5 : 0,
    );
    return {
      nodes,
      old,
      oneWay: this.directed ? old : 0,
      ends: Int32Array.from(this.ends),
      cost: count.map((share, edge) => this.cost[edge] + linkCost * share),
      count,
      required: [],
      hazards: new Hazards(list, nodes, count.length),
      price: (edges) => {
        const links = perRoute * this.findChains(edges).length;
        return { cost: edges.reduce((sum, edge) => sum + this.cost[edge], linkCost * links), count: links };
      },
    };
  }

  /** Under a directed requirement each route has a link either way. */
  layOut(edges: readonly number[]): Layout {
    const { junctionOf, x, y } = this.ground;
    const joints: Joint[] = [];
    const vertices = new Map<number, number>();
    const vertexOf = (node: number): number => {
      if (node < junctionOf.length) return node;
      const junction = this.junctionOf[node] ?? node - this.oldGraph.vertices;
      const joint = { position: [x[junction], y[junction]], junction, tap: this.tapAt[node] } as const;
      if (!vertices.has(node)) vertices.set(node, junctionOf.length + joints.push(joint) - 1);
      return vertices.get(node) as number;
    };
    const links = this.findChains(edges).flatMap(({ ends, course }) => {
      const link = { ends: ends.map(vertexOf), course };
      return this.directed ? [link, { ends: link.ends.toReversed(), course: course.toReversed() }] : [link];
    });
    const added = graphOf(
      junctionOf.length + joints.length,
      links.map(({ ends }) => ends),
    );
    return { joints, added, courses: links.map(({ course }) => Int32Array.from(course)) };
  }

  private nodeAt(junction: number): number {
    return this.oldGraph.vertices + junction;
  }

  private addEdge(u: number, v: number, stretch: number, cost: number): number {
    this.ends.push(u, v);
    this.cost.push(cost);
    return this.stretchOf.push(stretch) - 1;
  }

  /** What it costs to end a new link at a node of the old graph; Infinity where none may. */
  private costToJoin(node: number): number {
    const { leadIn, leadInFactor, courses, wayOf } = this.ground;
    const { kmCost, tapCost = Infinity, ends, media } = this.costModel;
    const { link, steps = 0 } = this.tapAt[node] ?? {};
    if (link !== undefined)
      return wayOf(courses[link][steps - 1]) || wayOf(courses[link][steps]) ? tapCost : Infinity;
    if (ends?.[node] === 0 || media?.[node] || leadInFactor[node] === Infinity) return Infinity;
    return kmCost * leadInFactor[node] * leadIn[node];
  }

  /** Where several sites and taps meet at a junction, the first stands for it, and links without a stretch join the others. */
  private findChains(edges: readonly number[]): Chain[] {
    const { ends, stretchOf } = this;
    const rankOf = new Map(edges.map((edge, rank) => [edge, rank]));
    const arcsAt = grouped(
      edges.flatMap((edge) => [2 * edge, 2 * edge + 1]),
      (arc) => ends[arc],
    );
    const joinedTo = (node: number): number[] =>
      (arcsAt.get(node) ?? [])
        .flatMap((arc) => (stretchOf[arc >> 1] < 0 ? ends[arc ^ 1] : []))
        .sort((a, b) => a - b);
    const hasTwoArcs = (node: number): boolean => arcsAt.get(node)?.length === 2;
    const endAt = (node: number): number =>
      joinedTo(node).find((other) => hasTwoArcs(node) || !this.fragile.has(other)) ?? node;
    const isInner = (node: number): boolean => hasTwoArcs(node) && joinedTo(node).length === 0;
    const chains: Chain[] = [];
    const walked = new Set<number>();
    for (const [node, leaving] of arcsAt) {
      if (node < this.oldGraph.vertices || isInner(node)) continue;
      for (let arc of leaving) {
        if (walked.has(arc >> 1)) continue;
        const rank = rankOf.get(arc >> 1) as number;
        const course = [stretchOf[arc >> 1]].filter((stretch) => stretch >= 0);
        while (isInner(ends[arc ^ 1])) {
          const [a, b] = arcsAt.get(ends[arc ^ 1]) as number[];
          course.push(stretchOf[(arc = a + b - (arc ^ 1)) >> 1]);
        }
        walked.add(arc >> 1);
        const pair = [endAt(node), course.length > 0 ? endAt(ends[arc ^ 1]) : ends[arc ^ 1]];
        if (pair[0] !== pair[1]) chains.push({ ends: pair, course, rank });
      }
    }
    return chains.sort((a, b) => a.rank - b.rank);
  }
}
