import type { Biset } from './cut.js';

/**
 * An extension H: the graph and a vertex s, joined to each v with capacity m(v), so that f(X) includes m(X_I).
 * H is *feasible* when f reaches its need on every nontrivial biset; Hörsch and Szigeti say "(2,k)-connected in
 * V". It starts with all the m that any vertex could need, and so is feasible. A biset is *tight* when f is
 * just what it needs. A digraph has two extensions: one for the tails of new arcs, and one for their heads.
 */
export interface Extension {
  /** Read it freely; change it through `setM`. */
  readonly m: Float64Array;
  /** The graph's vertex that each number here stands for, where they differ. */
  readonly original?: Int32Array;

  setM(v: number, value: number): void;

  /** Offers each vertex to `visit`, in the order that suits the extension, and again if it returns false. */
  order(phase: string, visit: (v: number) => boolean): Order;

  /** Lowers m(v) as far as H stays feasible. Returns false, with nothing changed, to put v off. */
  decrease(v: number): boolean;

  /** After a decrease that left m(v) positive: a tight biset with v inside. Valid until the next call. */
  tightBiset(): Biset;

  need(biset: Biset): number;

  /** Of a nontrivial union of two tight bisets whose inner sets meet. */
  isTightUnion(union: Biset): boolean;
}

/** One pass over the vertices, in two parts. The core is a few vertices that are best left for last. */
export interface Order {
  nonCore(): void;
  core(): void;
  /** Leaves the rest unvisited. */
  stop(): void;
}

/** A pass with no core, for an extension that puts no vertex off. */
export function inTurn(vertices: Int32Array, visit: (v: number, index: number) => unknown): Order {
  let end = vertices.length;
  return {
    nonCore() {
      for (let index = 0; index < end; index++) visit(vertices[index], index);
    },
    core: () => undefined,
    stop: () => (end = 0),
  };
}

/** N(s): the vertices that have ends. */
export function holdersOf(m: Float64Array): number[] {
  const holders: number[] = [];
  for (let v = 0; v < m.length; v++) if (m[v] > 0) holders.push(v);
  return holders;
}
