// `audit`, `improve` and `verify` against docs/exposure.md, from the options to the result.
import { expect, it } from 'vitest';
import { audit, improve, verify } from '../../src/index.js';
import { cutOffByDefinition, eventsOf } from '../support/exposure.js';
import { createDice, drawExposureCase, drawNeighbours, forEachCase } from './cases.js';
import { buildModel, buildTerms, toAdded, toPlan } from './model.js';

forEachCase(120, drawExposureCase, holdToDefinitions);

it.each([
  ['a rate that leaves next to nothing', [3e11, 1], { rate: 'often', ends: ['a', 'b'] }],
  ['a rate that hides a gain', [8e9, 1], { rate: 'often', maxLength: 1.5 }],
  ['a cost that no plan can pay', [1, 1], { kmCost: 1e15, links: 0, risks: [{ group: 'pass', site: 'b' }] }],
])('numbers far apart: %s', (_, [first, second], options) => {
  const nodes = [...'abc'].map((id, x) => ({ id, x, y: 0 }));
  const links = [
    { source: 'a', target: 'b', often: first },
    { source: 'b', target: 'c', often: second },
  ];
  return holdToDefinitions({ nodes, links }, options, createDice(0));
});

async function holdToDefinitions(network, options, dice) {
  const model = buildModel(network, options);
  const exposure = buildExposure(model);
  const audited = audit(network, options);
  expectRanking(exposure, audited);

  const { built, allows, cost } = buildTerms(model);
  const { budget = Infinity, links = Infinity } = options;
  const fits = (plan, slack = 0) => plan.length <= links && cost(plan) <= budget * (1 + slack);
  if (!allows(built) || !fits(built, 1e-9))
    return expect(improve(network, options)).rejects.toMatchObject({ code: 'option' });
  const result = await improve(network, options);
  const plan = toPlan(model, result.added);
  expect(allows(plan) && fits(plan, 1e-9), 'within its restrictions and limits').toBe(true);
  expectFigures(model, exposure, plan, result);
  expectBest(model, exposure, plan, fits, result);
  expect(verify(network, JSON.parse(JSON.stringify(result))).flaws).toEqual([]);

  for (const other of drawNeighbours(dice, model, plan)) {
    // A plan that all but fits may be judged either way.
    if (fits(other) !== fits(other, 1e-6)) continue;
    const added = toAdded(model, other).map((link, at) => ({ ...link, gain: exposure.gain(other, at) }));
    const isTrue = dice.chance(0.8);
    const after = exposure.left(other) * (isTrue ? 1 : 1.001) + (isTrue ? 0 : 1e-15);
    const claims = { before: exposure.left([]), after, lowerBound: 0, optimal: false };
    const document = { version: 1, network: audited.network, total: other.length, added, exposure: claims };
    const isRight = isTrue && allows(other) && fits(other) && added.length === other.length;
    expect(verify(network, document, options).valid, JSON.stringify(document)).toBe(isRight);
  }
}

function buildExposure({ network: { nodes }, options, sites, select, media, terminals, links, groups }) {
  const { fail = ['links', 'sites', 'risks'] } = options;
  const graph = {
    vertices: nodes.length,
    source: links.map(({ ends }) => ends[0]),
    target: links.map(({ ends }) => ends[1]),
  };
  const given = sites.map((v) => (terminals.includes(v) ? (nodes[v][options.weight] ?? 1) : 0));
  // In whole numbers, pieces of equal weight are equal.
  const scale = 10 ** -Math.floor(Math.log10(Math.min(1e12, ...given.filter(Boolean))));
  const stakes = {
    weight: given.map((value) => Math.round(value * scale)),
    sources: options.sources && select(options.sources),
  };
  const rateOf = (item, kind) => (fail.includes(kind) ? (item[options.rate] ?? 1) : 0);
  const events = eventsOf(graph, {
    siteRate: sites.map((v) => rateOf(nodes[v], media.includes(v) ? 'links' : 'sites')),
    linkRate: links.map(({ fields }) => rateOf(fields, 'links')),
    groups: fail.includes('risks') ? groups : [],
  });
  const weigh = (event, plan) =>
    cutOffByDefinition(graph, stakes, event, plan).reduce((sum, v) => sum + stakes.weight[v], 0);
  const harmful = events.filter((event) => event.rate * weigh(event, []) > 0);
  /** How much more one plan leaves than another, or than nothing. No large term that both have drowns a small one. */
  const left = (plan, other?) =>
    harmful.reduce(
      (sum, event) => sum + (event.rate * (weigh(event, plan) - (other ? weigh(event, other) : 0))) / scale,
      0,
    );
  const failures = harmful.map((event) => ({
    name:
      event.name ??
      (event.link === undefined
        ? nodes[event.site].id
        : links[event.link].ends
            .map((v) => nodes[v].id)
            .sort()
            .join()),
    exposure: (event.rate * weigh(event, [])) / scale,
  }));
  const gain = (plan, at) => left(plan.slice(0, at), plan.slice(0, at + 1));
  return { failures, left, gain };
}

