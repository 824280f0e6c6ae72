// Costs, weights, rates and budgets from 1e-6 to 1e12 within one network, with zeros and sites at one place.
import { expect, it, vi } from 'vitest';
import { augment, improve, NoPlanError, verify } from '../../src/index.js';
import { prepareExposure } from '../../src/instance/prepare.js';
import { Random } from '../../src/model/random.js';
import { toNetwork } from '../../src/network/input.js';
import { SimplexProgram } from '../../src/search/exact/highs.js';
import { exposureByDefinition } from '../support/exposure.js';
import { pick } from '../support/small-graphs.js';
import { bestPlan, shortfalls } from './enumeration.js';
import { offersOf, REQUIREMENTS, tinyCase } from './tiny-cases.js';

const CASES = Number(process.env.FAR_CASES ?? 150);
/** The last three are rare: the best plan costs less than the rounding error of the first one's bound. */
const SEEDS = [...Array(CASES).keys(), 957, 1071, 4148];
/** What "proven" allows for. */
const PROOF = 1 + 1e-7;
const ROUNDING = 1 + 1e-14;

/** Draws from a few sizes, so that amounts both tie and lie far apart. */
function amounts(random) {
  const sizes = Array.from(
    { length: 2 + random.below(4) },
    () => 10 ** pick(random, [-6, 12, random.below(19) - 6]),
  );
  return () => pick(random, sizes) * pick(random, [0, 1, 1, 1, 1 + random.below(9), 1 + random.fraction()]);
}

/** Some lie at one place, and some differ in the last digit. */
function places(random, count, amount) {
  const anchors = Array.from({ length: 2 + random.below(3) }, () => [amount(), amount()]);
  return Array.from({ length: count }, () =>
    pick(random, anchors).map((at) => pick(random, [at, at, at * (1 + Number.EPSILON), at + amount()])),
  );
}

function located(input, points) {
  const [x, y] = [0, 1].map((axis) => Float64Array.from(points ?? [], (point) => point[axis]));
  return { ...toNetwork(input), coordinates: points ? { kind: 'planar', x, y } : undefined };
}

const steinerTree = (pairs) => ({
  demands: pairs.slice(0, 2).map(([, target]) => ({ source: 0, target: target || 1, k: 1 })),
});

it('augment proves the plan that enumeration finds, and verify accepts it', async () => {
  let plans = 0;
  for (const seed of SEEDS) {
    const random = new Random(seed);
    const amount = amounts(random);
    const tiny = tinyCase(pick(random, [...Object.values(REQUIREMENTS), steinerTree, steinerTree]), random);
    const { vertices, links, options, directed } = tiny;
    if (tiny.points || !options.candidates) tiny.points = places(random, vertices, amount);
    for (const row of options.candidates ?? []) row.cost = amount();
    // A row that comes twice counts once.
    options.candidates &&= [
      ...new Map(options.candidates.map((row) => [`${row.source} ${row.target} ${row.cost}`, row])).values(),
    ];
    options.linkCost &&= amount();
    options.minimize = pick(random, ['links', 'cost']);
    const input = {
      directed,
      nodes: Array.from({ length: vertices }, (_, id) => ({ id })),
      links: links.map(([source, target, capacity]) => ({ source, target, capacity })),
    };
    const given = { ...options, capacity: 'capacity', repeats: 'parallel' };
    const network = located(input, tiny.points);
    const label = JSON.stringify({ seed, input, points: tiny.points, given });
    const [cuts, offers] = [shortfalls(tiny), offersOf(tiny)];
    const supply = (crosses) => offers.reduce((sum, { u, v, max }) => sum + (crosses(u, v) ? max : 0), 0);
    const plan = await augment(network, given).catch((error) => error);
    if (cuts.some(({ lack, crosses }) => supply(crosses) < lack)) {
      expect(plan, label).toBeInstanceOf(NoPlanError);
      continue;
    }
    const best = bestPlan(cuts, offers, options.minimize);
    expect(plan, label).toMatchObject({ cost: { optimal: true } });
    expect([plan.stopped, verify(network, plan, given).flaws], label).toEqual([undefined, []]);
    expect(plan.cost.lowerBound, label).toBeLessThanOrEqual(best.cost * PROOF);
    expect(plan.cost.total, label).toBeLessThanOrEqual(best.cost * PROOF);
    if (options.minimize === 'links') expect([plan.total, plan.optimal], label).toEqual([best.count, true]);
    plans++;
  }
  expect(plans).toBeGreaterThan(CASES / 2);
});

/** Each set of offers within the limits. */
function* plansWithin(offers, budget, most, from = 0, plan = [], cost = 0) {
  yield { plan, cost };
  for (let next = from; next < offers.length && plan.length < most; next++) {
    const { source, target, cost: more } = offers[next];
    if (cost + more <= budget)
      yield* plansWithin(offers, budget, most, next + 1, [...plan, [source, target]], cost + more);
  }
}

