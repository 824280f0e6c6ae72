import { BisetAlgebra, smallerSide } from '../../flow/algebra.js';
import type { Cut } from '../../model/cut.js';
import { joined, merged, type Graph } from '../../model/graph.js';
import { proven, type Editor, type Problem, type Solution } from '../../model/problem.js';
import type { Run } from '../../model/run.js';
import { certificateOf, demandsBound } from './certificate.js';
import { beyondOnePath, largestDemand } from './demands.js';
import { MinimalExtension } from './extension.js';
import { tieMarginal } from './marginal.js';
import { Monitor } from './monitor.js';
import { splitOff } from './splitting.js';

/**
 * Local edge-connectivity: each pair of vertices has as many link-disjoint paths as it demands.
 * @param demands a forest, as `demandsOf` and `forestOf` give it
 */
export function localProblem(demands: Graph): Problem {
  return {
    directed: false,
    simple: false,
    target: largestDemand(demands),
    solve: (graph, run) => solve(graph, demands, run),
    shortCuts: (graph, run, limit, scale = 1) =>
      shortCuts(graph, { ...demands, capacity: demands.capacity.map((k) => k * scale) }, run, limit),
    edit: (graph, run) => edit(graph, demands, run),
    bound: (graph, certificate) => demandsBound(graph, demands, certificate),
  };
}

/** Frank's algorithm: splitting off serves the demands of 2 and more, and single links serve what is left. */
function solve(graph: Graph, demands: Graph, run: Run): Solution {
  const strong = beyondOnePath(demands);
  const extension = new MinimalExtension(graph, strong, run);
  const links = merged(splitOff(graph, strong, extension.m, run));
  const marginal = tieMarginal(graph, links, demands);

  const added = merged(joined(links, marginal.links));
  const certificate = certificateOf(extension.disjointCover(), marginal.sets);
  return proven(added, certificate, demandsBound(graph, demands, certificate));
}

/** For more than one cut, the tight sets of a minimal extension: they account for all that the graph lacks. */
function shortCuts(graph: Graph, demands: Graph, run: Run, limit: number): Cut[] {
  const algebra = new BisetAlgebra(graph.vertices);
  if (limit <= 1) {
    const { value: cut } = new Monitor(graph, demands, run).shortCuts().next();
    return cut ? [smallerSide(cut, algebra)] : [];
  }
  const extension = new MinimalExtension(graph, demands, run);
  return extension.tight.slice(0, limit).map(({ set }) => smallerSide(extension.cutOf(set), algebra));
}

/** Proves all demands at once, so that a later test pays only for the proofs that its changes have broken. */
function edit(graph: Graph, demands: Graph, run: Run): Editor {
  const monitor = new Monitor(graph, demands, run, 'removable');
  monitor.shortCuts().next();
  return monitor;
}
