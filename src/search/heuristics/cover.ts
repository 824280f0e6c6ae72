/**
 * The greedy method: the cheapest link across each violated cut, in rounds as in Borůvka's algorithm. A round
 * costs a feasibility test and a nearest-neighbour query for each vertex inside a cut.
 */
import { Infeasible } from '../../model/problem.js';
import { Sides, type Boundary } from '../crossing.js';
import { nearest, type Finder } from '../finder.js';
import type { Task } from '../task.js';
import type { Draft } from './draft.js';
import { ARCS_PER_TEST, MoveCheck } from './move-check.js';

/** Enough where each round halves what is left. Along a chain, a round may gain only one step. */
const USUAL_ROUNDS = 32;

/**
 * Makes a draft without loose ends feasible.
 * @throws Infeasible when a cut stays violated with every allowed link across it
 */
export async function cover(draft: Draft): Promise<Draft> {
  if (await coverGreedily(draft)) return draft;
  const { listings } = draft.task.candidates;
  for (const { u, v } of listings?.values() ?? []) draft.change(u, v, draft.remaining(u, v));
  while (!(await coverGreedily(draft, true)));
  await new MoveCheck(draft).prune(ARCS_PER_TEST);
  return draft;
}

/**
 * Adds the cheapest links across each violated cut for some rounds, and says whether that was enough.
 * @param generous whether to take a link as often as allowed, so that the rounds do not grow with k
 * @throws Infeasible as `cover` does
 */
export async function coverGreedily(draft: Draft, generous = false): Promise<boolean> {
  const { clock, candidates } = draft.task;
  const sides = new Sides(candidates.vertices);
  const isAvailable = (u: number, v: number): boolean => sides.crosses(u, v) && draft.remaining(u, v) > 0;
  for (let round = 0; round < USUAL_ROUNDS; round++) {
    const violated = draft.learnViolatedCuts();
    if (violated.length === 0) return true;
    for (const id of violated) {
      const cut = draft.cuts.boundaries[id];
      sides.of(cut);
      while (draft.slack[id] < 0) {
        const link = cheapestAcross(draft.task, cut, isAvailable);
        if (!link) {
          const value = cut.need + draft.slack[id];
          throw new Infeasible('no plan exists with the links that are allowed', { ...cut, value });
        }
        draft.change(
          link.u,
          link.v,
          Math.min(generous ? Infinity : -draft.slack[id], draft.remaining(link.u, link.v)),
        );
      }
      await clock.breathe();
    }
  }
  return false;
}

interface Choice {
  readonly u: number;
  readonly v: number;
  readonly cost: number;
}

/** The cheapest link from the inner set, or into it, that `accepts` lets pass. */
export function cheapestAcross(
  task: Task,
  { inner, direction }: Boundary,
  accepts: (tail: number, head: number) => boolean,
): Choice | undefined {
  const outward = direction !== 'in';
  const finder = outsideFinder(task, inner);
  let best: Choice | undefined;
  for (const u of inner) {
    for (const { vertex, cost } of nearest(finder, u, outward, 1, accepts, best?.cost)) {
      best = outward ? { u, v: vertex, cost } : { u: vertex, v: u, cost };
    }
  }
  return best;
}

/** In a large and remote set, each vertex would go through all the others before it found one outside. */
function outsideFinder({ finder, candidates }: Task, inner: Int32Array): Finder {
  if (candidates.listings || candidates.flat || inner.length ** 2 < 50 * candidates.vertices) return finder;
  const inside = new Set(inner);
  return finder.among(finder.order.filter((v) => !inside.has(v)));
}
