import { GraphBuilder, type Graph } from '../../model/graph.js';
import type { Random } from '../../model/random.js';
import { bundleOwners, quarterOf } from '../../splitting/random-pairs.js';

/** How many new arcs each vertex is to send, and how many it is to receive. */
export interface Ends {
  readonly tails: Float64Array;
  readonly heads: Float64Array;
}

/** Spreads `amount` more ends over random vertices, so that none becomes a hub. */
export function pad(ends: Float64Array, amount: number, k: number, random: Random): void {
  if (amount === 0) return;
  const share = Math.max(quarterOf(k), Math.ceil(amount / ends.length));
  const order = random.permutation(ends.length);
  for (let i = 0, left = amount; left > 0; i++, left -= share) ends[order[i]] += Math.min(share, left);
}

/** Arcs that pair tails with heads at random, and leave out only those that meet at one vertex. */
export function randomArcs({ tails, heads }: Ends, k: number, random: Random): Graph {
  const [from, to] = [tails, heads].map((ends) => new Bundles(ends, quarterOf(k), random));
  const arcs = new GraphBuilder(tails.length);
  while (from.held > 0 && to.held > 0) {
    const amount = Math.min(from.held, to.held);
    if (from.vertex !== to.vertex) arcs.add(from.vertex, to.vertex, amount);
    from.take(amount);
    to.take(amount);
  }
  return arcs.build();
}

/** Deals out ends in random order and in bundles, so that the work does not grow with k. */
class Bundles {
  vertex = -1;
  /** What is left of the current bundle; 0 when all are dealt. */
  held = 0;
  private readonly undealt: Float64Array;
  private readonly owners: Int32Array;
  private next = 0;

  constructor(
    ends: Float64Array,
    private readonly size: number,
    random: Random,
  ) {
    this.undealt = ends.slice();
    this.owners = random.shuffle(bundleOwners(ends, size));
    this.take(0);
  }

  take(amount: number): void {
    this.held -= amount;
    if (this.held > 0 || this.next === this.owners.length) return;
    this.vertex = this.owners[this.next++];
    this.held = Math.min(this.size, this.undealt[this.vertex]);
    this.undealt[this.vertex] -= this.held;
  }
}
