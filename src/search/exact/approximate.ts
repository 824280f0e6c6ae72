/**
 * A bound and a nearly whole point from a program that is solved only roughly. It takes a fraction of the simplex
 * method's time, and its bounds are as sound, since `Prices` recomputes them.
 */
import type { Formulation, Goal } from './cut-and-price.js';
import { roundable } from './dive.js';
import { parityRows } from './parity.js';
import { Prices, UNPRICED } from './pricing.js';
import type { Point, Relaxation, Restriction } from './relaxation.js';

const MOST_ROUNDS = 30;
const ROUNDS_BETWEEN_BOUNDS = 3;
/** The rounds end when one moves the value by less than this share, and the bound is within the other. */
const STILL = 0.004;
const NEAR = 0.015;
/** A program with fewer rows is small, and gets parity rows too. */
const FEW_ROWS = 6000;
/** The shares of the time after which the rounds end, and a dive does. A large plan takes long to complete. */
const SHARES = { small: { bound: 0.6, dive: 0.8 }, large: { bound: 0.4, dive: 0.65 } };
/** The share of the fractional columns that a step of a dive rounds up. */
const BATCH = 0.2;
const STEPS_BETWEEN_CUTS = 3;
const MOST_STEPS = 60;
/** So few fractions and violated cuts for each vertex are left to the greedy method. */
const NEGLIGIBLE = 0.002;

/** Adds rows and pairs while they matter, and hands in the bounds on the way. */
export async function approximateBound(
  relaxation: Relaxation,
  formulation: Formulation,
  goal: Goal,
): Promise<Point> {
  const { offset = 0 } = goal.objective;
  relaxation.enter();
  relaxation.aim(goal.objective);
  for (let round = 0, before = 0; ; round++) {
    const point = await solved(relaxation);
    const { x, duals } = point;
    const value = Math.abs(point.value - offset);
    const isLast = round === MOST_ROUNDS || isLate(relaxation, 'bound');
    const isStill = Math.abs(value - before) <= STILL * value;
    // More pairs could only lower a value that is no better than the known bound.
    if (isStill && point.value - goal.floor <= STILL * value) return point;
    const isDue = isLast || isStill || round % ROUNDS_BETWEEN_BOUNDS === 1;
    const { bound, pairs } = isDue ? await new Prices(relaxation, duals).overAllPairs() : UNPRICED;
    goal.prove(bound);
    if (isLast || bound >= goal.cutoff() || (isStill && point.value - bound <= NEAR * value)) return point;
    // Where each link has a price besides its cost, they draw the point far away, and the method is slow to follow.
    const parity = relaxation.rows.length < FEW_ROWS && offset === 0 ? parityRows(relaxation, point, 1) : [];
    relaxation.addRows(
      parity.concat(relaxation.overfullRows(x), formulation.violatedCuts(x), formulation.strongerRows(x)),
    );
    relaxation.addPairs(pairs);
    before = value;
  }
}

/** Keeps the whole links of the optimum, rounds up some others, solves what is left, and so on. */
export async function approximateDive(
  relaxation: Relaxation,
  formulation: Formulation,
  point: Point,
): Promise<Point> {
  const { candidates } = relaxation.space;
  for (let step = 0; step < MOST_STEPS && !isLate(relaxation, 'dive'); step++) {
    const { x } = point;
    const batch = new Set(roundable(relaxation, point, BATCH));
    const isDue = step % STEPS_BETWEEN_CUTS === 0 || batch.size === 0;
    const rows = isDue ? formulation.violatedCuts(x) : [];
    if (isDue && batch.size + rows.length <= NEGLIGIBLE * candidates.vertices) break;
    let branch: Restriction | undefined;
    for (const column of relaxation.columns) {
      const lower = (batch.has(column) ? Math.ceil : Math.floor)(x[column.index]);
      if (lower > 0) branch = { column, lower, upper: column.max, within: branch };
    }
    relaxation.enter(branch);
    relaxation.addRows(rows);
    point = await solved(relaxation);
  }
  return point;
}

function isLate({ space, rows }: Relaxation, step: 'bound' | 'dive'): boolean {
  return space.clock.hasSpent(SHARES[rows.length < FEW_ROWS ? 'small' : 'large'][step]);
}

async function solved(relaxation: Relaxation): Promise<Point> {
  await relaxation.space.clock.yield();
  return relaxation.solve() as Promise<Point>;
}