it('improve proves the plan that enumeration finds, within its budget, and verify accepts it', async () => {
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const [cost, weight, rate] = [amounts(random), amounts(random), amounts(random)];
    const count = 4 + random.below(4);
    const points = random.below(3) === 0 ? places(random, count, cost) : undefined;
    const nodes = Array.from({ length: count }, (_, id) => ({ id, load: weight(), rate: rate() }));
    const links = nodes
      .slice(1)
      .filter(({ id }) => id === 1 || random.below(6) > 0)
      .map(({ id }) => ({ source: random.below(id), target: id, rate: rate() }));
    const pairs = nodes.flatMap((a) =>
      nodes.slice(0, a.id).map((b) => ({
        source: a.id,
        target: b.id,
        cost: points ? Math.hypot(...[0, 1].map((axis) => points[a.id][axis] - points[b.id][axis])) : cost(),
      })),
    );
    const offers = points ? pairs : random.shuffle(pairs).slice(0, 7);
    const [one, other] = [pick(random, offers).cost, pick(random, offers).cost];
    const options = {
      weight: pick(random, ['load', 'load', undefined]),
      rate: pick(random, ['rate', 'rate', undefined]),
      sources: pick(random, [[random.below(count)], undefined]),
      budget: pick(random, [undefined, cost(), one, one + other]),
      links: pick(random, points ? [1, 2] : [2, 3, undefined, undefined]),
      candidates: points ? undefined : offers,
    };
    const network = located({ nodes, links }, points);
    const label = JSON.stringify({ seed, nodes, links, points, options });
    const { budget = Infinity, links: most = Infinity } = options;
    const {
      failureModel,
      links: { graph },
    } = prepareExposure(network, options);
    const all = Array.from(plansWithin(offers, budget * ROUNDING, most), ({ plan, cost }) => ({
      cost,
      exposure: exposureByDefinition(graph, failureModel, plan),
    }));
    const within = all.filter(({ cost }) => cost <= budget);
    const least = Math.min(...within.map(({ exposure }) => exposure));

    const plan = await improve(network, options).catch((error) => error);
    expect(plan, label).not.toBeInstanceOf(Error);
    expect(verify(network, plan, options).flaws, label).toEqual([]);
    expect(plan.exposure.lowerBound, label).toBeLessThanOrEqual(least * PROOF);
    expect(plan.cost.total, label).toBeLessThanOrEqual(budget * ROUNDING);
    // Whether a sum fits that passes the budget in its last digit may stay open.
    if (plan.stopped && within.length < all.length) continue;
    expect([plan.exposure.optimal, plan.cost.optimal, plan.stopped], label).toEqual([true, true, undefined]);
    expect(plan.exposure.after, label).toBeLessThanOrEqual(least * PROOF);
    const rivals = within.filter(({ exposure }) => exposure <= plan.exposure.after * (1 + 1e-11));
    expect(plan.cost.total, label).toBeLessThanOrEqual(Math.min(...rivals.map(({ cost }) => cost)) * PROOF);
  }
});

it.each([1e9, 1e12])(
  'a budget of %d does not stretch to a small link beside one that takes all of it',
  async (budget) => {
    const network = [
      [0, 1],
      [1, 2],
      [0, 3],
      [3, 4],
    ];
    const candidates = [
      { source: 0, target: 2, cost: budget },
      { source: 0, target: 4, cost: 3 },
    ];
    const plan = await improve(network, { candidates, budget, sources: [0] });
    expect(plan).toMatchObject({ total: 1, cost: { total: 3, optimal: true }, exposure: { optimal: true } });
  },
);

it('a budget pays for prices whose sum passes it only by rounding', async () => {
  const candidates = [
    { source: 0, target: 1, cost: 0.1 },
    { source: 0, target: 2, cost: 0.2 },
  ];
  const plan = await improve(
    [
      [0, 1],
      [0, 2],
    ],
    { candidates, budget: 0.3, sources: [0] },
  );
  expect(plan.total).toBe(2);
});

it('a search whose linear programs all fail says that it stopped', async ({ onTestFinished }) => {
  const spy = vi.spyOn(SimplexProgram.prototype, 'solve').mockResolvedValue({ status: 'failed' });
  onTestFinished(() => spy.mockRestore());
  const nodes = Array.from({ length: 14 }, (_, id) => ({ id, lon: (id * id) % 13, lat: (5 * id) % 14 }));
  const network = { nodes, links: nodes.slice(1).map(({ id }) => ({ source: id, target: id >> 2 })) };
  const unproven = {
    cost: { optimal: false },
    stopped: 'size',
    notes: expect.arrayContaining([expect.stringContaining('numerically')]),
  };
  expect(await augment(network, { edge: 3 })).toMatchObject(unproven);
  expect(await improve(network, { budget: 2000 })).toMatchObject(unproven);
  expect(await improve(network, { budget: 1e9 })).toMatchObject(unproven);
});
