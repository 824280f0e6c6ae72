import type { Graph } from '../../model/graph.js';
import { nearest } from '../finder.js';
import type { Space } from '../task.js';
import type { Pair } from './relaxation.js';

/** Most links of a best plan are among so few nearest; pricing brings the others. */
const FIRST_PARTNERS = 5;
const WORK_PER_VERTEX = 50;

export function* pairsOf(plan?: Graph): Iterable<Pair> {
  for (let entry = 0; plan && entry < plan.source.length; entry++)
    yield { u: plan.source[entry], v: plan.target[entry] };
}

/** The pairs to start a program with: the cheapest among a plan's ends and some other vertices, and its own. */
export function* firstPairs(
  { finder, candidates, clock }: Space,
  plan?: Graph,
  others: readonly number[] = [],
): Iterable<Pair> {
  const ends = new Set([...(plan?.source ?? []), ...(plan?.target ?? []), ...others]);
  const among = finder.among(finder.order.filter((v) => ends.has(v)));
  const allowed = (u: number, v: number): boolean => candidates.limit(u, v) > 0;
  for (const u of among.order) {
    clock.run.spend(WORK_PER_VERTEX);
    for (const { vertex } of nearest(among, u, true, FIRST_PARTNERS, allowed)) yield { u, v: vertex };
  }
  yield* pairsOf(plan);
}
