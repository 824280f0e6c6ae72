/**
 * Short tours by chained Lin–Kernighan (Martin, Otto and Felten 1991). A chain reverses one stretch of the tour after
 * another while it has gained, and keeps the best of its steps. Or-opt moves are among those chains. When none gains, two
 * short stretches trade places, and the chains start again from there. The result is kept unless it is longer.
 */
import { Random } from '../../model/random.js';
import type { Improver } from './improver.js';

export interface Stops {
  /** x, y and z of each. */
  readonly points: Float64Array;
  /** For each, the same number of others that it may best be joined to, nearest first. */
  readonly partners: Int32Array;
}

/** Partners tried for the first, second, … link of a chain; and then one. */
const BREADTH = [5, 2];
const MOST_STEPS = 30;
/** A step on trial reverses no more stops, unless the chain could end with it and gain. */
const LONGEST_TRIAL = 1000;
/** The stretches that trade places have up to so many stops. */
const KICK_SPAN = 200;
const KICKS_PER_TURN = 50;
const STARTS_PER_TURN = 500;

export class TourImprover implements Improver {
  /** The stops in their order, and each one's place there. */
  readonly best: Int32Array;
  private readonly place: Int32Array;
  private readonly random: Random;
  private readonly partnerCount: number;
  private readonly partnerLength: Float64Array;
  /** The stops from which a chain may gain. */
  private readonly waiting: number[];
  private readonly isWaiting: Uint8Array;
  /** The first and last place of each stretch that was reversed since the latest kick. */
  private readonly reversals: number[] = [];
  /** The ends of the links that the chain has added. */
  private readonly added: number[] = [];
  /** The chain's greatest gain, and the size of `reversals` then. */
  private gain = 0;
  private keep = 0;
  private readonly noise: number;

  constructor(
    private readonly stops: Stops,
    tour: Int32Array,
    seed: number,
  ) {
    const { length } = (this.best = tour.slice());
    this.place = new Int32Array(length);
    tour.forEach((stop, at) => (this.place[stop] = at));
    this.random = new Random(seed);
    this.partnerCount = stops.partners.length / length;
    this.partnerLength = Float64Array.from(stops.partners, (other, at) =>
      this.length(Math.floor(at / this.partnerCount), other),
    );
    this.waiting = [...tour];
    this.isWaiting = new Uint8Array(length).fill(1);
    this.noise = 1e-12 * tour.reduce((sum, stop) => sum + this.length(stop, this.next(stop, 1)), 0);
  }

  advance(): void {
    const { reversals } = this;
    if (this.waiting.length > 0) this.descend(STARTS_PER_TURN);
    else {
      for (let kick = 0; kick < KICKS_PER_TURN; kick++) {
        reversals.length = 0;
        if (this.kick() > this.descend(Infinity)) this.undo(0);
      }
    }
    reversals.length = 0;
  }

  private length(u: number, v: number): number {
    const { points } = this.stops;
    const x = points[3 * u] - points[3 * v];
    const y = points[3 * u + 1] - points[3 * v + 1];
    const z = points[3 * u + 2] - points[3 * v + 2];
    return Math.sqrt(x * x + y * y + z * z);
  }

  private next(stop: number, way: number): number {
    const { best: tour } = this;
    const at = this.place[stop] + way;
    return tour[at < 0 ? tour.length - 1 : at === tour.length ? 0 : at];
  }

  private wake(stop: number): void {
    if (!this.isWaiting[stop]) this.waiting.push(stop);
    this.isWaiting[stop] = 1;
  }

  /** Returns by how much the tour has grown. */
  private kick(): number {
    const { best: tour, random } = this;
    const span = Math.min(KICK_SPAN, (tour.length - 2) >> 1);
    const first = random.below(tour.length);
    const [second, end] = [0, 1]
      .map(() => 1 + random.below(span))
      .map((size, at, sizes) => first + size + at * sizes[0]);
    const [a, b, c, d, e, f] = [first - 1, first, second - 1, second, end - 1, end].map(
      (at) => tour[(at + tour.length) % tour.length],
    );
    const growth =
      this.length(a, d) +
      this.length(e, b) +
      this.length(c, f) -
      this.length(a, b) -
      this.length(c, d) -
      this.length(e, f);
    this.exchange(a, b, e, f);
    this.exchange(a, e, d, c);
    this.exchange(e, c, b, f);
    for (const stop of [a, b, c, d, e, f]) this.wake(stop);
    return growth;
  }

