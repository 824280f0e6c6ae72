/** The search along paths for straight links: for partial plans, and where most sites only carry paths. */
import type { Graph } from '../../model/graph.js';
import type { SearchOptions } from '../../model/instance.js';
import type { Rule } from '../../model/rule.js';
import type { Run } from '../../model/run.js';
import type { Candidates } from '../candidates.js';
import { listAllowedPairs } from '../finder.js';
import { buildCandidateGraph } from './candidate-graph.js';
import { listDemands } from './demands.js';
import { PathSearch, type Found } from './search.js';

const MOST_PAIRS = 2_000_000;

export interface StraightPlan extends Omit<Found, 'edges'> {
  readonly added: Graph;
}

/** Undefined when too many pairs are allowed to list them, or when no plan exists and a partial one is not wanted. */
export async function searchStraightPaths(
  candidates: Candidates,
  rule: Rule,
  { minimize, timeLimit, partial }: SearchOptions & { readonly partial?: boolean },
  run: Run,
): Promise<StraightPlan | undefined> {
  const allowed = listAllowedPairs(candidates, MOST_PAIRS);
  if (!allowed) return undefined;
  const graph = buildCandidateGraph(candidates, rule, allowed);
  const search = new PathSearch(
    graph,
    listDemands(rule, candidates.graph, partial),
    candidates.unit,
    timeLimit,
    run,
  );
  if (search.whole.incurable.length > 0 && !partial) return undefined;
  const { edges, ...found } = await search.findCheapest(minimize !== 'cost');
  return { ...found, added: graph.planOf(edges) };
}
