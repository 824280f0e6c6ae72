import type { Draft } from '../heuristics/draft.js';
import type { Task } from '../task.js';
import { approximateBound, approximateDive } from './approximate.js';
import { coverFormulation, draftNear } from './cover-formulation.js';
import type { Goal } from './cut-and-price.js';
import { FirstOrderProgram } from './first-order.js';
import { firstPairs } from './first-pairs.js';
import { ANY_COUNT, leastCost, leastCount } from './goals.js';
import { COUNT, Relaxation, type Pair } from './relaxation.js';
import type { Row } from './rows.js';

/** Where the count comes first, each link has this price besides its cost, in the unit of a typical one's. */
const LINK_PRICE = 4;
/** The simplex method starts without the pairs whose reduced cost is higher, and the rows with more slack. */
const DEAR = 0.4;
const SLACK = 0.1;

/** What has turned out to matter to the linear program. */
export interface Core {
  readonly pairs: readonly Pair[];
  readonly rows: readonly Row[];
}

export interface Estimate {
  readonly core: Core;
  /** A feasible draft near the optimum, if there is room for one. */
  round(): Promise<Draft | undefined>;
}

/** Raises the task's bounds to near those of the linear program. */
export async function estimate(task: Task): Promise<Estimate> {
  const { incumbent, candidates, clock } = task;
  await clock.yield();
  const relaxation = new Relaxation(task, [COUNT], new FirstOrderProgram(clock));
  relaxation.addPairs(firstPairs(task, incumbent.plan));
  const formulation = coverFormulation(task, relaxation);
  const hasCost = !candidates.unweighted && incumbent.cost > 0;
  const seeksFewer = incumbent.countFirst && !incumbent.countProven;
  if (hasCost && seeksFewer) await approximateBound(relaxation, formulation, leastCount(task));
  const point = await approximateBound(relaxation, formulation, (hasCost ? leastPrice : leastCount)(task));
  const { reduced } = point;
  const activity = relaxation.ofRows(point.activity);
  const core = {
    pairs: relaxation.columns.filter(({ index }) => reduced[index] < DEAR),
    rows: relaxation.rows.filter(({ links }, row) => activity[row] < links + SLACK),
  };
  const round = async (): Promise<Draft | undefined> => {
    // Rounding up needs room to spare.
    if (candidates.places?.room) return undefined;
    const { x } = await approximateDive(relaxation, formulation, point);
    clock.enter('completion');
    return draftNear(task, relaxation, x);
  };
  return { core, round };
}

/** The least cost, with a price on each link in place of a limit on their number, which no dive could keep. */
function leastPrice(task: Task): Goal {
  const { incumbent } = task;
  const goal = leastCost(task);
  if (!incumbent.countFirst) return goal;
  const { perCost, ceiling } = goal.objective;
  const [paid, offset] = [LINK_PRICE * incumbent.count, LINK_PRICE * incumbent.countBound];
  return {
    objective: {
      ...goal.objective,
      perLink: LINK_PRICE,
      offset,
      ceiling: ceiling + paid,
      limits: [ANY_COUNT],
    },
    floor: goal.floor + offset,
    cutoff: () => goal.cutoff() + paid,
    prove: (bound) => incumbent.raiseCostBound(bound / perCost, LINK_PRICE / perCost),
  };
}
