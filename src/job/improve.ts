import { priceLinks } from '../checker/costs.js';
import { measureExposure } from '../checker/exposure.js';
import { findGroupsToAvoidForGains } from '../explain/keep-out.js';
import { Outages } from '../explain/outages.js';
import { buildCostModel } from '../instance/cost-model.js';
import { warningsOn } from '../instance/doubts.js';
import { limitsOf, staked, type StakeOptions } from '../instance/failure-model.js';
import { CancelledError } from '../model/errors.js';
import type { CurvePoint, ExposureInstance, Proposal } from '../model/exposure.js';
import type { Limits } from '../model/failure-model.js';
import { graphOf, type Graph } from '../model/graph.js';
import type { Warning } from '../model/instance.js';
import { Run } from '../model/run.js';
import type { ImproveOptions } from '../options/validate.js';
import { describeExposure } from '../report/audit-words.js';
import { DEFAULT_TIME_LIMIT } from '../search/clock.js';
import { apartNotes, describeParted } from './audit.js';
import { refuseMissingCosts } from './augment.js';
import { findBestLinks } from './best-links.js';

/** The budgets of a curve, as shares of what full protection takes. They are dense where it falls fastest. */
const SHARES = [0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8];
const UNLIMITED = limitsOf({});

/** @param share of the time that is left */
type Solve = (limits: Limits, share: number, start?: Graph) => Promise<CurvePoint>;

/** The plan for the limits in the options, and the curve if they ask for it, all within one time limit. */
export async function findImprovement(
  instance: ExposureInstance,
  options: ImproveOptions,
  run: Run,
): Promise<Proposal> {
  const costModel = buildCostModel(instance, options);
  refuseMissingCosts(costModel, options);
  const { failureModel, links } = instance;
  const notes = apartNotes(instance, new Outages(links.graph, { ...failureModel, groups: [] }, run).apart());
  const deadline = performance.now() + 1000 * (options.timeLimit ?? DEFAULT_TIME_LIMIT);
  const solve: Solve = async (limits, share, start) => {
    const timeLimit = (share * Math.max(0, deadline - performance.now())) / 1000;
    const job = { instance, failureModel, limits, options: { ...options, timeLimit } };
    return { ...(await findBestLinks(job, run, start)), limits };
  };
  const plan = await solve(limitsOf(options), options.curve ? 0.25 : 1);
  const { built = graphOf(links.graph.vertices, []) } = costModel;
  const least = {
    links: built.source.length,
    budget: priceLinks(links.graph, built, false, costModel).total,
  };
  const curve = options.curve ? await curveThrough(plan, least, solve, run, notes) : undefined;
  const warnings = [...exposureWarnings(instance, plan.added, options, run), ...costModel.warnings];
  // An interruption must not lose the plan.
  const keepOut = findGroupsToAvoidForGains(links.graph, failureModel, plan.added, new Run());
  return { ...plan, keepOut, curve, notes: [...notes, ...plan.notes], warnings };
}

/**
 * From the `least` that any plan takes to full protection. Each point starts from the one before, so none leaves
 * more exposure than that.
 */
async function curveThrough(
  plan: CurvePoint,
  least: Limits,
  solve: Solve,
  run: Run,
  notes: string[],
): Promise<CurvePoint[] | undefined> {
  const { budget, links } = plan.limits;
  const axis = plan.cost && (budget < Infinity || links === Infinity) ? 'budget' : 'links';
  const onAxis = Math.min(budget, links) < Infinity && Math.max(budget, links) === Infinity;
  const next: Solve = (...job) => {
    run.tick('Drawing the curve', 0, 1);
    return solve(...job);
  };
  const curve: CurvePoint[] = [];
  let full = Math.min(budget, links) === Infinity ? plan : undefined;
  try {
    full ??= await next(UNLIMITED, 0.25, plan.added);
    const most = axis === 'budget' ? (full.cost?.total ?? 0) : full.added.source.length;
    const steps = new Set([
      least[axis],
      ...stepsBelow(most, axis).filter((step) => step > least[axis]),
      ...(onAxis && plan.limits[axis] < most ? [plan.limits[axis]] : []),
    ]);
    for (const limit of [...steps].sort((a, b) => a - b)) {
      const last = curve.at(-1);
      const isPlan =
        onAxis && limit === plan.limits[axis] && plan.exposure.after <= (last?.exposure.after ?? Infinity);
      curve.push(
        isPlan
          ? plan
          : await next({ ...UNLIMITED, [axis]: limit }, 1 / (steps.size - curve.length), last?.added),
      );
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

/** Round limits below `most`. */
function stepsBelow(most: number, axis: keyof Limits): number[] {
  if (axis === 'links' && most <= SHARES.length + 2) return Array.from({ length: most }, (_, links) => links);
  return SHARES.map((share) => Number((share * most).toPrecision(2))).map((step) =>
    axis === 'links' ? Math.ceil(step) : step,
  );
}

/** Warns of each doubtful reading under which a plan leaves another exposure. */
export function exposureWarnings(
  instance: ExposureInstance,
  added: Graph,
  options: StakeOptions,
  run: Run,
): Warning[] {
  const measured = ({
    links: { graph },
    failureModel,
  }: ExposureInstance): { before: number; after: number; apart: number } => ({
    ...measureExposure(graph, failureModel, added, run),
    apart: new Outages(graph, { ...failureModel, groups: [] }, run).apart().length,
  });
  let assumed: ReturnType<typeof measured> | undefined;
  return warningsOn(instance, (reading) => {
    assumed ??= measured(instance);
    const { before, after, apart } = measured(staked(reading, options));
    if (before === assumed.before && after === assumed.after && apart === assumed.apart) return undefined;
    const effect = `this plan takes the exposure from ${describeExposure(before)} to ${describeExposure(after)}`;
    return {
      clause: `${describeParted(apart - assumed.apart)}${effect}, and another may do better.`,
      otherwise: { holds: after === 0 && apart === assumed.apart, exposure: after },
    };
  });
}
