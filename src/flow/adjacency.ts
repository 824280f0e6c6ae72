import { GraphBuilder, grown, numbersBelow, renamed, type Graph } from '../model/graph.js';
import { wallValue, type CutRule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { arcsByHead, breadthFirstOrder, rowBounds, type ArcsByHead } from '../structures/rows.js';

export interface AdjacencyOptions {
  readonly directed?: boolean;
  /** The graph's vertex that gets number 0. By default one with the most links. */
  readonly root?: number;
  /** Rows that the graph's links are added to. The graph is in their numbers, and keeps those. */
  readonly base?: Adjacency;
  /** Ticks between the passes. */
  readonly run?: Run;
}

/**
 * A graph as compressed rows, renumbered breadth-first. So every vertex but the root of a component has an
 * arc to a lower number, and a search that follows low numbers gets to the root quickly.
 *
 * A row is sorted by head and holds each head once. An undirected link is an arc in both rows.
 */
export class Adjacency {
  readonly vertices: number;
  readonly directed: boolean;
  /** The number here of each of the graph's vertices. */
  readonly number: Int32Array;
  /** The inverse of `number`. */
  readonly original: Int32Array;
  /** The arcs that leave v are `start[v]` to `end[v]` − 1. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  head: Int32Array;
  capacity: Float64Array;
  /** How much of `head` and `capacity` is given out to rows. */
  extent: number;
  /** Where the space of each row that has moved ends; the other rows have none to spare. */
  private readonly spaceEnd = new Map<number, number>();

  /** O(n + m). */
  constructor(graph: Graph, { directed = false, root, base, run }: AdjacencyOptions = {}) {
    const { vertices } = graph;
    this.vertices = vertices;
    this.directed = directed;
    this.original = base ? numbersBelow(vertices) : breadthFirstOrder(graph, directed, root, run);
    this.number = base ? this.original : inverse(this.original);
    run?.passed(graph.source.length);
    const links = base ? graph : renamed(graph, this.number);
    const arriving = arcsByHead(links, directed);
    this.start = new Int32Array(vertices);
    this.end = new Int32Array(vertices);
    this.extent = this.layOut(directed ? rowBounds(vertices, [links.source]) : arriving.bounds, base);
    this.head = new Int32Array(this.extent);
    this.capacity = new Float64Array(this.extent).fill(1);
    run?.passed(this.extent);
    this.fillRows(arriving);
    run?.passed(this.extent);
    this.mergeRows(base);
  }

  /** Adds `amount`, which may be negative, to the capacity from u to v. O(degree), at the speed of a copy. */
  change(u: number, v: number, amount: number): void {
    if (amount === 0) return;
    this.changeArc(u, v, amount);
    if (!this.directed) this.changeArc(v, u, amount);
  }

  capacityBetween(u: number, v: number): number {
    const arc = this.placeOf(u, v);
    return arc < this.end[u] && this.head[arc] === v ? this.capacity[arc] : 0;
  }

  /** The links as they are now, in the numbers used here. */
  toGraph(): Graph {
    const { start, end, head, capacity, directed } = this;
    const links = new GraphBuilder(this.vertices, directed ? this.extent : this.extent >> 1);
    for (let u = 0; u < this.vertices; u++) {
      for (let arc = start[u]; arc < end[u] && (directed || head[arc] < u); arc++) {
        links.add(u, head[arc], capacity[arc]);
      }
    }
    return links.build();
  }

  /** Each row begins with space for the base's. Returns the length of all. */
  private layOut(bounds: Int32Array, base?: Adjacency): number {
    const { vertices, start, end } = this;
    let reserved = 0;
    for (let v = 0; v < vertices; v++) {
      start[v] = reserved + bounds[v];
      if (base) reserved += base.end[v] - base.start[v];
      end[v] = reserved + bounds[v];
    }
    return reserved + bounds[vertices];
  }

  /** Heads come in ascending order, which sorts every row. */
  private fillRows({ bounds, tail, weight }: ArcsByHead): void {
    const { vertices, end, head, capacity } = this;
    for (let v = 0, arc = 0; v < vertices; v++) {
      for (const last = bounds[v + 1]; arc < last; arc++) {
        const free = end[tail[arc]]++;
        head[free] = v;
        if (weight && weight[arc] !== 1) capacity[free] = weight[arc];
      }
    }
  }

  /** Merges the base's rows in, and adds parallel arcs up. */
  private mergeRows(base?: Adjacency): void {
    const { vertices, start, end, head, capacity } = this;
    const { head: oldHead, capacity: oldCapacity } = base ?? this;
    for (let u = 0; u < vertices; u++) {
      let old = base ? base.start[u] : 0;
      const oldEnd = base ? base.end[u] : 0;
      let free = start[u];
      for (let arc = free + oldEnd - old, last = end[u], previous = -1; arc < last || old < oldEnd;) {
        const isOld = old < oldEnd && (arc === last || oldHead[old] <= head[arc]);
        const v = isOld ? oldHead[old] : head[arc];
        const amount = isOld ? oldCapacity[old++] : capacity[arc++];
        if (v === previous) capacity[free - 1] += amount;
        else {
          head[free] = previous = v;
          capacity[free++] = amount;
        }
      }
      end[u] = free;
    }
  }

  /** The first arc of u's row whose head is not below v. */
  private placeOf(u: number, v: number): number {
    let low = this.start[u];
    for (let high = this.end[u]; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.head[middle] < v) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private changeArc(u: number, v: number, amount: number): void {
    let arc = this.placeOf(u, v);
    if (arc === this.end[u] || this.head[arc] !== v) {
      if (this.end[u] >= (this.spaceEnd.get(u) ?? 0)) arc += this.moveRow(u);
      this.shift(arc, this.end[u]++, 1);
      this.head[arc] = v;
      this.capacity[arc] = 0;
    }
    this.capacity[arc] += amount;
    if (this.capacity[arc] === 0) this.shift(arc + 1, this.end[u]--, -1);
  }

  /** Moves a row to fresh space of twice its length, and returns how far it went. */
  private moveRow(u: number): number {
    const distance = this.extent - this.start[u];
    this.extent += 2 * (this.end[u] - this.start[u]) + 2;
    if (this.extent > this.head.length) {
      const length = this.extent + (this.extent >> 2);
      this.head = grown(this.head, length, 1);
      this.capacity = grown(this.capacity, length, 1);
    }
    this.shift(this.start[u], this.end[u], distance);
    this.start[u] += distance;
    this.end[u] += distance;
    this.spaceEnd.set(u, this.extent);
    return distance;
  }

  private shift(from: number, to: number, distance: number): void {
    this.head.copyWithin(from + distance, from, to);
    this.capacity.copyWithin(from + distance, from, to);
  }
}

function inverse(permutation: Int32Array): Int32Array {
  const result = new Int32Array(permutation.length);
  for (let i = 0; i < result.length; i++) result[permutation[i]] = i;
  return result;
}

/** What a vertex can carry between two others: one number for all, or one for each. */
export type VertexCapacity = number | Float64Array;

export function capacityAt(capacity: VertexCapacity, v: number): number {
  return typeof capacity === 'number' ? capacity : capacity[v];
}

/** In the adjacency's numbers. */
export function vertexCapacityIn({ original }: Adjacency, rule: CutRule): VertexCapacity {
  return rule.media ? Float64Array.from(original, (v) => wallValue(rule, [v])) : rule.vertexCapacity;
}
