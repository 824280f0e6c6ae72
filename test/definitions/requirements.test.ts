// The checker takes each requirement's rule and the groups' members from the same code as the solvers, so a fault
// there passes both. Here `check`, `augment` and `verify` are held to the definitions themselves.
import { describe, expect } from 'vitest';
import { augment, check, verify } from '../../src/index.js';
import { drawNeighbours, drawRequirementCase, drawSupplyCase, forEachCase, REQUIREMENTS } from './cases.js';
import {
  buildModel,
  buildTerms,
  findFailure,
  findFailureAfter,
  findPlan,
  isTooSmall,
  toAdded,
  toPlan,
} from './model.js';

describe.each(Object.entries(REQUIREMENTS))('%s', (_, drawRequirement) => {
  forEachCase(40, (dice) => drawRequirementCase(dice, drawRequirement), holdToDefinitions);
});

describe.each(Object.entries(REQUIREMENTS).filter(([name]) => !name.startsWith('demands')))(
  '%s, with sources',
  (_, drawRequirement) => {
    forEachCase(40, (dice) => drawSupplyCase(dice, drawRequirement), holdToDefinitions);
  },
);

describe('with sources, taps and partial plans, each reason is a failure that leaves a site no source', () => {
  const drawRequirement = (dice) =>
    dice.pick([REQUIREMENTS.k, REQUIREMENTS.edge, REQUIREMENTS.vertex, REQUIREMENTS.arc])(dice);
  forEachCase(
    40,
    (dice) => drawSupplyCase(dice, drawRequirement),
    async (network, options, { chance }) => {
      const model = buildModel(network, options);
      const tap = network.nodes[0].x !== undefined && chance(0.5) ? 0 : undefined;
      const result = await augment(network, {
        ...options,
        build: undefined,
        tap,
        partial: true,
        reasons: true,
      });
      expect(verify(network, JSON.parse(JSON.stringify(result))).flaws).toEqual([]);
      if (result.taps?.length) return;
      expect(Boolean(findFailure(model, toPlan(model, result.added)))).toBe('partial' in result);
      for (const { reason } of result.partial ? [] : result.added)
        expect(reason).toMatch(/cut off from every source/);
    },
  );
});

async function holdToDefinitions(network, options, dice) {
  const model = buildModel(network, options);
  const { built, allows } = buildTerms(model);
  const checked = check(network, options);
  expect(checked.holds, 'holds').toBe(!findFailure(model, []));

  // Too few sources are told before a link that may not be built.
  if (!allows(built) && !isTooSmall(model))
    return expect(augment(network, options)).rejects.toMatchObject({
      code: expect.stringMatching(options.sources && !checked.holds ? /option|no-plan/ : 'option'),
    });
  let plan = findPlan(model);
  if (plan) {
    const result = await augment(network, options);
    plan = toPlan(model, result.added);
    expectBest(model, plan, result);
    expectGroupsToAvoid(model, result);
    expect(verify(network, JSON.parse(JSON.stringify(result))).flaws).toEqual([]);
  } else await expect(augment(network, options)).rejects.toMatchObject({ code: 'no-plan' });

  for (const other of drawNeighbours(dice, model, plan ?? built)) expectVerdict(model, other, checked, dice);
}

function expectBest(model, plan, { total, lowerBound, optimal, cost, stopped }) {
  const terms = buildTerms(model);
  expect({ fails: Boolean(findFailure(model, plan)), isAllowed: terms.allows(plan), total, stopped }).toEqual(
    {
      fails: false,
      isAllowed: true,
      total: plan.length,
    },
  );
  expect(
    findPlan(model, (links) => links < lowerBound),
    'a plan below the bound',
  ).toBeUndefined();
  const isCostFirst = model.options.minimize === 'cost';
  expect(optimal).toBe(total === lowerBound);
  expect(optimal || isCostFirst, 'proven the fewest').toBe(true);

  const price = terms.cost(plan);
  expect(Math.abs((cost?.total ?? 0) - price), 'the error in its cost').toBeLessThanOrEqual(1e-9 * price);
  expect(cost?.optimal ?? true, 'proven the cheapest').toBe(true);
  const isCheaper = (links, other) => other < price * (1 - 1e-7) && (isCostFirst || links <= total);
  expect(findPlan(model, isCheaper), 'a cheaper plan').toBeUndefined();
  expect(
    findPlan(model, (links, other) => links < total && other <= price),
    'as cheap with fewer links',
  ).toBeUndefined();
}

/** A link must keep out of a group if it would not do its job in there. Polygons are named only if they are near. */
function expectGroupsToAvoid(model, { added }) {
  const { risks = [], edge, arc, vertex } = model.options;
  for (const link of added) {
    const rest = toPlan(
      model,
      added.filter((other) => other !== link),
    );
    const harmful = model.groups
      .filter((group) => findFailureAfter(model, rest, group))
      .map(({ name }) => name);
    const named = (link.keepOut ?? []).map((name) => name.toLowerCase());
    expect(harmful, 'groups that it is said to keep out of').toEqual(expect.arrayContaining(named));
    // Where a group leaves the requirement as it is, or takes several links at once, every group is harmful.
    if ((edge ?? arc ?? vertex) === 1 || link.count > 1 || risks.some((row) => row.polygon)) continue;
    expect(named.sort(), 'groups to keep out of').toEqual(harmful.sort());
  }
}

/** `verify` finds fault with exactly the wrong plans, and no certificate makes it prove too much. */
function expectVerdict(model, plan, { requirement, network: counts }, { pick, some, list, chance }) {
  const { network, options } = model;
  const ids = some(network.nodes, network.nodes.length).map(({ id }) => id);
  const drawBiset = () => {
    const inner = ids.splice(0, pick([1, 1, 2]));
    return { inner, wall: chance(0.3) ? ids.slice(-1) : [], role: pick(['short', 'short', 'marginal']) };
  };
  const kinds = options.demands
    ? ['demands']
    : model.directed
      ? ['leaving', 'entering']
      : ['bisets', 'components', 'apart'];
  const kind = pick([...kinds, ...(options.vertex ? ['pairs', 'separator'] : [])]);
  const document = {
    version: 1,
    requirement,
    network: counts,
    added: toAdded(model, plan),
    total: plan.length,
    lowerBound: 0,
    optimal: false,
    certificate: { kind, family: list(1, 3, drawBiset) },
  };
  const { flaws, lowerBound } = verify(network, document, options);
  const faults = new Set(flaws.map(({ claim }) => claim).filter((claim) => claim !== 'certificate'));
  const expected = [
    findFailure(model, plan) && 'feasible',
    !buildTerms(model).allows(plan) && 'restrictions',
  ];
  expect(faults, JSON.stringify(document.added)).toEqual(new Set(expected.filter(Boolean)));
  expect(
    findPlan(model, (links) => links < lowerBound),
    JSON.stringify(document.certificate),
  ).toBeUndefined();
}
