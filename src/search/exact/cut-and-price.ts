import { Draft } from '../heuristics/draft.js';
import { polish } from '../heuristics/plans.js';
import { isWhole, linksOf, cutsViolatedBy } from './cuts.js';
import type { Goal } from './goals.js';
import type { Answer } from './highs.js';
import { parityRows } from './parity.js';
import { Prices, type Pricing } from './pricing.js';
import { EPSILON, type Point, type Relaxation } from './relaxation.js';
import type { Row } from './rows.js';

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
  /** A fractional optimum below the cutoff, when the branch has to be divided. */
  readonly point?: Point;
}

/** A round stands still when it gains less than these shares of the way to the cutoff and of the value. */
const STILL_OF_GAP = 0.01;
const STILL_OF_VALUE = 2e-5;
const ROUNDS_BETWEEN_BOUNDS = 5;
/** Parity rows made of parity rows are dense, and pay only in a program with fewer rows than this. */
const FEW_ROWS = 1500;
const HIGHEST_RANK = 20;
const UNPRICED: Pricing = { bound: -Infinity, pairs: [] };

/** Adds rows and pairs to the relaxation until the branch at hand is solved, ruled out, or must be divided. */
export class CutAndPrice {
  constructor(
    readonly relaxation: Relaxation,
    readonly goal: Goal,
  ) {}

  /** @param bound what is known of the branch already */
  async solve(bound: number, { rounds, patience, tidying = 0, onBound }: Effort): Promise<Solved> {
    const { relaxation, goal } = this;
    let value = -Infinity;
    let stalls = 0;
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
      const rows = isOpen ? this.rowsAgainst(point, whole, round < rounds) : [];
      if (point && whole && rows.length === 0) await this.accept(point);
      const due = rows.length === 0 || (onBound && round % ROUNDS_BETWEEN_BOUNDS === 0);
      const pricing = due ? await this.price(answer) : UNPRICED;
      bound = Math.max(bound, pricing.bound);
      onBound?.(bound);
      if (bound >= goal.cutoff()) return { bound };
      if (rows.length === 0 && pricing.pairs.length === 0) return whole ? { bound } : { bound, point };
      // Dropping rows only after a step forward rules out going round in circles.
      if (gain > EPSILON) relaxation.dropIdleRows();
      relaxation.addRows(rows);
      relaxation.addPairs(pricing.pairs);
    }
  }

  private rowsAgainst(point: Point, whole: boolean, thorough: boolean): Row[] {
    const { relaxation } = this;
    const cuts = cutsViolatedBy(relaxation.task, relaxation.columns, point.x);
    relaxation.separators.notice(cuts);
    if (!thorough || (whole && cuts.length === 0)) return cuts;
    const rows = cuts.concat(relaxation.separators.violatedRows(relaxation.columns, point.x));
    if (whole) return rows;
    const nested = relaxation.rows.length < FEW_ROWS ? parityRows(relaxation, point, HIGHEST_RANK) : [];
    return rows.concat(
      parityRows(relaxation, point, 1),
      nested.filter(({ rank }) => rank > 1),
    );
  }

  private async price(answer: Answer): Promise<Pricing> {
    return Prices.of(this.relaxation, answer, this.goal.cutoff())?.overAllPairs() ?? UNPRICED;
  }

  private async accept({ x }: Point): Promise<void> {
    const { task, columns } = this.relaxation;
    const plan = linksOf(task, columns, ({ index }) => Math.round(x[index]));
    await polish(new Draft(task, plan));
  }
}
