import { sumFixedExposure } from '../explain/switching.js';
import { Pieces } from '../exposure/pieces.js';
import { LimitError, OptionError } from '../model/errors.js';
import type { ExposureInstance } from '../model/exposure.js';
import type { Improvement, Limits } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { CostModel } from '../model/instance.js';
import { Infeasible } from '../model/problem.js';
import { edgeRule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { countOf } from '../report/links.js';
import { buildRequirement } from '../requirements/list.js';
import { withRounding } from '../search/amounts.js';
import type { BudgetInstance } from '../search/budget/search.js';
import { Candidates } from '../search/candidates.js';
import { componentsOf } from '../structures/partition.js';
import { option, say, type Message } from '../text/message.js';
import { counted, inFull } from '../text/words.js';
import { findPlan } from './find-plan.js';
import { refuseForbiddenBuild } from './required-links.js';

export interface BudgetJob {
  readonly instance: ExposureInstance;
  readonly costModel: CostModel;
  readonly limits: Limits;
  readonly timeLimit?: number;
}

/** A pair takes one new link at most, since new links do not fail; and that may stand beside an old one. */
const ONE_EACH = { ...edgeRule(1), simple: false };

/**
 * The links within the limits that leave the least exposure, and of those the cheapest.
 * @param start allowed links within the limits, which the result is no worse than
 */
export async function findBestLinks(job: BudgetJob, run: Run, start?: Graph): Promise<Improvement> {
  const { instance, costModel, limits, timeLimit } = job;
  const {
    links: { graph },
    failureModel,
  } = instance;
  const { searchBudget } = await import('../search/budget/search.js');
  const candidates = new Candidates(graph, ONE_EACH, { ...costModel, maxCost: limits.budget });
  refuseForbiddenBuild(instance, candidates);
  refuseBuildBeyond(limits, candidates);
  const budgetInstance = { pieces: new Pieces(graph, failureModel, run), candidates, limits, start };
  const { notes = [], ...settled } = await biconnected(job, run);
  const result = await searchBudget({ ...budgetInstance, ...settled }, timeLimit, run);
  const base = (instance.base ?? instance) as typeof instance;
  const fixed = sumFixedExposure(base.links.graph, base.failureModel, run);
  const { before, after, lowerBound, optimal } = result.exposure;
  const exposure = { before: before + fixed, after: after + fixed, lowerBound: lowerBound + fixed, optimal };
  const phasing = result.phasing && {
    ...result.phasing,
    lowerBound: result.phasing.lowerBound + fixed * (limits.phases?.length ?? 0),
  };
  return {
    ...result,
    exposure,
    phasing,
    notes: [...new Set([...costModel.notes, ...notes, ...result.notes])],
  };
}

function refuseBuildBeyond({ budget, links, phases }: Limits, candidates: Candidates): void {
  const { built } = candidates.costModel;
  if (!built) return;
  if (built.capacity.some((count) => count > 1)) {
    throw new OptionError(
      say`${option('build')} asks for a pair more than once, and improve links each pair once at most`,
    );
  }
  if (built.source.length > links) {
    throw new OptionError(
      say`${option('build')} asks for ${counted(built.source.length, 'link')}, and ${option('links')} allows ${inFull(links)}`,
    );
  }
  const cost = candidates.sumCosts(built);
  if (phases && cost > withRounding(phases[0], built.source.length + 1)) {
    throw new OptionError(
      say`the links of ${option('build')} belong to the first phase and cost ${inFull(cost)}, and ${option('phases')} gives that ${inFull(phases[0])}`,
    );
  }
  if (cost > candidates.maxCost) {
    throw new OptionError(
      say`the links of ${option('build')} cost ${inFull(cost)}, and ${option('budget')} is ${inFull(budget)}`,
    );
  }
}

/** With no limit, and where every site matters and can fail, to remove all exposure is to biconnect the network. */
async function biconnected(
  { instance, costModel, limits, timeLimit }: BudgetJob,
  run: Run,
): Promise<Pick<BudgetInstance, 'start' | 'settled'> & { notes?: readonly Message[] }> {
  const {
    links: { graph },
    failureModel,
  } = instance;
  const allCount = [failureModel.weight, failureModel.siteRate].every((values) =>
    values.every((value) => value > 0),
  );
  const isPlain = allCount && !failureModel.sources && failureModel.groups.length === 0 && graph.vertices > 2;
  if (Math.min(limits.budget, limits.links) < Infinity || !isPlain || componentsOf(graph).count > 1)
    return {};
  const requirement = buildRequirement({ vertex: 2 }, instance.network.ids);
  try {
    const minimize = costModel.unit === undefined ? 'links' : 'cost';
    const outcome = await findPlan({ ...instance, requirement }, costModel, { timeLimit, minimize }, run);
    const { solution, cost, stopped, notes } = outcome;
    return {
      start: solution.added,
      settled: { isCheapest: (cost ?? countOf(outcome)).optimal, stopped },
      notes,
    };
  } catch (error) {
    if (error instanceof Infeasible || error instanceof LimitError) return {};
    throw error;
  }
}
