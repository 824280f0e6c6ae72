import { joined, type Graph } from '../model/graph.js';
import type { Problem } from '../model/problem.js';
import type { Candidates } from './candidates.js';
import type { Clock } from './clock.js';
import type { Finder } from './finder.js';
import type { Incumbent } from './incumbent.js';

/** Where any search looks for links, and for how long. */
export interface Space {
  readonly candidates: Candidates;
  /** Finds partners among all vertices. */
  readonly finder: Finder;
  readonly clock: Clock;
}

/** What every part of one search for a feasible plan shares. */
export interface Task extends Space {
  readonly problem: Problem;
  /** The network before any new link. */
  readonly graph: Graph;
  readonly incumbent: Incumbent;
  /** For the user. */
  readonly notes: string[];
}

/** The same task with some allowed links as part of the network, so that nothing moves them. */
export function builtOn(task: Task, links: Graph): Task {
  const graph = joined(task.graph, links);
  return { ...task, graph, candidates: task.candidates.for(graph) };
}
