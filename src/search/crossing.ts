import type { Cut } from '../model/cut.js';

/** A biset as a new link sees it: the link crosses if it joins the inner set to the outside, the right way,
 * and does not fail with it. */
export type Boundary = Omit<Cut, 'value' | 'need'>;

/** Tells of many links whether they cross one boundary. */
export class Sides {
  /** `stamp` in the inner set, −`stamp` in the wall. */
  private readonly side: Int32Array;
  private stamp = 0;
  private direction: Boundary['direction'];
  private failed: Boundary['failed'];

  constructor(vertices: number) {
    this.side = new Int32Array(vertices);
  }

  of({ inner, wall, direction, failed }: Boundary): this {
    this.stamp++;
    this.direction = direction;
    this.failed = failed;
    for (const v of inner) this.side[v] = this.stamp;
    for (const v of wall) this.side[v] = -this.stamp;
    return this;
  }

  crosses(u: number, v: number): boolean {
    const { side, stamp, direction } = this;
    const joins =
      side[u] === stamp
        ? direction !== 'in' && Math.abs(side[v]) !== stamp
        : side[v] === stamp && direction !== 'out' && side[u] !== -stamp;
    return joins && !this.failed?.has(u, v);
  }
}

const NONE: readonly number[] = [];

/** Tells of one link which of many boundaries it crosses. Borders are numbered as they are added. */
export class BoundaryIndex<T extends Boundary = Boundary> {
  readonly boundaries: T[] = [];
  /** The answer of the last call to `crossedBy`. */
  readonly crossed: number[] = [];
  /** For each vertex, the boundaries that have it inside, in ascending order. */
  private readonly inside: (number[] | undefined)[];

  constructor(vertices: number) {
    this.inside = new Array<number[] | undefined>(vertices);
  }

  add(boundary: T): number {
    const id = this.boundaries.push(boundary) - 1;
    for (const v of boundary.inner) (this.inside[v] ??= []).push(id);
    return id;
  }

  around(v: number): readonly number[] {
    return this.inside[v] ?? NONE;
  }

  /** Puts the boundaries that a link from u to v crosses at the start of `crossed`, and returns how many. */
  crossedBy(u: number, v: number): number {
    const { boundaries, crossed } = this;
    const atTail = this.around(u);
    const atHead = this.around(v);
    let size = 0;
    for (let i = 0, j = 0; i < atTail.length || j < atHead.length;) {
      if (j === atHead.length || (i < atTail.length && atTail[i] < atHead[j])) {
        const { direction, wall, failed } = boundaries[atTail[i++]];
        if (direction !== 'in' && !holds(wall, v) && !failed?.has(u, v)) crossed[size++] = atTail[i - 1];
      } else if (i === atTail.length || atHead[j] < atTail[i]) {
        const { direction, wall, failed } = boundaries[atHead[j++]];
        if (direction !== 'out' && !holds(wall, u) && !failed?.has(u, v)) crossed[size++] = atHead[j - 1];
      } else {
        i++;
        j++;
      }
    }
    return size;
  }
}

function holds(wall: Int32Array, v: number): boolean {
  for (let at = 0; at < wall.length; at++) if (wall[at] === v) return true;
  return false;
}
