import { CutEditor } from '../../flow/editor.js';
import { edgeRule, scaledRule } from '../../flow/rule.js';
import { shortCuts } from '../../flow/short-cuts.js';
import { NO_VERTICES, type Cut } from '../../model/cut.js';
import { GraphBuilder, type Graph } from '../../model/graph.js';
import { foreignCertificate, type Problem, type Solution } from '../../model/problem.js';
import type { Run } from '../../model/run.js';
import { COMPONENTS, componentsBound, componentsCertificate, componentsOf } from './components.js';
import { sampleOfCuts } from './sample.js';

const RULE = edgeRule(1);

/** Connectedness: one link fewer than there are components. */
export const connectProblem: Problem = {
  directed: false,
  simple: true,
  target: RULE.target,
  solve,
  shortCuts: (graph, run, limit, scale = 1) =>
    scale === 1 ? looseComponents(graph, run, limit) : shortCuts(graph, scaledRule(RULE, scale), run, limit),
  edit: (graph, run) => new CutEditor(graph, RULE, run),
  bound: (graph, { kind, family }) =>
    kind === COMPONENTS ? componentsBound(graph, family, RULE) : foreignCertificate(kind),
};

/** A chain rather than a star, so that no vertex gains more than two links. */
function solve(graph: Graph, run: Run): Solution {
  const components = componentsOf(graph);
  run.work += graph.vertices + graph.source.length;
  const links = new GraphBuilder(graph.vertices, components.count);
  for (let part = 1; part < components.count; part++) {
    links.add(components.last(part - 1), components.first(part));
  }
  const certificate = componentsCertificate(components);
  return { added: links.build(), lowerBound: certificate.family.size, certificate };
}

function looseComponents(graph: Graph, run: Run, limit: number): Cut[] {
  const components = componentsOf(graph);
  run.work += graph.vertices + graph.source.length;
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
