import { mergedRule, withSourcesMerged } from '../model/supply.js';
import { CutEditor } from '../flow/editor.js';
import { extensionsOf } from '../flow/extension.js';
import { LiveGraph } from '../flow/live-graph.js';
import { forestOf } from '../flow/pairs/demands.js';
import { DemandExtension } from '../flow/pairs/extension.js';
import { IncrementalTest } from '../flow/pairs/incremental-test.js';
import { smallerSide } from '../model/algebra.js';
import type { Cut } from '../model/cut.js';
import { scaled, capped, pairKey, without, type Graph } from '../model/graph.js';
import type { Editor, Problem } from '../model/problem.js';
import { scaledRule, separatesTerminals, type Rule } from '../model/rule.js';
import type { Run } from '../model/run.js';
import { violatedCutsOf } from './violated-cuts.js';

/** About the arcs that a feasibility test looks at for each vertex and link. */
const WORK_OF_TEST = 10;

/** The tests that flows give a rule without risk groups, which are all that the search needs. */
export function flowProblem(rule: Rule): Problem {
  if (rule.sources) return supplyProblem(rule, uniformProblem(mergedRule(rule)));
  if (rule.demands === 'uniform') return uniformProblem(rule);
  if (rule.directed) return pairwiseProblem(rule, rule.demands);
  return (rule.media ? pairwiseProblem : demandProblem)(rule, forestOf(rule.demands));
}

/** A rule with sources, by the algorithms for its `mergedRule`. */
export function supplyProblem(rule: Rule, unified: Problem): Problem {
  const { simple, directed, terminals } = rule;
  const solve = unified.solve?.bind(unified);
  return {
    ...unified,
    rule,
    solve:
      solve &&
      ((graph, run) => {
        const solution = solve(withSourcesMerged(simple ? capped(graph, 1, directed) : graph, rule), run);
        return simple ? { ...solution, added: withoutParallel(solution.added, graph, directed) } : solution;
      }),
    violatedCuts: (graph, run, limit, scale) =>
      terminals?.includes(1)
        ? unified.violatedCuts(withSourcesMerged(graph, rule, scale), run, limit, scale)
        : [],
    edit: (graph, run) => unified.edit(withSourcesMerged(graph, rule), run),
  };
}

function withoutParallel(added: Graph, graph: Graph, directed: boolean): Graph {
  const keyOf = ({ source, target }: Graph, link: number): number =>
    pairKey(graph, directed, source[link], target[link]);
  const linked = new Set(Array.from(graph.source, (_, link) => keyOf(graph, link)));
  return capped(
    without(added, (entry) => linked.has(keyOf(added, entry))),
    1,
    directed,
  );
}

function uniformProblem(rule: Rule): Problem {
  const { target, vertexCapacity, directed, terminals } = rule;
  // At a target of 1 no capacity counts for more than 1 anyway.
  const countsPairs = rule.simple && target > 1;
  const violatedCuts: Problem['violatedCuts'] = (graph, run, limit, scale = 1) => {
    if ((terminals?.reduce((count, is) => count + is, 0) ?? graph.vertices) < 2) return [];
    const links = countsPairs ? capped(graph, scale, directed) : graph;
    const sparesRoot = directed && vertexCapacity === Infinity;
    return violatedCutsOf(
      extensionsOf(links, scaledRule(rule, scale), run, limit > 1),
      run,
      limit,
      sparesRoot,
    );
  };
  if (terminals)
    return { rule, violatedCuts, edit: (graph, run) => screeningEditor(graph, rule, violatedCuts, run) };
  // For 2 whole links in a graph, parallel ones may count in full: one end or the other can fail in their place.
  const most = countsPairs && (directed || target > 2) ? 1 : Infinity;
  return { rule, violatedCuts, edit: (graph, run) => new CutEditor(graph, rule, run, most) };
}

function demandProblem(rule: Rule, forest: Graph): Problem {
  return {
    rule,
    violatedCuts(graph, run, limit, scale = 1) {
      const demands = scaled(forest, scale);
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

/** Demands in a digraph, or where media can fail too: a flow for each. */
function pairwiseProblem(rule: Rule, { source, target, capacity }: Graph): Problem {
  const violatedCuts: Problem['violatedCuts'] = (graph, run, limit, scale = 1) => {
    const flows = new CutEditor(graph, scaledRule(rule, scale), run);
    const cuts: Cut[] = [];
    for (let pair = 0; pair < source.length && cuts.length < limit; pair++) {
      run.advance('Checking the demands', pair, source.length);
      const cut = flows.violatedCutBetween(source[pair], target[pair], Infinity, capacity[pair] * scale);
      if (typeof cut === 'object') cuts.push(cut);
    }
    return cuts;
  };
  return { rule, violatedCuts, edit: (graph, run) => screeningEditor(graph, rule, violatedCuts, run) };
}

/** Where only some cuts need the target, the least one between two vertices may be none of those. */
function screeningEditor(graph: Graph, rule: Rule, violatedCuts: Problem['violatedCuts'], run: Run): Editor {
  const flows = new CutEditor(graph, rule, run, rule.simple ? 1 : Infinity);
  const live = new LiveGraph(graph, rule.directed);
  return {
    change(u, v, amount) {
      flows.change(u, v, amount);
      live.change(u, v, amount);
    },
    violatedCutBetween(u, v, budget = Infinity) {
      const cut = flows.violatedCutBetween(u, v, budget);
      if (typeof cut !== 'object' || separatesTerminals(rule, cut)) return cut;
      return (
        flows.violatedCutNear(u, v, rule, budget) ?? wholeTest(live.standing(), violatedCuts, run, budget)
      );
    },
  };
}

/** An editor's last resort, if its budget allows. */
export function wholeTest(
  graph: Graph,
  violatedCuts: Problem['violatedCuts'],
  run: Run,
  budget: number,
): Cut | 'unknown' | undefined {
  return WORK_OF_TEST * (graph.vertices + graph.source.length) > budget
    ? 'unknown'
    : violatedCuts(graph, run, 1).at(0);
}
