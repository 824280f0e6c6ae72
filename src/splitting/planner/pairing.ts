/**
 * Turns the ends of a minimal extension into links. Splitting off has no theorem
 * here that it goes on to the last end (Jordán 1995), so the rest is topped up with links that serve one end.
 * A few flows for each end. Pairs are split one at a time: behind a separator, the flows that test splits in
 * bulk find no sink nearby, and take quadratic time.
 */
import { Marks } from '../../flow/marks.js';
import type { Biset } from '../../model/cut.js';
import { holdersOf } from '../../model/extension.js';
import { type Graph } from '../../model/graph.js';
import { Infeasible } from '../../model/problem.js';
import type { Rule } from '../../model/rule.js';
import type { Run } from '../../model/run.js';
import type { FlowTest, Side } from '../flow-test.js';
import { Splitting } from '../splitting.js';
import { Anchors } from './anchors.js';
import type { Separator } from './separator.js';

/** For one end: how many holders are looked at, and how many of those are tried with flows. */
const MOST_LOOKS = 256;
const MOST_TRIES = 6;
/** So many holders in a row with no partner show that splitting off is at its end. */
const MOST_FAILURES = 64;
/** In a graph, so few ends take as many links when topped up. That spares blocked splits, whose flows are the longest. */
const LAST_ENDS = 3;
/** A separator that blocks many pairs shows among a few of them. */
const MOST_SUSPECTS = 32;

export class Pairing {
  /** The neighbourhoods of some bisets that blocked a split. */
  readonly suspects: Int32Array[] = [];
  private readonly splitting: Splitting<FlowTest>;
  /** The side with more ends, whose holders look for partners on the other. In a graph they are the same. */
  private readonly side: Side;
  private readonly opposite: Side;
  /** The holders of the opposite side, among whom some have run out of ends. */
  private readonly partners: number[];
  private readonly outer: Marks;
  private readonly anchors: Anchors[];

  constructor(
    private readonly test: FlowTest,
    private readonly rule: Rule,
    private readonly run: Run,
  ) {
    const { tails, heads } = test;
    this.splitting = new Splitting(test, run);
    [this.side, this.opposite] = tails.total >= heads.total ? [tails, heads] : [heads, tails];
    this.partners = run.random.shuffle(holdersOf(this.opposite.ends));
    this.anchors = Array.from(new Set([tails, heads]), (side) => new Anchors(side));
    this.outer = new Marks(tails.ends.length);
  }

  /** Splits off so that every link serves each separator that asks for all the links still to come. */
  splitAround(separators: readonly Separator[]): void {
    this.inRounds((u) => {
      const toCome = Math.max(Math.ceil(this.side.total / 2), ...separators.map(({ links }) => links));
      const urgent = separators.filter(({ links }) => links === toCome);
      const servesAll = (v: number): boolean => urgent.every((separator) => separator.isServedBy(u, v));
      const v = this.linkFrom(u, 0, this.holders(), servesAll);
      if (v !== undefined) for (const separator of separators) separator.add(u, v);
      return v !== undefined;
    });
  }

  /** All the links, one for each entry, with which the graph meets the rule. */
  finish(): Graph {
    // The ends that one side of a digraph has over may go to any vertex.
    this.inRounds((u) => {
      if (this.side === this.opposite && this.side.total <= LAST_ENDS) return false;
      const hasSurplus = this.side.total > this.opposite.total;
      return (
        (hasSurplus ? this.linkFrom(u, 1, this.anyone()) : this.linkFrom(u, 0, this.holders())) !== undefined
      );
    });
    this.inRounds((u) => {
      if (this.linkFrom(u, 1, this.holders()) === undefined) this.force(u);
      return true;
    });
    return this.splitting.links.build();
  }

  /** Offers each holder to `link` once a round, in random order, for as long as that often succeeds. */
  private inRounds(link: (u: number) => boolean): void {
    const { run } = this;
    const { ends } = this.side;
    for (let holders = holdersOf(ends); holders.length > 0; holders = holders.filter((u) => ends[u] > 0)) {
      let successes = 0;
      let failuresInARow = 0;
      for (const u of run.random.shuffle(holders)) {
        run.advance('Pairing link ends', successes, holders.length);
        if (ends[u] === 0 || link(u)) {
          successes++;
          failuresInARow = 0;
        } else if (++failuresInARow === MOST_FAILURES) return;
      }
      if (successes < holders.length / 8) return;
    }
  }

