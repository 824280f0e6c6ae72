import { pairKey, grown, type Graph } from '../../model/graph.js';
import { Marks } from '../marks.js';

/**
 * An undirected graph under change. Unlike in an `Adjacency`, a link keeps its number, so that notes about it
 * can outlive changes, and each arc knows its reverse: link i is the arcs 2i and 2i + 1.
 */
export class ResidualGraph {
  /** The arcs that leave each vertex. Links without capacity are in no row. */
  readonly rows: number[][];
  head = new Int32Array(16);
  /** By link. */
  capacity = new Float64Array(8);
  /** By arc: the capacity, less any flow that is being sent. */
  residual = new Float64Array(16);

  /** Each arc's index in its row. */
  private place = new Int32Array(16);
  private readonly linkOfPair = new Map<number, number>();
  private readonly freeLinks: number[] = [];
  private readonly members: Marks;

  constructor(
    { vertices: ownVertices, source, target, capacity }: Graph,
    readonly vertices = ownVertices,
  ) {
    this.rows = Array.from({ length: vertices }, () => []);
    this.members = new Marks(vertices);
    for (let link = 0; link < source.length; link++) this.change(source[link], target[link], capacity[link]);
  }

  /** About the work of reading every row. */
  get size(): number {
    return this.vertices + 2 * this.linkOfPair.size;
  }

  /** Adds `amount`, which may be negative, to the capacity between u and v. Returns their link. O(1). */
  change(u: number, v: number, amount: number): number {
    const link = this.linkOfPair.get(this.keyOf(u, v)) ?? this.newLink(u, v);
    const before = this.capacity[link];
    const after = before + amount;
    this.capacity[link] = after;
    for (let arc = 2 * link; arc < 2 * link + 2; arc++) {
      this.residual[arc] = after;
      const row = this.rows[this.head[arc ^ 1]];
      if (before === 0 && after > 0) this.place[arc] = row.push(arc) - 1;
      if (before > 0 && after === 0) {
        const last = row[row.length - 1];
        row[(this.place[last] = this.place[arc])] = last;
        row.pop();
      }
    }
    return link;
  }

  /** Frees the number of a link that has no capacity. */
  release(link: number): void {
    if (this.linkOfPair.delete(this.keyOf(this.head[2 * link], this.head[2 * link + 1])))
      this.freeLinks.push(link);
  }

  /** The total and the largest capacity of the links with one end in a set. */
  boundary(set: Int32Array): { total: number; largest: number } {
    const { members, head, capacity } = this;
    members.clear();
    for (const v of set) members.add(v);
    let total = 0;
    let largest = 0;
    for (const v of set) {
      for (const arc of this.rows[v]) {
        if (members.indexOf(head[arc]) >= 0) continue;
        total += capacity[arc >> 1];
        largest = Math.max(largest, capacity[arc >> 1]);
      }
    }
    return { total, largest };
  }

  private keyOf(u: number, v: number): number {
    return pairKey(this, false, u, v);
  }

  private newLink(u: number, v: number): number {
    const link = this.freeLinks.pop() ?? this.linkOfPair.size;
    if (link === this.capacity.length) {
      this.capacity = grown(this.capacity);
      this.head = grown(this.head);
      this.residual = grown(this.residual);
      this.place = grown(this.place);
    }
    this.head[2 * link] = v;
    this.head[2 * link + 1] = u;
    this.linkOfPair.set(this.keyOf(u, v), link);
    return link;
  }
}
