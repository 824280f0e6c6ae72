import { TIE_TOLERANCE } from '../incumbent.js';
import type { Task } from '../task.js';
import { toBeat } from './branch-and-cut.js';
import type { Goal } from './cut-and-price.js';
import { EPSILON } from './program.js';
import { COUNT, NOTHING } from './relaxation.js';

export const ANY_COUNT = { lower: 0, upper: Infinity };

/** Whether there is any plan, given that none has more than `most` links. It ends with the first. */
export function anyPlan({ incumbent }: Task, most: number): Goal & { refuted: boolean } {
  const limit = most + 0.5;
  return {
    objective: { ...COUNT, ceiling: Infinity, limits: [ANY_COUNT] },
    floor: incumbent.countBound,
    refuted: incumbent.countBound > most,
    cutoff: () => (incumbent.plan ? 0 : limit),
    prove(bound) {
      this.refuted ||= !incumbent.plan && bound >= limit;
    },
  };
}

export function leastCount({ incumbent }: Task): Goal {
  const margin = EPSILON + 1e-12 * incumbent.count;
  return {
    objective: { ...COUNT, ceiling: Infinity, limits: [ANY_COUNT] },
    floor: incumbent.countBound,
    cutoff: () => incumbent.count - 1 + 2 * margin,
    prove: (bound) => incumbent.raiseCountBound(Math.ceil(bound - margin)),
  };
}

/** The least cost. When the count comes first, it is among plans with no more links than the best has. */
export function leastCost({ incumbent, candidates }: Task): Goal {
  const { count, countFirst, countBound } = incumbent;
  const unit = incumbent.cost / count;
  const goal = toBeat({
    value: () => incumbent.cost,
    unit,
    step: candidates.step(),
    raise: (bound) => incumbent.raiseCostBound(bound),
    hasChanged: () => countFirst && incumbent.count < count,
  });
  const counts = countFirst ? { lower: countBound, upper: count } : ANY_COUNT;
  return {
    ...goal,
    objective: { ...NOTHING, perCost: 1 / unit, ceiling: 2 * count, limits: [counts] },
    floor: incumbent.costBound / unit,
  };
}

/** Whether some plan of at most `links` links is as cheap as the best. It ends with the first that is. */
export function asCheapWith({ incumbent }: Task, links: number): Goal & { refuted: boolean } {
  const { cost, count } = incumbent;
  // When the best plan is free, any link that costs anything is too dear.
  const perCost = cost > 0 ? count / cost : Number.MAX_VALUE;
  const limit = cost > 0 ? count * (1 + TIE_TOLERANCE / 2) : 1e-3;
  return {
    objective: { ...NOTHING, perCost, ceiling: 2 * count, limits: [{ lower: 0, upper: links }] },
    floor: 0,
    refuted: false,
    cutoff: () => (incumbent.count <= links ? 0 : limit),
    prove(bound) {
      this.refuted ||= incumbent.count > links && bound >= limit;
    },
  };
}
