import { Pieces } from '../exposure/pieces.js';
import { LimitError, OptionError } from '../model/errors.js';
import type { Graph } from '../model/graph.js';
import { componentsOf } from '../model/partition.js';
import { Infeasible } from '../model/problem.js';
import { edgeRule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import type { Improvement, Limits, Stakes } from '../model/stakes.js';
import type { CostOptions, Study, Terms } from '../model/study.js';
import { inFull, counted } from '../model/words.js';
import { countOf } from '../report/plan.js';
import { requirementOf } from '../requirements/list.js';
import type { BudgetInstance } from '../search/budget/search.js';
import { Candidates } from '../search/candidates.js';
import { termsOf } from '../study/terms.js';
import { augmentStudy } from './augment.js';
import { refuseForbiddenBuild } from './built.js';

export interface ImproveJob {
  readonly study: Study;
  readonly stakes: Stakes;
  readonly limits: Limits;
  readonly options: Omit<CostOptions, 'minimize'>;
}

/** A pair takes one new link at most, since new links do not fail; and that may stand beside an old one. */
const ONE_EACH = { ...edgeRule(1), simple: false };

/**
 * The links within the limits that leave the least exposure, and of those the cheapest.
 * @param start allowed links within the limits, which the result is no worse than
 */
export async function improveStudy(job: ImproveJob, run: Run, start?: Graph): Promise<Improvement> {
  const { study, stakes, limits, options } = job;
  const { graph } = study.links;
  const terms = termsOf(study, options);
  if (limits.budget < Infinity && terms.unit === undefined) {
    throw new OptionError(
      'a budget needs costs, and links have none: the network has no coordinates. Give --candidates with costs ' +
        'or --link-cost, or limit the number of links with --links',
    );
  }
  const { searchBudget } = await import('../search/budget/search.js');
  const candidates = new Candidates(graph, ONE_EACH, { ...terms, maxCost: limits.budget });
  refuseForbiddenBuild(study, candidates);
  refuseBuildBeyond(limits, candidates);
  const instance = { pieces: new Pieces(graph, stakes, run), candidates, limits, start };
  const { notes = [], ...settled } = await biconnected(job, terms, run);
  const result = await searchBudget({ ...instance, ...settled }, options.timeLimit, run);
  return { ...result, notes: [...new Set([...terms.notes, ...notes, ...result.notes])] };
}

function refuseBuildBeyond({ budget, links }: Limits, candidates: Candidates): void {
  const { built } = candidates.terms;
  if (!built) return;
  if (built.capacity.some((count) => count > 1)) {
    throw new OptionError('--build asks for a pair more than once, and improve links each pair once at most');
  }
  if (built.source.length > links) {
    throw new OptionError(
      `--build asks for ${counted(built.source.length, 'link')}, and --links allows ${inFull(links)}`,
    );
  }
  const cost = candidates.costOf(built);
  if (cost > candidates.maxCost) {
    throw new OptionError(`the links of --build cost ${inFull(cost)}, and --budget is ${inFull(budget)}`);
  }
}

/** With no limit, and where every site matters and can fail, to remove all exposure is to biconnect the network. */
async function biconnected(
  { study, stakes, limits, options }: ImproveJob,
  { unit }: Terms,
  run: Run,
): Promise<Pick<BudgetInstance, 'start' | 'settled'> & { notes?: readonly string[] }> {
  const { graph } = study.links;
  const allCount = [stakes.weight, stakes.siteRate].every((values) => values.every((value) => value > 0));
  const isPlain = allCount && !stakes.sources && stakes.groups.length === 0 && graph.vertices > 2;
  if (Math.min(limits.budget, limits.links) < Infinity || !isPlain || componentsOf(graph).count > 1)
    return {};
  const requirement = requirementOf({ vertex: 2 }, study.network.ids);
  try {
    const minimize = unit === undefined ? 'links' : 'cost';
    const outcome = await augmentStudy({ ...study, requirement }, { ...options, minimize }, run);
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
