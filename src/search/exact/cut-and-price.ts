import { isGapWide } from '../amounts.js';
import { parityRows } from './parity.js';
import { isWhole } from './points.js';
import { Prices, UNPRICED, type Pricing } from './pricing.js';
import { EPSILON, type Answer } from './program.js';
import type { ExactRelaxation, Objective, Pair, Point } from './relaxation.js';
import type { Row } from './rows.js';

/** What the integer program is about: which rows hold, and how points become plans. */
export interface Formulation {
  /** With several budgets, parity rows cost more than they gain, and the best plans are found near branches. */
  readonly hasPhases?: boolean;
  /** Cuts that a point violates; for a whole point, none exactly when it is feasible. */
  violatedCuts(x: Float64Array): Row[];
  /** Violated rows that are stronger than cuts, asked for right after those. */
  strongerRows(x: Float64Array): Row[];
  /** Hands in a feasible whole point as a plan. */
  accept(x: Float64Array): Promise<void>;
  /** Hands in a plan that is near a fractional point. */
  round(x: Float64Array): Promise<void>;
  /** Those of the best plan so far. */
  bestPairs(): Iterable<Pair>;
}

/** One question for the integer program. Its values are in the units of its objective. */
export interface Goal {
  readonly objective: Objective;
  /** A bound that is known beforehand. */
  readonly floor: number;
  /** A branch whose bound reaches this holds no plan of interest. It falls as plans are found. */
  cutoff(): number;
  /** Takes note of a bound on all plans, the best one included. */
  prove(bound: number): void;
}

/** How hard one branch is worked on. */
export interface Effort {
  /** The most rounds of rows against fractional points, and how many in a row may stand still. */
  readonly rounds: number;
  readonly patience: number;
  /** Further rounds of cuts alone. A point that meets all cuts can be rounded without a link more. */
  readonly tidying?: number;
  /** Hears of each bound on the way. */
  readonly onBound?: (bound: number) => void;
}

export interface Solved {
  readonly bound: number;
  /** An optimum, when the branch has to be divided. It is whole only where the solver's tolerances hide something. */
  readonly point?: Point;
}

/** A round stands still when it gains less than these shares of the way to the cutoff and of the value. */
const STILL_OF_GAP = 0.01;
const STILL_OF_VALUE = 2e-5;
/** Rows that are found without the pairs that pricing would bring are often of no use. */
const ROUNDS_BETWEEN_BOUNDS = 2;
/** Parity rows made of parity rows are dense. They pay in a program with few rows, and in others only against a wide gap. */
const FEW_ROWS = 1500;
/** In those two cases. Each rank is a pass in every evaluation of a pair. */
const HIGHEST_RANKS = { few: 20, wide: 3 };

/** Adds rows and pairs to the relaxation until the branch at hand is solved, ruled out, or must be divided. */
export class CutAndPrice {
  constructor(
    readonly relaxation: ExactRelaxation,
    readonly formulation: Formulation,
    readonly goal: Goal,
  ) {}

  /** @param bound what is known of the branch already */
  async solve(bound: number, { rounds, patience, tidying = 0, onBound }: Effort): Promise<Solved> {
    const { relaxation, goal } = this;
    let value = -Infinity;
    let stalls = 0;
    if (relaxation.fixedValue() >= goal.cutoff()) return { bound: goal.cutoff() };
    relaxation.dropIdleRows();
    for (let round = 0; ; round++) {
      const answer = await relaxation.solve();
      const point = answer.status === 'optimal' && answer.value < goal.cutoff() ? answer : undefined;
      const whole = point?.x.every(isWhole) ?? false;
      const gain = point ? point.value - value : 0;
      value = point?.value ?? value;
      stalls =
        gain > Math.min(STILL_OF_GAP * (goal.cutoff() - value), STILL_OF_VALUE * value) ? 0 : stalls + 1;
      if (stalls > patience) rounds = Math.min(rounds, round);
      const isOpen = point && (whole || round < rounds + tidying);
      const overfull = point ? relaxation.overfullRows(point.x) : [];
      const rows = overfull.concat(isOpen ? this.rowsAgainst(point, whole, round < rounds) : []);
      if (point && whole && rows.length === 0) await this.formulation.accept(point.x);
      const due = rows.length === 0 || (onBound && round % ROUNDS_BETWEEN_BOUNDS === 0);
      const pricing = due ? await this.price(answer) : UNPRICED;
      bound = Math.max(bound, pricing.bound);
      onBound?.(bound);
      if (bound >= goal.cutoff()) return { bound };
      if (rows.length === 0 && pricing.pairs.length === 0)
        return { bound, point: answer.status === 'optimal' ? answer : undefined };
      // Dropping rows only after a step forward rules out going round in circles.
      if (gain > EPSILON) relaxation.dropIdleRows();
      relaxation.addRows(rows);
      relaxation.addPairs(pricing.pairs);
    }
  }

  private rowsAgainst(point: Point, whole: boolean, thorough: boolean): Row[] {
    const { relaxation, formulation } = this;
    const cuts = formulation.violatedCuts(point.x);
    if (!thorough || (whole && cuts.length === 0)) return cuts;
    const rows = cuts.concat(formulation.strongerRows(point.x));
    if (whole || formulation.hasPhases) return rows;
    const isWide = isGapWide(this.goal.cutoff(), point.value);
    const highest = relaxation.rows.length < FEW_ROWS ? HIGHEST_RANKS.few : isWide && HIGHEST_RANKS.wide;
    const nested = highest ? parityRows(relaxation, point, highest) : [];
    return rows.concat(
      parityRows(relaxation, point, 1),
      nested.filter(({ rank }) => rank > 1),
    );
  }

  private async price(answer: Answer): Promise<Pricing> {
    return Prices.of(this.relaxation, answer, this.goal.cutoff())?.overAllPairs() ?? UNPRICED;
  }
}
