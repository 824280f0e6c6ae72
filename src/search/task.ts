import { joined, type Graph } from '../model/graph.js';
import type { Problem } from '../model/problem.js';
import type { Candidates } from './candidates.js';
import type { Clock } from './clock.js';
import type { Finder } from './finder.js';
import type { Incumbent } from './incumbent.js';

/** What every part of one search shares. */
export interface Task {
  readonly problem: Problem;
  /** The network before any new link. */
  readonly graph: Graph;
  readonly candidates: Candidates;
  /** Finds partners among all vertices. */
  readonly finder: Finder;
  readonly clock: Clock;
  readonly incumbent: Incumbent;
  /** For the user. */
  readonly notes: string[];
}

/** The same task with some allowed links as part of the network, so that nothing moves them. */
export function builtOn(task: Task, links: Graph): Task {
  const graph = joined(task.graph, links);
  return { ...task, graph, candidates: task.candidates.for(graph) };
}
