import { BisetFamily } from '../model/cut.js';
import type { Run } from '../model/run.js';
import type { Oracle } from './oracle.js';

/** Why an extension is minimal: for each vertex with m > 0, a tight biset that holds it. */
export interface TightBisets {
  /** In the order in which they were treated. */
  readonly vertices: readonly number[];
  readonly bisets: BisetFamily;
}

/**
 * Algorithm 1: makes the oracle's extension a minimal even one. Because the parity goes to the last vertex
 * with odd m, no series of admissible splits meets an obstacle (Lemma 9).
 */
export function minimalEvenExtension(oracle: Oracle, run: Run): TightBisets {
  const { m } = oracle;
  const vertices: number[] = [];
  const bisets = new BisetFamily(m.length);
  let lastOdd = -1;
  let totalIsOdd = false;

  run.onStep?.({ kind: 'extend', m: oracle.target });
  oracle.forEachVertex((v) => {
    if (!oracle.decrease(v)) return false;
    const tight = m[v] > 0 ? oracle.tightBiset() : undefined;
    if (tight) {
      vertices.push(v);
      bisets.add(tight.inner, tight.wall);
    }
    if (isOdd(m[v])) {
      lastOdd = v;
      totalIsOdd = !totalIsOdd;
    }
    run.onStep?.({ kind: 'decrease', vertex: v, m: m[v], tight });
    return true;
  });

  if (totalIsOdd) {
    oracle.raise(lastOdd);
    run.onStep?.({ kind: 'parity', vertex: lastOdd });
  }
  return { vertices, bisets };
}

/** Exact for every safe integer, and much quicker than `%` on doubles. */
function isOdd(value: number): boolean {
  return (value & 1) === 1;
}
