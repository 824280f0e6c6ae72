import { EMPTY_BISET, type Cut } from '../model/cut.js';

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

const NONE: readonly number[] = [];

/** Tells of one link which of many boundaries it crosses. Boundaries are numbered as they are added. */
export class BoundaryIndex<T extends Boundary = Boundary> {
  readonly boundaries: T[] = [];
  /** The answer of the last call to `crossedBy`. */
  readonly crossed: number[] = [];
  /** For each vertex, the boundaries that have it inside, in ascending order. */
  private readonly inside: (number[] | undefined)[];

  /** The number `vertices` may stand for a loose end, which is outside every boundary and never fails. */
  constructor(private readonly vertices: number) {
    this.inside = new Array<number[] | undefined>(vertices + 1);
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
    const isLoose = u === this.vertices || v === this.vertices;
    let size = 0;
    for (let i = 0, j = 0; i < atTail.length || j < atHead.length;) {
      if (j === atHead.length || (i < atTail.length && atTail[i] < atHead[j])) {
        const boundary = boundaries[atTail[i++]];
        if (boundary.direction !== 'in' && !holds(boundary.wall, v) && (isLoose || counts(boundary, u, v)))
          crossed[size++] = atTail[i - 1];
      } else if (i === atTail.length || atHead[j] < atTail[i]) {
        const boundary = boundaries[atHead[j++]];
        if (boundary.direction !== 'out' && !holds(boundary.wall, u) && (isLoose || counts(boundary, u, v)))
          crossed[size++] = atHead[j - 1];
      } else {
        i++;
        j++;
      }
    }
    return size;
  }
}

function counts({ failed, isLinked }: Boundary, u: number, v: number): boolean {
  return !failed?.has(u, v) && !isLinked?.(u, v);
}

function holds(wall: Int32Array, v: number): boolean {
  for (let at = 0; at < wall.length; at++) if (wall[at] === v) return true;
  return false;
}
