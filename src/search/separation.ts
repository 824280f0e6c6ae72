import { mergedRule, withSourcesMerged } from '../model/supply.js';
import type { Cut } from '../model/cut.js';
import { scaled, joined, type Graph } from '../model/graph.js';
import { areAllSubtrees, rangeCuts } from './range-cuts.js';
import type { Task } from './task.js';

/** With so many range cuts for each vertex, a round has enough to do without the flows. */
const AMPLE_CUTS = 0.1;
/** Below this size, flows cost less than the round that they may save. */
const SMALL_NETWORK = 3000;

/**
 * Many violated cuts of the network with these links; none exactly when it is feasible. A cut may come twice.
 * @param scale the links' capacities, and the cuts' values and needs, are in units of 1/scale
 */
export function manyViolatedCuts({ problem, graph, clock }: Task, links: Graph, scale = 1): Cut[] {
  const [unified, rule] = [withSourcesMerged(graph, problem.rule), mergedRule(problem.rule)];
  const cuts = rangeCuts(unified, links, rule, scale, clock.run);
  const isAmple = graph.vertices > SMALL_NETWORK && cuts.length > AMPLE_CUTS * graph.vertices;
  if (isAmple || areAllSubtrees(unified, rule, scale)) return cuts;
  const more = problem.violatedCuts(joined(scaled(graph, scale), links), clock.run, Infinity, scale);
  return cuts.concat(more);
}
