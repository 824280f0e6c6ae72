import { capped } from '../../flow/capped.js';
import { CutEditor } from '../../flow/editor.js';
import type { Flaw } from '../../flow/family-values.js';
import { mixedRule, scaledRule } from '../../flow/rule.js';
import { shortCuts } from '../../flow/short-cuts.js';
import { NO_VERTICES, type Cut } from '../../model/cut.js';
import type { Graph } from '../../model/graph.js';
import { proven, type Certificate, type Problem } from '../../model/problem.js';
import type { Run } from '../../model/run.js';
import { bisetBound } from '../../splitting/problem.js';
import { COMPONENTS, componentsBound, componentsOf } from '../connect/components.js';
import { sampleOfCuts } from '../connect/sample.js';
import { blockTreeOf } from './block-tree.js';
import { biconnect } from './eswaran-tarjan.js';
import { leavesOf } from './leaves.js';

const RULE = mixedRule(1);

/** No cut vertex, in a graph of three vertices or more: (2,1)-connectivity and 2-vertex-connectivity alike. */
export const biconnectProblem: Problem = {
  directed: false,
  simple: true,
  target: RULE.target,
  solve(graph, run) {
    const { added, certificate } = biconnect(graph, run);
    return proven(added, certificate, bound(graph, certificate));
  },
  shortCuts: (graph, run, limit, scale = 1) =>
    scale === 1
      ? looseEnds(graph, run, limit)
      : shortCuts(capped(graph, scale), scaledRule(RULE, scale), run, limit),
  edit: (graph, run) => new CutEditor(graph, RULE, run),
  bound,
};

function bound(graph: Graph, certificate: Certificate): number | Flaw {
  return certificate.kind === COMPONENTS
    ? componentsBound(graph, certificate.family, RULE)
    : bisetBound(graph, certificate, RULE);
}

/** The leaves, and the components that are not leaves themselves. */
function looseEnds(graph: Graph, run: Run, limit: number): Cut[] {
  const tree = blockTreeOf(graph, run);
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
