import type { Run } from '../../model/run.js';

/** A sum is of use if its slack is below this; it is then violated by half of the rest to 1. */
export const MOST_SLACK = 0.96;
/** A longer sum makes a row too dense to be of use. */
const MOST_TERMS = 1000;
/** An elimination that fills in more than this is given up, with the sums that it has found. */
const WORK_PER_INEQUALITY = 400;

/** A sum of inequalities, modulo 2. */
interface Sum {
  readonly terms: Set<number>;
  /** The columns with an odd coefficient that are not yet eliminated, and their distances added up. */
  readonly odd: Set<number>;
  distance: number;
  slack: number;
  oddNeed: boolean;
  /** How many terms it, or a part of it, had when it was last recorded. */
  recorded: number;
}

interface Variable {
  /** From the nearer of its bounds. */
  readonly distance: number;
  readonly reducedCost: number;
  /** The sums in which it is odd. */
  readonly holders: Set<Sum>;
}

/**
 * Finds sums of inequalities that have an odd right side and hardly any slack, counting as slack the
 * distance of each odd column from its bound. This is Gaussian elimination modulo 2, of the farthest
 * columns first (Koster, Zymolka and Kutschka).
 *
 * A sum found so is often evaded through a column that is still at its bound and costs little to use. So
 * those columns are eliminated too, cheapest first, and the sums grow to ones that are dear to evade.
 */
export class ZeroHalfSums {
  private readonly sums: Sum[] = [];
  private readonly variables: Variable[] = [];
  private readonly found = new Map<string, { terms: number[]; merit: number }>();

  constructor(private readonly run: Run) {}

  addInequality(slack: number, oddNeed: boolean): void {
    const terms = new Set([this.sums.length]);
    this.sums.push({ terms, odd: new Set(), distance: 0, slack, oddNeed, recorded: 0 });
  }

  /** @param flipsNeed whether the column is counted down from an odd upper bound */
  addColumn(inequalities: number[], distance: number, reducedCost: number, flipsNeed: boolean): void {
    const holders = new Set<Sum>();
    for (const index of inequalities) {
      const sum = this.sums[index];
      holders.add(sum);
      sum.odd.add(this.variables.length);
      sum.distance += distance;
      if (flipsNeed) sum.oddNeed = !sum.oddNeed;
    }
    this.variables.push({ distance, reducedCost, holders });
  }

  /** The terms of each violated sum, the strongest and shortest first. */
  violated(): number[][] {
    const { variables, run } = this;
    const order = [...variables.keys()].sort(
      (a, b) =>
        variables[b].distance - variables[a].distance || variables[a].reducedCost - variables[b].reducedCost,
    );
    const deadline = run.work + WORK_PER_INEQUALITY * this.sums.length;
    for (const column of order)
      if (variables[column].holders.size > 0 && run.work <= deadline) this.eliminate(column);
    return [...this.found.values()].sort((a, b) => b.merit - a.merit).map(({ terms }) => terms);
  }

  private eliminate(column: number): void {
    const { distance } = this.variables[column];
    const holders = [...this.variables[column].holders];
    const size = ({ odd, terms }: Sum): number => odd.size + terms.size;
    const pivot = holders.reduce((a, b) => ((a.slack - b.slack || size(a) - size(b)) <= 0 ? a : b));
    if (distance === 0) this.recordBeforeGrowth(holders);
    for (const sum of holders) {
      if (sum === pivot) continue;
      this.add(sum, pivot);
      if (distance > 0 && isViolated(sum)) this.record(sum);
    }
    // The pivot can still be used, at the price of this column's distance.
    this.flip(pivot, column);
    pivot.slack += distance;
    if (distance === 0 || pivot.slack >= MOST_SLACK) this.retire(pivot);
    else if (isViolated(pivot)) this.record(pivot);
  }

  /** Records the violated sums that are about to end, and those that have doubled since the last time. */
  private recordBeforeGrowth(holders: Sum[]): void {
    const violated = holders.filter(isViolated);
    const ending = violated.length > 1 || holders.length === 1;
    for (const sum of violated) if (ending || sum.terms.size >= 2 * sum.recorded) this.record(sum);
  }

  private add(sum: Sum, other: Sum): void {
    for (const column of other.odd) this.flip(sum, column);
    for (const term of other.terms) toggle(sum.terms, term);
    this.run.spend(other.odd.size + other.terms.size);
    sum.slack += other.slack;
    sum.oddNeed = sum.oddNeed !== other.oddNeed;
    sum.recorded = Math.max(sum.recorded, other.recorded);
    if (sum.slack >= MOST_SLACK || sum.terms.size > MOST_TERMS) this.retire(sum);
  }

  private flip(sum: Sum, column: number): void {
    const { holders, distance } = this.variables[column];
    toggle(holders, sum);
    sum.distance += toggle(sum.odd, column) ? distance : -distance;
  }

  private retire(sum: Sum): void {
    for (const column of sum.odd) this.variables[column].holders.delete(sum);
  }

  private record(sum: Sum): void {
    const terms = [...sum.terms].sort((a, b) => a - b);
    sum.recorded = terms.length;
    this.found.set(terms.join(), { terms, merit: (1 - sum.slack - sum.distance) / Math.sqrt(terms.length) });
  }
}

function isViolated({ oddNeed, slack, distance, terms }: Sum): boolean {
  return oddNeed && slack + distance < MOST_SLACK && terms.size <= MOST_TERMS;
}

/** Returns whether the item is in the set now. */
export function toggle<T>(set: Set<T>, item: T): boolean {
  if (set.delete(item)) return false;
  set.add(item);
  return true;
}
