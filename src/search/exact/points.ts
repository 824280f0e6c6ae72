import { GraphBuilder, merged, type Graph } from '../../model/graph.js';
import { EPSILON } from './program.js';
import type { Relaxation } from './relaxation.js';

/** Fractions are counted in these parts of a link. Halves to tenths come out exactly. */
export const PARTS = 5040;

export function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= EPSILON;
}

/** The links of a point, with one entry for each pair. `amount` makes a capacity of each value. Later phases are left out. */
export function linksAt(
  { space, columns }: Relaxation,
  x: Float64Array,
  amount: (value: number) => number,
  lastPhase = 0,
): Graph {
  const { vertices, directed } = space.candidates;
  const builder = new GraphBuilder(vertices);
  for (const { u, v, index, waives, phase } of columns) {
    const capacity = waives === undefined && phase <= lastPhase ? amount(x[index] ?? 0) : 0;
    if (capacity > 0) builder.add(u, v, capacity);
  }
  return merged(builder.build(), directed);
}

/** In units of 1/`scale`. Rounding up never shows a cut that the point meets. */
export const roundedUp = (scale: number) => (value: number) => Math.ceil((value - EPSILON) * scale);
