import { Infeasible } from '../../model/problem.js';
import { Sides, type Border } from '../crossing.js';
import { nearest, type Finder } from '../finder.js';
import type { Task } from '../task.js';
import type { Draft } from './draft.js';
import { ARCS_PER_TEST, Judge } from './judge.js';

/** Enough where each round halves what is left. Along a chain, a round may gain only one step. */
const USUAL_ROUNDS = 32;

/**
 * Makes a draft without loose ends feasible.
 * @throws Infeasible when a cut stays short with every allowed link across it
 */
export async function cover(draft: Draft): Promise<void> {
  if (await coverGreedily(draft)) return;
  const { listings } = draft.task.offer;
  for (const { u, v } of listings?.values() ?? []) draft.change(u, v, draft.room(u, v));
  while (!(await coverGreedily(draft, true)));
  await new Judge(draft).prune(ARCS_PER_TEST);
}

/**
 * Adds the cheapest links across each short cut for some rounds, and says whether that was enough.
 * @param generous whether to take a link as often as allowed, so that the rounds do not grow with k
 * @throws Infeasible as `cover` does
 */
export async function coverGreedily(draft: Draft, generous = false): Promise<boolean> {
  const { clock, offer } = draft.task;
  const sides = new Sides(offer.vertices);
  const hasRoom = (u: number, v: number): boolean => sides.crosses(u, v) && draft.room(u, v) > 0;
  for (let round = 0; round < USUAL_ROUNDS; round++) {
    const short = draft.learnShortCuts();
    if (short.length === 0) return true;
    for (const id of short) {
      const cut = draft.cuts.borders[id];
      sides.of(cut);
      while (draft.spare[id] < 0) {
        const link = cheapestAcross(draft.task, cut, hasRoom);
        if (!link) {
          const value = cut.need + draft.spare[id];
          throw new Infeasible('no plan exists with the links that are allowed', { ...cut, value });
        }
        draft.change(
          link.u,
          link.v,
          Math.min(generous ? Infinity : -draft.spare[id], draft.room(link.u, link.v)),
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
  { inner, direction }: Border,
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
function outsideFinder({ finder, offer }: Task, inner: Int32Array): Finder {
  if (offer.listings || offer.flat || inner.length ** 2 < 50 * offer.vertices) return finder;
  const inside = new Set(inner);
  return finder.among(finder.order.filter((v) => !inside.has(v)));
}
