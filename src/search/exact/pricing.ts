import type { Answer } from './highs.js';
import type { Relaxation } from './relaxation.js';
import { RowIndex, type Column } from './rows.js';

/** A pair is worth adding when its reduced cost is below minus this. */
const WORTHWHILE = 1e-8;
/** For each vertex: how many worthwhile pairs are looked for, and how many of those are added. */
const FOUND_PER_VERTEX = 40;
const ADDED_PER_VERTEX = 4;

interface Pair {
  readonly u: number;
  readonly v: number;
  readonly reduced: number;
}

export interface Pricing {
  /** Holds for the branch at hand over all allowed pairs. */
  readonly bound: number;
  /** Pairs outside the program that could lower its value. */
  readonly pairs: Pair[];
}

/**
 * Multipliers for the rows, and the bound that follows from them by weak duality. The bound is computed
 * here from the rows themselves, so it holds whatever tolerances the multipliers were found with.
 */
export class Prices {
  private readonly index: RowIndex;
  private readonly weights: number[] = [];
  /** The multiplier of the row that counts links. */
  private readonly perLink: number;
  private readonly constant: number;

  constructor(
    private readonly relaxation: Relaxation,
    duals: Float64Array,
  ) {
    const { lower, upper } = relaxation.objective.count;
    this.perLink = duals[0] < 0 && upper === Infinity ? 0 : duals[0];
    let constant = this.perLink * (this.perLink < 0 ? upper : lower);
    const rows = relaxation.rows.filter(({ links }, row) => {
      if (!(duals[row + 1] > 0)) return false;
      constant += duals[row + 1] * links;
      return this.weights.push(duals[row + 1]);
    });
    this.constant = constant;
    this.index = new RowIndex(relaxation.task.candidates.vertices, rows);
  }

  /** From an optimum its duals; from a contradiction a multiple that lifts the program's bound past `cutoff`. */
  static of(relaxation: Relaxation, answer: Answer, cutoff: number): Prices | undefined {
    if (answer.status === 'failed') return undefined;
    if (answer.status === 'optimal') return new Prices(relaxation, answer.duals);
    const along = (factor: number): Prices =>
      new Prices(
        relaxation,
        answer.ray.map((value) => value * factor),
      );
    for (const sign of [1, -1]) {
      const violation = along(sign).boundOverColumns(0);
      if (violation > 1e-9) return along((sign * (2 * cutoff + 1)) / violation);
    }
    return undefined;
  }

  /** Looks at every allowed pair that could have a negative reduced cost: mostly near ones. */
  async overAllPairs(): Promise<Pricing> {
    const { candidates, clock } = this.relaxation.task;
    const shares = new Float64Array(candidates.vertices).map((_, v) => this.index.share(v, this.weights));
    let bound = this.boundOverColumns(1);
    const pairs: Pair[] = [];
    for (let u = 0; u < candidates.vertices; u++) {
      const found: Pair[] = [];
      bound += this.scan(u, true, shares, found);
      if (candidates.directed) bound += this.scan(u, false, shares, found);
      pairs.push(...found.sort((a, b) => a.reduced - b.reduced).slice(0, ADDED_PER_VERTEX));
      if (u % 16 === 0) await clock.breathe();
    }
    return { bound, pairs };
  }

  /** With `costs` = 0, by how much the multipliers show the program to be infeasible. */
  private boundOverColumns(costs: 0 | 1): number {
    let bound = this.constant;
    for (const column of this.relaxation.columns) {
      const reduced = costs * this.relaxation.weight(column.cost) - this.worth(column.u, column.v, column);
      bound += reduced * (reduced < 0 ? column.upper : column.lower);
    }
    return bound;
  }

  private worth(u: number, v: number, column?: Column): number {
    return this.perLink + this.index.weigh(u, v, this.weights, column);
  }

  /**
   * Collects worthwhile pairs of which u has the larger share, and returns what the pairs outside the
   * program take from the bound: minus infinity when there were too many to go through.
   */
  private scan(u: number, outward: boolean, shares: Float64Array, found: Pair[]): number {
    const { relaxation } = this;
    const { candidates, finder } = relaxation.task;
    const { perLink, perCost, ceiling } = relaxation.objective;
    const most = 2 * shares[u] + this.perLink;
    if (most <= perLink) return 0;
    const reach = most > ceiling || perCost === 0 ? Infinity : (most - perLink) / perCost;
    let loss = 0;
    finder.scan(u, outward, reach, (other, cost) => {
      const weight = relaxation.weight(cost);
      if ((shares[other] - shares[u] || other - u) > 0) return reach;
      if (weight >= shares[u] + shares[other] + this.perLink) return reach;
      const tail = outward ? u : other;
      const head = outward ? other : u;
      const reduced = weight - this.worth(tail, head);
      const limit = reduced >= 0 || relaxation.columnsOf(tail, head) ? 0 : candidates.limit(tail, head);
      if (limit === 0) return reach;
      loss += reduced * limit;
      if (reduced > -WORTHWHILE || found.push({ u: tail, v: head, reduced }) < FOUND_PER_VERTEX) return reach;
      loss = -Infinity;
      return 0;
    });
    return loss;
  }
}
