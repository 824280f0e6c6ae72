/**
 * k-arc-connectivity after Frank (1992). The tails of the new arcs are a minimal extension of the digraph, and
 * their heads one of its reverse. The larger of the two totals is the optimum: the other kind of end is padded
 * up to it, and by Mader's theorem all can be split off. Two flows for each vertex, mostly small ones.
 */
import { extensionsOf } from '../../../flow/extension.js';
import { NO_VERTICES, type Cut } from '../../../model/cut.js';
import { graphOf, joined, merged, type Graph } from '../../../model/graph.js';
import { exactSolution, type Solution, type Solver } from '../../../model/problem.js';
import type { Random } from '../../../model/random.js';
import { edgeRule, type Rule } from '../../../model/rule.js';
import type { Run } from '../../../model/run.js';
import { splitInBulk } from '../../../splitting/fast-engine.js';
import { flowProblem } from '../../../splitting/flow-problem.js';
import { FlowTest } from '../../../splitting/flow-test.js';
import { splitByMader } from '../../../splitting/mader.js';
import { endsOf, minimalExtensions } from '../../../splitting/minimal-extension.js';
import { quarterOf, randomPairs } from '../../../splitting/random-pairs.js';
import { sampleOfCuts } from '../../../splitting/sample-of-cuts.js';
import { uncrossed } from '../../../splitting/uncrossing.js';
import { condense } from '../../../structures/strong-components.js';
import { connectStrongly } from './strong.js';

export function arcProblem(k: number): Solver {
  const rule = edgeRule(k, true);
  const byFlows = flowProblem(rule);
  return {
    ...byFlows,
    solve: (graph, run) =>
      k === 1 || graph.vertices < 2 ? connectStrongly(graph, run) : solve(graph, rule, run),
    violatedCuts: (graph, run, limit, scale = 1) =>
      k * scale === 1 ? sourcesAndSinks(graph, run, limit) : byFlows.violatedCuts(graph, run, limit, scale),
  };
}

function solve(graph: Graph, rule: Rule, run: Run): Solution {
  const minimals = minimalExtensions(extensionsOf(graph, rule, run), run, { balanced: true });
  // Of two equal totals, one may belong to an extension that was left unfinished, and has fewer reasons.
  const covered = minimals.map(({ extension, vertices }) =>
    vertices.reduce((sum, v) => sum + extension.m[v], 0),
  );
  const larger = covered[0] >= covered[1] ? 0 : 1;
  const { family, isComplemented } = uncrossed(minimals[larger]);
  const certificate = { kind: (larger === 0) !== isComplemented ? 'leaving' : 'entering', family };
  if (covered[larger] === 0) return exactSolution(graphOf(graph.vertices, []), certificate);

  const [tails, heads] = minimals.map(({ extension, total }) =>
    padded(endsOf(extension), covered[larger] - total, rule.target, run.random),
  );
  const ends = { tails, heads };
  const first = randomPairs(ends, rule.target, run.random);
  const test = FlowTest.after(first, extensionsOf(joined(graph, first), rule, run), ends);
  const splitting = splitInBulk(test, first, run);
  splitByMader(splitting, run);
  return exactSolution(merged(splitting.links.build(), true), certificate);
}

/** Spreads `amount` more ends over random vertices, so that none becomes a hub. */
function padded(ends: Float64Array, amount: number, k: number, random: Random): Float64Array {
  const share = Math.max(quarterOf(k), Math.ceil(amount / ends.length));
  const order = random.permutation(amount > 0 ? ends.length : 0);
  for (let i = 0, left = amount; left > 0; i++, left -= share) ends[order[i]] += Math.min(share, left);
  return ends;
}

function sourcesAndSinks(graph: Graph, run: Run, limit: number): Cut[] {
  const { components, sources, sinks } = condense(graph, run);
  // Where there are just two components, a sink's cut is the other's as a source.
  const parts = components.count === 2 ? sinks : sinks.concat(sources);
  const cutAt = (index: number): Cut => {
    const direction = index < sinks.length ? 'out' : 'in';
    return { inner: components.at(parts[index]), wall: NO_VERTICES, value: 0, need: 1, direction };
  };
  return sampleOfCuts(graph, parts.length, cutAt, run, limit);
}
