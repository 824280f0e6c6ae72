import { describe, expect, test } from 'vitest';
import { graphOf, joined, merged } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { arcProblem } from '../../src/requirements/arc/solver/problem.js';
import { connectProblem } from '../../src/requirements/edge/solver/connect.js';
import { biconnectProblem } from '../../src/requirements/vertex/solver/biconnect/problem.js';
import { smallCases, smallGraph } from '../support/small-graphs.js';
import { arcRule, CASES, expectTrueCuts, somePlanHas, soundPlan, sparseCases } from './exhaustive.js';

describe.each([
  ['connected', connectProblem, { target: 1, vertexCapacity: Infinity }, 1, ['components']],
  ['biconnected', biconnectProblem, { target: 2, vertexCapacity: 1 }, 3, ['bisets', 'components']],
  ['strongly connected', arcProblem(1), arcRule(1), 1, ['entering', 'leaving']],
  ['2-arc-connected', arcProblem(2), arcRule(2), 1, ['entering', 'leaving']],
])('%s', (_, problem, rule, least, kinds) => {
  const { directed } = problem.rule;

  test('the plan is feasible and meets its certificate, of each kind', () => {
    const seen = new Set<string>();
    for (const { seed, graph } of sparseCases(CASES, { least, most: 9, directed })) {
      seen.add(soundPlan(problem, graph, rule, seed).certificate.kind);
    }
    expect([...seen].sort()).toEqual(kinds);
  });

  test('exhaustive search finds no smaller plan', () => {
    const most = directed && rule.target > 1 ? 4 : 6;
    for (const { seed, graph } of sparseCases(CASES / 2, { least, most, directed })) {
      const size = soundPlan(problem, graph, rule, seed).lowerBound;
      const found = [somePlanHas(size, graph, rule), size > 0 && somePlanHas(size - 1, graph, rule)];
      expect(found, `seed ${seed}`).toEqual([true, false]);
    }
  });

  test('the editor finds a cut exactly when the loss of a link breaks the requirement', () => {
    for (const { seed, random, graph } of sparseCases(CASES / 4, { least: 3, most: 7, directed })) {
      const whole = joined(graph, problem.solve(graph, new Run()).added);
      const editor = problem.edit(whole, new Run());
      const lost = random.below(whole.source.length);
      const [u, v] = [whole.source[lost], whole.target[lost]];
      editor.change(u, v, -1);
      const rest = {
        ...whole,
        capacity: whole.capacity.map((amount, link) => amount - Number(link === lost)),
      };
      const cut = editor.violatedCutBetween(u, v);
      expectTrueCuts(cut ? [cut] : [], rest, rule, seed);
    }
  });

  test('short cuts are true, in whole and in fractional graphs', () => {
    for (const { seed, random, graph } of sparseCases(CASES / 2, { least, most: 8, directed })) {
      const limit = seed % 2 === 0 ? 1 : Infinity;
      const cuts = problem.violatedCuts(graph, new Run({ seed }), limit);
      expect(cuts.length).toBeLessThanOrEqual(limit);
      expectTrueCuts(cuts, graph, rule, seed);

      const pairs = merged(graph, directed);
      const thirds = { ...pairs, capacity: pairs.capacity.map(() => 1 + random.below(3)) };
      const scaled = { ...rule, target: 3 * rule.target, vertexCapacity: 3 * rule.vertexCapacity };
      expectTrueCuts(problem.violatedCuts(thirds, new Run({ seed }), limit, 3), thirds, scaled, seed);
    }
  });
});

describe('arc-connectivity with capacities', () => {
  test('exhaustive search finds no smaller plan for k = 3', () => {
    for (let seed = 1; seed <= CASES / 4; seed++) {
      const graph = smallGraph(new Random(seed), 2, { least: 2, most: 4, directed: true });
      const size = soundPlan(arcProblem(3), graph, arcRule(3), seed).lowerBound;
      if (size > 0 && size <= 7) expect(somePlanHas(size - 1, graph, arcRule(3)), `seed ${seed}`).toBe(false);
    }
  });

  test('the plan is feasible and meets its certificate', () => {
    for (const { seed, k, graph } of smallCases(CASES, { least: 2, directed: true })) {
      soundPlan(arcProblem(k), graph, arcRule(k), seed);
    }
  });

  test('short cuts are true', () => {
    for (const { seed, k, graph } of smallCases(CASES / 2, { least: 2, directed: true })) {
      const cuts = arcProblem(k).violatedCuts(graph, new Run({ seed }), seed % 2 === 0 ? 1 : Infinity);
      expectTrueCuts(cuts, graph, arcRule(k), seed);
    }
  });
});

test('a fractional pair counts for no more than one link towards biconnectivity', () => {
  const path = graphOf(3, [
    [0, 1, 10],
    [0, 1, 5],
    [1, 2, 10],
  ]);
  const values = biconnectProblem.violatedCuts(path, new Run(), Infinity, 10).map(({ value }) => value);
  expect(new Set(values)).toEqual(new Set([10]));
});
