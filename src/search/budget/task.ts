import { Coverage } from '../../exposure/coverage.js';
import type { Pieces } from '../../exposure/pieces.js';
import type { Limits } from '../../model/failure-model.js';
import type { Progress } from '../../model/run.js';
import { PROOF_TOLERANCE, ROUNDING, TIE_TOLERANCE } from '../incumbent.js';
import { commonStep } from '../amounts.js';
import type { Space } from '../task.js';
import { inPhases, PartialPlan, type Link } from './partial-plan.js';

/** What every part of one search for the least exposure shares. */
export interface BudgetTask extends Space {
  readonly pieces: Pieces;
  readonly limits: Limits;
  readonly best: BestPlan;
}

export function sumCosts(links: readonly Link[]): number {
  return links.reduce((sum, { cost }) => sum + cost, 0);
}

export function buildCoverage(pieces: Pieces, links: readonly Link[]): Coverage {
  const coverage = new Coverage(pieces);
  for (const { u, v } of links) coverage.add(u, v);
  return coverage;
}

/** The plan that leaves the least exposure so far, and of those the cheapest, with the bounds that are proven. */
export class BestPlan {
  links: readonly Link[];
  /** With phases, the sum of what is left after each. */
  exposure: number;
  /** Exposures up to this tie with the least that was found, and the price decides. It never rises. */
  tiedExposure: number;
  /** Its cost; or where all links cost the same, their number. */
  price: number;
  /** Holds for every plan within the limits. */
  exposureBound = 0;
  /** Holds for the plans that leave no more than `tiedExposure`. */
  priceBound: number;
  /** An amount of which every plan's exposure is a multiple; 0 if none is known. */
  readonly step: number;

  constructor(private readonly task: Pick<BudgetTask, 'pieces' | 'limits' | 'candidates'>) {
    const { pieces } = task;
    this.links = new PartialPlan(task).links;
    this.exposure = this.exposureOf(this.links);
    this.tiedExposure = this.exposure * (1 + TIE_TOLERANCE);
    this.price = this.priceBound = this.priceOf(this.links);
    this.step = commonStep(Array.from(pieces.lost, (piece) => pieces.loss[piece]));
  }

  get exposureProven(): boolean {
    return this.exposureBound >= this.exposure * (1 - PROOF_TOLERANCE);
  }

  get priceProven(): boolean {
    return this.priceBound >= this.price * (1 - PROOF_TOLERANCE);
  }

  get isProven(): boolean {
    return this.exposureProven && this.priceProven;
  }

  /** Keeps those of some allowed links that fit within the limits, if that is the best plan so far. */
  consider(offered: readonly Link[]): void {
    const { links } = new PartialPlan(this.task, offered);
    const exposure = this.exposureOf(links);
    const price = this.priceOf(links);
    const tied = (this.tiedExposure = Math.min(this.tiedExposure, exposure * (1 + TIE_TOLERANCE)));
    if (exposure > tied || (this.exposure <= tied && price >= this.price * (1 - TIE_TOLERANCE))) return;
    Object.assign(this, { links, exposure, price });
    this.raise({});
  }

  /** A bound above the plan shows a fault in the one or the other. */
  raise({ exposure = 0, price = 0 }): void {
    const { step } = this;
    const stepped = step > 0 ? step * Math.ceil((exposure * (1 - TIE_TOLERANCE)) / step - 1e-3) : 0;
    this.exposureBound = Math.max(this.exposureBound, exposure, stepped);
    this.priceBound = Math.max(this.priceBound, price);
    const passes = (bound: number, value: number): boolean => bound > value * (1 + ROUNDING);
    if (!passes(this.exposureBound, this.exposure) && !passes(this.priceBound, this.price)) return;
    throw new Error(
      `the bounds of ${this.exposureBound} and ${this.priceBound} pass a plan that leaves ${this.exposure} for ${this.price}`,
    );
  }

  progress(): Progress['search'] {
    const { unit = 'links', unweighted } = this.task.candidates;
    if (!this.exposureProven) return { best: this.exposure, bound: this.exposureBound, unit: 'exposure' };
    const bound = this.priceProven ? this.price : this.priceBound;
    return { best: this.price, bound, unit: unweighted ? 'links' : unit };
  }

  private exposureOf(links: readonly Link[]): number {
    const coverage = new Coverage(this.task.pieces);
    let sum = 0;
    for (const phase of inPhases(links, this.task.limits)) {
      for (const { u, v } of phase) coverage.add(u, v);
      sum += coverage.exposure();
    }
    return sum;
  }

  private priceOf(links: readonly Link[]): number {
    return this.task.candidates.unweighted ? links.length : sumCosts(links);
  }
}
