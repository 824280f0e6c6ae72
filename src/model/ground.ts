import type { Graph } from './graph.js';
import type { Routes } from './network.js';

/**
 * The ways that links follow, with a network laid on them. Each site stands at a junction, or reaches it by a lead-in
 * that never fails. What old links have off the ways are stretches too, which no new link may take.
 */
export interface Ground {
  /** The vertices are the junctions, and the links are the stretches between them. */
  readonly graph: Graph;
  /** By junction, in the system of the network's coordinates. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** By stretch, from its source to its target. One off the ways may begin or end at a site in place of its junction. */
  readonly routes: Routes;
  /** By stretch: kilometres, or planar distance. */
  readonly length: Float64Array;
  /** By stretch: what a kilometre of it costs, as a multiple of `kmCost`. Infinity where no new link may run. */
  readonly factor: Float64Array;
  /** Sets of two or more stretches that run side by side, and so fail together. They may overlap. */
  readonly corridors: readonly Int32Array[];

  /** By site: its junction, and the length of its straight lead-in, which is 0 on the ways. */
  readonly junctionOf: Int32Array;
  readonly leadIn: Float64Array;
  /** By site: the lead-in's `factor`. It is 0 if an old link has the lead-in already. */
  readonly leadInFactor: Float64Array;
  /**
   * By link of the instance: its stretches in order, from the junction of its source to that of its target. A link with
   * none has only lead-ins, and does not fail.
   */
  readonly courses: readonly Int32Array[];

  /** Such as `Ringstraße` and `residential`. Undefined off the ways. */
  wayOf(stretch: number): { readonly name?: string; readonly kind?: string } | undefined;
}

/** Where all that lies there fails together: a stretch, the stretches of a corridor, or a junction with its sites. */
export type Spot = { readonly stretches: Int32Array } | { readonly junction: number };

/** The ways of one file. Only its reader and the ground look inside. */
export class WayMap {
  constructor(
    /** @internal One line for each row of `attributes`. */
    readonly routes: Routes,
    /** @internal */
    readonly attributes: readonly Readonly<Record<string, unknown>>[],
    /** @internal By position, where the file says which are one vertex: a number that just those share. */
    readonly node?: Int32Array,
  ) {}

  /** How many ways it has. */
  get count(): number {
    return this.attributes.length;
  }
}

/** One way: its positions [x, y] in the network's coordinates, and any attributes. */
export interface Way {
  readonly line: readonly (readonly number[])[];
  readonly [attribute: string]: unknown;
}
