import { merged, totalCapacity, type Graph } from '../model/graph.js';
import type { Progress } from '../model/run.js';
import type { Candidates } from './candidates.js';

/** A cost counts as proven when its bound is within this share of it. */
export const PROOF_TOLERANCE = 1e-7;
/** Costs within this share of each other are equal, and the count decides. */
export const TIE_TOLERANCE = 1e-9;

/** Rounding lets a bound pass a plan's cost by this share at most. */
export const ROUNDING = 1e-6;

/**
 * The best plan so far, and the bounds that are proven. A bound above a plan shows a fault in the one or the
 * other, and is an error: to lower it would turn that fault into a proof.
 */
export class Incumbent {
  plan?: Graph;
  count = Infinity;
  cost = Infinity;
  private readonly bounds = { count: 0, cost: 0 };
  /** A bound on the cost plus `perLink` for each link. It says more of the cost as the count falls. */
  private priced = { bound: 0, perLink: 0 };

  constructor(
    private readonly candidates: Candidates,
    /** Whether fewer links beat a lower cost. */
    readonly countFirst: boolean,
    countBound: number,
  ) {
    this.raiseCountBound(countBound);
  }

  /** Holds for every allowed plan. */
  get countBound(): number {
    return this.bounds.count;
  }

  /** Holds for every allowed plan; when the count comes first, for those with at most `count` links. */
  get costBound(): number {
    const { bound, perLink } = this.priced;
    return Math.max(this.bounds.cost, perLink > 0 ? bound - perLink * this.count : 0);
  }

  get countProven(): boolean {
    return this.count <= this.countBound;
  }

  get costProven(): boolean {
    return this.costBound >= this.cost * (1 - PROOF_TOLERANCE);
  }

  /** Whether the plan is proven best in what comes first, and in its cost. Ties may remain to be broken. */
  get isProven(): boolean {
    return this.countFirst ? this.isOptimal : this.costProven;
  }

  /** Whether the two bounds leave nothing to search for. */
  get isOptimal(): boolean {
    return this.countProven && (this.candidates.unweighted || this.costProven);
  }

  /** Keeps a feasible and allowed plan if it is the best so far. */
  consider(links: Graph): void {
    const plan = merged(links, this.candidates.directed);
    const count = totalCapacity(plan);
    const cost = this.candidates.sumCosts(plan);
    if (this.plan && !this.prefers(count - this.count, cost - this.cost, this.cost)) return;
    this.plan = plan;
    this.count = count;
    this.cost = cost;
    this.requireBoundsBelowPlan();
  }

  raiseCountBound(bound: number): void {
    this.bounds.count = Math.max(this.bounds.count, bound);
    this.requireBoundsBelowPlan();
  }

  /** @param perLink only when the count comes first: a price for each link that the bound includes */
  raiseCostBound(bound: number, perLink = 0): void {
    if (perLink === 0) this.bounds.cost = Math.max(this.bounds.cost, bound);
    else if (
      bound - perLink * this.count > this.costBound ||
      (this.costBound === 0 && bound > this.priced.bound)
    )
      this.priced = { bound, perLink };
    this.requireBoundsBelowPlan();
  }

  /** Whether a change of the count and the cost is for the better, among costs of the size of `scale`. */
  prefers(countChange: number, costChange: number, scale: number): boolean {
    const tied = Math.abs(costChange) <= TIE_TOLERANCE * scale;
    return tied || (this.countFirst && countChange !== 0) ? countChange < 0 : costChange < 0;
  }

  progress(): Progress['search'] {
    if (!this.plan) return undefined;
    const { unit, unweighted } = this.candidates;
    return unit === undefined || unweighted || (this.countFirst && !this.countProven && this.costBound === 0)
      ? { best: this.count, bound: this.countBound, unit: 'links' }
      : { best: this.cost, bound: this.costProven ? this.cost : this.costBound, unit };
  }

  private requireBoundsBelowPlan(): void {
    const { count, cost, countBound, costBound } = this;
    if (countBound <= count && costBound <= cost * (1 + ROUNDING)) return;
    throw new Error(
      `the bounds of ${countBound} links and a cost of ${costBound} pass a plan of ${count} links that costs ${cost}`,
    );
  }
}
