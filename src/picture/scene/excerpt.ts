import { Adjacency } from '../../flow/adjacency.js';
import type { RiskGroup } from '../../model/failure-model.js';
import type { Spot } from '../../model/ground.js';
import { merged, type Graph } from '../../model/graph.js';
import type { Failure } from '../../report/failure.js';
import type { Link, Witness } from './scene.js';

/** What a picture holds at most. A pair counts once for its existing links and once for its new ones. */
export const MOST_SITES = 10_000;
export const MOST_PAIRS = 40_000;
/** The sites and links in all of a page's failures together, and in all of its groups. */
export const MOST_PARTS = 1_000_000;

/** The part of a network that is drawn: all of it, or some vertices with every link among them. */
export class Excerpt {
  /** The vertex that each site stands for. */
  readonly vertices: readonly number[];
  readonly links: Link[] = [];
  /** The link that stands for each entry of the plan that is drawn. */
  readonly linkOfEntry = new Map<number, number>();
  private readonly siteOf: Map<number, number>;
  /** By pair; on ways, by index. */
  private readonly linkOfOld = new Map<number, number>();
  /** The entry of each link that `withPlanBuilt` adds. */
  private readonly entries: number[];
  private readonly nameOfSpot: Map<string, string>;

  /**
   * @param focus vertices to keep if some must go; the others are kept by their distance from the first
   * @param groupsOnWays those with the plan built, where links follow ways. Parallel links then stay apart.
   */
  constructor(
    private readonly graph: Graph,
    added: Graph,
    private readonly directed: boolean,
    focus: readonly number[],
    private readonly groupsOnWays?: readonly RiskGroup[],
  ) {
    const pairs = groupsOnWays ? graph : merged(graph, directed);
    this.entries = Array.from(added.capacity).flatMap((count, entry) => (count > 1 ? [entry, entry] : entry));
    this.nameOfSpot = new Map(
      groupsOnWays?.flatMap(({ name, spots = [] }) => spots.map((spot) => [keyOfSpot(spot), name])),
    );
    const fits = graph.vertices <= MOST_SITES && pairs.source.length + added.source.length <= MOST_PAIRS;
    this.vertices = fits ? Array.from({ length: graph.vertices }, (_, v) => v) : around(focus, pairs, added);
    this.siteOf = new Map(this.vertices.map((vertex, site) => [vertex, site]));
    for (const links of [pairs, added]) {
      const isNew = links === added;
      for (let index = 0; index < links.source.length; index++) {
        const u = this.siteOf.get(links.source[index]);
        const v = u === undefined ? u : this.siteOf.get(links.target[index]);
        if (u === undefined || v === undefined) continue;
        if (isNew) this.linkOfEntry.set(index, this.links.length);
        else this.linkOfOld.set(groupsOnWays ? index : this.keyOf(u, v), this.links.length);
        this.links.push({ u, v, count: links.capacity[index], ...(isNew && { added: true }) });
      }
    }
  }

  /** The sites of those vertices that are drawn. */
  sitesOf(vertices: Iterable<number>): number[] {
    return [...vertices].flatMap((vertex) => this.siteOf.get(vertex) ?? []);
  }

  /** What stands for a link of the graph, if it is drawn. The indices go on as with the plan built. */
  linkAt(index: number): number | undefined {
    const { source, target } = this.graph;
    if (index >= source.length) return this.linkOfEntry.get(this.entries[index - source.length]);
    const [u, v] = this.sitesOf([source[index], target[index]]);
    return this.linkOfOld.get(this.groupsOnWays ? index : this.keyOf(u, v));
  }

  witnessOf({ down, links, cutOff, group, withGroup }: Failure): Witness {
    const lost = new Map<number, number>();
    for (const { capacity, added, index } of [...links, ...(withGroup?.links ?? [])]) {
      const link = added ? this.linkOfEntry.get(index) : this.linkAt(index);
      if (link !== undefined) lost.set(link, (lost.get(link) ?? 0) + capacity);
    }
    return {
      sites: this.sitesOf(down),
      links: [...lost],
      cutOff: this.sitesOf(cutOff),
      ...(group && { groups: this.namesOf(group) }),
    };
  }

  /** A plan changes what lies in a spot, and so its group's name. */
  private namesOf(group: Pick<RiskGroup, 'name' | 'parts' | 'spots'>): string[] {
    return (group.parts ?? [group]).map(
      ({ name, spots }) => (spots && this.nameOfSpot.get(keyOfSpot(spots[0]))) ?? name,
    );
  }

  private keyOf(u: number, v: number): number {
    return this.directed || u < v ? u * MOST_SITES + v : v * MOST_SITES + u;
  }
}

function keyOfSpot(spot: Spot): string {
  return 'junction' in spot ? `at ${spot.junction}` : spot.stretches.join();
}

/** The focus, then vertices in breadth-first order, for as long as the limits allow. */
function around(focus: readonly number[], pairs: Graph, added: Graph): number[] {
  const { original } = new Adjacency(pairs, { root: focus.at(0) });
  const order = [...new Set([...focus.slice(0, MOST_SITES / 10), ...original.subarray(0, MOST_SITES)])];
  const rank = new Int32Array(pairs.vertices).fill(order.length);
  for (const [index, vertex] of order.entries()) rank[vertex] = index;
  const pairsBrought = new Int32Array(order.length + 1);
  for (const { source, target } of [pairs, added]) {
    for (let link = 0; link < source.length; link++) {
      pairsBrought[Math.max(rank[source[link]], rank[target[link]])]++;
    }
  }
  let total = 0;
  return order.slice(0, MOST_SITES).filter((_, index) => (total += pairsBrought[index]) <= MOST_PAIRS);
}
