/** Random pairings of link ends, in time linear in the number of vertices. */
import { GraphBuilder, type Graph } from '../model/graph.js';
import type { Random } from '../model/random.js';
import type { Ends } from './splitting.js';

/** Room for the links that `pinch` adds. */
const SPARE_LINKS = 64;

/**
 * Few ends are left over, unless one vertex has most of them. Ends travel in bundles of up to a quarter of the
 * target: few enough that the work does not grow with k, and small enough that a vertex does not stake all on
 * one partner.
 * @param target one for all vertices, or each vertex's own
 */
export function randomPairs({ tails, heads }: Ends, target: number | Float64Array, random: Random): Graph {
  const size = typeof target === 'number' ? quarterOf(target) : target.map(quarterOf);
  const from = new Bundles(tails, size);
  if (heads === tails && size === 1 && from.owners.length % 2 === 0) return unitPairs(from, random);
  const to = heads === tails ? from : new Bundles(heads, size);
  for (const { owners } of new Set([from, to])) random.shuffle(owners);

  const links = new GraphBuilder(tails.length, from.owners.length + SPARE_LINKS);
  const [tail, head] = [from.deal(), to.deal()];
  while (tail.ends > 0 && head.ends > 0) {
    if (tail.vertex === head.vertex && from === to) {
      tail.ends += head.ends;
      head.ends = 0;
    } else {
      const amount = Math.min(tail.ends, head.ends);
      if (tail.vertex !== head.vertex) links.add(tail.vertex, head.vertex, amount);
      tail.ends -= amount;
      head.ends -= amount;
    }
    if (tail.ends === 0) from.deal(tail);
    if (head.ends === 0) to.deal(head);
  }
  if (from === to) for (const { vertex, ends } of [tail, head]) pinch(links, vertex, ends);
  return links.build();
}

export function quarterOf(target: number): number {
  return Math.max(1, Math.ceil(target / 4));
}

class Bundles {
  /** Each vertex once for each of its bundles. */
  readonly owners: Int32Array;
  private undealt?: Float64Array;
  private next = 0;

  constructor(
    readonly ends: Float64Array,
    private readonly size: number | Float64Array,
  ) {
    let bundles = 0;
    for (let v = 0; v < ends.length; v++) bundles += Math.ceil(ends[v] / this.sizeAt(v));
    this.owners = new Int32Array(bundles);
    for (let v = 0, at = 0; v < ends.length; v++) {
      for (let left = ends[v]; left > 0; left -= this.sizeAt(v)) this.owners[at++] = v;
    }
  }

  /** Fills an empty hand with the next bundle, if there is one. */
  deal(hand = { vertex: -1, ends: 0 }): { vertex: number; ends: number } {
    if (this.next === this.owners.length) return hand;
    const undealt = (this.undealt ??= this.ends.slice());
    hand.vertex = this.owners[this.next++];
    hand.ends = Math.min(this.sizeAt(hand.vertex), undealt[hand.vertex]);
    undealt[hand.vertex] -= hand.ends;
    return hand;
  }

  private sizeAt(v: number): number {
    return typeof this.size === 'number' ? this.size : this.size[v];
  }
}

/** Single ends. A random half of them stays in order, which halves the scattered work on the links later. */
function unitPairs({ owners, ends }: Bundles, random: Random): Graph {
  const half = owners.length / 2;
  const links = new GraphBuilder(ends.length, half + SPARE_LINKS);
  const { source, target } = links;
  for (let i = 0, ordered = 0; i < owners.length; i++) {
    if (random.below(owners.length - i) < half - ordered) source[ordered++] = owners[i];
    else target[i - ordered] = owners[i];
  }
  random.shuffle(target.subarray(0, half));
  const pairedWithItself: number[] = [];
  for (let i = 0; i < half; i++) {
    if (source[i] === target[i]) pairedWithItself.push(source[i]);
    else links.add(source[i], target[i]);
  }
  for (const u of pairedWithItself) pinch(links, u, 2, random.below(links.size));
  return links.build();
}

/** Uses up ends of u, two at a time, by leading links through it, from link `last` down. */
function pinch(links: GraphBuilder, u: number, ends: number, last = links.size - 1): void {
  for (let link = Math.min(last, links.size - 1), left = ends; link >= 0 && left >= 2; link--) {
    const [a, b] = [links.source[link], links.target[link]];
    if (a === u || b === u || links.capacity[link] === 0) continue;
    const amount = Math.min(links.capacity[link], Math.floor(left / 2));
    links.capacity[link] -= amount;
    links.add(a, u, amount);
    links.add(b, u, amount);
    left -= 2 * amount;
  }
}
