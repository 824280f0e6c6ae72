import { familyShortfall, type Flaw } from '../../flow/family-values.js';
import type { CutRule } from '../../flow/rule.js';
import { BisetFamily, type Biset } from '../../model/cut.js';
import type { Graph } from '../../model/graph.js';

/** The kind of certificate in which any two bisets have disjoint inner sets or disjoint outsides. */
export const PAIRS = 'pairs';
/** Such bisets are compared two by two. */
export const MOST_PAIRS = 2000;

/**
 * The bound of Frank and Jordán: no arc leaves two independent bisets, so their shortfalls add up. An
 * undirected link is an arc each way, and serves two at most.
 */
export function pairsBound(graph: Graph, family: BisetFamily, rule: CutRule): number | Flaw {
  if (family.size > MOST_PAIRS) return { flaw: `it has more than ${MOST_PAIRS} independent groups` };
  const pairs: { tail: bigint; head: bigint }[] = [];
  let total = 0;
  for (const biset of family) {
    const group = `group ${pairs.length + 1}`;
    const shortfall = familyShortfall(graph, BisetFamily.of([biset]), rule);
    if (typeof shortfall !== 'number') return { flaw: shortfall.flaw.replace('group 1', group) };
    const { tail, head } = bitsOf(biset, graph.vertices);
    const other = pairs.findIndex((pair) => (pair.tail & tail) !== 0n && (pair.head & head) !== 0n);
    if (other >= 0)
      return { flaw: `group ${other + 1} and ${group} share a vertex inside and a vertex outside` };
    pairs.push({ tail, head });
    total += shortfall;
  }
  return rule.directed ? total : Math.ceil(total / 2);
}

/** The inner set and the outside as bit sets. */
function bitsOf({ inner, wall }: Biset, vertices: number): { tail: bigint; head: bigint } {
  const tail = new Uint8Array(vertices);
  const head = new Uint8Array(vertices).fill(1);
  for (const v of inner) tail[v] = 1;
  for (const part of [inner, wall]) for (const v of part) head[v] = 0;
  return { tail: BigInt(`0b${tail.join('')}`), head: BigInt(`0b${head.join('')}`) };
}
