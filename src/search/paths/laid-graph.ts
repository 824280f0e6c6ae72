/**
 * A network on its ways, as a graph. Each old link is a row of nodes of its own, one at every junction that it passes,
 * so links that cross are not joined. What the new edges are is for a subclass to say.
 */
import type { RiskGroup } from '../../model/failure-model.js';
import { graphOf, type Graph } from '../../model/graph.js';
import { junctionsAlong } from '../../ground/courses.js';
import type { Ground, Spot } from '../../model/ground.js';
import type { Joint, Layout } from '../../model/layout.js';
import type { Rule } from '../../model/rule.js';
import { weighFailures } from './demands.js';
import { HazardList, ofEdge, ofNode, type PathInstance } from './instance.js';

/** The elements in each stretch, and at each junction. */
export class Layer {
  readonly inStretch = new Map<number, number[]>();
  readonly atJunction = new Map<number, number[]>();

  put(where: 'inStretch' | 'atJunction', place: number, element: number): void {
    if (!this[where].get(place)?.push(element)) this[where].set(place, [element]);
  }

  elementsIn(spot: Spot): number[] {
    if ('junction' in spot) return this.atJunction.get(spot.junction) ?? [];
    return Array.from(spot.stretches).flatMap((stretch) => this.inStretch.get(stretch) ?? []);
  }
}

export abstract class LaidGraph {
  /** The old edges. Its first vertices are the sites. */
  readonly oldGraph: Graph;
  /** By old edge: its link, and its stretch or −1. */
  readonly linkOf: number[] = [];
  readonly stretchOf: number[] = [];
  /** By node of the old graph. */
  protected readonly junctionOf: number[];
  protected readonly tapAt: Joint['tap'][] = [];
  protected readonly ends: number[] = [];
  protected readonly oldLayer = new Layer();

  constructor(
    readonly ground: Ground,
    readonly network: Graph,
  ) {
    this.junctionOf = Array.from(ground.junctionOf);
    ground.courses.forEach((course, link) => {
      const junctions = junctionsAlong(ground, ground.junctionOf[network.source[link]], course);
      for (let step = 1, from = network.source[link]; step <= Math.max(1, course.length); step++) {
        const to = step < course.length ? this.junctionOf.push(junctions[step]) - 1 : network.target[link];
        if (step < course.length) this.tapAt[to] = { link, steps: step };
        if (course.length > 0) this.oldLayer.put('inStretch', course[step - 1], ofEdge(this.linkOf.length));
        this.stretchOf.push(course[step - 1] ?? -1);
        this.linkOf.push(link);
        this.ends.push(from, (from = to));
      }
    });
    this.junctionOf.forEach((junction, node) => this.oldLayer.put('atJunction', junction, ofNode(node)));
    const pairs = this.linkOf.map((_, edge) => this.ends.slice(2 * edge, 2 * edge + 2));
    this.oldGraph = graphOf(this.junctionOf.length, pairs);
  }

  abstract newElementsIn(spot: Spot): number[];
  abstract withHazards(list: HazardList): PathInstance;
  /** The links come in the order of their edges. */
  abstract layOut(edges: readonly number[]): Layout;

  /** Whether another site stands in a site's junction. Each can then fail without the other. */
  protected sharesJunction(site: number): boolean {
    const others = this.oldLayer.elementsIn({ junction: this.junctionOf[site] });
    return others.some((element) => element !== ofNode(site) && element < ofNode(this.network.vertices));
  }

  elementsIn(spot: Spot): number[] {
    return [...this.oldLayer.elementsIn(spot), ...this.newElementsIn(spot)];
  }

  /** A polygon takes links only in the stretches that it touches. */
  elementsOf({ sites, has, hasWhole, stretches }: RiskGroup): number[] {
    const { source, target } = this.network;
    const isMember = Array.from(source, (u, link) => hasWhole?.(link) ?? has(u, target[link], link));
    return [
      ...Array.from(sites, ofNode),
      ...this.linkOf.flatMap((link, edge) => (isMember[link] ? ofEdge(edge) : [])),
      ...(stretches ? this.elementsIn({ stretches }) : []),
    ];
  }

  /** Returns also what each hazard stands for: a stretch by its number, a group, or any other spot. */
  under(
    rule: Rule,
    groups: readonly RiskGroup[],
  ): { instance: PathInstance; causeOf(hazard: number): Spot | RiskGroup } {
    const { graph, corridors, junctionOf } = this.ground;
    const weight = weighFailures(rule);
    const list = new HazardList();
    const causes: ((index: number) => Spot | RiskGroup)[] = [];
    const starts: number[] = [];
    const add = <Cause extends Spot | RiskGroup>(
      count: number,
      causeAt: (index: number) => Cause,
      weigh: (index: number) => number,
      elementsOf: (cause: Cause, index: number) => number[],
    ): void => {
      causes.push(causeAt);
      starts.push(list.weight.length);
      for (let index = 0; index < count; index++) {
        const cause = causeAt(index);
        list.add(
          weigh(index),
          weigh(index) < Math.max(2, rule.target) ? elementsOf(cause, index) : [],
          'name' in cause,
        );
      }
    };
    const inSpot = (spot: Spot): number[] => this.elementsIn(spot);
    add(
      graph.source.length,
      (stretch) => ({ stretches: Int32Array.of(stretch) }),
      () => weight.link,
      inSpot,
    );
    add(
      corridors.length,
      (index) => ({ stretches: corridors[index] }),
      () => weight.link,
      inSpot,
    );
    add(
      graph.vertices,
      (junction) => ({ junction }),
      () => weight.junction,
      inSpot,
    );
    add(
      junctionOf.length,
      (v) => ({ junction: junctionOf[v] }),
      (v) => (rule.media?.[v] || this.sharesJunction(v) ? weight.site(v) : Infinity),
      (_, v) => [ofNode(v)],
    );
    add(
      groups.length,
      (index) => groups[index],
      () => weight.group,
      (group) => this.elementsOf(group),
    );
    const causeOf = (hazard: number): Spot | RiskGroup => {
      const kind = starts.findLastIndex((start) => start <= hazard);
      return causes[kind](hazard - starts[kind]);
    };
    return { instance: this.withHazards(list), causeOf };
  }
}