  /** Returns the gain of the chains from at most so many waiting stops. */
  private descend(starts: number): number {
    const { waiting, reversals } = this;
    let total = 0;
    for (let left = starts; left > 0 && waiting.length > 0; left--) {
      const at = this.random.below(waiting.length);
      const start = waiting[at];
      waiting[at] = waiting[waiting.length - 1];
      waiting.pop();
      this.isWaiting[start] = 0;
      for (let way = -1; way <= 1; way += 2) {
        const [end, before] = [this.next(start, way), reversals.length];
        this.gain = this.noise;
        this.added.length = 0;
        if (!this.extend(start, end, this.length(start, end), 0)) continue;
        this.undo(this.keep);
        total += this.gain;
        for (let step = 0; step < this.keep - before; step++) this.wake(this.added[step]);
        this.wake(start);
        this.wake(this.next(start, 1));
        this.wake(this.next(start, -1));
        break;
      }
    }
    return total;
  }

  /**
   * The link from `start` to `end` counts as taken away, with `gain` in all. Joins `end` to a partner, which gives up the
   * link that lets the tour close again. Unless some step gains, it leaves the tour as it was.
   */
  private extend(start: number, end: number, gain: number, depth: number): boolean {
    const { partnerCount, partnerLength, added, reversals } = this;
    const { partners } = this.stops;
    let limit = Infinity;
    for (let breadth = BREADTH[depth] ?? 1; breadth > 0 && depth < MOST_STEPS; breadth--) {
      const back = this.next(end, 1) === start ? 1 : -1;
      // The most promising partner that is worse than the one before.
      let [partner, freed, most] = [-1, -1, -Infinity];
      for (let at = end * partnerCount; at < (end + 1) * partnerCount && partnerLength[at] < gain; at++) {
        const other = partners[at];
        const beside = this.next(other, back);
        if (other === start || beside === end) continue;
        const promise = this.length(other, beside) - partnerLength[at];
        if (promise <= most || promise >= limit || this.isAdded(other, beside)) continue;
        const apart = Math.abs(this.place[end] - this.place[beside]);
        if (
          Math.min(apart, this.place.length - apart) > LONGEST_TRIAL &&
          gain + promise - this.length(beside, start) <= this.gain
        )
          continue;
        partner = other;
        freed = beside;
        most = promise;
      }
      if (partner < 0) break;
      limit = most;
      const [before, closed] = [reversals.length, gain + most - this.length(freed, start)];
      this.exchange(start, end, freed, partner);
      added.push(end, partner);
      if (closed > this.gain) {
        this.gain = closed;
        this.keep = reversals.length;
      }
      this.extend(start, freed, gain + most, depth + 1);
      if (this.gain > this.noise) return true;
      added.length -= 2;
      this.undo(before);
    }
    return false;
  }

  private isAdded(u: number, v: number): boolean {
    const { added } = this;
    for (let at = 0; at < added.length; at++) if (added[at] === u && added[at ^ 1] === v) return true;
    return false;
  }

  /** Turns the links a–b and c–d, which run the same way round, into a–c and b–d. */
  private exchange(a: number, b: number, c: number, d: number): void {
    const { place, reversals } = this;
    const isForward = this.next(a, 1) === b;
    const first = place[isForward ? b : a];
    const last = place[isForward ? c : d];
    const { length } = place;
    const isShort = 2 * ((last - first + length) % length) < length;
    reversals.push(isShort ? first : (last + 1) % length, isShort ? last : (first + length - 1) % length);
    this.reverse(reversals[reversals.length - 2], reversals[reversals.length - 1]);
  }

  private undo(size: number): void {
    const { reversals } = this;
    while (reversals.length > size) {
      const last = reversals.pop() as number;
      this.reverse(reversals.pop() as number, last);
    }
  }

  private reverse(first: number, last: number): void {
    const { best: tour, place } = this;
    const { length } = tour;
    for (let swaps = (((last - first + length) % length) + 1) >> 1, i = first, j = last; swaps > 0; swaps--) {
      const stop = tour[i];
      place[(tour[i] = tour[j])] = i;
      place[(tour[j] = stop)] = j;
      if (++i === length) i = 0;
      if (--j < 0) j = length - 1;
    }
  }
}
