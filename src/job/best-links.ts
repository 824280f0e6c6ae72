import { countOf } from '../documents/plan.js';
import { Pieces } from '../exposure/pieces.js';
import { buildCostModel } from '../instance/cost-model.js';
import { LimitError, OptionError } from '../model/errors.js';
import type { FailureModel, Improvement, Limits } from '../model/failure-model.js';
import type { Graph } from '../model/graph.js';
import type { CostModel, CostOptions, Instance } from '../model/instance.js';
import { Infeasible } from '../model/problem.js';
import { edgeRule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { buildRequirement } from '../requirements/list.js';
import type { BudgetInstance } from '../search/budget/search.js';
import { Candidates } from '../search/candidates.js';
import { componentsOf } from '../structures/partition.js';
import { counted, inFull } from '../text/words.js';
import { findPlan } from './augment.js';
import { refuseForbiddenBuild } from './required-links.js';

export interface ImproveJob {
  readonly instance: Instance;
  readonly failureModel: FailureModel;
  readonly limits: Limits;
  readonly options: Omit<CostOptions, 'minimize'>;
}

/** A pair takes one new link at most, since new links do not fail; and that may stand beside an old one. */
const ONE_EACH = { ...edgeRule(1), simple: false };

/**
 * The links within the limits that leave the least exposure, and of those the cheapest.
 * @param start allowed links within the limits, which the result is no worse than
 */
export async function findBestLinks(job: ImproveJob, run: Run, start?: Graph): Promise<Improvement> {
  const { instance, failureModel, limits, options } = job;
  const { graph } = instance.links;
  const costModel = buildCostModel(instance, options);
  if (limits.budget < Infinity && costModel.unit === undefined) {
    throw new OptionError(
      'a budget needs costs, and links have none: the network has no coordinates. Give --candidates with costs ' +
        'or --link-cost, or limit the number of links with --links',
    );
  }
  const { searchBudget } = await import('../search/budget/search.js');
  const candidates = new Candidates(graph, ONE_EACH, { ...costModel, maxCost: limits.budget });
  refuseForbiddenBuild(instance, candidates);
  refuseBuildBeyond(limits, candidates);
  const budgetInstance = { pieces: new Pieces(graph, failureModel, run), candidates, limits, start };
  const { notes = [], ...settled } = await biconnected(job, costModel, run);
  const result = await searchBudget({ ...budgetInstance, ...settled }, options.timeLimit, run);
  return { ...result, notes: [...new Set([...costModel.notes, ...notes, ...result.notes])] };
}

function refuseBuildBeyond({ budget, links }: Limits, candidates: Candidates): void {
  const { built } = candidates.costModel;
  if (!built) return;
  if (built.capacity.some((count) => count > 1)) {
    throw new OptionError('--build asks for a pair more than once, and improve links each pair once at most');
  }
  if (built.source.length > links) {
    throw new OptionError(
      `--build asks for ${counted(built.source.length, 'link')}, and --links allows ${inFull(links)}`,
    );
  }
  const cost = candidates.sumCosts(built);
  if (cost > candidates.maxCost) {
    throw new OptionError(`the links of --build cost ${inFull(cost)}, and --budget is ${inFull(budget)}`);
  }
}

/** With no limit, and where every site matters and can fail, to remove all exposure is to biconnect the network. */
async function biconnected(
  { instance, failureModel, limits, options }: ImproveJob,
  { unit }: CostModel,
  run: Run,
): Promise<Pick<BudgetInstance, 'start' | 'settled'> & { notes?: readonly string[] }> {
  const { graph } = instance.links;
  const allCount = [failureModel.weight, failureModel.siteRate].every((values) =>
    values.every((value) => value > 0),
  );
  const isPlain = allCount && !failureModel.sources && failureModel.groups.length === 0 && graph.vertices > 2;
  if (Math.min(limits.budget, limits.links) < Infinity || !isPlain || componentsOf(graph).count > 1)
    return {};
  const requirement = buildRequirement({ vertex: 2 }, instance.network.ids);
  try {
    const minimize = unit === undefined ? 'links' : 'cost';
    const outcome = await findPlan({ ...instance, requirement }, { ...options, minimize }, run);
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