function expectClose(actual, expected, what) {
  expect(Math.abs(actual - expected), `${what}: ${actual} for ${expected}`).toBeLessThanOrEqual(
    1e-9 * expected,
  );
}

function expectRanking({ failures, left }, audited) {
  expectClose(audited.exposure, left([]), 'the exposure');
  const listed = audited.failures.map(({ site, source, target, group, cutOff, exposure = cutOff }) => ({
    name: site ?? group?.toLowerCase() ?? [source, target].sort().join(),
    exposure,
  }));
  for (const [at, { exposure }] of listed.slice(1).entries())
    expect(exposure).toBeLessThanOrEqual(listed[at].exposure);
  const [actual, expected] = [listed, failures].map((rows) =>
    rows.toSorted((a, b) => a.name.localeCompare(b.name)),
  );
  expect(actual.map(({ name }) => name)).toEqual(expected.map(({ name }) => name));
  for (const [at, { name, exposure }] of expected.entries()) expectClose(actual[at].exposure, exposure, name);
}

function expectFigures(model, { left, gain }, plan, { added, total, exposure, cost }) {
  expect([total, added.length]).toEqual([plan.length, plan.length]);
  expectClose(exposure.before, left([]), 'before');
  expectClose(exposure.after, left(plan), 'after');
  expectClose(cost?.total ?? 0, buildTerms(model).cost(plan), 'the cost');
  for (const [at, link] of added.entries()) expectClose(link.gain, gain(plan, at), 'a gain');
}

/** No plan within the limits is below the bound, or leaves as little for less. Without costs, links are spent. */
function expectBest(model, { left }, plan, fits, result) {
  const { built, cost, everything, count } = buildTerms(model);
  const findRival = (
    isSmall,
    isGood,
    chosen = built,
    open = [...new Set(everything)].filter((pair) => count(built, pair) === 0),
  ) => {
    if (!fits(chosen) || !isSmall(chosen) || !isGood([...chosen, ...open])) return undefined;
    if (open.length === 0) return chosen;
    const [next, ...rest] = open;
    return findRival(isSmall, isGood, chosen, rest) ?? findRival(isSmall, isGood, [...chosen, next], rest);
  };
  const { lowerBound, optimal } = result.exposure;
  if (optimal) expectClose(lowerBound, left(plan), 'a proven bound');
  const isBelow = (other) => left(other) < lowerBound * (1 - 1e-6);
  expect(
    findRival(() => true, isBelow),
    'a plan below the bound',
  ).toBeUndefined();
  if (!(result.cost?.optimal ?? optimal)) {
    // Only numbers that lie far apart may keep the search from a proof here, and then it says so.
    return expect([undefined, 'time-limit', 'size'], 'why it is not proven').not.toContain(result.stopped);
  }
  const spend = everything.some((pair) => cost([pair]) > 0) ? cost : (links) => links.length;
  const isCheaper = (other) => spend(other) < spend(plan) * (1 - 1e-7);
  expect(
    findRival(isCheaper, (other) => left(other, plan) <= 0),
    'a cheaper plan',
  ).toBeUndefined();
}
