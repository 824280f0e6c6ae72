import type { Graph } from '../../model/graph.js';
import { Infeasible, type Problem } from '../../model/problem.js';

/** k-vertex-connectivity asks for more than k vertices, on top of what `problem` asks of the cuts. */
export function withMoreVerticesThan(k: number, problem: Problem): Problem {
  const checked = (graph: Graph): Graph => {
    if (graph.vertices > k) return graph;
    throw new Infeasible(
      `that takes at least ${k + 1} vertices, so that each can have ${k === 1 ? 'a neighbour' : `${k} neighbours`}, ` +
        `and this network has ${graph.vertices}`,
    );
  };
  return {
    ...problem,
    solve: (graph, run) => problem.solve(checked(graph), run),
    shortCuts: (graph, run, limit, scale) => problem.shortCuts(checked(graph), run, limit, scale),
  };
}
