import { BisetAlgebra, INNER } from '../model/algebra.js';
import { holdersOf } from '../model/extension.js';
import type { Run } from '../model/run.js';
import type { Splitting } from './splitting.js';

/**
 * Splits off all ends, vertex by vertex, where Mader's theorems (1978 for graphs, 1982 for digraphs) promise
 * each end a partner. A set that blocks a pair blocks all pairs inside it, for good. At most a split for each
 * pair of vertices with ends.
 */
export function splitByMader(splitting: Splitting, run: Run): void {
  const { tails, heads } = splitting.test.ends;
  const algebra = new BisetAlgebra(tails.length);
  const [senders, receivers] = [run.random.shuffle(holdersOf(tails)), holdersOf(heads)];
  for (const [done, u] of senders.entries()) {
    let partners = receivers.filter((v) => v !== u && heads[v] > 0);
    while (tails[u] > 0) {
      run.tick('Pairing link ends', done, senders.length);
      if (partners.length === 0) throw new Error("an end has no partner, against Mader's theorem");
      const [v] = partners.splice(run.random.below(partners.length), 1);
      const { blocker } = splitting.split(u, v);
      if (blocker) partners = algebra.withSides(blocker, (side) => partners.filter((w) => side[w] !== INNER));
    }
  }
}
