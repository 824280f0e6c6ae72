import type { Biset, Cut } from './cut.js';

// Where a vertex lies with respect to a biset. A union takes the greater of two, an intersection the lesser.
export const OUTSIDE = 0;
export const WALL = 1;
export const INNER = 2;

/** Operations on the bisets of one graph, each in time linear in its arguments unless it says otherwise. */
export class BisetAlgebra {
  /** All `OUTSIDE` between operations. Made when first needed, so that an unused algebra costs nothing. */
  private side?: Uint8Array;

  constructor(readonly vertices: number) {}

  isNontrivial({ inner, wall }: Biset): boolean {
    return inner.length > 0 && inner.length + wall.length < this.vertices;
  }

  /** Calls `use` with every vertex's side of X: `INNER`, `WALL` or `OUTSIDE`. */
  withSides<T>(x: Biset, use: (side: Uint8Array) => T): T {
    const side = (this.side ??= new Uint8Array(this.vertices));
    for (const v of x.inner) side[v] = INNER;
    for (const v of x.wall) side[v] = WALL;
    const result = use(side);
    for (const v of x.inner) side[v] = OUTSIDE;
    for (const v of x.wall) side[v] = OUTSIDE;
    return result;
  }

  union(x: Biset, y: Biset): Biset {
    const wallOfX = this.withSides(y, (side) => x.wall.filter((v) => side[v] !== INNER));
    return this.withSides(x, (side) => ({
      inner: concatenated(
        x.inner,
        y.inner.filter((v) => side[v] !== INNER),
      ),
      wall: concatenated(
        wallOfX,
        y.wall.filter((v) => side[v] === OUTSIDE),
      ),
    }));
  }

  /** X − Y, the intersection of X with the complement of Y. */
  difference(x: Biset, y: Biset): Biset {
    return this.withSides(y, (side) => ({
      inner: x.inner.filter((v) => side[v] === OUTSIDE),
      wall: concatenated(
        x.wall.filter((v) => side[v] !== INNER),
        x.inner.filter((v) => side[v] === WALL),
      ),
    }));
  }

  /** The same wall, with inner set and outside exchanged. O(n). */
  complement(x: Biset): Biset {
    const inner = new Int32Array(this.vertices - x.inner.length - x.wall.length);
    this.withSides(x, (side) => {
      for (let v = 0, size = 0; v < this.vertices; v++) if (side[v] === OUTSIDE) inner[size++] = v;
    });
    return { inner, wall: x.wall };
  }
}

/** The same cut, told from the side with fewer vertices. */
export function smallerSide(cut: Cut, vertices: number): Cut {
  return 2 * cut.inner.length + cut.wall.length <= vertices ? cut : otherSide(cut, vertices);
}

/** The same cut, told from the side that is cut off: the one without a source, or else the smaller. */
export function cutOffSide(cut: Cut, vertices: number, sources?: Uint8Array): Cut {
  if (!sources) return smallerSide(cut, vertices);
  return cut.inner.some((v) => sources[v]) ? otherSide(cut, vertices) : cut;
}

function otherSide(cut: Cut, vertices: number): Cut {
  const other = { ...cut, ...new BisetAlgebra(vertices).complement(cut) };
  return cut.direction ? { ...other, direction: cut.direction === 'out' ? 'in' : 'out' } : other;
}

function concatenated(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
