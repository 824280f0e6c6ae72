/**
 * Column generation, and a bound that holds for the pairs outside the program too. A vertex's dual share limits
 * how far its partners can be, so a pass looks at a few near pairs for each vertex.
 */
import { roundingError } from '../amounts.js';
import type { Answer } from './program.js';
import { NOTHING, measured, type Measure, type Relaxation } from './relaxation.js';
import { RowIndex } from './rows.js';

/** A pair is worth adding when its reduced cost is below minus this. */
const WORTHWHILE = 1e-8;
/** For each vertex: how many worthwhile pairs are looked for, and how many of those are added. */
const FOUND_PER_VERTEX = 40;
const ADDED_PER_VERTEX = 4;

interface Pair {
  readonly u: number;
  readonly v: number;
  readonly phase: number;
  readonly reduced: number;
}

export interface Pricing {
  /** Holds for the branch at hand over all allowed pairs. */
  readonly bound: number;
  /** Pairs outside the program that could lower its value. */
  readonly pairs: Pair[];
}

export const UNPRICED: Pricing = { bound: -Infinity, pairs: [] };

/**
 * Multipliers for the rows, and the bound that follows from them by weak duality. The bound is computed
 * here from the rows themselves, so it holds whatever tolerances the multipliers were found with. It is
 * lowered by its own rounding error, which a far cheaper plan would bring to light.
 */
export class Prices {
  private readonly index: RowIndex;
  private readonly weights: number[] = [];
  /** For each phase: the measures that count it, each times its multiplier, added up. */
  private readonly measures: Measure[];
  private readonly constant: number;
  /** How many more may be found, at vertices that have had their share, before the bound is given up. */
  private spare = 0;

  constructor(
    private readonly relaxation: Relaxation,
    duals: Float64Array,
  ) {
    const measures = relaxation.maxCosts.map(() => ({ ...NOTHING }));
    const products: number[] = [];
    relaxation.objective.limits.forEach(({ lower, upper }, row) => {
      const limit = duals[row] < 0 ? upper : lower;
      if (!Number.isFinite(limit)) return;
      products.push(duals[row] * limit);
      const { phase = Infinity, ...own } = relaxation.measures[row];
      for (const measure of measures.slice(0, phase + 1)) {
        for (const part of ['perLink', 'perCost', 'perLoss'] as const)
          measure[part] += duals[row] * own[part];
      }
    });
    this.measures = measures;
    const multipliers = relaxation.ofRows(duals);
    const rows = relaxation.rows.filter(({ links }, row) => {
      if (!(multipliers[row] > 0)) return false;
      products.push(multipliers[row] * links);
      return this.weights.push(multipliers[row]);
    });
    const magnitude = products.reduce((sum, product) => sum + Math.abs(product), 0);
    const error = roundingError(magnitude, products.length + relaxation.columns.length);
    this.constant = products.reduce((sum, product) => sum + product, -error);
    this.index = new RowIndex(relaxation.space.candidates.vertices, rows);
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
    const { candidates, finder, clock } = this.relaxation.space;
    let bound = this.boundOverColumns(1);
    this.spare = candidates.vertices;
    const pairs: Pair[] = [];
    for (const phase of this.measures.keys()) {
      const shares = new Float64Array(candidates.vertices).map((_, v) =>
        this.index.share(v, phase, this.weights),
      );
      for (const u of finder.order) {
        const found: Pair[] = [];
        bound += this.scan(u, true, phase, shares, found);
        if (candidates.directed) bound += this.scan(u, false, phase, shares, found);
        pairs.push(...found.sort((a, b) => a.reduced - b.reduced).slice(0, ADDED_PER_VERTEX));
        if (u % 16 === 0) await clock.yield();
      }
    }
    return { bound, pairs };
  }

  /** With `costs` = 0, by how much the multipliers show the program to be infeasible. */
  private boundOverColumns(costs: 0 | 1): number {
    let bound = this.constant;
    for (const column of this.relaxation.columns) {
      const { u, v, phase } = column;
      const worth =
        measured(this.measures[phase], column) + this.index.weigh(u, v, phase, this.weights, column);
      const reduced = costs * this.relaxation.weight(column) - worth;
      bound += reduced * (reduced < 0 ? column.upper : column.lower);
    }
    return bound;
  }

  /**
   * Collects worthwhile pairs of which u has the larger share, and returns what the pairs outside the
   * program take from the bound: minus infinity when there were too many to go through.
   */
  private scan(u: number, outward: boolean, phase: number, shares: Float64Array, found: Pair[]): number {
    const { relaxation } = this;
    const { candidates, finder } = relaxation.space;
    const { perLink, perCost, ceiling } = relaxation.objective;
    const measure = this.measures[phase];
    const most = 2 * shares[u] + measure.perLink;
    if (most <= perLink) return 0;
    // Cost has an upper limit at most, so its multiplier only adds to the slope.
    const slope = (most > ceiling ? 0 : perCost) - measure.perCost;
    const reach = Math.min(
      slope > 0 ? (most - perLink) / slope : Infinity,
      relaxation.maxCosts[phase] + Number.MIN_VALUE,
    );
    let loss = 0;
    finder.scan(u, outward, reach, (other, cost) => {
      const weight = Math.min(ceiling, perLink + perCost * cost) - measure.perLink - measure.perCost * cost;
      if ((shares[other] - shares[u] || other - u) > 0) return reach;
      if (weight >= shares[u] + shares[other]) return reach;
      const tail = outward ? u : other;
      const head = outward ? other : u;
      const reduced = weight - this.index.weigh(tail, head, phase, this.weights);
      const limit =
        reduced >= 0 || relaxation.columnsOf(tail, head, phase) ? 0 : candidates.limit(tail, head);
      if (limit === 0) return reach;
      loss += reduced * limit;
      if (
        reduced > -WORTHWHILE ||
        found.push({ u: tail, v: head, phase, reduced }) < FOUND_PER_VERTEX ||
        this.spare-- > 0
      )
        return reach;
      loss = -Infinity;
      return 0;
    });
    return loss;
  }
}
