import { describe, expect, test } from 'vitest';
import { Adjacency } from '../../src/flow/adjacency.js';
import { CutEditor } from '../../src/flow/editor.js';
import { ExactFlow, NO_TERMINAL, UNKNOWN } from '../../src/flow/exact-flow.js';
import { GreedyFlow } from '../../src/flow/greedy-flow.js';
import { Region } from '../../src/flow/region.js';
import { entryOf, exitOf, ResidualNetwork } from '../../src/flow/residual.js';
import { graphOf, joined, reversed } from '../../src/model/graph.js';
import { edgeRule, mixedRule } from '../../src/model/rule.js';
import { Run } from '../../src/model/run.js';
import { flowProblem } from '../../src/splitting/flow-problem.js';
import { strengthOf } from '../../src/splitting/strength.js';
import { forEachBiset, holds, leastValue, membersOf, valueOf } from '../support/enumeration.js';
import { pick, smallCases } from '../support/small-graphs.js';

function* ruledCases(count) {
  for (const directed of [false, true]) {
    for (const { random, k, graph } of smallCases(count, { most: 7, directed })) {
      const rule = pick(random, [
        mixedRule(k),
        edgeRule(k),
        { target: 1 + random.below(4), vertexCapacity: 1 },
      ]);
      yield { random, graph, rule: { ...rule, directed } };
    }
  }
}

/** The least f + m over bisets with `source` inside and `terminal` outside. */
function leastBetween(graph, rule, m, source, terminal) {
  let least = rule.target;
  forEachBiset(graph, rule, (inner, wall, value) => {
    if (!((inner >> source) & 1) || ((inner | wall) >> terminal) & 1) return;
    least = Math.min(least, value + membersOf(inner).reduce((sum, v) => sum + m[v], 0));
  });
  return least;
}

const cutValue = (graph, rule, cut) => valueOf(cut.direction === 'in' ? reversed(graph) : graph, rule, cut);

describe('flows', () => {
  test('the exact flow equals the least cut, and the greedy one never claims more', () => {
    let greedyProofs = 0;
    for (const { random, graph: given, rule } of ruledCases(1500)) {
      const adjacency = new Adjacency(given, { directed: rule.directed });
      const graph = adjacency.toGraph();
      const m = new Float64Array(graph.vertices).map(() =>
        pick(random, [0, 0, 1, random.below(rule.target)]),
      );
      const flow = new ExactFlow(adjacency, m, rule.vertexCapacity, new Run());
      const greedy = new GreedyFlow(adjacency, m, rule.vertexCapacity, new Run());
      const [source, ...terminals] = random.permutation(graph.vertices);
      const values = terminals.map((t) => leastBetween(graph, rule, m, source, t));

      expect(terminals.map((t) => flow.from(source, rule.target, t))).toEqual(values);
      const least = flow.leastOver(source, rule.target, terminals);
      expect(least).toBe(Math.min(...values));
      if (least < rule.target) expect(valueOf(graph, rule, flow.cut(), m)).toBe(least);

      if (values[0] < rule.target)
        expect(greedy.routes(source, values[0] + 1, terminals[0], 1e4)).toBe(false);
      else if (greedy.routes(source, rule.target, terminals[0], 1e4)) greedyProofs++;
    }
    expect(greedyProofs).toBeGreaterThan(500);
  });

  test('preflows in ever larger regions add up to the least cut, and leave a true flow', () => {
    for (const { random, graph: given, rule } of ruledCases(1000)) {
      const adjacency = new Adjacency(given, { directed: rule.directed });
      const m = new Float64Array(given.vertices).map(() =>
        pick(random, [0, 0, 1, random.below(rule.target)]),
      );
      const region = new Region(adjacency, new ResidualNetwork(adjacency, m, rule.vertexCapacity), new Run());
      const [source, terminal] = random.permutation(given.vertices);
      let left = rule.target;
      for (const size of [3, 9, 27, Infinity])
        left -= region.send(exitOf(source), entryOf(terminal), left, size).placed;
      expect(rule.target - left).toBe(leastBetween(adjacency.toGraph(), rule, m, source, terminal));
    }
  });

  test('rows that are added to others equal those of the joined graph', () => {
    for (const {
      random,
      graph,
      rule: { directed },
    } of ruledCases(200)) {
      const base = new Adjacency(graph, { directed });
      const pairs = Array.from({ length: 6 }, () => [
        ...random.permutation(graph.vertices).slice(0, 2),
        1 + random.below(3),
      ]);
      const added = new Adjacency(graphOf(graph.vertices, pairs), { directed, base });
      for (const [u, v, amount] of pairs) base.change(u, v, amount);
      expect(added.toGraph()).toEqual(base.toGraph());
    }
  });

  test('a flow that runs over its budget says so, and leaves nothing behind', () => {
    const ring = new Adjacency(
      graphOf(
        400,
        Array.from({ length: 400 }, (_, v) => [v, (v + 1) % 400, 3]),
      ),
    );
    const m = new Float64Array(400);
    m[1] = 10;
    const flow = new ExactFlow(ring, m, Infinity, new Run());
    expect(flow.from(0, 10, NO_TERMINAL, 50)).toBe(UNKNOWN);
    expect(flow.from(0, 10)).toBe(6);
  });
});

