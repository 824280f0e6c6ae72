/**
 * Plans from fractional points, by diving (Berthold 2006): a linear program for each step.
 */
import type { CutAndPrice } from './cut-and-price.js';
import { isWhole } from './points.js';
import type { Point, Relaxation, Restriction } from './relaxation.js';
import type { Column } from './rows.js';

/** The share of the fractional columns that one step of a dive rounds up. */
const BATCH = 1 / 8;
/** Each setback halves the batch, which is a single column by then. */
const MOST_SETBACKS = 6;
/** A dive that is longer has cost more than the branches that it saves. */
const MOST_STEPS = 60;
/** To complete a plan costs about as much as so many steps. */
const STEPS_BETWEEN_PLANS = 6;

/** Rounds up a few columns of a point, solves again, and so on down to a plan or to the cutoff. */
export async function dive(cutAndPrice: CutAndPrice, start: Point): Promise<void> {
  const { relaxation, formulation } = cutAndPrice;
  let point = start;
  let branch: Restriction | undefined;
  let share = BATCH;
  for (let step = 1, setbacks = 0; step <= MOST_STEPS; step++) {
    const isPause = step % STEPS_BETWEEN_PLANS === 0;
    const batch = roundable(relaxation, point, share);
    if (batch.length === 0) return formulation.round(point.x);
    let deeper = branch;
    for (const column of batch) {
      deeper = { column, lower: Math.ceil(point.x[column.index]), upper: column.max, within: deeper };
    }
    let next = await descend(cutAndPrice, deeper, isPause);
    if (!next && batch.length === 1) {
      deeper = { column: batch[0], lower: 0, upper: Math.floor(point.x[batch[0].index]), within: branch };
      next = await descend(cutAndPrice, deeper, isPause);
    }
    if (next && isPause) await formulation.round(next.x);
    if (next) [point, branch] = [next, deeper];
    else if (batch.length === 1 || ++setbacks > MOST_SETBACKS) return formulation.round(point.x);
    else share /= 2;
  }
}

async function descend(
  cutAndPrice: CutAndPrice,
  branch: Restriction | undefined,
  tidy: boolean,
): Promise<Point | undefined> {
  cutAndPrice.relaxation.enter(branch);
  return (await cutAndPrice.solve(-Infinity, { patience: 1, rounds: 2, tidying: tidy ? 20 : 0 })).point;
}

/** Columns that are nearly whole, no two of them at one vertex or at the ends of one fractional link. */
export function roundable({ columns, space }: Relaxation, { x }: Point, share: number): Column[] {
  const { random } = space.clock.run;
  const fractional = columns.filter(
    ({ index, waives }) => waives === undefined && index < x.length && !isWhole(x[index]),
  );
  const ranked = fractional.map((column) => ({
    column,
    rank: (x[column.index] % 1) + 0.1 * random.fraction(),
  }));
  const neighbours = new Map<number, number[]>();
  for (const { u, v } of fractional) {
    if (!neighbours.get(u)?.push(v)) neighbours.set(u, [v]);
    if (!neighbours.get(v)?.push(u)) neighbours.set(v, [u]);
  }
  const taken = new Set<number>();
  const batch = [];
  for (const { column } of ranked.sort((a, b) => b.rank - a.rank)) {
    if (taken.has(column.u) || taken.has(column.v)) continue;
    for (const end of [column.u, column.v]) for (const v of neighbours.get(end) ?? []) taken.add(v);
    if (batch.push(column) >= share * fractional.length) break;
  }
  return batch;
}
