/** A bound near that of the linear program, and a plan from its optimum, where the simplex method would be too slow. */
import { KdTree } from '../../geometry/kd-tree.js';
import { EARTH_RADIUS_KM, type Sites } from '../../geometry/points.js';
import { numbersBelow } from '../../model/graph.js';
import { roundingError } from '../amounts.js';
import type { Candidates } from '../candidates.js';
import { nearest } from '../finder.js';
import type { Greedy } from './greedy.js';
import type { Link } from './partial-plan.js';
import { PathProgram } from './path-program.js';
import { sumCosts, type BudgetTask } from './task.js';

const FIRST_PARTNERS = 6;
const [PASSES_PER_ROUND, MOST_ROUNDS] = [8, 6];
/** The rounds end when one raises the bound by less than this share. */
const STILL = 0.01;
/** For each site: the pairs that are added in a round, and those that are looked at before the bound is given up. */
const [ADDED_PER_SITE, MOST_PER_SITE] = [3, 300];
/** A bound holds at any price, and is tried at these multiples of the program's. */
const MARKUPS = [1, 1.003, 1.01, 1.03, 1.1];

/** For one budget, and links whose costs differ. */
export async function estimateExposure(task: BudgetTask, greedy: Greedy): Promise<void> {
  const { pieces, candidates, finder, limits, best, clock } = task;
  const { links, gains } = greedy.order(best.links);
  const marginal = Math.floor(0.95 * links.length);
  const price = gains[marginal] / links[marginal]?.cost;
  if (!(price > 0 && price < Infinity)) return;
  const program = new PathProgram(pieces, limits.budget, price, sumCosts(links) / links.length);
  const known = new Set<number>();
  const add = (more: readonly Link[], x = 0): void =>
    program.add(
      more
        .filter(({ u, v }) => known.size < known.add(candidates.key(u, v)).size)
        .map(({ u, v, cost }) => ({ u, v, cost, x })),
    );
  add(links, 1);
  const allowed = (u: number, v: number): boolean => candidates.limit(u, v) > 0;
  add(
    Array.from(finder.order).flatMap((u) => {
      clock.run.spend(10 * FIRST_PARTNERS);
      return nearest(finder, u, true, FIRST_PARTNERS, allowed).map(({ vertex: v, cost }) => ({ u, v, cost }));
    }),
  );
  for (let round = 0, before = 0; round < MOST_ROUNDS; round++) {
    for (let pass = 0; pass < PASSES_PER_ROUND; pass++) {
      program.pass();
      await clock.yield();
    }
    const { bound, pairs } = await priceAllPairs(task, program);
    best.raise({ exposure: bound });
    if (bound > 0 && bound < (1 + STILL) * before) break;
    before = Math.max(before, bound);
    add(pairs);
  }
  const wanted = program.columns
    .filter(({ u, v, x }) => x > 0 && pieces.areConnected(u, v))
    .sort((a, b) => b.x - a.x);
  best.consider(await greedy.follow(wanted, program.price));
}

/** By weak duality, with what each allowed pair is worth beyond its price; and those pairs. */
async function priceAllPairs(
  { candidates, finder, limits, clock }: BudgetTask,
  program: PathProgram,
): Promise<{ bound: number; pairs: Link[] }> {
  const { price, total } = program;
  const bounds = MARKUPS.map((markup) => total - markup * price * limits.budget);
  const pairs: Link[] = [];
  const scan =
    candidates.listing || !candidates.sites
      ? (u: number, visit: (v: number) => boolean) =>
          finder.scan(u, true, Infinity, (v) => (visit(v) ? Infinity : 0))
      : createScanner(candidates, candidates.sites, program);
  for (const u of finder.order) {
    const found: (Link & { surplus: number })[] = [];
    scan(u, (v) => {
      const worth = v === u ? 0 : program.worthOf(u, v);
      const cost = worth > 0 ? candidates.cost(u, v) : Infinity;
      if (worth <= price * cost || candidates.limit(u, v) === 0) return true;
      // Each pair is met from both ends.
      MARKUPS.forEach((markup, at) => (bounds[at] -= Math.max(0, worth - markup * price * cost) / 2));
      return found.push({ u, v, cost, surplus: worth - price * cost }) < MOST_PER_SITE;
    });
    if (found.length >= MOST_PER_SITE) bounds.fill(0);
    pairs.push(...found.sort((a, b) => b.surplus - a.surplus).slice(0, ADDED_PER_SITE));
    if (u % 64 === 0) await clock.yield();
  }
  return { bound: Math.max(0, ...bounds) - roundingError(total, 4 * program.potential.length), pairs };
}

/**
 * Visits the sites that may be worth a link from u, until `visit` returns false. The sites of a box have a range of
 * numbers, and the path from u to any of them climbs no higher than that to the first or the last.
 */
function createScanner(
  { vertices, linkCost, kmCost, maxLength }: Candidates,
  sites: Sites,
  { order, potential, price }: PathProgram,
): (u: number, visit: (v: number) => boolean) => void {
  const { numberOf } = order;
  const tree = new KdTree(sites, numbersBelow(vertices));
  const [deepest, last, first] = [
    (v: number) => potential[numberOf[v]],
    (v: number) => numberOf[v],
    (v: number) => -numberOf[v],
  ].map((valueOf) => tree.findGreatest(valueOf));
  const perChord = kmCost * (sites.geographic ? EARTH_RADIUS_KM : 1);
  const reach = sites.chordOf(maxLength) ** 2 * (1 + 1e-9) + Number.MIN_VALUE;
  return (u, visit) => {
    const own = numberOf[u];
    let isOpen = true;
    tree.scan(
      u,
      reach,
      (v) => {
        isOpen &&= visit(v);
        return isOpen ? reach : 0;
      },
      (middle, gap) => {
        const top = Math.min(order.meet(own, -first[middle]), order.meet(own, last[middle]));
        return (
          potential[own] + deepest[middle] - 2 * potential[top] <=
          price * (linkCost + perChord * Math.sqrt(gap))
        );
      },
    );
  };
}
