import { describe, expect, test } from 'vitest';
import { joined, totalCapacity } from '../../src/model/graph.js';
import { edgeRule, mixedRule } from '../../src/model/rule.js';
import { Run } from '../../src/model/run.js';
import { splitGuided } from '../../src/splitting/guided-splitting.js';
import { splitEveryPair } from '../../src/splitting/naive-splitting.js';
import { splittingProblem } from '../../src/splitting/problem.js';
import { boundOf, holds } from '../support/enumeration.js';
import { smallCases } from '../support/small-graphs.js';
import { oneByOne } from './one-by-one.js';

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

  test.each([splitGuided, splitEveryPair])(
    "so does %o on the fast engine's flows, with no pairing in bulk",
    (split) => {
      for (const { seed, k, graph } of smallCases(CASES)) {
        const rule = ruleOf(k);
        const { added, family } = oneByOne(graph, rule, new Run({ seed }), split);
        expect(holds(joined(graph, added), rule), `seed ${seed}`).toBe(true);
        expect(totalCapacity(added)).toBe(boundOf(graph, rule, family));
      }
    },
  );
});
