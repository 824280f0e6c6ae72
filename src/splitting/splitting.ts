/**
 * Splitting off (Lovász 1974, Mader 1978 and 1982): a split of (u, v) replaces an end at u and an end at v by
 * a link from u to v. It lowers f(X) by one for each of its ends that lies inside X while the other is not
 * outside, and undoing it never lowers any f.
 *
 * Nearly all pairs are admissible. So all ends are paired at random, one pass finds the few bisets that this
 * violates, and the splits to blame are undone: far cheaper than a test of each split. Whatever survives could
 * have been reached by admissible splits, so an exact method can go on from there.
 */
import { BisetAlgebra, INNER, OUTSIDE } from '../model/algebra.js';
import type { Biset, Cut } from '../model/cut.js';
import { holdersOf } from '../model/extension.js';
import { GraphBuilder, joined, type Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { Incidence } from '../structures/rows.js';

/** How many new links each vertex is to send and to receive. In a graph the two are one array. */
export interface Ends {
  readonly tails: Float64Array;
  readonly heads: Float64Array;
}

/** Finds what splits violate in a feasible extension. Its m is `ends`, and its numbers are the graph's own. */
export interface SplitTest {
  readonly ends: Ends;

  /** Splits `amount` times, or undoes that if it is negative. */
  split(u: number, v: number, amount: number): void;

  /** After a split of (u, v), and no other since H was feasible: a violated cut, if there is one. */
  violatedBy(u: number, v: number): Cut | undefined;

  /** After these splits: gives violated cuts to `mend` for as long as there are any, unless it defers them. */
  repair(splits: Graph, mend: (cut: Cut) => void): void;

  /** Whether `repair` leaves some cuts for later. */
  readonly defers?: boolean;

  /** Goes on to some of those, which `repair` heeds from now on. Returns false if none need a test. */
  repairDeferred?(mend: (cut: Cut) => void): boolean;
}

export interface Split {
  readonly amount: number;
  /** Present exactly when u and v both have ends left: a biset that blocks the pair. */
  readonly blocker?: Biset;
}

/**
 * Ways to pair the ends that are left over. A round also frees feasible links as fresh partners: `least`, and
 * `each` for each vertex with ends. Plenty of them settle small bisets at once. But where two large bisets hold
 * all ends, half of every pairing fails, and only a pool that shrinks gets done. A way is given up when it has
 * failed `misses` times to bring the leftovers below `progress` times their least so far.
 */
export type Retries = readonly Readonly<Record<'least' | 'each' | 'progress' | 'misses', number>>[];

export interface BulkOptions {
  /** Pairs some of the ends, without changing them. */
  readonly pair: (ends: Ends) => Graph;
  /** Whether `pair` can take the tails and the heads of a graph from different sets. */
  readonly pairsAcross?: boolean;
  readonly retries: Retries;
  /** At so few vertices, ends are quicker to split off one pair at a time. */
  readonly few: number;
  /** Whether a harmful split keeps its harmless part. That leaves bisets tight, and their flows slow. */
  readonly keepsParts: boolean;
}

/** A cut that blocks so many splits of one pairing, or holds so many vertices, is likely to block the next too. */
const LEAST_BLOCKED = 8;
const LARGE_CUT = 256;

export class Splitting<Test extends SplitTest = SplitTest> {
  /** A pair may appear more than once, or with capacity 0. */
  readonly links: GraphBuilder;
  private readonly incidence = new Incidence();
  private readonly algebra: BisetAlgebra;
  /** The splits from this one on belong to the latest pairing. */
  private firstOnTrial = 0;
  /** Of the cuts that are likely to block again, the one that has blocked most splits of late. */
  private guide?: { readonly cut: Cut; blocked: number };

  /** @param untested splits that the test has in its graph and has yet to look at */
  constructor(
    readonly test: Test,
    private readonly run: Run,
    private readonly untested?: Graph,
  ) {
    const vertices = test.ends.tails.length;
    this.links = untested ? GraphBuilder.over(untested) : new GraphBuilder(vertices);
    this.algebra = new BisetAlgebra(vertices);
  }

  /** Splits a pair as often as is feasible: all there is, less what each violated cut then asks back. */
  split(u: number, v: number, most = Infinity): Split {
    const { test } = this;
    let amount = Math.min(most, test.ends.tails[u], test.ends.heads[v]);
    let blocker: Cut | undefined;
    test.split(u, v, amount);
    for (let cut; amount > 0 && (cut = test.violatedBy(u, v)); blocker = cut) {
      const { direction } = cut;
      const loss = this.algebra.withSides(cut, (side) => lossOf(side[u], side[v], direction));
      const excess = Math.ceil((cut.need - cut.value) / loss);
      test.split(u, v, -excess);
      amount -= excess;
    }
    if (amount > 0) this.links.add(u, v, amount);
    return { amount, blocker };
  }

  /** Splits off all but a few of the ends, and leaves the extension feasible. */
  inBulk(options: BulkOptions): void {
    const mend = (cut: Cut): void => this.undoWithin(cut, options.keepsParts);
    if (this.untested) this.test.repair(this.untested, mend);
    else this.attempt(options.pair(this.test.ends), mend);
    this.retry(options, mend);
    while (this.test.repairDeferred?.(mend)) this.retry(options, mend);
  }

  private retry({ pair, pairsAcross, retries, few }: BulkOptions, mend: (cut: Cut) => void): void {
    const { links, test, run } = this;
    // While cuts are deferred, flows are short, and it pays to leave no end at all.
    const enough = test.defers ? 0 : few;
    let holders = this.holders();
    for (const { least, each, progress, misses } of retries) {
      for (let missed = 0, fewest = holders; holders > enough && missed < misses;) {
        for (let freed = Math.min(least + Math.ceil(each * holders), links.size); freed > 0; freed--) {
          this.undo(run.random.below(links.size), Infinity);
        }
        this.attempt(
          pairsAcross && this.guide ? this.pairsAcross(this.guide.cut, pair) : pair(test.ends),
          mend,
        );
        holders = this.holders();
        if (holders < progress * fewest) fewest = holders;
        else missed++;
      }
    }
  }

  /** As Algorithm 3 does for one pair: the ends inside a blocking biset get partners outside. Then the rest. */
  private pairsAcross(cut: Cut, pair: BulkOptions['pair']): Graph {
    const { ends } = this.test;
    const [tailSide, headSide] = cut.direction === 'in' ? [OUTSIDE, INNER] : [INNER, OUTSIDE];
    const across = this.algebra.withSides(cut, (side) =>
      pair({
        tails: ends.tails.map((count, v) => (side[v] === tailSide ? count : 0)),
        heads: ends.heads.map((count, v) => (side[v] === headSide ? count : 0)),
      }),
    );
    const tails = ends.tails.slice();
    const rest = { tails, heads: ends.heads === ends.tails ? tails : ends.heads.slice() };
    useUp(rest, across);
    return joined(across, pair(rest));
  }

  private attempt(splits: Graph, mend: (cut: Cut) => void): void {
    const { source, target, capacity } = splits;
    this.firstOnTrial = this.links.size;
    if (this.guide) this.guide.blocked = 0;
    for (let link = 0; link < source.length; link++) {
      this.links.add(source[link], target[link], capacity[link]);
      this.test.split(source[link], target[link], capacity[link]);
    }
    this.test.repair(splits, mend);
  }

  /**
   * Undoes splits that the cut blocks until it is feasible, as it was with none of them. Those on trial go
   * first, so that a pairing never costs a split that was feasible before it. Among them the largest go first,
   * which leaves ends over at few vertices.
   */
  private undoWithin(cut: Cut, keepsParts: boolean): void {
    const { source, target, capacity } = this.links;
    const { first, next } = this.incidence.of(this.links.build());
    const blocked: { link: number; loss: number }[] = [];
    this.algebra.withSides(cut, (side) => {
      for (const v of cut.inner) {
        for (let end = first[v]; end >= 0; end = next[end]) {
          const link = end >> 1;
          const loss = lossOf(side[source[link]], side[target[link]], cut.direction);
          const isListed = v === target[link] && side[source[link]] === INNER;
          if (loss > 0 && capacity[link] > 0 && !isListed) blocked.push({ link, loss });
        }
      }
    });
    const isOnTrial = (link: number): number => Number(link >= this.firstOnTrial);
    blocked.sort((a, b) => isOnTrial(b.link) - isOnTrial(a.link) || capacity[b.link] - capacity[a.link]);
    let missing = cut.need - cut.value;
    for (const [done, { link, loss }] of blocked.entries()) {
      missing -= loss * this.undo(link, keepsParts ? Math.ceil(missing / loss) : Infinity);
      if (missing > 0) continue;
      const recurs = done >= LEAST_BLOCKED || cut.inner.length >= LARGE_CUT;
      if (recurs && done >= (this.guide?.blocked ?? 0)) this.guide = { cut, blocked: done };
      return;
    }
    throw new Error('a cut is violated with no split to blame');
  }

  /** Returns how many links that was. */
  private undo(link: number, most: number): number {
    const { source, target, capacity } = this.links;
    const amount = Math.min(capacity[link], most);
    capacity[link] -= amount;
    this.test.split(source[link], target[link], -amount);
    return amount;
  }

  /** How many vertices have ends that could be paired. */
  private holders(): number {
    const { tails, heads } = this.test.ends;
    const count = holdersOf(tails).length;
    return heads === tails ? count : count + holdersOf(heads).length;
  }
}

/** Lowers the ends by those that the splits take. */
export function useUp({ tails, heads }: Ends, { source, target, capacity }: Graph): void {
  for (let link = 0; link < source.length; link++) {
    tails[source[link]] -= capacity[link];
    heads[target[link]] -= capacity[link];
  }
}

/** By how much one split lowers f, given the sides of its tail and its head. */
function lossOf(tail: number, head: number, direction: Cut['direction']): number {
  const out = direction !== 'in' && tail === INNER && head !== OUTSIDE;
  const into = direction !== 'out' && head === INNER && tail !== OUTSIDE;
  return Number(out) + Number(into);
}
