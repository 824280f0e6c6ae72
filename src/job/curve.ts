/** The least exposure at a dozen limits, from nothing to full protection. */
import { CancelledError } from '../model/errors.js';
import type { CurvePoint } from '../model/exposure.js';
import type { Axis, Limits } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { Run } from '../model/run.js';
import type { Message } from '../text/message.js';

/** The budgets of a curve, as shares of what full protection takes. They are dense where it falls fastest. */
const SHARES = [0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8];

/** @param share of the time that is left */
export type Solve = (limits: Limits, share: number, start?: Graph) => Promise<CurvePoint>;

/**
 * From the `least` that any plan takes to full protection. Each point starts from the one before, so none leaves
 * more exposure than that.
 */
export async function traceCurve(
  plan: CurvePoint,
  least: Limits,
  solve: Solve,
  run: Run,
  notes: Message[],
): Promise<CurvePoint[] | undefined> {
  const { budget, links } = plan.limits;
  const axis = plan.cost && (budget < Infinity || links === Infinity) ? 'budget' : 'links';
  // The other limit holds for every point.
  const upTo = (limit: number): Limits => ({ ...plan.limits, [axis]: limit });
  const next: Solve = (...job) => {
    run.tick('Drawing the curve', 0, 1);
    return solve(...job);
  };
  const curve: CurvePoint[] = [];
  let full = plan.limits[axis] === Infinity ? plan : undefined;
  try {
    full ??= await next(upTo(Infinity), 0.25, plan.added);
    const most = axis === 'budget' ? (full.cost?.total ?? 0) : full.added.source.length;
    const steps = new Set([
      least[axis],
      ...stepsBelow(most, axis).filter((step) => step > least[axis]),
      ...(plan.limits[axis] < most ? [plan.limits[axis]] : []),
    ]);
    for (const limit of [...steps].sort((a, b) => a - b)) {
      const last = curve.at(-1);
      const isPlan = limit === plan.limits[axis] && plan.exposure.after <= (last?.exposure.after ?? Infinity);
      const point = isPlan ? plan : await next(upTo(limit), 1 / (steps.size - curve.length), last?.added);
      // A search on ways does not start from the last plan.
      const isWorse = last && point.exposure.after > last.exposure.after;
      curve.push(isWorse ? withBoundsOf(last, point) : point);
    }
  } catch (error) {
    if (!(error instanceof CancelledError)) throw error;
    notes.push(
      `The run was interrupted, so the curve ${curve.length > 0 ? 'lacks some points' : 'is missing'}.`,
    );
  }
  // Of proven points that leave the same, the one with the greatest limit says all.
  const adds = (point: CurvePoint, at: number): boolean =>
    at === 0 ||
    point === plan ||
    !(curve[at + 1]?.exposure.optimal && curve[at + 1].exposure.after === point.exposure.after);
  return full && curve.length > 0 ? [...curve.filter(adds), full] : undefined;
}

function withBoundsOf(plan: CurvePoint, { limits, exposure: { lowerBound } }: CurvePoint): CurvePoint {
  return { ...plan, limits, exposure: { ...plan.exposure, lowerBound, optimal: false } };
}

/** Round limits below `most`. */
function stepsBelow(most: number, axis: Axis): number[] {
  if (axis === 'links' && most <= SHARES.length + 2) return Array.from({ length: most }, (_, links) => links);
  return SHARES.map((share) => Number((share * most).toPrecision(2))).map((step) =>
    axis === 'links' ? Math.ceil(step) : step,
  );
}
