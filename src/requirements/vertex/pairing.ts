import { Marks } from '../../flow/marks.js';
import type { Biset } from '../../model/cut.js';
import { GraphBuilder, reversed, type Graph } from '../../model/graph.js';
import type { Run } from '../../model/run.js';
import type { Separator } from './separator.js';
import type { Side } from './side.js';

/** For one end: how many holders are looked at, and how many of those are tried with flows. */
const MOST_LOOKS = 256;
const MOST_TRIES = 6;
/** So many holders in a row with no partner show that splitting off is at its end. */
const MOST_FAILURES = 64;
/** A separator that blocks many pairs shows among a few of them. */
const MOST_SUSPECTS = 32;

/** What a link has to take away, to be kept: an end at both of its vertices, or at least at the first. */
type Gain = 'both' | 'first';

/**
 * Turns ends into links until none is left. Adding a link keeps an extension sound, so a link is tried by
 * adding it and lowering m at its two vertices. If both lose an end, the pair has been split off.
 * Vertex-connectivity has no theorem that this goes on to the last end, so the rest is topped up.
 */
export class Pairing {
  /** The neighbourhoods of some bisets that blocked a split. */
  readonly suspects: Int32Array[] = [];
  /** The side with more ends. Links are made from it to its opposite. */
  private readonly side: Side;
  private readonly links: GraphBuilder;
  /** The holders of the opposite side, among whom some have run out of ends. */
  private readonly partners: number[];
  private readonly outer: Marks;
  private readonly endsAtFirst: number;

  constructor(
    private readonly sides: readonly Side[],
    private readonly run: Run,
  ) {
    this.side = sides[0].total >= sides[0].opposite.total ? sides[0] : sides[0].opposite;
    this.links = new GraphBuilder(this.side.vertices);
    this.partners = run.random.shuffle(this.side.opposite.holders());
    this.outer = new Marks(this.side.vertices);
    this.endsAtFirst = this.side.total;
  }

  /** Splits off so that every link serves each separator that asks for all the links still to come. */
  splitAround(separators: readonly Separator[]): void {
    this.inRounds((u) => {
      const toCome = Math.max(Math.ceil(this.side.total / 2), ...separators.map(({ links }) => links));
      const urgent = separators.filter(({ links }) => links === toCome);
      const servesAll = (v: number): boolean => urgent.every((separator) => separator.isServedBy(u, v));
      const v = this.linkFrom(u, 'both', this.holders(), servesAll);
      if (v !== undefined) for (const separator of separators) separator.add(u, v);
      return v !== undefined;
    });
  }

  /** All the links, with which the graph meets the requirement. */
  finish(): Graph {
    const { side } = this;
    // The ends that one side of a digraph has over may go to any vertex.
    const isAhead = (): boolean => side.total > side.opposite.total;
    this.inRounds((u) => {
      const v = isAhead()
        ? this.linkFrom(u, 'first', this.anyone())
        : this.linkFrom(u, 'both', this.holders());
      return v !== undefined;
    });
    this.inRounds((u) => {
      if (this.linkFrom(u, 'first', this.holders()) === undefined) this.force(u);
      return true;
    });
    return side === this.sides[0] ? this.links.build() : reversed(this.links.build());
  }

  /** Offers each holder to `link` once a round, in random order, for as long as that often succeeds. */
  private inRounds(link: (u: number) => boolean): void {
    const { side, run } = this;
    for (
      let holders = side.holders();
      holders.length > 0;
      holders = holders.filter((u) => side.ends(u) > 0)
    ) {
      let successes = 0;
      let failuresInARow = 0;
      for (const u of run.random.shuffle(holders)) {
        run.tick('Pairing link ends', this.endsAtFirst - side.total, this.endsAtFirst);
        if (side.ends(u) === 0 || link(u)) {
          successes++;
          failuresInARow = 0;
        } else if (++failuresInARow === MOST_FAILURES) return;
      }
      if (successes < holders.length / 8) return;
    }
  }

  /** Links u to the first candidate that brings the gain, and returns that vertex. */
  private linkFrom(
    u: number,
    gain: Gain,
    candidates: Iterable<number>,
    allowed: (v: number) => boolean = () => true,
  ): number | undefined {
    if (!this.markTightBiset(u)) return undefined;
    let tries = 0;
    for (const v of candidates) {
      if (!this.leadsOut(u, v) || !allowed(v)) continue;
      if (this.attempt(u, v, gain)) return v;
      if (++tries === MOST_TRIES) break;
    }
    return undefined;
  }

  private attempt(u: number, v: number, gain: Gain): boolean {
    const { side } = this;
    const before = side.ends(u);
    side.change(u, v, 1);
    if (side.lower(u)) {
      if (gain === 'first' || side.opposite.lower(v)) {
        this.links.add(u, v);
        return true;
      }
      if (side === side.opposite && this.suspects.length < MOST_SUSPECTS) {
        this.suspects.push(side.neighboursOf(side.tightBiset()));
      }
    }
    side.setEnds(u, before);
    side.change(u, v, -1);
    return false;
  }

  /** Adds any link that leaves u's tight biset. One is missing, since a complete graph has no short biset. */
  private force(u: number): void {
    const tight = this.markTightBiset(u);
    if (!tight) return;
    for (const from of [u, ...tight.inner]) {
      for (const to of this.everyone()) {
        if (!this.leadsOut(from, to)) continue;
        this.side.change(from, to, 1);
        this.links.add(from, to);
        return;
      }
    }
    throw new Error('a short biset has all its links already');
  }

  /** Marks the outer set of a tight biset that holds u, unless u turns out to need no end any more. */
  private markTightBiset(u: number): Biset | undefined {
    const { side, outer } = this;
    side.lower(u);
    if (side.ends(u) === 0) return undefined;
    const tight = side.tightBiset();
    outer.clear();
    for (const part of [tight.inner, tight.wall]) for (const v of part) outer.add(v);
    return tight;
  }

  private leadsOut(u: number, v: number): boolean {
    return this.outer.indexOf(v) < 0 && !this.side.isLinked(u, v);
  }

  /** Some vertices with ends on the opposite side, from a random place in their list. */
  private *holders(): Generator<number> {
    const { partners } = this;
    let at = this.run.random.below(partners.length);
    for (let looks = 0; looks < Math.min(MOST_LOOKS, partners.length);) {
      at %= partners.length;
      if (this.side.opposite.ends(partners[at]) > 0) {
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
    for (let i = 0; i < MOST_TRIES / 2; i++) yield this.run.random.below(this.side.vertices);
    yield* this.holders();
  }

  private *everyone(): Generator<number> {
    const { vertices } = this.side;
    yield* this.holders();
    const first = this.run.random.below(vertices);
    for (let i = 0; i < vertices; i++) yield (first + i) % vertices;
  }
}
