import { Adjacency } from '../flow/adjacency.js';
import { CutEditor } from '../flow/editor.js';
import { extensionsOf } from '../flow/extension.js';
import { forestOf } from '../flow/pairs/demands.js';
import { DemandExtension } from '../flow/pairs/extension.js';
import { IncrementalTest } from '../flow/pairs/incremental-test.js';
import { smallerSide } from '../model/algebra.js';
import { capped, type Graph } from '../model/graph.js';
import type { Editor, Problem } from '../model/problem.js';
import type { Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { violatedCutsOf } from './violated-cuts.js';

/** The tests that flows give any rule, which are all that the search needs. Solvers build on them. */
export function flowProblem(rule: Rule): Problem {
  return rule.demands === 'uniform' ? uniformProblem(rule) : demandProblem(rule, forestOf(rule.demands));
}

function uniformProblem(rule: Rule): Problem {
  const { target, vertexCapacity, directed } = rule;
  // At a target of 1 no capacity counts for more than 1 anyway.
  const countsPairs = rule.simple && target > 1;
  // For 2 whole links in a graph, parallel ones may count in full: one end or the other can fail in their place.
  const needsCap = directed || target > 2;
  return {
    rule,
    violatedCuts(graph, run, limit, scale = 1) {
      if (graph.vertices < 2) return [];
      const scaled = { target: target * scale, vertexCapacity: vertexCapacity * scale, directed };
      const links = countsPairs ? capped(graph, scale, directed) : graph;
      const sparesRoot = directed && vertexCapacity === Infinity;
      return violatedCutsOf(extensionsOf(links, scaled, run, limit > 1), run, limit, sparesRoot);
    },
    edit: (graph, run) =>
      countsPairs && needsCap ? pairEditor(graph, rule, run) : new CutEditor(graph, rule, run),
  };
}

/** Keeps the true capacities, and tells the flows only when a pair gains its first link or loses its last. */
function pairEditor(graph: Graph, rule: Rule, run: Run): Editor {
  const capacities = new Adjacency(graph, { directed: rule.directed });
  const { number } = capacities;
  const editor = new CutEditor(capped(graph, 1, rule.directed), rule, run);
  return {
    change(u, v, amount) {
      const before = capacities.capacityBetween(number[u], number[v]);
      capacities.change(number[u], number[v], amount);
      editor.change(u, v, Math.sign(before + amount) - Math.sign(before));
    },
    violatedCutBetween: (u, v, budget) => editor.violatedCutBetween(u, v, budget),
  };
}

function demandProblem(rule: Rule, forest: Graph): Problem {
  return {
    rule,
    violatedCuts(graph, run, limit, scale = 1) {
      const demands = { ...forest, capacity: forest.capacity.map((k) => k * scale) };
      if (limit > 1) return violatedCutsOf([new DemandExtension(graph, demands, run)], run, limit);
      const { value: cut } = new IncrementalTest(graph, demands, run).violatedCuts().next();
      return cut ? [smallerSide(cut, graph.vertices)] : [];
    },
    edit(graph, run) {
      // With all demands proven at once, a later test pays only for the proofs that its changes have broken.
      const test = new IncrementalTest(graph, forest, run, 'removable');
      test.violatedCuts().next();
      return test;
    },
  };
}
