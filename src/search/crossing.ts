import { EMPTY_BISET, type Cut } from '../model/cut.js';
import { grown } from '../model/graph.js';

/** A biset as a new link sees it: the link crosses if it joins the inner set to the outside, the right way,
 * and does not fail with it. */
export type Boundary = Omit<Cut, 'value' | 'need'>;

/** Tells of many links whether they cross one boundary. */
export class Sides {
  /** `stamp` in the inner set, −`stamp` in the wall. */
  private readonly side: Int32Array;
  private stamp = 0;
  private boundary: Boundary = EMPTY_BISET;

  constructor(vertices: number) {
    this.side = new Int32Array(vertices);
  }

  of(boundary: Boundary): this {
    const { inner, wall } = (this.boundary = boundary);
    this.stamp++;
    for (const v of inner) this.side[v] = this.stamp;
    for (const v of wall) this.side[v] = -this.stamp;
    return this;
  }

  crosses(u: number, v: number): boolean {
    const { side, stamp, boundary } = this;
    const { direction } = boundary;
    const joins =
      side[u] === stamp
        ? direction !== 'in' && Math.abs(side[v]) !== stamp
        : side[v] === stamp && direction !== 'out' && side[u] !== -stamp;
    return joins && counts(boundary, u, v);
  }
}

/** In place of a boundary's one wall vertex: it has none, or it takes more than that to tell whether a link counts. */
const NO_WALL = -1;
const INTRICATE = -2;

/**
 * Tells of one link which of many boundaries it crosses. Boundaries are numbered as they are added.
 *
 * Each vertex has a chain of the boundaries that hold it, latest first, and chains share their common ends. So if
 * nested sets are added from the outside in, the chains form their tree, and a link costs only its path in that.
 */
export class BoundaryIndex<T extends Boundary = Boundary> {
  readonly boundaries: T[] = [];
  /** The answer of the last call to `crossedBy` or `holding`. */
  crossed: Int32Array = new Int32Array(16);
  private wall: Int32Array = new Int32Array(16);
  /** The first node of each vertex's chain. Node 0 ends them all. */
  private readonly first: Int32Array;
  /** For each node: its boundary, the next node, and the latest node that leads to it. */
  private boundary: Int32Array = Int32Array.of(-1);
  private next: Int32Array = Int32Array.of(0);
  private previous: Int32Array = Int32Array.of(0);
  private nodes = 1;

  /** The number `vertices` may stand for a loose end, which is outside every boundary and never fails. */
  constructor(private readonly vertices: number) {
    this.first = new Int32Array(vertices + 1);
  }

  add(added: T): number {
    const id = this.boundaries.push(added) - 1;
    const { inner, wall, direction, failed, isLinked } = added;
    if (id === this.wall.length) [this.wall, this.crossed] = [grown(this.wall), grown(this.crossed)];
    const isPlain = !direction && !failed && !isLinked && wall.length <= 1;
    this.wall[id] = !isPlain ? INTRICATE : wall.length === 0 ? NO_WALL : wall[0];
    const most = this.nodes + inner.length;
    if (most > this.next.length) {
      this.boundary = grown(this.boundary, most);
      this.next = grown(this.next, most);
      this.previous = grown(this.previous, most);
    }
    const { first, boundary, next, previous } = this;
    for (let at = 0; at < inner.length; at++) {
      const node = first[inner[at]];
      if (boundary[previous[node]] !== id) {
        boundary[this.nodes] = id;
        next[this.nodes] = node;
        previous[node] = this.nodes++;
      }
      first[inner[at]] = previous[node];
    }
    return id;
  }

  /** Puts the boundaries that have v inside at the start of `crossed`, and returns how many. */
  holding(v: number): number {
    let size = 0;
    for (let node = this.first[v]; node > 0; node = this.next[node])
      this.crossed[size++] = this.boundary[node];
    return size;
  }

  /** The same for the boundaries that a link from u to v crosses. */
  crossedBy(u: number, v: number): number {
    const { boundary, next, wall, crossed } = this;
    let size = 0;
    for (let atTail = this.first[u], atHead = this.first[v]; atTail !== atHead;) {
      const leaves = boundary[atTail];
      const enters = boundary[atHead];
      if (leaves >= enters) atTail = next[atTail];
      if (enters >= leaves) atHead = next[atHead];
      if (leaves === enters) continue;
      const id = leaves > enters ? leaves : enters;
      const outside = leaves > enters ? v : u;
      if (wall[id] === INTRICATE ? this.admits(id, u, v, outside) : wall[id] !== outside)
        crossed[size++] = id;
    }
    return size;
  }

  private admits(id: number, u: number, v: number, outside: number): boolean {
    const boundary = this.boundaries[id];
    if (boundary.direction === (outside === v ? 'in' : 'out') || boundary.wall.includes(outside))
      return false;
    return u === this.vertices || v === this.vertices || counts(boundary, u, v);
  }
}

/** The order in which a `BoundaryIndex` should be given them. */
export function outermostFirst<T extends Boundary>(boundaries: readonly T[]): T[] {
  return boundaries.toSorted((a, b) => b.inner.length - a.inner.length);
}

function counts({ failed, isLinked }: Boundary, u: number, v: number): boolean {
  return !failed?.has(u, v) && !isLinked?.(u, v);
}
