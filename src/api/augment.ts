import { keepOutOf } from '../explain/keep-out.js';
import { shortSites } from '../explain/short-sites.js';
import { weakestOf } from '../explain/weakest.js';
import { BisetFamily } from '../model/cut.js';
import { OptionError } from '../model/errors.js';
import { joined, totalCapacity, type Graph } from '../model/graph.js';
import { Infeasible, type Problem, type Solution } from '../model/problem.js';
import { Run } from '../model/run.js';
import type { CostOptions, Outcome, Study, Terms } from '../model/study.js';
import { problemOf } from '../requirements/solvers.js';
import { Candidates } from '../search/candidates.js';
import { confirmed } from '../study/proof.js';
import { termsOf } from '../study/terms.js';
import { refuseForbiddenBuild, wholeOutcome, wholeSolution } from './built.js';
import { planWarnings } from './doubts.js';

/**
 * The fewest links over all pairs, then the search if costs, restrictions or a gap call for it.
 * @throws Infeasible when no plan exists
 */
export async function augmentStudy(study: Study, options: CostOptions, run: Run): Promise<Outcome> {
  const problem = solvable(study);
  const terms = termsOf(study, options);
  refuseMissingCosts(terms, options);
  const all = new Candidates(study.links.graph, problem.rule, terms);
  refuseForbiddenBuild(study, all);
  const candidates = terms.built ? all.after(terms.built) : all;
  const start = startOf(problem, candidates, run);
  if (start) confirmed(study, wholeSolution(start, all));
  const notes = [...engineNotes(problem, run), ...terms.notes];
  const completed = (rest: Outcome): Outcome => {
    const outcome = wholeOutcome(rest, all);
    const warnings = [...planWarnings(study, outcome.solution.added, options, run), ...terms.warnings];
    // An interruption must not lose the plan.
    const keepOut = keepOutOf(study, outcome.solution.added, new Run());
    const singleFailures = (): number => weakestOf(study, new Run())?.count ?? 0;
    return { ...outcome, keepOut, singleFailures, notes: [...notes, ...outcome.notes], warnings };
  };
  if (start && isFinal(start, problem, candidates, run)) return completed({ solution: start, notes: [] });

  const { search } = await import('../search/search.js');
  const proof = start ?? unproven(study);
  try {
    return completed(await search({ problem, candidates, start: start?.added, proof }, options, run));
  } catch (error) {
    if (error instanceof Infeasible && error.cut) {
      const known = [error.cut, ...(error.blame?.others ?? [])];
      const every = candidates.everyPair();
      const whole = every && joined(candidates.graph, every);
      const { sites, isComplete } = shortSites(study, known, whole, run);
      // A limit on each site's new links is not one on pairs, so the whole has too many.
      error.short = { sites, isComplete: isComplete && terms.maxNew === undefined };
    }
    throw error;
  }
}

/**
 * A plan by count alone.
 * @throws Infeasible when no plan exists
 */
export function fewestLinks(study: Study, run: Run): Outcome {
  const problem = solvable(study);
  const solution = (problem.relaxed ?? problem).solve?.(study.links.graph, run);
  if (!solution || !isFeasible(solution, problem, study.links.graph, run))
    throw new OptionError('this requirement takes the search, which is asynchronous: call augment');
  confirmed(study, solution);
  return {
    solution,
    keepOut: keepOutOf(study, solution.added, run),
    notes: engineNotes(problem, run),
    warnings: planWarnings(study, solution.added, {}, run),
  };
}

function solvable({ requirement }: Study): Problem {
  if (requirement.impossible) throw new Infeasible(requirement.impossible);
  return problemOf(requirement);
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
    (!candidates.restricted || candidates.allows(added)) &&
    isFeasible(solution, problem, candidates.graph, run)
  );
}

/** A relaxation's plan may not be. */
function isFeasible({ added }: Solution, problem: Problem, graph: Graph, run: Run): boolean {
  return !problem.relaxed || problem.violatedCuts(joined(graph, added), run, 1).length === 0;
}

/** An empty family proves that no plan has fewer than 0 links. */
function unproven({ requirement }: Study): Omit<Solution, 'added'> {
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
  { unit, coordinates, candidates }: Terms,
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
