import { Adjacency } from '../../flow/adjacency.js';
import { capped } from '../../flow/capped.js';
import { CutEditor } from '../../flow/editor.js';
import { scaledRule, type CutRule } from '../../flow/rule.js';
import { shortCuts } from '../../flow/short-cuts.js';
import type { Graph } from '../../model/graph.js';
import type { Editor, Problem } from '../../model/problem.js';
import type { Run } from '../../model/run.js';
import { vertexBound } from './bound.js';
import { planFor } from './planner.js';
import { withVerticesOnly } from './witness.js';

/**
 * k-vertex-connectivity of graphs or digraphs with more than k vertices: every vertex passes 1, and every
 * linked pair has capacity 1. Its plans may miss their bound.
 */
export function vertexProblem(k: number, directed: boolean): Problem {
  const rule: CutRule = { target: k, pass: 1, directed };
  return {
    directed,
    simple: true,
    target: k,
    solve: (graph, run) => planFor(capped(graph, 1, directed), rule, run),
    shortCuts(graph, run, limit, scale = 1) {
      const pairs = capped(graph, scale, directed);
      const cuts = shortCuts(pairs, scaledRule(rule, scale), run, limit);
      // A single cut is shown to people, who asked about sites that fail.
      return limit === 1 && scale === 1 ? cuts.map((cut) => withVerticesOnly(pairs, cut)) : cuts;
    },
    edit: (graph, run) => editorOf(graph, rule, run),
    bound: (graph, certificate) => vertexBound(capped(graph, 1, directed), certificate, rule),
  };
}

/** Keeps the true capacities, and tells the flows only when a pair gains its first link or loses its last. */
function editorOf(graph: Graph, rule: CutRule, run: Run): Editor {
  const capacities = new Adjacency(graph, { directed: rule.directed });
  const { number } = capacities;
  const editor = new CutEditor(capped(graph, 1, rule.directed), rule, run);
  return {
    change(u, v, amount) {
      const before = capacities.capacityBetween(number[u], number[v]);
      capacities.change(number[u], number[v], amount);
      editor.change(u, v, Math.sign(before + amount) - Math.sign(before));
    },
    shortCutBetween: (u, v, budget) => editor.shortCutBetween(u, v, budget),
  };
}
