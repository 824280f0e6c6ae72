import { describe, expect, test } from 'vitest';
import { DIGRAPHS } from '../../bench/classic-families.js';
import { FAMILIES } from '../../bench/families.js';
import { HARD_CASES } from '../../bench/hard-cases.js';
import { violatedCut } from '../../src/checker/feasibility.js';
import { needlessLink } from '../../src/checker/needless-link.js';
import { CancelledError } from '../../src/model/errors.js';
import { capped, graphOf, joined, renamed } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { edgeRule, mixedRule, vertexRule } from '../../src/model/rule.js';
import { Run } from '../../src/model/run.js';
import { expectTrueCuts } from '../classic/exhaustive.js';
import { demandCases, maskOf, shortMasks, valueOfMask } from '../local/support.js';
import { holds } from '../support/enumeration.js';
import { holdsByPlainFlows } from '../support/plain-flow.js';
import { optionsOf, problemFor, requirementFor } from '../support/problems.js';
import { smallCases } from '../support/small-graphs.js';

const CASES = Number(process.env.NETBRACE_CASES ?? 500);

const RULES = {
  mixed: (k) => mixedRule(k),
  edge: (k) => edgeRule(k),
  arc: (k) => edgeRule(k, true),
  vertex: (k) => vertexRule(1 + (k % 4)),
  'directed vertex': (k) => vertexRule(1 + (k % 4), true),
};

const planFor = (graph, options) => problemFor(options, graph.vertices).solve(graph, new Run()).added;
const withLess = (plan, entry) => ({
  ...plan,
  capacity: plan.capacity.with(entry, plan.capacity[entry] - 1),
});

describe.each(Object.entries(RULES))('%s', (_, ruleOf) => {
  const { directed } = ruleOf(2);
  const counted = (graph, rule) => (rule.simple ? capped(graph, 1, directed) : graph);

  // Plans, whole or a link short, are the graphs on which a mistake of one unit shows.
  test('agrees with enumeration on networks, on their plans, and on plans that lack a link', () => {
    const verdicts = new Set();
    for (const { seed, random, k, graph } of smallCases(CASES, { least: 5, most: 8, directed })) {
      const rule = ruleOf(k);
      const plan = planFor(graph, optionsOf(rule));
      const fewer = plan.source.length > 0 ? withLess(plan, random.below(plan.source.length)) : plan;
      for (const added of [graphOf(graph.vertices, []), plan, fewer]) {
        const cut = violatedCut([graph, added], rule, new Run());
        expectTrueCuts(cut ? [cut] : [], counted(joined(graph, added), rule), rule, seed);
        verdicts.add(`${cut?.wall.length > 0} ${cut?.direction}`);
      }
    }
    const hasWalls = ruleOf(2).vertexCapacity < Infinity;
    for (const direction of directed ? ['out', 'in'] : [undefined])
      expect(verdicts).toContain(`${hasWalls} ${direction}`);
  });

  test('finds a needless link exactly when there is one', () => {
    for (const { seed, random, k, graph } of smallCases(CASES / 2, { least: 5, most: 6, directed })) {
      const rule = ruleOf(k);
      const [u, v] = random.permutation(graph.vertices);
      const plan = joined(planFor(graph, optionsOf(rule)), graphOf(graph.vertices, seed % 2 ? [[u, v]] : []));
      const first = plan.source.findIndex((_, entry) =>
        holds(counted(joined(graph, withLess(plan, entry)), rule), rule),
      );
      expect(needlessLink(graph, plan, rule, new Run()) ?? -1, `seed ${seed}`).toBe(first);
    }
  });
});

test('demands: agrees with enumeration, and finds needless links', () => {
  for (const { seed, random, graph, rows, needs } of demandCases(2 * CASES)) {
    const rule = requirementFor({ demands: rows }, graph.vertices);
    const plan = planFor(graph, { demands: rows });
    expect(violatedCut([graph, plan], rule, new Run()), `seed ${seed}`).toBeUndefined();
    expect(needlessLink(graph, plan, rule, new Run())).toBeUndefined();
    expect(
      needlessLink(graph, joined(plan, graphOf(graph.vertices, [[0, 1]])), rule, new Run()),
    ).toBeDefined();
    if (plan.source.length === 0) continue;
    const whole = joined(graph, withLess(plan, random.below(plan.source.length)));
    const { inner, wall, value, need } = violatedCut([whole], rule, new Run())!;
    expect(shortMasks(whole, needs)).toContain(maskOf(inner));
    expect([wall.length, value, need]).toEqual([0, valueOfMask(whole, maskOf(inner)), needs[maskOf(inner)]]);
  }
});

// Large enough for budgets to run out, and for vertices to be postponed.
describe('on larger networks', () => {
  const shapes = [
    ...Object.entries(FAMILIES).map(([name, family]) => ({ name, k: 2, family })),
    ...HARD_CASES,
  ];

  test.each(shapes)('agrees with a plain flow, in near-linear work: $name', ({ k, family }) => {
    const rule = mixedRule(k);
    const small = family(120);
    const whole = joined(small, planFor(small, { k }));
    for (const link of [0, whole.source.length >> 1, whole.source.length - 1]) {
      const less = withLess(whole, link);
      expect(violatedCut([less], rule, new Run()) === undefined).toBe(holdsByPlainFlows(less, rule));
    }

    const large = family(4000);
    const plan = planFor(large, { k });
    const run = new Run();
    expect(violatedCut([large, plan], rule, run)).toBeUndefined();
    expect(run.work).toBeLessThan(1000 * (large.vertices + large.source.length));
    if (plan.source.length > 0) expect(violatedCut([large, withLess(plan, 0)], rule, run)).toBeDefined();
  });

  test.each(Object.keys(DIGRAPHS))('misses no arc that a plan needs: %s', (name) => {
    const graph = DIGRAPHS[name](1500);
    const plan = planFor(graph, { arc: 3 });
    expect(violatedCut([graph, plan], edgeRule(3, true), new Run())).toBeUndefined();
    expect(
      violatedCut([graph, withLess(plan, plan.source.length >> 1)], edgeRule(3, true), new Run()),
    ).toBeDefined();
  });

  test.each([{ edge: 1 }, { edge: 2 }, { vertex: 2 }, { k: 1 }, { arc: 1 }])(
    'takes no flow to accept %o',
    (options) => {
      const graph = FAMILIES.comet(2000);
      const run = new Run();
      expect(
        violatedCut([graph, planFor(graph, options)], requirementFor(options, 2000), run),
      ).toBeUndefined();
      expect(run.work).toBeLessThan(3 * (graph.vertices + graph.source.length));
    },
  );

  test('takes a few steps for each link of a star', () => {
    const [graph, run] = [FAMILIES.star(20_000), new Run()];
    // The solver joins near numbers, which a plan from elsewhere need not do.
    const leaves = new Random(1).permutation(19_999).map((v) => v + 1);
    const plan = renamed(planFor(graph, { k: 2 }), Int32Array.from([0, ...leaves]));
    expect(violatedCut([graph, plan], mixedRule(2), run)).toBeUndefined();
    expect(run.work).toBeLessThan(35 * (graph.vertices + graph.source.length));
  });

  test('can be cancelled', () => {
    const cancelled = new Run({ signal: { aborted: true } });
    expect(() => violatedCut([FAMILIES.ring(20_000)], mixedRule(2), cancelled)).toThrow(CancelledError);
  });
});
