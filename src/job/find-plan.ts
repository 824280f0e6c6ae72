/** The solvers' plan for a requirement. No report takes it before the checker has. */
import { shortSites } from '../explain/short-sites.js';
import { confirmed, emptyCertificate } from '../instance/proof.js';
import { OptionError } from '../model/errors.js';
import { joined, totalCapacity, type Graph } from '../model/graph.js';
import type { ConnectivityInstance, CostModel, Outcome, SearchOptions } from '../model/instance.js';
import type { Places } from '../model/places.js';
import { Infeasible, type Problem, type Solution } from '../model/problem.js';
import { Run } from '../model/run.js';
import { selectSolver } from '../requirements/solvers.js';
import { Candidates } from '../search/candidates.js';
import { option, say, type Message } from '../text/message.js';
import { refuseForbiddenBuild, wholeOutcome, wholeSolution } from './required-links.js';

type Asked = Pick<ConnectivityInstance, 'network' | 'links' | 'requirement'>;

/**
 * The fewest links over all pairs, then the search if costs, restrictions or a gap call for it.
 * @throws Infeasible when no plan exists
 */
export async function findPlan(
  instance: Asked,
  costModel: CostModel,
  options: SearchOptions,
  run: Run,
): Promise<Outcome> {
  const problem = solvable(instance);
  const all = new Candidates(instance.links.graph, problem.rule, costModel);
  refuseForbiddenBuild(instance, all);
  const candidates = costModel.built ? all.after(costModel.built) : all;
  const first = solveIfPossible(problem.relaxed ?? problem, candidates.graph, run, candidates.places);
  const completed = (rest: Outcome): Outcome => {
    const outcome = wholeOutcome(rest, all);
    return { ...outcome, notes: [...engineNotes(problem, run), ...costModel.notes, ...outcome.notes] };
  };
  if (first && isFinal(first, problem, candidates, run)) return completed({ solution: first, notes: [] });

  // The search builds on the bound.
  if (first) confirmed(instance, wholeSolution(first, all));
  const { search } = await import('../search/search.js');
  const proof = first ?? { lowerBound: 0, certificate: emptyCertificate(instance) };
  try {
    return completed(await search({ problem, candidates, start: first?.added, proof }, options, run));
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

/** @throws Infeasible when no plan exists */
export function fewestLinks(instance: Asked, run: Run): Outcome {
  const problem = solvable(instance);
  const solution = (problem.relaxed ?? problem).solve?.(instance.links.graph, run);
  if (!solution || !isFeasible(solution, problem, instance.links.graph, run))
    throw new OptionError('this requirement takes the search, which is asynchronous: call augment');
  return { solution, notes: engineNotes(problem, run) };
}

function solvable({ requirement }: Asked): Problem {
  if (requirement.impossible) throw new Infeasible(requirement.impossible);
  return selectSolver(requirement);
}

/** Where the method finds that no plan exists, it is the search that can name the sites and the cause. */
export function solveIfPossible(
  problem: Problem,
  graph: Graph,
  run: Run,
  places?: Places,
): Solution | undefined {
  try {
    return problem.solve?.(graph, run, places);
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

function engineNotes({ hasEngines, relaxed }: Problem, { engine }: Run): Message[] {
  if (hasEngines || relaxed?.hasEngines || engine === 'fast') return [];
  return [
    say`The engine "${engine}" is for -k and ${option('edge')} from 2 up; this requirement has one method only.`,
  ];
}
