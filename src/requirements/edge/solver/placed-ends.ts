/**
 * Where new links must end when not every vertex may take them, and no link may stay within a class: the first two
 * steps of Bang-Jensen, Gabow, Jordán and Szigeti (1999). The feasible extensions form a contra-polymatroid, so each
 * minimal one has as few ends as any other, however they were steered. At most four passes of small flows.
 */
import type { FlowExtension } from '../../../flow/extension.js';
import type { Certificate } from '../../../model/certificate.js';
import { BisetFamily } from '../../../model/cut.js';
import { NO_CLASS, type Places } from '../../../model/places.js';
import { endsOf, sumOf, type Minimal } from '../../../splitting/minimal-extension.js';
import { uncrossed } from '../../../splitting/uncrossing.js';

export interface Bound {
  readonly lowerBound: number;
  readonly certificate: Certificate;
}

/** Its methods take and give the graph's own numbers. */
export class PlacedEnds {
  /** Each vertex's class. One that has none is alone in a class of its own, since a link is no loop. */
  readonly classOf: Int32Array;

  constructor(
    private readonly extension: FlowExtension,
    private readonly places: Places,
  ) {
    const numbers = new Map<number, number>();
    this.classOf = extension.original.map((_, v) => {
      const given = places.apart?.[v] ?? NO_CLASS;
      if (given !== NO_CLASS && !numbers.has(given)) numbers.set(given, v);
      return numbers.get(given) ?? v;
    });
  }

  /** Makes the extension minimal within the room that each vertex has. Undefined if that is too little. */
  minimize(): Minimal | undefined {
    const { target } = this.extension.rule;
    let fits = true;
    this.lower(
      (v) => fits && this.roomAt(v) < target,
      (v, least) => {
        fits &&= least <= this.roomAt(v);
        return Math.max(least, this.roomAt(v));
      },
    );
    return fits ? this.lower(() => true) : undefined;
  }

  /**
   * Moves ends out of a class that holds more than half of them, as far as it does and they can move.
   * @returns the bound that follows if they cannot: each link serves just one of those that stay
   */
  balance(): Bound | undefined {
    const { extension, classOf, places } = this;
    const held = this.heldBy(endsOf(extension));
    const heaviest = held.reduce((best, ends, index) => (ends > held[best] ? index : best), 0);
    let excess = held[heaviest] - Math.ceil(sumOf(held) / 2);
    if (excess <= 0) return undefined;

    const isOutside = (v: number): boolean => classOf[v] !== heaviest;
    for (const [own, v] of extension.original.entries()) {
      if (isOutside(v)) extension.setM(own, Math.min(extension.rule.target, this.roomAt(v)));
    }
    const stuck = this.lower(
      (v) => excess > 0 && !isOutside(v),
      (_, least, before) => {
        const moved = Math.min(excess, before - least);
        excess -= moved;
        return before - moved;
      },
    );
    const family = excess > 0 ? uncrossed(stuck).family : undefined;
    this.lower(isOutside);
    // A vertex that is merely short of room can lie in a tight biset too, and then those prove nothing.
    const isOfClass = (v: number): boolean =>
      places.ends?.[v] === 0 || (!isOutside(v) && (places.apart?.[v] ?? NO_CLASS) !== NO_CLASS);
    if (!family || ![...family].every(({ inner }) => inner.every(isOfClass))) return undefined;
    return { lowerBound: stuck.total, certificate: { kind: 'apart', family } };
  }

  /** The ends, with spare ones wherever there is room until their number is even and no class has over half. */
  padded(): Float64Array {
    const { classOf } = this;
    const ends = endsOf(this.extension);
    const held = this.heldBy(ends);
    const half = held.reduce((most, count) => Math.max(most, count), Math.ceil(sumOf(ends) / 2));
    const spareAt = (v: number): number => Math.min(this.roomAt(v) - ends[v], half - held[classOf[v]]);
    let missing = 2 * half - sumOf(ends);
    let open = this.extension.run.random.permutation(ends.length);
    while (missing > 0 && (open = open.filter((v) => spareAt(v) > 0)).length > 0) {
      const share = Math.ceil(missing / open.length);
      for (const v of open) {
        const more = Math.min(share, missing, spareAt(v));
        ends[v] += more;
        held[classOf[v]] += more;
        missing -= more;
      }
    }
    return ends;
  }

  private roomAt(v: number): number {
    return this.places.ends?.[v] === 0 ? 0 : (this.places.room?.[v] ?? Infinity);
  }

  private heldBy(ends: Float64Array): Float64Array {
    const held = new Float64Array(ends.length);
    ends.forEach((count, v) => (held[this.classOf[v]] += count));
    return held;
  }

  /**
   * Algorithm 1 on some vertices. Its result speaks of those that it has left with the least they can have.
   * @param kept how many ends a vertex keeps, given that least
   */
  private lower(
    isChosen: (v: number) => boolean,
    kept: (v: number, least: number, before: number) => number = (_, least) => least,
  ): Minimal {
    const { extension } = this;
    const { m, original } = extension;
    const minimal: Minimal = { extension, vertices: [], bisets: new BisetFamily(), total: 0 };
    const order = extension.order('Finding weak spots', (own) => {
      const before = m[own];
      if (before === 0 || !isChosen(original[own])) return true;
      if (!extension.decrease(own)) return false;
      const ends = kept(original[own], m[own], before);
      if (ends > m[own]) extension.setM(own, ends);
      else if (ends > 0) {
        const { inner, wall } = extension.tightBiset();
        minimal.vertices.push(own);
        minimal.bisets.add(inner, wall);
        minimal.total += ends;
      }
      return true;
    });
    order.nonCore();
    order.core();
    return minimal;
  }
}
