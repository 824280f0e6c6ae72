import { BisetAlgebra, INNER, OUTSIDE } from '../model/algebra.js';
import { EMPTY_BISET, type Biset } from '../model/cut.js';
import type { Run } from '../model/run.js';
import { Splitter, type SplitOracle } from './splitter.js';

/**
 * Algorithm 3: splits a minimal even extension off completely, in at most 4n rounds. A biset X remembers
 * which pairs are blocked; each round uses up an edge to s or makes X hold more neighbours of s.
 */
export function splitGuided(oracle: SplitOracle, run: Run): void {
  const { m, target } = oracle;
  const splitter = new Splitter(oracle, run);
  const { neighbours } = splitter;
  const algebra = new BisetAlgebra(m.length);
  const neighboursIn = (vertices: Int32Array): Int32Array => vertices.filter((v) => m[v] > 0);

  /** Whether X blocks two distinct neighbours of s. */
  function isHorrifying(x: Biset): boolean {
    const inside = neighboursIn(x.inner).length;
    if (inside === 0 || !algebra.isNontrivial(x)) return false;
    if (inside >= 2) return oracle.value(x) <= target + 1;
    return neighboursIn(x.wall).length > 0 && oracle.value(x) === target;
  }

  function splitAnyPair(): Biset | undefined {
    const first = run.random.below(neighbours.length);
    const second = (first + 1 + run.random.below(neighbours.length - 1)) % neighbours.length;
    return splitter.split(neighbours[first], neighbours[second]);
  }

  function splitAcross(x: Biset): Biset | undefined {
    const inside = neighboursIn(x.inner);
    const u = inside[0];
    const v = algebra.withSides(x, (side) => neighbours.find((w) => side[w] === OUTSIDE));
    if (v === undefined) throw new Error('a horrifying biset holds every neighbour of s, against Lemma 4');
    const y = splitter.split(u, v);
    if (!y) return undefined;

    const union = algebra.union(x, y);
    if (isHorrifying(union)) return union;
    const z = algebra.withSides(y, (side) => inside.find((w) => side[w] !== INNER));
    if (z === undefined) return y;
    const third = splitter.split(v, z);
    return third && algebra.union(union, third); // Lemma 10
  }

  let x = EMPTY_BISET;
  for (let round = 1; neighbours.length >= 2; round++) {
    if (round > 4 * m.length) throw new Error('splitting off took more than 4n rounds');
    const horrifying = isHorrifying(x) ? x : undefined;
    run.onStep?.({ kind: 'round', horrifying });
    x = (horrifying ? splitAcross(x) : splitAnyPair()) ?? x;
  }
}
