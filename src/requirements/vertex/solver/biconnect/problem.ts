import { NO_VERTICES, type Cut } from '../../../../model/cut.js';
import type { Graph } from '../../../../model/graph.js';
import type { Solver } from '../../../../model/problem.js';
import { mixedRule } from '../../../../model/rule.js';
import type { Run } from '../../../../model/run.js';
import { flowProblem } from '../../../../splitting/flow-problem.js';
import { sampleOfCuts } from '../../../../splitting/sample-of-cuts.js';
import { buildBlockTree } from '../../../../structures/block-tree.js';
import { componentsOf } from '../../../../structures/partition.js';
import { biconnect } from './eswaran-tarjan.js';
import { leavesOf } from './leaves.js';

const RULE = mixedRule(1);
const BY_FLOWS = flowProblem(RULE);

/** No cut vertex, in a graph of three vertices or more: (2,1)-connectivity and 2-vertex-connectivity alike. */
export const biconnectProblem: Solver = {
  ...BY_FLOWS,
  solve: biconnect,
  violatedCuts: (graph, run, limit, scale = 1) =>
    scale === 1 ? looseEnds(graph, run, limit) : BY_FLOWS.violatedCuts(graph, run, limit, scale),
};

/** The leaves, and the components that are not leaves themselves. */
function looseEnds(graph: Graph, run: Run, limit: number): Cut[] {
  const tree = buildBlockTree(graph, run);
  const bisets = leavesOf(tree);
  if (bisets.size === 0) return [];
  const components = componentsOf(graph);
  const main = components.largest();
  const hasCutVertex = (part: number): boolean => components.at(part).some((v) => tree.blocksAt[v] > 1);
  for (const part of components.where((part) => part !== main && hasCutVertex(part))) {
    bisets.add(components.at(part), NO_VERTICES);
  }
  const cutAt = (index: number): Cut => {
    const { inner, wall } = bisets.at(index);
    return { inner, wall, value: wall.length, need: RULE.target };
  };
  return sampleOfCuts(graph, bisets.size, cutAt, run, limit);
}
