/**
 * The search along paths is for sparse graphs in which most nodes only carry paths, as the junctions of streets do. It
 * knows every requirement in one form: no set of hazards below some weight may part a source from its sinks.
 */
import { Partition } from '../../structures/partition.js';

export interface PathInstance {
  readonly nodes: number;
  /** Edge e has the arcs 2e and 2e + 1, and arc a runs from `ends[a]` to `ends[a ^ 1]`. */
  readonly ends: Int32Array;
  /** The edges below this number exist. The others may be built. */
  readonly old: number;
  /** The edges below this number have only their arc 2e. */
  readonly oneWay: number;
  /** By edge: its cost, and the part of a link that it stands for. */
  readonly cost: Float64Array;
  readonly count: Float64Array;
  /** The new edges that every plan has. */
  readonly required: readonly number[];
  readonly hazards: Hazards;
  /** What some new edges come to. Bounds hold only if that is no less than the sums of the two above. */
  price(edges: readonly number[]): Price;
  /** Whether a limit that some edges share leaves no room for this one. Bounds do not heed it. */
  isCrowdedOut?(edge: number, builtAt: (node: number) => number[]): boolean;
}

export interface Price {
  readonly cost: number;
  readonly count: number;
}

/** No hazards that weigh less than `need` together may part the source from all sinks, unless they take either. */
export interface Demand {
  readonly source: number;
  isSink(node: number): boolean;
  /** Where hazards can take them all. */
  readonly sinks?: Int32Array;
  /** Set where the loss of all `sinks` is no excuse, and they need not reach each other. */
  readonly isSupply?: boolean;
  readonly need: number;
  /** Whether the paths lead from the sinks to the source. */
  readonly isInward?: boolean;
  /** A hazard that has struck already. */
  readonly given?: number;
  /** What it costs to leave it unmet, if that is allowed. */
  readonly loss?: number;
}

/** The nodes at which some demands' paths may end. Of a supply's sinks each is one; other sinks are sources too. */
export function listEnds(demands: readonly Demand[]): Set<number> {
  const feeds = demands.find(({ isSupply }) => isSupply)?.sinks ?? [];
  return new Set([...demands.flatMap(({ source, sinks }) => [source, sinks?.[0] ?? source]), ...feeds]);
}

export const ofNode = (node: number): number => 2 * node;
export const ofEdge = (edge: number): number => 2 * edge + 1;

/** Collects hazards. Each takes some elements: nodes and edges, as `ofNode` and `ofEdge` number them. */
export class HazardList {
  readonly weight: number[] = [];
  readonly exclusive = new Set<number>();
  /** One entry in each for every element of every hazard. */
  readonly hazard: number[] = [];
  readonly element: number[] = [];

  /** @param isExclusive of such hazards, one strikes at most */
  add(weight: number, elements: Iterable<number>, isExclusive = false): number {
    const hazard = this.weight.push(weight) - 1;
    if (isExclusive) this.exclusive.add(hazard);
    for (const element of elements) {
      this.hazard.push(hazard);
      this.element.push(element);
    }
    return hazard;
  }
}

export class Hazards {
  readonly weight: Float64Array;
  readonly exclusive: ReadonlySet<number>;
  private readonly elements: Partition;
  private readonly threats: Partition;

  constructor(list: HazardList, nodes: number, edges: number) {
    this.weight = Float64Array.from(list.weight);
    this.exclusive = list.exclusive;
    this.elements = Partition.listing(list.weight.length, Int32Array.from(list.hazard), list.element);
    this.threats = Partition.listing(2 * Math.max(nodes, edges), Int32Array.from(list.element), list.hazard);
  }

  takenBy(hazard: number): Int32Array {
    return this.elements.at(hazard);
  }

  forEachAt(element: number, visit: (hazard: number) => void): void {
    const { bounds, members } = this.threats;
    for (let at = bounds[element]; at < bounds[element + 1]; at++) visit(members[at]);
  }

  /** Those that take an edge of some arcs, or a node that one leads to. */
  along(ends: Int32Array, arcs: readonly number[]): Set<number> {
    const found = new Set<number>();
    const note = (hazard: number): void => void found.add(hazard);
    for (const arc of arcs) {
      this.forEachAt(ofEdge(arc >> 1), note);
      this.forEachAt(ofNode(ends[arc ^ 1]), note);
    }
    return found;
  }

  /** The least weight that cuts an edge. */
  capacity(edge: number): number {
    let least = Infinity;
    this.forEachAt(ofEdge(edge), (hazard) => {
      if (!this.exclusive.has(hazard)) least = Math.min(least, this.weight[hazard]);
    });
    return least;
  }
}
