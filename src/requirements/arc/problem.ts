import { CutEditor } from '../../flow/editor.js';
import { edgeRule, scaledRule, type CutRule } from '../../flow/rule.js';
import { shortCuts } from '../../flow/short-cuts.js';
import { NO_VERTICES, type Cut } from '../../model/cut.js';
import { merged, type Graph } from '../../model/graph.js';
import { proven, type Certificate, type Problem } from '../../model/problem.js';
import type { Run } from '../../model/run.js';
import { sampleOfCuts } from '../connect/sample.js';
import { arcBound } from './certificate.js';
import { balancedExtension } from './extension.js';
import { splitOff } from './splitting.js';
import { connectStrongly } from './strong.js';
import { condensationOf } from './strong-components.js';

/** k-arc-connectivity: at least k arcs leave every nonempty proper set of vertices. */
export function arcProblem(k: number): Problem {
  const rule: CutRule = { ...edgeRule(k), directed: true };
  return {
    directed: true,
    simple: k === 1,
    target: k,
    solve(graph, run) {
      const { arcs, certificate } = augment(graph, rule, run);
      return proven(merged(arcs, true), certificate, arcBound(graph, certificate, rule));
    },
    shortCuts: (graph, run, limit, scale = 1) =>
      k * scale === 1
        ? sourcesAndSinks(graph, run, limit)
        : shortCuts(graph, scaledRule(rule, scale), run, limit),
    edit: (graph, run) => new CutEditor(graph, rule, run),
    bound: (graph, certificate) => arcBound(graph, certificate, rule),
  };
}

/** Frank's method, unless a linear one will do. */
function augment(graph: Graph, rule: CutRule, run: Run): { arcs: Graph; certificate: Certificate } {
  if (rule.target === 1 || graph.vertices < 2) return connectStrongly(graph, run);
  const { ends, certificate } = balancedExtension(graph, rule, run);
  return { arcs: splitOff(graph, ends, rule, run), certificate };
}

function sourcesAndSinks(graph: Graph, run: Run, limit: number): Cut[] {
  const { components, sources, sinks } = condensationOf(graph, run);
  // Where there are just two components, a sink's cut is the other's as a source.
  const parts = components.count === 2 ? sinks : sinks.concat(sources);
  const cutAt = (index: number): Cut => {
    const direction = index < sinks.length ? 'out' : 'in';
    return { inner: components.at(parts[index]), wall: NO_VERTICES, value: 0, need: 1, direction };
  };
  return sampleOfCuts(graph, parts.length, cutAt, run, limit);
}
