/** Random pairings of link ends, in time linear in the number of vertices. */
import { GraphBuilder, mapped, type Graph } from '../model/graph.js';
import type { Random } from '../model/random.js';
import { Partition } from '../structures/partition.js';
import type { Ends } from './splitting.js';

/** Room for the links that `pinch` adds. */
const SPARE_LINKS = 64;
/** So many bundles wait for a partner: enough that few pairs are blocked, and few enough to stay in the cache. */
const POOL = 2048;
/** So many wait from the start. Were the lowest numbers to block each other, the longest flows would have to mend that. */
const LEAST_POOL = 64;
/** Then the pool grows slowly, so that low numbers get lower partners too. */
const CHANCE_TO_WAIT = 0.6;
/** Bundles of one class differ in size by less than this factor. */
const CLASS_RATIO = 16;

/**
 * Few ends are left over, unless one vertex has most of them.
 * @param target one for all vertices, or each vertex's own
 */
export function randomPairs({ tails, heads }: Ends, target: number | Float64Array, random: Random): Graph {
  const from = new Bundles(tails, target);
  const to = heads === tails ? from : new Bundles(heads, target);
  for (const bundles of new Set([from, to]))
    for (const ofClass of bundles.sortIntoClasses()) random.shuffle(ofClass);
  return paired(from, to);
}

/**
 * A pairing for a graph that is quick to test. Partners have near numbers, and most vertices get a lower one, so
 * flows stay in the cache and soon find their way down.
 */
export function nearPairs(m: Float64Array, target: number, random: Random): Graph {
  const bundles = new Bundles(m, target);
  for (const ofClass of bundles.sortIntoClasses()) mingle(ofClass, random);
  return paired(bundles, bundles);
}

export function quarterOf(target: number): number {
  return Math.max(1, Math.ceil(target / 4));
}

/**
 * Ends travel in bundles of up to a quarter of the target: few enough that the work does not grow with k, and
 * small enough that a vertex does not stake all on one partner. 2v is a full bundle of v, and 2v + 1 its remainder.
 */
class Bundles {
  /** By vertex at first. */
  order: Int32Array;
  private readonly size: number | Float64Array;
  private next = 0;

  constructor(
    readonly ends: Float64Array,
    target: number | Float64Array,
  ) {
    this.size = typeof target === 'number' ? quarterOf(target) : target.map(quarterOf);
    let bundles = 0;
    for (let v = 0; v < ends.length; v++) if (ends[v] > 0) bundles += Math.ceil(ends[v] / this.sizeAt(v));
    const order = (this.order = new Int32Array(bundles));
    for (let v = 0, at = 0; v < ends.length; v++) {
      if (ends[v] === 0) continue;
      const size = this.sizeAt(v);
      for (let left = ends[v]; left > 0; left -= size) order[at++] = left < size ? 2 * v + 1 : 2 * v;
    }
  }

  /**
   * The widest go first, so that wide bundles meet wide ones: a wide link that frays into thousands of thin ones
   * has to be gathered again by every flow across it. Returns each class's part of `order`.
   */
  sortIntoClasses(): Int32Array[] {
    const { order, size } = this;
    if (typeof size !== 'number' || size < CLASS_RATIO) return [order];
    const classOf = (amount: number): number => Math.floor(Math.log(size / amount) / Math.log(CLASS_RATIO));
    const classes = new Partition(
      classOf(1) + 1,
      order.map((bundle) => classOf(this.amountOf(bundle))),
    );
    this.order = mapped(classes.members, order);
    return Array.from({ length: classes.count }, (_, at) =>
      this.order.subarray(classes.bounds[at], classes.bounds[at + 1]),
    );
  }

  /** Fills an empty hand with the next bundle, if there is one. */
  deal(hand = { vertex: -1, ends: 0 }): { vertex: number; ends: number } {
    if (this.next === this.order.length) return hand;
    const bundle = this.order[this.next++];
    hand.vertex = bundle >> 1;
    hand.ends = this.amountOf(bundle);
    return hand;
  }

  private amountOf(bundle: number): number {
    const size = this.sizeAt(bundle >> 1);
    return bundle & 1 ? this.ends[bundle >> 1] % size : size;
  }

  private sizeAt(v: number): number {
    return typeof this.size === 'number' ? this.size : this.size[v];
  }
}

/** Reorders items two by two. Each in turn joins a pool or takes a partner from it; once that is full, by turns. */
function mingle(items: Int32Array, random: Random): void {
  const pool = new Int32Array(Math.min(POOL, items.length));
  for (let i = 0, size = 0; i < items.length; i++) {
    const item = items[i];
    const hasRoom = size < POOL && size < items.length - i - 1;
    if (size === 0 || (hasRoom && (i < LEAST_POOL || random.fraction() < CHANCE_TO_WAIT)))
      pool[size++] = item;
    else {
      const at = random.below(size);
      items[i - size] = pool[at];
      items[i - size + 1] = item;
      pool[at] = pool[--size];
    }
  }
}

/** Pairs bundles in their order. */
function paired(from: Bundles, to: Bundles): Graph {
  const links = new GraphBuilder(from.ends.length, (from.order.length >> Number(from === to)) + SPARE_LINKS);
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

/** Uses up ends of u, two at a time, by leading links through it, from the last down. */
function pinch(links: GraphBuilder, u: number, ends: number): void {
  for (let link = links.size - 1, left = ends; link >= 0 && left >= 2; link--) {
    const [a, b] = [links.source[link], links.target[link]];
    if (a === u || b === u || links.capacity[link] === 0) continue;
    const amount = Math.min(links.capacity[link], Math.floor(left / 2));
    links.capacity[link] -= amount;
    links.add(a, u, amount);
    links.add(b, u, amount);
    left -= 2 * amount;
  }
}