describe('tests of a whole graph', () => {
  test('short cuts are found exactly when the rule fails, with their true values', () => {
    for (const { random, graph, rule } of ruledCases(1500)) {
      const limit = pick(random, [1, 3, Infinity]);
      const cuts = flowProblem({ ...rule, simple: false, demands: 'uniform' }).violatedCuts(
        graph,
        new Run(),
        limit,
      );
      expect(cuts.length === 0).toBe(holds(graph, rule));
      expect(cuts.length).toBeLessThanOrEqual(limit);
      for (const cut of cuts) {
        expect(cutValue(graph, rule, cut)).toBe(cut.value);
        expect(cut.value).toBeLessThan(rule.target);
        expect(cut.inner.length).toBeGreaterThan(0);
        expect(2 * cut.inner.length + cut.wall.length).toBeLessThanOrEqual(graph.vertices);
      }
    }
  });

  test('the editor follows added and removed links', () => {
    for (const { random, graph, rule } of ruledCases(300)) {
      const editor = new CutEditor(graph, rule, new Run());
      const extra: number[][] = [];
      for (let turn = 0; turn < 8; turn++) {
        const [u, v] = random.permutation(graph.vertices);
        const removed = random.below(3) === 0 ? extra.shift() : undefined;
        if (removed) editor.change(removed[0], removed[1], -removed[2]);
        else {
          extra.push([u, v, 1 + random.below(rule.target)]);
          editor.change(u, v, extra.at(-1)![2]);
        }
        const now = joined(graph, graphOf(graph.vertices, extra));
        const [from, to] = random.permutation(graph.vertices);
        const cut = editor.violatedCutBetween(from, to);
        const least = leastBetween(now, rule, new Float64Array(graph.vertices), from, to);
        expect(cut === undefined).toBe(least === rule.target);
        if (typeof cut !== 'object') continue;
        expect(cutValue(now, rule, cut)).toBe(cut.value);
        expect(cut.value).toBeLessThan(rule.target);
        expect([from, to].filter((end) => cut.inner.includes(end))).toHaveLength(1);
        expect([from, to].filter((end) => cut.wall.includes(end))).toHaveLength(0);
      }
    }
  });

  test('strength is the least cut, and the largest k that holds', () => {
    for (const { graph } of smallCases(1500, { most: 7 })) {
      const { edgeConnectivity, largestK } = strengthOf(graph, new Run());
      expect(edgeConnectivity).toBe(leastValue(graph, edgeRule(1e9)));
      expect(holds(graph, mixedRule(largestK))).toBe(true);
      expect(holds(graph, mixedRule(largestK + 1))).toBe(false);
    }
  });
});
