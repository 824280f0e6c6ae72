import type { Candidates } from '../candidates.js';
import { PROOF_TOLERANCE, TIE_TOLERANCE } from '../incumbent.js';
import type { Task } from '../task.js';
import { EPSILON, type Objective } from './relaxation.js';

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

const ANY_COUNT = { lower: 0, upper: Infinity };

export function leastCount({ incumbent }: Task): Goal {
  const margin = EPSILON + 1e-12 * incumbent.count;
  return {
    objective: { perLink: 1, perCost: 0, ceiling: Infinity, count: ANY_COUNT },
    floor: incumbent.countBound,
    cutoff: () => incumbent.count - 1 + 2 * margin,
    prove: (bound) => incumbent.raiseCountBound(Math.ceil(bound - margin)),
  };
}

/**
 * The least cost. When the count comes first it is among plans with no more links than the best has, and
 * the question lapses if a plan with fewer turns up: that may be dearer than branches already ruled out.
 */
export function leastCost({ incumbent, candidates }: Task): Goal {
  const { count, countFirst, countBound } = incumbent;
  const unit = incumbent.cost / count;
  const step = priceStep(candidates);
  const hasLapsed = (): boolean => countFirst && incumbent.count < count;
  const margin = (): number => Math.max(0.999 * step, (incumbent.cost * PROOF_TOLERANCE) / 2);
  const cutoff = (): number => (hasLapsed() ? 0 : (incumbent.cost - margin()) / unit);
  const counts = countFirst ? { lower: countBound, upper: count } : ANY_COUNT;
  return {
    objective: { perLink: 0, perCost: 1 / unit, ceiling: 2 * count, count: counts },
    floor: incumbent.costBound / unit,
    cutoff,
    prove(bound) {
      if (hasLapsed()) return;
      incumbent.raiseCostBound(bound * unit);
      if (bound >= cutoff()) incumbent.raiseCostBound(incumbent.cost);
    },
  };
}

/** Whether some plan of at most `links` links is as cheap as the best. It ends with the first that is. */
export function asCheapWith({ incumbent }: Task, links: number): Goal & { refuted: boolean } {
  const { cost, count } = incumbent;
  // When the best plan is free, any link that costs anything is too dear.
  const perCost = cost > 0 ? count / cost : Number.MAX_VALUE;
  const limit = cost > 0 ? count * (1 + TIE_TOLERANCE / 2) : 1e-3;
  return {
    objective: { perLink: 0, perCost, ceiling: 2 * count, count: { lower: 0, upper: links } },
    floor: 0,
    refuted: false,
    cutoff: () => (incumbent.count <= links ? 0 : limit),
    prove(bound) {
      this.refuted ||= incumbent.count > links && bound >= limit;
    },
  };
}

/** An amount of which every plan's cost is a multiple, as with prices in whole cents; 0 if none is known. */
function priceStep({ listings }: Candidates): number {
  let step = 0;
  for (const { tiers } of listings?.values() ?? []) {
    for (const { cost } of tiers) {
      let cents = Math.round(100 * cost);
      if (!Number.isSafeInteger(cents) || Math.abs(100 * cost - cents) > 1e-13 * cents) return 0;
      while (cents > 0) [step, cents] = [cents, step % cents];
    }
  }
  return step / 100;
}
