import { PROOF_TOLERANCE, TIE_TOLERANCE } from '../incumbent.js';
import type { Task } from '../task.js';
import type { Goal } from './cut-and-price.js';
import { EPSILON, type Range } from './program.js';
import { COUNT, NOTHING, type Measure, type Objective } from './relaxation.js';

export const ANY_COUNT = { lower: 0, upper: Infinity };
/** A value that has fallen to this share drowns in the solver's tolerances, and needs a new unit. */
const RESCALE = 1e-2;

/** What is minimized: the best plan's value, and the bound on all plans. */
export interface Target {
  readonly part: keyof Measure;
  /** What 1 in the objective stands for. */
  readonly unit: number;
  /** An amount of which every plan's value is a multiple, or 0. */
  readonly step: number;
  readonly bound: number;
  value(): number;
  raise(bound: number): void;
  /** Whether the best plan is now one whose value may lie above branches that are already ruled out. */
  hasChanged?(): boolean;
}

/** The goal to beat a plan's value, or to prove that none does. It may lapse with a new plan, and must then be set again. */
export function toBeat({ part, unit, step, bound, value, raise, hasChanged }: Target, limits: Range[]): Goal {
  const first = value();
  const hasLapsed = (): boolean => hasChanged?.() || value() < RESCALE * first;
  const cutoff = (): number =>
    hasLapsed() ? 0 : (value() - Math.max(0.999 * step, (value() * PROOF_TOLERANCE) / 2)) / unit;
  return {
    objective: { ...NOTHING, [part]: 1 / unit, ceiling: (2 * first) / unit, limits },
    floor: bound / unit,
    cutoff,
    prove(bound) {
      if (!hasLapsed()) raise(bound < cutoff() ? bound * unit : Math.max(bound * unit, value()));
    },
  };
}

type Question = Goal & { refuted: boolean };

/** The goal to find a plan with a value below `limit`, or to refute that there is one. It ends with the first. */
function toFind(objective: Objective, floor: number, limit: number, isFound: () => boolean): Question {
  return {
    objective,
    floor,
    refuted: floor >= limit,
    cutoff: () => (isFound() ? 0 : limit),
    prove(bound) {
      this.refuted ||= !isFound() && bound >= limit;
    },
  };
}

const FEWEST: Objective = { ...COUNT, ceiling: Infinity, limits: [ANY_COUNT] };

/** Whether there is any plan, given that none has more than `most` links. */
export function anyPlan({ incumbent }: Task, most: number): Question {
  return toFind(FEWEST, incumbent.countBound, most + 0.5, () => incumbent.plan !== undefined);
}

export function leastCount({ incumbent }: Task): Goal {
  const margin = EPSILON + 1e-12 * incumbent.count;
  return {
    objective: FEWEST,
    floor: incumbent.countBound,
    cutoff: () => incumbent.count - 1 + 2 * margin,
    prove: (bound) => incumbent.raiseCountBound(Math.ceil(bound - margin)),
  };
}

/** The least cost. When the count comes first, it is among plans with no more links than the best has. */
export function leastCost({ incumbent, candidates }: Task): Goal {
  const { count, countFirst, countBound } = incumbent;
  const cost: Target = {
    part: 'perCost',
    unit: incumbent.cost / count,
    step: candidates.step(),
    bound: incumbent.costBound,
    value: () => incumbent.cost,
    raise: (bound) => incumbent.raiseCostBound(bound),
    hasChanged: () => countFirst && incumbent.count < count,
  };
  return toBeat(cost, [countFirst ? { lower: countBound, upper: count } : ANY_COUNT]);
}

/** Whether some plan of at most `links` links is as cheap as the best. */
export function asCheapWith({ incumbent }: Task, links: number): Question {
  const { cost, count } = incumbent;
  // When the best plan is free, any link that costs anything is too dear.
  const perCost = cost > 0 ? count / cost : Number.MAX_VALUE;
  const limit = cost > 0 ? count * (1 + TIE_TOLERANCE / 2) : 1e-3;
  const objective = { ...NOTHING, perCost, ceiling: 2 * count, limits: [{ lower: 0, upper: links }] };
  return toFind(objective, 0, limit, () => incumbent.count <= links);
}
