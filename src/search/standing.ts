import { merged, totalCapacity, type Graph } from '../model/graph.js';
import type { Progress } from '../model/run.js';
import type { Offer } from './offer.js';

/** A cost counts as proven when its bound is within this share of it. */
export const PROOF_TOLERANCE = 1e-7;
/** Costs within this share of each other are equal, and the count decides. */
export const TIE_TOLERANCE = 1e-9;

/** The best plan so far, and the bounds that are proven. */
export class Standing {
  plan?: Graph;
  count = Infinity;
  cost = Infinity;
  /** Holds for every allowed plan; when the count comes first, for those with at most `count` links. */
  costBound = 0;

  constructor(
    private readonly offer: Offer,
    /** Whether fewer links beat a lower cost. */
    readonly countFirst: boolean,
    /** Holds for every allowed plan. */
    public countBound: number,
  ) {}

  get countProven(): boolean {
    return this.count <= this.countBound;
  }

  get costProven(): boolean {
    return this.costBound >= this.cost * (1 - PROOF_TOLERANCE);
  }

  /** Whether the two bounds leave nothing to search for. */
  get beyondDoubt(): boolean {
    return this.countProven && (this.offer.flat || this.costProven);
  }

  /** Keeps a feasible and allowed plan if it is the best so far. */
  consider(links: Graph): void {
    const plan = merged(links, this.offer.directed);
    const count = totalCapacity(plan);
    const cost = this.offer.costOf(plan);
    if (this.plan && !this.prefers(count - this.count, cost - this.cost, this.cost)) return;
    this.plan = plan;
    this.count = count;
    this.cost = cost;
  }

  /** Whether a change of the count and the cost is for the better, among costs of the size of `scale`. */
  prefers(countChange: number, costChange: number, scale: number): boolean {
    const tied = Math.abs(costChange) <= TIE_TOLERANCE * scale;
    return tied || (this.countFirst && countChange !== 0) ? countChange < 0 : costChange < 0;
  }

  progress(): Progress['search'] {
    if (!this.plan) return undefined;
    const { unit, flat } = this.offer;
    return unit === undefined || flat || (this.countFirst && !this.countProven && this.costBound === 0)
      ? { best: this.count, bound: this.countBound, unit: 'links' }
      : { best: this.cost, bound: Math.min(this.cost, this.costBound), unit };
  }
}
