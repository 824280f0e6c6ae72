import type { Biset, Cut } from '../model/cut.js';

/** A biset as a new link sees it: the link crosses if it joins the inner set to the outside, the right way. */
export interface Border extends Biset {
  readonly direction?: Cut['direction'];
}

/** The same cut, told from the side with fewer vertices. */
export function fromSmallerSide(cut: Cut, vertices: number): Cut {
  const { inner, wall, direction } = cut;
  const others = vertices - inner.length - wall.length;
  if (inner.length <= others) return cut;
  const taken = new Uint8Array(vertices);
  for (const v of inner) taken[v] = 1;
  for (const v of wall) taken[v] = 1;
  const outside = new Int32Array(others);
  for (let v = 0, size = 0; size < others; v++) if (!taken[v]) outside[size++] = v;
  return { ...cut, inner: outside, direction: direction && (direction === 'out' ? 'in' : 'out') };
}

/** Tells of many links whether they cross one border. */
export class Sides {
  /** `stamp` in the inner set, −`stamp` in the wall. */
  private readonly side: Int32Array;
  private stamp = 0;
  private direction: Border['direction'];

  constructor(vertices: number) {
    this.side = new Int32Array(vertices);
  }

  of({ inner, wall, direction }: Border): this {
    this.stamp++;
    this.direction = direction;
    for (const v of inner) this.side[v] = this.stamp;
    for (const v of wall) this.side[v] = -this.stamp;
    return this;
  }

  crosses(u: number, v: number): boolean {
    const { side, stamp, direction } = this;
    if (side[u] === stamp) return direction !== 'in' && Math.abs(side[v]) !== stamp;
    return side[v] === stamp && direction !== 'out' && side[u] !== -stamp;
  }
}

const NONE: readonly number[] = [];

/** Tells of one link which of many borders it crosses. Borders are numbered as they are added. */
export class BorderIndex<T extends Border = Border> {
  readonly borders: T[] = [];
  /** The answer of the last call to `crossedBy`. */
  readonly crossed: number[] = [];
  /** For each vertex, the borders that have it inside, in ascending order. */
  private readonly inside: (number[] | undefined)[];

  constructor(vertices: number) {
    this.inside = new Array<number[] | undefined>(vertices);
  }

  add(border: T): number {
    const id = this.borders.push(border) - 1;
    for (const v of border.inner) (this.inside[v] ??= []).push(id);
    return id;
  }

  around(v: number): readonly number[] {
    return this.inside[v] ?? NONE;
  }

  /** Puts the borders that a link from u to v crosses at the start of `crossed`, and returns how many. */
  crossedBy(u: number, v: number): number {
    const { borders, crossed } = this;
    const atTail = this.around(u);
    const atHead = this.around(v);
    let size = 0;
    for (let i = 0, j = 0; i < atTail.length || j < atHead.length;) {
      if (j === atHead.length || (i < atTail.length && atTail[i] < atHead[j])) {
        const { direction, wall } = borders[atTail[i++]];
        if (direction !== 'in' && !holds(wall, v)) crossed[size++] = atTail[i - 1];
      } else if (i === atTail.length || atHead[j] < atTail[i]) {
        const { direction, wall } = borders[atHead[j++]];
        if (direction !== 'out' && !holds(wall, u)) crossed[size++] = atHead[j - 1];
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
