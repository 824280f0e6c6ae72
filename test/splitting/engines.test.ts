import { describe, expect, test } from 'vitest';
import { Adjacency } from '../../src/flow/adjacency.js';
import { Extension } from '../../src/flow/extension.js';
import { edgeRule, mixedRule } from '../../src/flow/rule.js';
import { joined, totalCapacity } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { disjointFamily } from '../../src/splitting/certificate.js';
import { minimalEvenExtension } from '../../src/splitting/even-extension.js';
import { FastOracle } from '../../src/splitting/fast-oracle.js';
import { splitGuided } from '../../src/splitting/guided-splitting.js';
import { splitEveryPair } from '../../src/splitting/naive-splitting.js';
import { splittingProblem } from '../../src/splitting/problem.js';
import { boundOf, holds } from '../support/enumeration.js';
import { smallCases } from '../support/small-graphs.js';

const CASES = Number(process.env.NETBRACE_CASES ?? 2000);

describe.each([
  ['(2,k)', mixedRule],
  ['edge', edgeRule],
])('%s-connectivity', (_, ruleOf) => {
  test('the fast engine gives a feasible plan that meets its certificate', () => {
    for (const { seed, k, graph } of smallCases(CASES)) {
      const rule = ruleOf(k);
      const { added, lowerBound, certificate } = splittingProblem(rule).solve(graph, new Run({ seed }));
      expect(holds(joined(graph, added), rule), `seed ${seed}`).toBe(true);
      expect([totalCapacity(added), boundOf(graph, rule, certificate.family)]).toEqual([
        lowerBound,
        lowerBound,
      ]);
    }
  });

  test.each([splitGuided, splitEveryPair])('so does %o on local flows, with no pairing in bulk', (split) => {
    for (const { seed, k, graph: given } of smallCases(CASES)) {
      const [rule, run, adjacency] = [ruleOf(k), new Run({ seed }), new Adjacency(given)];
      const graph = adjacency.toGraph();
      const oracle = new FastOracle(new Extension(adjacency, rule, run));
      const family = disjointFamily(minimalEvenExtension(oracle, run), graph.vertices);
      const added = split(oracle, run);
      expect(holds(joined(graph, added), rule), `seed ${seed}`).toBe(true);
      expect(totalCapacity(added)).toBe(boundOf(graph, rule, family));
    }
  });
});
