import { describe, expect, test } from 'vitest';
import { Adjacency } from '../../src/flow/adjacency.js';
import { FlowExtension } from '../../src/flow/extension.js';
import { CancelledError, LimitError } from '../../src/model/errors.js';
import { graphOf, joined, totalCapacity } from '../../src/model/graph.js';
import { edgeRule, mixedRule } from '../../src/model/rule.js';
import { Run } from '../../src/model/run.js';
import { FlowTest } from '../../src/splitting/flow-test.js';
import { LeastCuts, NO_VERTEX } from '../../src/splitting/paper/least-cut.js';
import { MOST_VERTICES } from '../../src/splitting/paper/paper-engine.js';
import { PaperOracle } from '../../src/splitting/paper/paper-oracle.js';
import { splittingProblem } from '../../src/splitting/problem.js';
import { Splitting } from '../../src/splitting/splitting.js';
import { boundOf, forEachBiset, holds, membersOf, valueOf } from '../support/enumeration.js';
import { smallCases } from '../support/small-graphs.js';

const CASES = Number(process.env.NETBRACE_CASES ?? 600);

const path = (n) =>
  graphOf(
    n,
    Array.from({ length: n - 1 }, (_, v) => [v, v + 1, 1]),
  );

test('Lemma 1: the least cut of H or H − x over the proper subsets, with a set that attains it', () => {
  const freeWalls = { target: 1, vertexCapacity: 0 };
  for (const { seed, random, k, graph } of smallCases(CASES, { most: 7 })) {
    const m = Float64Array.from({ length: graph.vertices }, () => random.below(2) * random.below(k));
    const x = random.below(graph.vertices + 1) - 1;
    const wall = x === NO_VERTEX ? [] : [x];
    let least = Infinity;
    forEachBiset(graph, freeWalls, (inner, mask, value) => {
      if (mask !== (x === NO_VERTEX ? 0 : 1 << x)) return;
      least = Math.min(least, value + membersOf(inner).reduce((sum, v) => sum + m[v], 0));
    });
    const cuts = new LeastCuts(graph, m, new Run());
    const { value, set } = cuts.below(Infinity, x);
    expect([value, valueOf(graph, freeWalls, { inner: set, wall }, m)], `seed ${seed}`).toEqual([
      least,
      least,
    ]);
    expect(set.length + wall.length).toBeLessThan(graph.vertices);
    expect(cuts.below(least, x)).toBeUndefined();
  }
});

describe.each([
  ['(2,k)', mixedRule],
  ['edge', edgeRule],
])('%s-connectivity', (_, ruleOf) => {
  test.each(['paper', 'naive'])(
    'the %s engine gives a feasible plan that meets its certificate',
    (engine) => {
      for (const { seed, k, graph } of smallCases(CASES)) {
        const rule = ruleOf(k);
        let rounds = 0;
        const run = new Run({ seed, engine }, (step) => (rounds += Number(step.kind === 'round')));
        const { added, certificate } = splittingProblem(rule).solve(graph, run);
        expect(holds(joined(graph, added), rule), `seed ${seed}`).toBe(true);
        expect(totalCapacity(added)).toBe(boundOf(graph, rule, certificate.family));
        expect(rounds).toBeLessThanOrEqual(engine === 'paper' ? 4 * graph.vertices : 0);
        expect(rounds > 0).toBe(engine === 'paper' && added.source.length > 0);
      }
    },
  );

  test('Lemmas 7 and 8 agree with the small flows, and give tight and blocking bisets', () => {
    for (const { seed, random, k, graph: given } of smallCases(CASES, { most: 16 })) {
      const rule = ruleOf(k);
      let graph = given;
      const paper = new PaperOracle(graph, rule, new Run());
      const fast = new FlowExtension(new Adjacency(graph), rule, new Run());
      for (const v of random.permutation(graph.vertices)) {
        paper.decrease(v);
        fast.decrease(fast.adjacency.number[v]);
        if (paper.m[v] === 0) continue;
        expect(paper.tightBiset().inner).toContain(v);
        expect(valueOf(graph, rule, paper.tightBiset(), paper.m)).toBe(rule.target);
      }
      const test = FlowTest.over([fast]);
      const splitting = new Splitting(test, new Run());
      expect(paper.m, `seed ${seed}`).toEqual(test.ends.tails);

      for (let tries = 0; tries < 6; tries++) {
        const [u, v] = random.permutation(graph.vertices).filter((w) => paper.m[w] > 0);
        if (v === undefined) break;
        const { amount, blocker } = paper.split(u, v);
        expect(amount, `seed ${seed}`).toBe(splitting.split(u, v).amount);
        expect(blocker !== undefined).toBe(paper.m[u] > 0 && paper.m[v] > 0);
        graph = joined(graph, graphOf(graph.vertices, [[u, v, amount]]));
        if (!blocker) continue;
        expect(paper.value(blocker)).toBe(valueOf(graph, rule, blocker, paper.m));
        const oneMore = joined(graph, graphOf(graph.vertices, [[u, v, 1]]));
        const m = paper.m.map((ends, w) => ends - Number(w === u || w === v));
        expect(valueOf(oneMore, rule, blocker, m)).toBeLessThan(rule.target);
      }
    }
  });
});

test('a network past the limit is refused before any work', () => {
  const run = new Run({ engine: 'paper' });
  expect(() => splittingProblem(mixedRule(2)).solve(path(MOST_VERTICES + 1), run)).toThrow(LimitError);
  expect(run.work).toBe(0);
});

test('progress is reported, and a signal cancels', () => {
  const signal = { aborted: false };
  const onProgress = ({ done }) => (signal.aborted = done === 5);
  const run = new Run({ engine: 'naive', signal, onProgress });
  expect(() => splittingProblem(mixedRule(2)).solve(path(30), run)).toThrow(CancelledError);
});