  /**
   * Links u to the first candidate that it can be split off with, and returns that vertex.
   * @param extra ends that the candidate is given for the purpose
   */
  private linkFrom(
    u: number,
    extra: 0 | 1,
    candidates: Iterable<number>,
    allowed: (v: number) => boolean = () => true,
  ): number | undefined {
    if (!this.markTightBiset(u)) return undefined;
    let tries = 0;
    for (const v of candidates) {
      if (!this.isTerminal(v) || !this.leadsOut(u, v) || !allowed(v)) continue;
      if (this.split(u, v, 0, extra)) return v;
      if (++tries === MOST_TRIES) break;
    }
    return undefined;
  }

  /** One split, with so many ends added at u and at v. If it is blocked, they are taken away again. */
  private split(u: number, v: number, extraAtU: number, extraAtV: number): boolean {
    const { side, opposite, splitting } = this;
    side.setEnds(u, side.ends[u] + extraAtU);
    opposite.setEnds(v, opposite.ends[v] + extraAtV);
    const { blocker } = side === this.test.tails ? splitting.split(u, v, 1) : splitting.split(v, u, 1);
    if (!blocker) return true;
    side.setEnds(u, side.ends[u] - extraAtU);
    opposite.setEnds(v, opposite.ends[v] - extraAtV);
    if (side === opposite && extraAtV === 0 && this.suspects.length < MOST_SUSPECTS) {
      this.suspects.push(this.neighboursOf(blocker));
    }
    return false;
  }

  /** Adds any link that leaves u's tight biset. Terminals come first: other vertices should hold no ends. */
  private force(u: number): void {
    const tight = this.markTightBiset(u);
    if (!tight) return;
    for (const from of [u, ...tight.inner]) {
      if (this.rule.media?.[from]) continue;
      for (const to of this.everyone()) if (this.leadsOut(from, to) && this.split(from, to, 1, 1)) return;
    }
    throw new Infeasible('some sites stay short even with every link that they can take');
  }

  /** Marks the outer set of a tight biset that holds u, unless u turns out to need no end any more. */
  private markTightBiset(u: number): Biset | undefined {
    // The spare ends go now, and then at most one split follows.
    for (const anchors of this.anchors) anchors.expect(this.side.ends[u] + 2);
    const tight = this.side.minimize(u);
    this.outer.clear();
    for (const part of tight ? [tight.inner, tight.wall] : []) for (const v of part) this.outer.add(v);
    return tight;
  }

  private leadsOut(u: number, v: number): boolean {
    return this.outer.indexOf(v) < 0 && !this.rule.media?.[v] && !(this.rule.simple && this.isLinked(u, v));
  }

  private isTerminal(v: number): boolean {
    return this.rule.terminals?.[v] !== 0;
  }

  private isLinked(u: number, v: number): boolean {
    const { adjacency } = this.side.extension;
    return adjacency.capacityBetween(adjacency.number[u], adjacency.number[v]) > 0;
  }

  /** The wall, and the vertices outside that the inner set has links to, in ascending order. */
  private neighboursOf({ inner, wall }: Biset): Int32Array {
    const { number, original, start, end, head } = this.side.extension.adjacency;
    const neighbours = new Set(wall);
    for (const v of inner) {
      for (let arc = start[number[v]]; arc < end[number[v]]; arc++) neighbours.add(original[head[arc]]);
    }
    for (const v of inner) neighbours.delete(v);
    return Int32Array.from(neighbours).sort();
  }

  /** Some vertices with ends on the opposite side, from a random place in their list. */
  private *holders(): Generator<number> {
    const { partners } = this;
    let at = this.run.random.below(partners.length);
    for (let looks = 0; looks < Math.min(MOST_LOOKS, partners.length);) {
      at %= partners.length;
      if (this.opposite.ends[partners[at]] > 0) {
        looks++;
        yield partners[at++];
      } else {
        partners[at] = partners[partners.length - 1];
        partners.pop();
      }
    }
  }

  /** Random vertices first, so that the few holders of the opposite side do not become hubs. */
  private *anyone(): Generator<number> {
    for (let i = 0; i < MOST_TRIES / 2; i++) yield this.run.random.below(this.side.ends.length);
    yield* this.holders();
  }

  private *everyone(): Generator<number> {
    const vertices = this.side.ends.length;
    yield* this.holders();
    const first = this.run.random.below(vertices);
    for (const wanted of [true, false]) {
      for (let i = first; i < first + vertices; i++)
        if (this.isTerminal(i % vertices) === wanted) yield i % vertices;
    }
  }
}
