import { findGroupsToAvoid } from '../explain/keep-out.js';
import { shortSites } from '../explain/short-sites.js';
import { findWorstSingleFailure } from '../explain/weakest.js';
import { buildCostModel } from '../instance/cost-model.js';
import { confirmed } from '../instance/proof.js';
import { BisetFamily } from '../model/cut.js';
import { OptionError } from '../model/errors.js';
import { joined, totalCapacity, type Graph } from '../model/graph.js';
import type { CostModel, CostOptions, Instance, Outcome } from '../model/instance.js';
import { Infeasible, type Problem, type Solution } from '../model/problem.js';
import { Run } from '../model/run.js';
import { selectSolver } from '../requirements/solvers.js';
import { Candidates } from '../search/candidates.js';
import { planWarnings } from './plan-warnings.js';
import { refuseForbiddenBuild, wholeOutcome, wholeSolution } from './required-links.js';

/**
 * The fewest links over all pairs, then the search if costs, restrictions or a gap call for it.
 * @throws Infeasible when no plan exists
 */
export async function findPlan(instance: Instance, options: CostOptions, run: Run): Promise<Outcome> {
  const problem = solvable(instance);
  const costModel = buildCostModel(instance, options);
  refuseMissingCosts(costModel, options);
  const all = new Candidates(instance.links.graph, problem.rule, costModel);
  refuseForbiddenBuild(instance, all);
  const candidates = costModel.built ? all.after(costModel.built) : all;
  const start = startOf(problem, candidates, run);
  if (start) confirmed(instance, wholeSolution(start, all));
  const notes = [...engineNotes(problem, run), ...costModel.notes];
  const completed = (rest: Outcome): Outcome => {
    const outcome = wholeOutcome(rest, all);
    const warnings = [...planWarnings(instance, outcome.solution.added, options, run), ...costModel.warnings];
    // An interruption must not lose the plan.
    const keepOut = findGroupsToAvoid(instance, outcome.solution.added, new Run());
    const singleFailures = (): number => findWorstSingleFailure(instance, new Run())?.count ?? 0;
    return { ...outcome, keepOut, singleFailures, notes: [...notes, ...outcome.notes], warnings };
  };
  if (start && isFinal(start, problem, candidates, run)) return completed({ solution: start, notes: [] });

  const { search } = await import('../search/search.js');
  const proof = start ?? unproven(instance);
  try {
    return completed(await search({ problem, candidates, start: start?.added, proof }, options, run));
  } catch (error) {
    if (error instanceof Infeasible && error.cut) {
      const known = [error.cut, ...(error.blame?.others ?? [])];
      const every = candidates.everyPair();
      const whole = every && joined(candidates.graph, every);
      const { sites, isComplete } = shortSites(instance, known, whole, run);
      // A limit on each site's new links is not one on pairs, so the whole has too many.
      error.short = { sites, isComplete: isComplete && costModel.maxNew === undefined };
    }
    throw error;
  }
}

/**
 * A plan by count alone.
 * @throws Infeasible when no plan exists
 */
export function fewestLinks(instance: Instance, run: Run): Outcome {
  const problem = solvable(instance);
  const solution = (problem.relaxed ?? problem).solve?.(instance.links.graph, run);
  if (!solution || !isFeasible(solution, problem, instance.links.graph, run))
    throw new OptionError('this requirement takes the search, which is asynchronous: call augment');
  confirmed(instance, solution);
  return {
    solution,
    keepOut: findGroupsToAvoid(instance, solution.added, run),
    notes: engineNotes(problem, run),
    warnings: planWarnings(instance, solution.added, {}, run),
  };
}

function solvable({ requirement }: Instance): Problem {
  if (requirement.impossible) throw new Infeasible(requirement.impossible);
  return selectSolver(requirement);
}

/** Where the method finds that no plan exists, it is the search that can name the sites and the cause. */
function startOf(problem: Problem, { graph, places }: Candidates, run: Run): Solution | undefined {
  try {
    return (problem.relaxed ?? problem).solve?.(graph, run, places);
  } catch (error) {
    if (error instanceof Infeasible) return undefined;
    throw error;
  }
}

/** Whether a plan leaves nothing for the search: it meets its bound, is allowed and feasible, and has no cost to lower. */
function isFinal(solution: Solution, problem: Problem, candidates: Candidates, run: Run): boolean {
  const { added, lowerBound } = solution;
  return (
    candidates.unit === undefined &&
    totalCapacity(added) === lowerBound &&
    (candidates.kind === 'complete' || candidates.allows(added)) &&
    isFeasible(solution, problem, candidates.graph, run)
  );
}

/** A relaxation's plan may not be. */
function isFeasible({ added }: Solution, problem: Problem, graph: Graph, run: Run): boolean {
  return !problem.relaxed || problem.violatedCuts(joined(graph, added), run, 1).length === 0;
}

/** An empty family proves that no plan has fewer than 0 links. */
function unproven({ requirement }: Instance): Omit<Solution, 'added'> {
  return {
    lowerBound: 0,
    certificate: { kind: requirement.certificates[0].name, family: new BisetFamily() },
  };
}

function engineNotes({ hasEngines, relaxed }: Problem, { engine }: Run): string[] {
  if (hasEngines || relaxed?.hasEngines || engine === 'fast') return [];
  return [`The engine "${engine}" is for -k and --edge from 2 up; this requirement has one method only.`];
}

export function refuseMissingCosts(
  { unit, coordinates, candidates }: CostModel,
  { minimize, kmCost }: CostOptions,
): void {
  if (minimize === 'cost' && unit === undefined) {
    const source = candidates ? 'the candidates have no costs' : 'no candidates with costs were given';
    throw new OptionError(`there is no cost to minimize: the network has no coordinates, and ${source}`);
  }
  if (kmCost !== undefined && kmCost !== 0 && !coordinates) {
    throw new OptionError('a cost per kilometre needs coordinates, and the network has none');
  }
}
