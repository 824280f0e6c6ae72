import { Adjacency } from '../flow/adjacency.js';
import { BisetAlgebra, INNER, OUTSIDE } from '../flow/algebra.js';
import { Extension } from '../flow/extension.js';
import type { CutRule } from '../flow/rule.js';
import { Sweep } from '../flow/sweep.js';
import type { Biset } from '../model/cut.js';
import { grown, GraphBuilder, joined, type Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { randomPairs } from './random-pairs.js';

/**
 * A retry also frees sound links as fresh partners: `least`, and `each` for each vertex with ends left over.
 * Plenty of them settle small bisets at once. But where two large bisets hold all ends, half of every pairing
 * fails, and only a pool that shrinks gets done. A way is given up when it has failed `misses` times to
 * bring the leftovers below `progress` times their least so far.
 */
const RETRIES = [
  { least: 16, each: 4, progress: 0.5, misses: 2 },
  { least: 0, each: 0.25, progress: 0.95, misses: 4 },
];

/** So few are quicker to leave to Algorithm 3. */
const FEW_LEFTOVERS = 4;

export interface BulkSplit {
  /** Sound, with the links in its graph and what could not be paired as its m. */
  readonly extension: Extension;
  /** In the numbers of the given graph. Undone links have capacity 0. */
  readonly links: Graph;
}

/**
 * Splits off nearly all of a sound extension at once. A random pairing breaks only a few bisets, so one sweep
 * that finds and repairs them is far cheaper than a test of each split.
 *
 * Undoing a split never lowers an f. So whatever survives could have been reached by admissible splits, and
 * Algorithm 3 can go on from there.
 */
export function splitInBulk(graph: Graph, m: Float64Array, rule: CutRule, run: Run): BulkSplit {
  const unpaired = m.slice();
  const pairs = randomPairs(unpaired, rule.target, run.random);
  const adjacency = new Adjacency(joined(graph, pairs));
  const rest = new Float64Array(m.length);
  for (let v = 0; v < m.length; v++) if (unpaired[v] > 0) rest[adjacency.number[v]] = unpaired[v];
  const repair = new Repair(new Extension(adjacency, rule, run), rest, GraphBuilder.over(pairs));
  return repair.finish();
}

/**
 * Invariant: a biset is sound unless it has a waiting vertex inside. The extension's m is `rest` at the
 * vertices that are done, and the target at those that wait.
 */
class Repair {
  /** Each vertex's list of link ends; link i has the ends 2i + 1 and 2i + 2, and 0 closes a list. */
  private readonly firstEnd: Int32Array;
  private nextEnd: Int32Array;
  private listed = 0;
  private readonly done: Uint8Array;
  private readonly sweep: Sweep;
  private readonly algebra: BisetAlgebra;

  constructor(
    private readonly extension: Extension,
    /** The link ends at each vertex that no link uses. */
    private readonly rest: Float64Array,
    /** In the graph's numbers, not the adjacency's, since few of them are ever looked at. */
    private readonly links: GraphBuilder,
  ) {
    const { vertices } = extension.adjacency;
    this.firstEnd = new Int32Array(vertices);
    this.nextEnd = new Int32Array(0);
    this.done = new Uint8Array(vertices);
    this.algebra = new BisetAlgebra(vertices);
    this.sweep = new Sweep(extension, 'Testing the plan', (v) => this.settle(v));
  }

  /** The core waits through the retries, so that their flows find sinks without searching the whole graph. */
  finish(): BulkSplit {
    this.sweep.outskirts();
    this.retry();
    this.sweep.core();
    // A short biset that holds part of the core shows only now.
    if (countPositive(this.rest) > FEW_LEFTOVERS) this.retry();
    return { extension: this.extension, links: this.links.build() };
  }

  private retry(): void {
    let leftovers = countPositive(this.rest);
    for (const { least, each, progress, misses } of RETRIES) {
      for (let missed = 0, fewest = leftovers; leftovers > 0 && missed < misses;) {
        this.pairAgain(least + Math.ceil(each * leftovers));
        leftovers = countPositive(this.rest);
        if (leftovers < progress * fewest) fewest = leftovers;
        else missed++;
      }
    }
  }

  /** Lowers m(v) to `rest`, undoing splits for as long as a biset with v inside would be short. */
  private settle(v: number): boolean {
    const { extension, rest } = this;
    for (;;) {
      if (!extension.decrease(v)) return false;
      const shortfall = extension.m[v] - rest[v];
      if (shortfall <= 0) break;
      const short = extension.shortBiset();
      extension.setM(v, extension.rule.target);
      this.undoWithin(short, shortfall);
    }
    if (rest[v] > 0) extension.setM(v, rest[v]);
    this.done[v] = 1;
    return true;
  }

  /** Raises f(X) by `shortfall` by undoing links that X blocks. With all of them undone it was sound. */
  private undoWithin(x: Biset, shortfall: number): void {
    this.listEnds();
    const { source, target, capacity } = this.links;
    const { number, original } = this.extension.adjacency;
    let missing = shortfall;
    this.algebra.withSides(x, (side) => {
      for (const u of x.inner) {
        for (let end = this.firstEnd[original[u]]; end > 0 && missing > 0; end = this.nextEnd[end]) {
          const link = (end - 1) >> 1;
          const otherSide = side[number[source[link] + target[link] - original[u]]];
          if (otherSide === OUTSIDE) continue;
          const gain = otherSide === INNER ? 2 : 1;
          const amount = Math.min(capacity[link], Math.ceil(missing / gain));
          this.undo(link, amount);
          missing -= gain * amount;
        }
      }
    });
    if (missing > 0) throw new Error('a biset is short with no split to blame');
  }

  /** A new split lowers f only where one of its ends is inside, so just those vertices wait again. */
  private pairAgain(partners: number): void {
    const { extension, links, rest, done, sweep } = this;
    const { random } = extension.run;
    const { original } = extension.adjacency;
    for (let i = 0; i < Math.min(partners, links.size); i++) {
      const link = random.below(links.size);
      this.undo(link, links.capacity[link]);
    }
    const { source, target, capacity } = randomPairs(rest, extension.rule.target, random);
    const woken: number[] = [];
    for (let link = 0; link < source.length; link++) {
      links.add(original[source[link]], original[target[link]], capacity[link]);
      extension.adjacency.change(source[link], target[link], capacity[link]);
      for (const v of [source[link], target[link]]) {
        if (!done[v]) continue;
        done[v] = 0;
        extension.setM(v, extension.rule.target);
        woken.push(v);
      }
    }
    sweep.again(woken);
  }

  private undo(link: number, amount: number): void {
    const { source, target, capacity } = this.links;
    capacity[link] -= amount;
    const { adjacency } = this.extension;
    const ends = [adjacency.number[source[link]], adjacency.number[target[link]]];
    adjacency.change(ends[0], ends[1], -amount);
    for (const v of ends) {
      this.rest[v] += amount;
      if (this.done[v]) this.extension.setM(v, this.rest[v]);
    }
  }

  /** Brings the lists of link ends up to date. Many pairings never need them. */
  private listEnds(): void {
    const { source, target, size } = this.links;
    if (this.nextEnd.length <= 2 * size) this.nextEnd = grown(this.nextEnd, 2 * size + 1024, 1);
    const { firstEnd, nextEnd } = this;
    for (let end = 2 * this.listed + 1; end <= 2 * size; end++) {
      const v = (end & 1 ? source : target)[(end - 1) >> 1];
      nextEnd[end] = firstEnd[v];
      firstEnd[v] = end;
    }
    this.listed = size;
  }
}

function countPositive(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > 0) count++;
  return count;
}
