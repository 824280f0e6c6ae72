/** The search for the links that leave the least exposure: greedy plans, a quick bound, then the integer program. */
import type { Pieces } from '../../exposure/pieces.js';
import { CancelledError } from '../../model/errors.js';
import type { Improvement, Limits } from '../../model/failure-model.js';
import { graphOf, type Graph } from '../../model/graph.js';
import type { Run } from '../../model/run.js';
import type { Candidates } from '../candidates.js';
import { Clock } from '../clock.js';
import { NUMERICAL_NOTE } from '../exact/branch-and-cut.js';
import { SolverUnavailable } from '../exact/load-highs.js';
import { finderFor } from '../finder.js';
import { estimateExposure } from './estimate.js';
import { exposureFloor } from './floor.js';
import { Greedy } from './greedy.js';
import { budgetsOf, priceLink } from './partial-plan.js';
import { proveLeastExposure } from './prove.js';
import { BestPlan, buildCoverage, sumCosts, type BudgetTask } from './task.js';
import { linksBetweenTips } from './tips.js';

/** The linear programs of networks with more lost pieces than this are too slow to be of use. */
const MOST_PIECES_TO_PROVE = 20_000;
/** With so few, they are quick enough to do without an estimate. */
const MOST_PIECES_TO_SKIP = 2000;
/** The share of the plan that each round gives up. The first rounds gain most, and only drop needless links. */
const RUINS = [0, 0, 0.2, 0.1, 0.1, 0.05, 0.05, 0.03, 0.03, 0.02, 0.02, 0];

export interface BudgetInstance {
  readonly pieces: Pieces;
  /** With the budget as the most that one link may cost. */
  readonly candidates: Candidates;
  readonly limits: Limits;
  /** Allowed links to start from. */
  readonly start?: Graph;
  /** Set when `start` removes all exposure and comes from a search of its own: it is only put in order. */
  readonly settled?: { readonly isCheapest: boolean; readonly stopped?: Improvement['stopped'] };
}

/** A cancel ends the search with its best plan so far, which may be to build nothing. */
export async function searchBudget(
  instance: BudgetInstance,
  seconds: number | undefined,
  run: Run,
): Promise<Improvement> {
  const { pieces, candidates, limits, start, settled } = instance;
  const best = new BestPlan(instance);
  const clock = new Clock(run, seconds, () => best.progress());
  const task = { pieces, candidates, limits, best, clock, finder: finderFor(candidates) };
  const greedy = new Greedy(task);
  if (start)
    best.consider(Array.from(start.source, (u, link) => priceLink(candidates, u, start.target[link])));
  if (settled?.isCheapest) best.raise({ price: best.price });
  const notes: string[] = [];
  try {
    if (!settled && pieces.exposure > 0) await runStages(task, greedy, notes);
  } catch (error) {
    if (error instanceof SolverUnavailable) notes.push(error.note);
    else if (!(error instanceof CancelledError)) throw error;
  } finally {
    run.work += clock.run.work;
  }
  const stopped = clock.stopped ?? settled?.stopped ?? 'size';
  return { ...buildImprovement(task, greedy), ...(!best.isProven && { stopped }), notes };
}

/** The time limit holds once there is a first plan and a first bound. */
async function runStages(task: BudgetTask, greedy: Greedy, notes: string[]): Promise<void> {
  const { pieces, candidates, limits, best, clock } = task;
  clock.report();
  if (candidates.listing) {
    const listed = Array.from(candidates.listing.pairs(), ({ u, v }) => priceLink(candidates, u, v));
    const allowed = listed.filter(({ u, v }) => candidates.limit(u, v) > 0);
    // Nothing does better than all candidates together.
    best.raise({ exposure: buildCoverage(pieces, allowed).exposure() * budgetsOf(limits).length });
    if (limits.links < Infinity) for (const link of allowed) greedy.offer(link);
    else if (limits.budget === Infinity) best.consider(greedy.order(allowed).links);
  } else if (limits.links < Infinity || candidates.unweighted) {
    const between = greedy.order(linksBetweenTips(task)).links;
    for (const link of between) greedy.offer(link);
    best.consider(await greedy.complete(between));
  }
  best.consider(await greedy.complete([]));
  if (!best.exposureProven) best.raise({ exposure: await exposureFloor(task) });

  if (
    pieces.lost.length > MOST_PIECES_TO_SKIP &&
    limits.budget < Infinity &&
    !limits.phases &&
    !candidates.unweighted &&
    !best.exposureProven
  ) {
    clock.enter('estimate', 'Estimating the best plan');
    await estimateExposure(task, greedy);
  }
  clock.enter('polish', 'Exchanging links');
  for (const ruin of RUINS) best.consider(await greedy.rebuild(best.links, ruin));
  if (pieces.lost.length * budgetsOf(limits).length > MOST_PIECES_TO_PROVE) return;
  clock.enter('search');
  for (let before; !best.isProven && best.links !== before;) {
    before = best.links;
    await proveLeastExposure(task, greedy);
  }
  if (!best.isProven) notes.push(NUMERICAL_NOTE);
}

function buildImprovement(
  { pieces, candidates, limits, best }: BudgetTask,
  greedy: Greedy,
): Omit<Improvement, 'notes'> {
  const { links, gains, phaseOf } = greedy.order(best.links);
  const pairs = links.map(({ u, v }) => [u, v]);
  const added = graphOf(candidates.vertices, pairs);
  const lowerBound = best.exposureProven ? best.exposure : best.exposureBound;
  // A bound on the sum over phases says nothing of the last one.
  const after = limits.phases ? buildCoverage(pieces, links).exposure() : best.exposure;
  const proof = limits.phases
    ? { lowerBound: 0, optimal: after === 0 }
    : { lowerBound, optimal: best.exposureProven };
  return {
    added,
    built: candidates.costModel.built,
    gains: Float64Array.from(gains),
    exposure: { before: pieces.exposure, after, ...proof },
    ...(limits.phases && { phasing: { phaseOf, lowerBound } }),
    ...(candidates.unit !== undefined && {
      cost: { total: sumCosts(links), optimal: best.isProven, unit: candidates.unit },
      ...candidates.itemized(added),
    }),
  };
}
