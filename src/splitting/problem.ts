import { CutEditor } from '../flow/editor.js';
import { familyShortfall, type Flaw } from '../flow/family-values.js';
import { scaledRule, type CutRule } from '../flow/rule.js';
import { shortCuts } from '../flow/short-cuts.js';
import { BisetFamily } from '../model/cut.js';
import { graphOf, merged, type Graph } from '../model/graph.js';
import {
  foreignCertificate,
  proven,
  type Certificate,
  type Problem,
  type Solution,
} from '../model/problem.js';
import type { Run } from '../model/run.js';
import { augmentFast, type Augmentation } from './fast-engine.js';
import { augmentAsPublished } from './paper/paper-engine.js';

/** The requirements that splitting off solves: (2,k)-connectivity and k-edge-connectivity, both for k ≥ 2. */
export function splittingProblem(rule: CutRule): Problem {
  return {
    directed: false,
    simple: false,
    target: rule.target,
    solve: (graph, run) => solve(graph, rule, run),
    shortCuts: (graph, run, limit, scale) => shortCuts(graph, scaledRule(rule, scale), run, limit),
    edit: (graph, run) => new CutEditor(graph, rule, run),
    bound: (graph, certificate) => bisetBound(graph, certificate, rule),
  };
}

/** The bound of the min-max theorem: a new link serves at most two bisets of the family. */
export function bisetBound(graph: Graph, { kind, family }: Certificate, rule: CutRule): number | Flaw {
  if (kind !== 'bisets') return foreignCertificate(kind);
  const shortfall = familyShortfall(graph, family, rule);
  return typeof shortfall === 'number' ? Math.ceil(shortfall / 2) : shortfall;
}

function solve(graph: Graph, rule: CutRule, run: Run): Solution {
  const { links, family } = augment(graph, rule, run);
  const certificate = { kind: 'bisets', family };
  return proven(merged(links), certificate, bisetBound(graph, certificate, rule));
}

function augment(graph: Graph, rule: CutRule, run: Run): Augmentation {
  if (graph.vertices < 2) return { links: graphOf(graph.vertices, []), family: new BisetFamily() };
  return run.engine === 'fast' ? augmentFast(graph, rule, run) : augmentAsPublished(graph, rule, run);
}
