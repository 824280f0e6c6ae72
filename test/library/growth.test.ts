// No time limit holds for the work round the search, so it must grow about as the network does, whatever the options.
import { expect, test } from 'vitest';
import { forEachCase } from '../definitions/cases.js';
import { startCountingSteps } from '../support/steps.js';

const countSteps = await startCountingSteps();
const { drawsOf, region } = await import('../../bench/cost-families.js');
const { augment, audit, improve, verify } = await import('../../src/index.js');
const { findGroupsToAvoid, findGroupsToAvoidForGains } = await import('../../src/explain/keep-out.js');
const { largestSavings } = await import('../../src/explain/gains.js');
const { nearestReasons, QUICK_REASON } = await import('../../src/explain/reasons.js');
const { prepare, prepareExposure } = await import('../../src/instance/prepare.js');
const { planWarnings } = await import('../../src/job/plan-warnings.js');
const { graphOf } = await import('../../src/model/graph.js');
const { Run } = await import('../../src/model/run.js');
const { toNetwork } = await import('../../src/network/input.js');

/** The larger has 6.25 times the sites, so quadratic growth takes 39 times the steps. */
const SIDES = [20, 50];
const MOST_GROWTH = 20;

function drawCase({ pick, chance }) {
  const requirement = pick([
    { k: 2 },
    { edge: 2 },
    { edge: 3 },
    { vertex: 2 },
    { vertex: 3 },
    { arc: 2 },
    {},
    {},
  ]);
  const extras = [
    { protect: 'type=pop' },
    { risk: 'duct' },
    { hasHuts: true },
    { sources: 'id<4' },
    { simple: true },
  ];
  return { options: Object.assign(requirement, ...extras.filter(() => chance(0.6))) };
}

async function measure(side, { hasHuts, ...given }) {
  const network = toNetwork(region(side, drawsOf(1)));
  const risks =
    hasHuts && Array.from({ length: side ** 2 / 10 }, (_, hut) => ({ group: hut, site: 10 * hut + 7 }));
  const options = { ...given, ...(risks && { risks }) };
  const isBudgeted = !['k', 'edge', 'vertex', 'arc'].some((key) => key in options);
  const plan = await (isBudgeted
    ? improve(network, { ...options, budget: 10 * side ** 2, timeLimit: 0 })
    : augment(network, { ...options, minimize: 'cost', timeLimit: 0 }));
  const added = graphOf(
    side ** 2,
    plan.added.map(({ source, target, count }) => [+source, +target, count]),
  );
  const run = new Run();
  return countSteps(() => {
    expect(verify(network, plan).flaws).toEqual([]);
    if (isBudgeted) {
      const instance = prepareExposure(network, options);
      audit(network, { ...options, simple: undefined });
      findGroupsToAvoidForGains(instance.links.graph, instance.failureModel, added, run);
      largestSavings(instance, added, run);
    } else {
      const instance = prepare(network, options);
      expect(findGroupsToAvoid(instance, added, run).caveat).toBeUndefined();
      planWarnings(instance, added, options, run);
      nearestReasons(instance, added, run, 20, QUICK_REASON);
    }
  });
}

forEachCase(10, drawCase, async (_, options) => {
  const [small, large] = [await measure(SIDES[0], options), await measure(SIDES[1], options)];
  expect(small).toBeGreaterThan(10_000);
  expect(large / small).toBeLessThan(MOST_GROWTH);
});

/** A ring with a spur of two sites at each of its own. The tips need nothing, and the plan joins them in pairs. */
function explainTips(length, options) {
  const nodes = Array.from({ length: 3 * length }, (_, id) => ({ id, isTip: id % 3 === 2 }));
  const links = nodes.map(({ id }) => ({ source: id, target: id % 3 ? id - 1 : (id + 3) % nodes.length }));
  const instance = prepare(toNetwork({ nodes, links }), { ...options, protect: 'isTip=false' });
  const pairs = Array.from({ length: length / 2 }, (_, pair) => [6 * pair + 2, 6 * pair + 5, 1]);
  return countSteps(() => {
    const cuts = nearestReasons(instance, graphOf(nodes.length, pairs), new Run());
    expect(cuts.map((cut) => cut?.value)).toEqual(pairs.map(() => 1));
  });
}

test.each([{ edge: 2 }, { vertex: 2 }])(
  'the reasons of links between unprotected sites, with %j',
  async (options) => {
    const [small, large] = [await explainTips(100, options), await explainTips(1000, options)];
    expect(large / small).toBeLessThan(MOST_GROWTH);
  },
);
