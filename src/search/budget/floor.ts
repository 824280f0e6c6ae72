/**
 * A bound on the exposure for networks of any size, by Lagrangian relaxation and dual ascent. Give each piece
 * a value y up to its loss, so that no link leaves pieces whose values add up to more than its share of the
 * limits times a multiplier λ. Then every plan leaves at least Σ y − λ. The pieces that one end of a link can
 * leave lie on one path of the failure tree, which makes this O(n) for each multiplier. For a number of links,
 * where only links fail, it is exact.
 */
import { MAIN } from '../../exposure/pieces.js';
import { NO_NODE } from '../../structures/block-tree.js';
import { roundingError } from '../amounts.js';
import { nearest } from '../finder.js';
import { budgetsOf } from './partial-plan.js';
import type { BudgetTask } from './task.js';

/** Partners listed for each site. All other links at it cost at least as much as the last of them. */
const PARTNERS = 8;
/** The multiplier lies between these powers of e times the exposure. Each step cuts a third off that range. */
const EXPONENTS = [-24, 1];
const STEPS = 40;

/** The least part of a limit that a link out of a node's subtree takes. */
type ShareOf = (node: number) => number;

/** With phases, the sum of the bounds for each budget. */
export async function exposureFloor(task: BudgetTask): Promise<number> {
  const { limits } = task;
  const least = limits.budget < Infinity && (await leastCostsAcross(task));
  let sum = 0;
  for (const budget of budgetsOf(limits)) {
    const shares: ShareOf[] = [];
    if (limits.links < Infinity) shares.push(() => 1 / limits.links);
    if (least) shares.push((node) => (least[node] > 0 ? least[node] / budget : 0));
    sum += await bestAscent(task, shares);
  }
  return sum;
}

async function bestAscent(task: BudgetTask, shares: readonly ShareOf[]): Promise<number> {
  let floor = 0;
  for (const shareOf of shares) {
    const at = (exponent: number): number => ascent(task, task.pieces.exposure * Math.exp(exponent), shareOf);
    for (let step = 0, [low, high] = EXPONENTS; step < STEPS; step++) {
      const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
      const [atLeft, atRight] = [at(left), at(right)];
      if (atLeft <= atRight) low = left;
      else high = right;
      floor = Math.max(floor, atLeft, atRight);
      await task.clock.yield();
    }
  }
  return floor;
}

/** Fills the pieces from the leaves up. Each end of a link has half of its share for the path that it serves. */
function ascent({ pieces: { tree, loss } }: BudgetTask, multiplier: number, shareOf: ShareOf): number {
  const { upwards, parent } = tree;
  const heaviestPath = new Float64Array(parent.length);
  let sum = 0;
  for (let i = 0; i < upwards.length; i++) {
    const node = upwards[i];
    const slack = loss[node + 1] > 0 ? (multiplier * shareOf(node)) / 2 - heaviestPath[node] : 0;
    const value = Math.max(0, Math.min(loss[node + 1], slack));
    sum += value;
    const above = parent[node];
    if (above !== NO_NODE) heaviestPath[above] = Math.max(heaviestPath[above], heaviestPath[node] + value);
  }
  return sum - multiplier - roundingError(sum + multiplier, upwards.length);
}

/** For each subtree, no link that leaves it and survives the failure above it costs less. */
async function leastCostsAcross({ pieces, candidates, finder, clock }: BudgetTask): Promise<Float64Array> {
  const { upwards, parent, sites } = pieces.tree;
  const unlisted = new Float64Array(parent.length).fill(Infinity);
  const listed = unlisted.slice();
  const allowed = (u: number, v: number): boolean => candidates.limit(u, v) > 0;
  for (let u = 0; u < sites; u++) {
    const partners = nearest(finder, u, true, PARTNERS, allowed, candidates.maxCost + Number.MIN_VALUE);
    if (partners.length === PARTNERS) unlisted[u] = partners[PARTNERS - 1].cost;
    for (const { vertex: v, cost } of partners) {
      if (!pieces.areConnected(u, v)) unlisted[u] = Math.min(unlisted[u], cost);
      else {
        pieces.forEachEdge(u, v, (a, b) => {
          for (const piece of [a, b])
            if (piece !== MAIN && listed[piece - 1] > cost) listed[piece - 1] = cost;
        });
      }
    }
    if (u % 64 === 0) await clock.yield();
  }
  for (const node of upwards) {
    if (parent[node] !== NO_NODE) unlisted[parent[node]] = Math.min(unlisted[parent[node]], unlisted[node]);
  }
  return listed.map((cost, node) => Math.min(cost, unlisted[node]));
}
