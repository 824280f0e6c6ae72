/** What a plan does to the exposure, as `audit` would find it before and after. */
import { listRoutedGains, orderByGain, type Step } from '../../explain/gains.js';
import { Outages } from '../../explain/outages.js';
import { rankWithTies } from '../../explain/switching.js';
import { builtIfPossible, prepareAudit } from '../../instance/prepare.js';
import type { Audit, ExposureInstance } from '../../model/exposure.js';
import type { Run } from '../../model/run.js';
import { addedIn, routingIn, type PlanAnswer, type ProposalAnswer } from '../../report/answer.js';

export interface Effect {
  /** With the plan's taps and branches, and without. */
  readonly instance: ExposureInstance;
  readonly base: ExposureInstance;
  readonly before: number;
  readonly after: number;
  /** The instance with the plan's links, the single failures that it still has, and the sites that stay apart. */
  readonly built: ExposureInstance;
  readonly left: Pick<Audit, 'count' | 'at' | 'transfers'>;
  readonly apart: readonly number[];
}

/**
 * Undefined for arcs, since the exposure takes links to be two-way; and for a plan whose corridors are past the limit.
 * @param options say how a plan of `augment` is measured
 */
export function measureEffect(
  answer: PlanAnswer | ProposalAnswer,
  run: Run,
  options = answer.options,
): Effect | undefined {
  if (answer.instance.directed) return undefined;
  const instance = 'proposal' in answer ? answer.instance : prepareAudit(answer.instance, options);
  const whole = builtIfPossible(instance, addedIn(answer), routingIn(answer));
  if (!whole) return undefined;
  // The parts of a tapped link have rates of their own, which is no news to a reader.
  const built = { ...whole, measures: instance.measures };
  const outages = new Outages(built.links.graph, built.failureModel, run);
  const left = rankWithTies(outages, run);
  const found = { instance, built, left, apart: outages.apart() };
  if ('proposal' in answer) {
    const { exposure, audited = exposure.after } = answer.proposal;
    return {
      ...found,
      base: (instance.base as ExposureInstance | undefined) ?? instance,
      before: exposure.before,
      after: audited,
    };
  }
  const base = answer.instance.base ? prepareAudit(answer.instance.base, options) : instance;
  const before = rankWithTies(new Outages(base.links.graph, base.failureModel, run), run).exposure;
  return { ...found, base, before, after: left.exposure };
}

/** The entries of a plan of `augment`, times themselves and the sites, may come to so much. */
const MOST_STEPS = 2e8;

/** An order to build a plan of `augment` in, with gains as `improve` counts them. Undefined if none gains anything. */
export function orderPlan(
  {
    instance: { joints = [] },
    outcome: {
      solution: { added },
      routing,
      linkCosts,
    },
  }: PlanAnswer,
  { instance, base }: Effect,
  run: Run,
): Step[] | undefined {
  if (added.source.length ** 2 * added.vertices > MOST_STEPS) return undefined;
  const order = routing
    ? listRoutedGains(base, { joints, added, courses: routing.courses }, run)
    : orderByGain(instance, added, linkCosts, run);
  return order.some(({ gain }) => gain > 0) ? order : undefined;
}
