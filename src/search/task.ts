import { joined, type Graph } from '../model/graph.js';
import type { Problem } from '../model/problem.js';
import type { Clock } from './clock.js';
import type { Finder } from './finder.js';
import type { Offer } from './offer.js';
import type { Standing } from './standing.js';

/** What every part of one search shares. */
export interface Task {
  readonly problem: Problem;
  /** The network before any new link. */
  readonly graph: Graph;
  /** Whether the network is undirected and every pair of vertices needs the same. */
  readonly uniform: boolean;
  readonly offer: Offer;
  /** Finds partners among all vertices. */
  readonly finder: Finder;
  readonly clock: Clock;
  readonly standing: Standing;
}

/** The same task with some allowed links as part of the network, so that nothing moves them. */
export function builtOn(task: Task, links: Graph): Task {
  const graph = joined(task.graph, links);
  return { ...task, graph, offer: task.offer.for(graph) };
}
