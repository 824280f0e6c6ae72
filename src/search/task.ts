import { capped, joined, type Graph } from '../model/graph.js';
import type { Problem } from '../model/problem.js';
import type { Rule } from '../model/rule.js';
import type { Message } from '../text/message.js';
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
  readonly notes: Message[];
}

/** The same task with some allowed links as part of the network, so that nothing moves them. */
export function builtOn(task: Task, links: Graph): Task {
  return { ...task, graph: joined(task.graph, links), candidates: task.candidates.after(links) };
}

/** The same task for a weaker problem. */
export function relaxedTo(task: Task, problem: Problem): Task {
  const { rule } = problem;
  return {
    ...task,
    problem,
    graph: countedLinks(task.graph, rule),
    candidates: task.candidates.under({ rule }),
  };
}

/** A parallel link that the rule ignores must not count towards a cut. Risk groups tell such links apart. */
export function countedLinks(graph: Graph, { simple, directed, risks }: Rule): Graph {
  return simple && !risks ? capped(graph, 1, directed) : graph;
}
