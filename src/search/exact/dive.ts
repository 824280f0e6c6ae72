import { completedDraft, polish } from '../heuristics/plans.js';
import type { CutAndPrice } from './cut-and-price.js';
import { isWhole, linksOf } from './cuts.js';
import { EPSILON, type Point, type Relaxation, type Restriction } from './relaxation.js';
import type { Column } from './rows.js';

/** The share of the fractional columns that one step of a dive rounds up. */
const BATCH = 1 / 8;
const MOST_SETBACKS = 6;
const MOST_STEPS = 60;
const STEPS_BETWEEN_PLANS = 6;

/** Makes a plan of a fractional point: keeps its whole links, and completes them by local search. */
export async function round({ task, columns }: Relaxation, { x }: Point): Promise<void> {
  const part = linksOf(task, columns, ({ index }) => Math.floor((x[index] ?? 0) + EPSILON));
  await polish(await completedDraft(task, part), part);
}

/** Rounds up a few columns of a point, solves again, and so on down to a plan or to the cutoff. */
export async function dive(cutAndPrice: CutAndPrice, start: Point): Promise<void> {
  const { relaxation } = cutAndPrice;
  let point = start;
  let branch: Restriction | undefined;
  let share = BATCH;
  for (let step = 1, setbacks = 0; step <= MOST_STEPS; step++) {
    const isPause = step % STEPS_BETWEEN_PLANS === 0;
    const batch = roundable(relaxation, point, share);
    let deeper = branch;
    for (const column of batch) {
      deeper = { column, lower: Math.ceil(point.x[column.index]), upper: column.max, within: deeper };
    }
    let next = await descend(cutAndPrice, deeper, isPause);
    if (!next && batch.length === 1) {
      deeper = { column: batch[0], lower: 0, upper: Math.floor(point.x[batch[0].index]), within: branch };
      next = await descend(cutAndPrice, deeper, isPause);
    }
    if (next && isPause) await round(relaxation, next);
    if (next) [point, branch] = [next, deeper];
    else if (batch.length === 1 || ++setbacks > MOST_SETBACKS) return round(relaxation, point);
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
function roundable({ columns, task }: Relaxation, { x }: Point, share: number): Column[] {
  const { random } = task.clock.run;
  const fractional = columns.filter(({ index }) => index < x.length && !isWhole(x[index]));
  const ranked = fractional.map((column) => ({
    column,
    rank: (x[column.index] % 1) + 0.1 * random.fraction(),
  }));
  const neighbours = new Map<number, number[]>();
  for (const { u, v } of fractional) {
    neighbours.set(u, [...(neighbours.get(u) ?? []), v]).set(v, [...(neighbours.get(v) ?? []), u]);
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
