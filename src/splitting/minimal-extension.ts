/**
 * Where new links must end: Algorithm 1 of Hörsch and Szigeti, which is also the first half of Frank's methods
 * (1992) for edge-, arc- and local edge-connectivity. One decrease for each vertex.
 */
import { BisetFamily } from '../model/cut.js';
import type { Extension } from '../model/extension.js';
import type { Run } from '../model/run.js';

/** An extension in which no m can be lowered, and why: each vertex with m > 0 lies in a tight biset. */
export interface Minimal<E extends Extension = Extension> {
  readonly extension: E;
  /** The vertices with m > 0, in the order in which they were lowered, and a tight biset for each. */
  readonly vertices: number[];
  readonly bisets: BisetFamily;
  /** m(V). */
  total: number;
}

export interface MinimalOptions {
  readonly phase?: string;
  /** Stops after so many tight bisets. */
  readonly limit?: number;
  /** Leaves vertex 0 as it is. */
  readonly sparesRoot?: boolean;
  /** Leaves one of a digraph's two extensions unfinished, once it has fewer ends than the other needs. */
  readonly balanced?: boolean;
}

/** Makes the one extension of a graph, or the two of a digraph, minimal. */
export function minimalExtensions<E extends Extension>(
  extensions: readonly E[],
  run: Run,
  {
    phase = 'Finding weak spots',
    limit = Infinity,
    sparesRoot = false,
    balanced = false,
  }: MinimalOptions = {},
): Minimal<E>[] {
  let found = 0;
  let enough = -1;
  const passes = extensions.map((extension) => {
    const { m } = extension;
    const bisets = new BisetFamily(Math.min(limit, m.length));
    const minimal: Minimal<E> = { extension, vertices: [], bisets, total: sumOf(m) };
    run.onStep?.({ kind: 'extend', m: m[0] });
    const order = extension.order(phase, (v) => {
      if (minimal.total <= enough || (sparesRoot && v === 0)) return true;
      const before = m[v];
      if (!extension.decrease(v)) return false;
      minimal.total -= before - m[v];
      const tight = m[v] > 0 ? extension.tightBiset() : undefined;
      if (tight) {
        minimal.vertices.push(v);
        bisets.add(tight.inner, tight.wall);
        if (++found >= limit) for (const { order } of passes) order.stop();
      }
      run.onStep?.({ kind: 'decrease', vertex: v, m: m[v], tight });
      return true;
    });
    return { minimal, order };
  });

  // The cores come last, since the last vertex of a pass may need a flow to each end of the other extension.
  for (const { order } of passes) order.nonCore();
  for (const { minimal, order } of passes.toSorted((a, b) => b.minimal.total - a.minimal.total)) {
    order.core();
    if (balanced) enough = minimal.total;
  }
  return passes.map(({ minimal }) => minimal);
}

/**
 * Makes m(V) even. With the extra end at the last vertex whose m is odd, no series of admissible splits meets
 * an obstacle (Lemma 9).
 */
export function makeEven({ extension, vertices, total }: Minimal, run: Run): void {
  if (total % 2 === 0) return;
  const vertex = vertices.findLast((v) => extension.m[v] % 2 === 1) ?? 0;
  extension.setM(vertex, extension.m[vertex] + 1);
  run.onStep?.({ kind: 'parity', vertex });
}

/** m in the graph's own numbers. */
export function endsOf({ m, original }: Extension): Float64Array {
  const ends = new Float64Array(m.length);
  for (let v = 0; v < m.length; v++) if (m[v] > 0) ends[original ? original[v] : v] = m[v];
  return ends;
}

export function sumOf(m: Float64Array): number {
  let sum = 0;
  for (let v = 0; v < m.length; v++) sum += m[v];
  return sum;
}
