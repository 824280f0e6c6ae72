import { NO_VERTICES, type Cut } from '../../../model/cut.js';
import { GraphBuilder, type Graph } from '../../../model/graph.js';
import { exactSolution, type Solution, type Solver } from '../../../model/problem.js';
import { edgeRule } from '../../../model/rule.js';
import type { Run } from '../../../model/run.js';
import { flowProblem } from '../../../splitting/flow-problem.js';
import { sampleOfCuts } from '../../../splitting/sample-of-cuts.js';
import { componentsOf, looseComponents } from '../../../structures/partition.js';

const BY_FLOWS = flowProblem(edgeRule(1));

/** Connectedness: one link fewer than there are components, in O(n + m). Its plans are spanning trees. */
export const connectProblem: Solver = {
  ...BY_FLOWS,
  solve,
  isMatroid: true,
  violatedCuts: (graph, run, limit, scale = 1) =>
    scale === 1 ? componentCuts(graph, run, limit) : BY_FLOWS.violatedCuts(graph, run, limit, scale),
};

/** A chain rather than a star, so that no vertex gains more than two links. */
function solve(graph: Graph, run: Run): Solution {
  const components = componentsOf(graph);
  run.spend(graph.vertices + graph.source.length);
  const links = new GraphBuilder(graph.vertices, components.count);
  for (let part = 1; part < components.count; part++) {
    links.add(components.last(part - 1), components.first(part));
  }
  return exactSolution(links.build(), { kind: 'components', family: looseComponents(components) });
}

function componentCuts(graph: Graph, run: Run, limit: number): Cut[] {
  const components = componentsOf(graph);
  run.spend(graph.vertices + graph.source.length);
  const main = components.largest();
  const loose = components.where((part) => part !== main);
  const cutAt = (i: number): Cut => ({
    inner: components.at(loose[i]),
    wall: NO_VERTICES,
    value: 0,
    need: 1,
  });
  return sampleOfCuts(graph, loose.length, cutAt, run, limit);
}
