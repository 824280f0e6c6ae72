import { describe, expect, test } from 'vitest';
import { backwards, FAMILIES, random, shuffled, weighted } from '../../bench/families.js';
import { dense, HARD_CASES, heavyHalves, heavyMesh, heavyPath } from '../../bench/hard-cases.js';
import { joined } from '../../src/model/graph.js';
import { edgeRule, mixedRule } from '../../src/model/rule.js';
import { Run } from '../../src/model/run.js';
import { splittingProblem } from '../../src/splitting/problem.js';
import { holdsByPlainFlows } from '../support/plain-flow.js';

/** Steps of search for each vertex and link. Unlike seconds, this is the same on every machine. */
function workOn(graph, rule) {
  const run = new Run();
  splittingProblem(rule).solve(graph, run);
  return run.work / (graph.vertices + graph.source.length);
}

const ALL_CASES = [
  ...Object.entries(FAMILIES).map(([name, family]) => ({ name, k: 2, family })),
  ...HARD_CASES,
];

describe('work stays near linear', () => {
  test.each(Object.keys(FAMILIES))('%s, in any order', (name) => {
    const graph = FAMILIES[name](20_000);
    for (const ordered of [graph, backwards(graph), shuffled(graph)]) {
      expect(workOn(ordered, mixedRule(2))).toBeLessThan(name === 'ring' ? 70 : 20);
    }
  });

  test.each(HARD_CASES)('$name', ({ k, family }) => {
    // Quadratic work would grow tenfold.
    expect(workOn(family(10_000), mixedRule(k))).toBeLessThan(3 * workOn(family(1000), mixedRule(k)));
  });

  test('large k and capacities', () => {
    expect(workOn(random(20_000), mixedRule(10))).toBeLessThan(35);
    expect(workOn(weighted(20_000), mixedRule(1e6))).toBeLessThan(80);
    expect(workOn(random(20_000), mixedRule(1e10))).toBeLessThan(120);
    expect(workOn(FAMILIES.tree(20_000), mixedRule(1e6))).toBeLessThan(200);
  });

  test('flows that thread many thin links', () => {
    expect(workOn(dense(400), mixedRule(104))).toBeLessThan(30);
    expect(workOn(heavyMesh(5000), mixedRule(2e9))).toBeLessThan(100);
    expect(workOn(heavyPath(3000), edgeRule(2e9 + 1))).toBeLessThan(1200);
    expect(workOn(heavyHalves(1000), mixedRule(1e9))).toBeLessThan(2000);
  });
});

// Large enough for budgets to run out, for vertices to be put off, and for hubs to count as hubs.
test.each([...ALL_CASES, { name: 'two heavy halves', k: 1e9, family: heavyHalves }])(
  'an independent flow accepts the plan for $name',
  ({ k, family }) => {
    for (const rule of [mixedRule(k), edgeRule(2 * k + 1)]) {
      const graph = family(250);
      const { added } = splittingProblem(rule).solve(graph, new Run());
      expect(holdsByPlainFlows(joined(graph, added), rule)).toBe(true);
      if (added.capacity.length === 0) continue;
      added.capacity[0]--;
      expect(holdsByPlainFlows(joined(graph, added), rule)).toBe(false);
    }
  },
);
