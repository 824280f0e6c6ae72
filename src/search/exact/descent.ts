/**
 * The method of multipliers (Hestenes and Powell 1969), with one sweep of coordinate descent between two updates. A
 * sweep is linear in the nonzeros, and some tens of them bring a covering program to within a few parts in a thousand.
 */

/** The weight of a row's squared violation, where a typical column costs 1. It is less for rows that are denser, or need more. */
const PENALTY = 0.15;
const DENSE_ROW = 1000;
const USUAL_NEED = 3;
/** Multipliers go this share of the way. Since a sweep does not reach the minimum, full steps can swing for ever. */
const DAMPING = 0.5;
/** The sweeps of a pass leave out the columns that started it at their lower bound, with a higher reduced cost. */
const SWEEPS_PER_PASS = 10;
const FAR_TOO_DEAR = 0.2;
/** A point is good enough when its violations and its distance to the bound are this share of what is undecided. */
const TOLERANCE = 4e-3;

/** The least cost · x with A x ≥ need, within the columns' ranges. */
export interface Covering {
  /** The nonzeros of column j are those from `start[j]` to `start[j + 1]` − 1. */
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly value: Float64Array;
  readonly need: Float64Array;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** As in `Objective`. */
  readonly offset: number;
}

/** Improves a point and its multipliers in place. */
export class Descent {
  /** Nonzeros looked at. */
  work = 0;
  private readonly penalty: Float64Array;
  /** For each row, its multiplier plus its penalty times what it lacks: the next multiplier, unless negative. */
  private readonly trial: Float64Array;
  private readonly promising: Int32Array;

  constructor(
    private readonly covering: Covering,
    private readonly x: Float64Array,
    private readonly multipliers: Float64Array,
  ) {
    const { start, row, value, need } = covering;
    const lack = need.slice();
    const lengths = new Float64Array(need.length);
    for (let column = 0; column < x.length; column++) {
      for (let at = start[column]; at < start[column + 1]; at++) {
        lack[row[at]] -= value[at] * x[column];
        lengths[row[at]]++;
      }
    }
    const scale = Math.max(
      1,
      need.reduce((sum, each) => sum + Math.abs(each), 0) / need.length / USUAL_NEED || 1,
    );
    this.penalty = lengths.map((length) => (PENALTY / scale) * Math.min(1, DENSE_ROW / length));
    this.trial = lack.map((amount, i) => multipliers[i] + this.penalty[i] * amount);
    this.promising = new Int32Array(x.length);
  }

  /** Makes some sweeps, unless the point is good enough. Returns whether it did. */
  pass(): boolean {
    const { trial, multipliers, promising } = this;
    const count = this.survey();
    for (let sweep = 0; sweep < SWEEPS_PER_PASS && count !== undefined; sweep++) {
      for (let at = 0; at < count; at++) this.descend(promising[at]);
      for (let i = 0; i < trial.length; i++) {
        const step = DAMPING * ((trial[i] > 0 ? trial[i] : 0) - multipliers[i]);
        trial[i] += step;
        multipliers[i] += step;
      }
    }
    return count !== undefined;
  }

  /** Lists the columns that may move, and returns how many; undefined if the point is good enough. */
  private survey(): number | undefined {
    const { start, row, value, need, cost, lower, upper, offset } = this.covering;
    const { x, multipliers, trial, penalty } = this;
    let [count, total, undecided, bound, violation] = [0, 0, 0, 0, 0];
    for (let i = 0; i < need.length; i++) {
      bound += multipliers[i] * need[i];
      violation += Math.max(0, trial[i] - multipliers[i]) / penalty[i];
    }
    for (let column = 0; column < x.length; column++) {
      let reduced = cost[column];
      for (let at = start[column]; at < start[column + 1]; at++) reduced -= value[at] * multipliers[row[at]];
      total += cost[column] * x[column];
      undecided += cost[column] * (x[column] - lower[column]);
      bound += reduced * (reduced < 0 ? upper : lower)[column];
      const mayRise = reduced < FAR_TOO_DEAR && start[column] < start[column + 1];
      if (mayRise || x[column] > lower[column]) this.promising[count++] = column;
    }
    this.work += row.length + x.length;
    const own = offset > 0 ? Math.max(0.01, 1 - offset / total) : 1;
    return Math.abs(total - bound) + violation <= TOLERANCE * undecided * own ? undefined : count;
  }

  /** A step of Newton's method for one column. Rows that the step would violate count for the curvature too. */
  private descend(column: number): void {
    const { start, row, value, cost, lower, upper } = this.covering;
    const { x, trial, penalty } = this;
    const first = start[column];
    const end = start[column + 1];
    let slope = cost[column];
    let curvature = Number.EPSILON;
    for (let at = first; at < end; at++) {
      const i = row[at];
      if (trial[i] <= 0) continue;
      slope -= value[at] * trial[i];
      curvature += value[at] * value[at] * penalty[i];
    }
    this.work += end - first;
    const from = x[column];
    let step = Math.min(upper[column], Math.max(lower[column], from - slope / curvature)) - from;
    if (step === 0) return;
    for (let at = first; at < end; at++) {
      const i = row[at];
      if (trial[i] <= 0 && trial[i] > penalty[i] * value[at] * step)
        curvature += value[at] * value[at] * penalty[i];
    }
    step = Math.sign(step) * Math.min(Math.abs(step), Math.abs(slope) / curvature);
    for (let at = first; at < end; at++) trial[row[at]] -= penalty[row[at]] * value[at] * step;
    x[column] = from + step;
  }
}
