// Restrictions on where links may go, alone and mixed, against enumeration.
import { describe, expect, it } from 'vitest';
import { confirmed } from '../../src/instance/proof.js';
import { graphOf } from '../../src/model/graph.js';
import { Infeasible } from '../../src/model/problem.js';
import { Random } from '../../src/model/random.js';
import { exposureByDefinition, stakedCase } from '../support/exposure.js';
import { pick } from '../support/small-graphs.js';
import { bestPlan, countsPairs, shortfalls } from './enumeration.js';
import * as scoped from './scope-cases.js';
import { bestLinks, auditPlan, candidatesOf, networkOf, planFor, studyOf } from './support.js';
import { offersOf, REQUIREMENTS, tinyCase } from './tiny-cases.js';

const CASES = Number(process.env.STEERING_CASES ?? 28);
const FLAGS = ['ends', 'apart', 'maxLength', 'maxNew', 'build', 'ban'];

/** Each flag by itself in turn, and then mixtures. */
const flagsFor = (seed, random) =>
  seed % 12 < FLAGS.length ? [FLAGS[seed % 12]] : FLAGS.filter(() => random.below(5) < 2);

/** Options for some flags, and what they leave of the offers: the links to `build`, the `rest`, and the `room` for those. */
function steer(flags, random, { vertices, directed = false, length }, offers) {
  const all = [...Array(vertices).keys()];
  const same = (a, b) => (a.u === b.u && a.v === b.v) || (!directed && a.u === b.v && a.v === b.u);
  const rows = (pairs) => pairs.map(({ u, v }) => ({ source: u, target: v }));
  const options: Record<string, unknown> = {};
  let rest = offers.map((offer) => ({ ...offer }));
  if (flags.includes('ends')) {
    const ends = (options.ends = random.shuffle([...all]).slice(1 + Number(random.below(4) === 0)));
    rest = rest.filter(({ u, v }) => ends.includes(u) && ends.includes(v));
  }
  if (flags.includes('apart')) {
    const classOf = all.map(() => random.below(3));
    options.apart = [0, 1].map((index) => all.filter((v) => classOf[v] === index));
    rest = rest.filter(({ u, v }) => classOf[u] !== classOf[v] || classOf[u] === 2);
  }
  if (flags.includes('maxLength') && length && rest.length > 0) {
    const most = (options.maxLength = Math.max(...[0, 1, 2].map(() => length(pick(random, rest)))));
    rest = rest.filter((offer) => length(offer) <= most + 1e-9);
  }
  if (flags.includes('ban')) {
    const banned = random.shuffle([...offers]).slice(0, 1 + random.below(3));
    options.ban = rows(banned);
    rest = rest.filter((offer) => !banned.some((other) => same(offer, other)));
  }
  if (flags.includes('maxNew')) options.maxNew = pick(random, [0, 1, 1, 1, 2, 2, 2, 3]);
  const room = all.map(() => options.maxNew ?? Infinity);
  const build = [];
  for (const pair of flags.includes('build') ? random.shuffle([...rest]).slice(0, 2) : []) {
    if (room[pair.u] === 0 || room[pair.v] === 0 || build.some((other) => same(pair, other))) continue;
    const cheapest = rest.filter((offer) => same(offer, pair)).reduce((a, b) => (b.cost < a.cost ? b : a));
    build.push(cheapest);
    cheapest.max--;
    for (const end of [pair.u, pair.v]) room[end]--;
    options.build = rows(build);
  }
  return { options, build, rest, room };
}

const planar = (points) =>
  points && (({ u, v }) => Math.hypot(...[0, 1].map((i) => points[u][i] - points[v][i])));
const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);

/** @returns whether there is a plan */
async function expectBest(instance, cuts, { options, build, rest, room }, label) {
  const left = cuts.map(({ lack, crosses }) => ({
    lack: lack - build.filter(({ u, v }) => crosses(u, v)).length,
    crosses,
  }));
  const isStarved = left.some(
    ({ lack, crosses }) => lack > sum(rest, ({ u, v, max }) => (crosses(u, v) ? max : 0)),
  );
  const best = isStarved ? undefined : bestPlan(left, rest, options.minimize, room);
  if (!best) {
    const error = await planFor(instance, options).catch((thrown) => thrown);
    expect(error, label).toBeInstanceOf(Infeasible);
    expect((error.cut ?? error.blame.example).inner.length, label).toBeGreaterThan(0);
    if (!isStarved) expect(error.blame.options, label).toContain('maxNew');
    return false;
  }
  const plan = await planFor(instance, options);
  const { source, target, capacity } = plan.added;
  const across = ({ crosses }) =>
    sum([...capacity.keys()], (i) => (crosses(source[i], target[i]) ? capacity[i] : 0));
  expect(
    cuts.filter((cut) => across(cut) < cut.lack),
    label,
  ).toEqual([]);
  expect(plan.audit.breaches, label).toEqual([]);
  expect(plan.count, label).toBe(best.count + build.length);
  expect(confirmed(instance, plan.solution).bound, label).toBeGreaterThanOrEqual(build.length);
  if (options.minimize !== 'cost') expect(plan.countBound, label).toBe(plan.count);
  expect(plan.cost?.total ?? 0, label).toBeCloseTo(best.cost + sum(build, ({ cost }) => cost), 6);
  expect(plan.cost?.total ?? -1, label).toBeCloseTo(plan.audit.cost?.total ?? -1, 6);
  expect([plan.cost?.optimal ?? true, plan.stopped], label).toEqual([true, undefined]);
  return true;
}

describe('augment finds and proves what enumeration finds', () => {
  it.each(Object.entries(REQUIREMENTS))('%s', async (name, buildRequirement) => {
    let plans = 0;
    for (let seed = 0; seed < CASES; seed++) {
      const random = new Random(7919 * seed + name.length);
      const tiny = tinyCase(buildRequirement, random);
      const { vertices, links, points, directed } = tiny;
      const steered = steer(
        flagsFor(seed, random),
        random,
        { ...tiny, length: planar(points) },
        offersOf(tiny),
      );
      const options = { ...tiny.options, ...steered.options };
      const instance = studyOf(networkOf(vertices, links, points, 'planar', directed), options);
      const label = JSON.stringify({ seed, vertices, links, points, options });
      if (await expectBest(instance, shortfalls(tiny), { ...steered, options }, label)) plans++;
    }
    expect(plans).toBeGreaterThan(CASES / 5);
  });

  it.each(scoped.REQUIREMENTS)('%j with protected sites, media and groups', async (requirement) => {
    for (let seed = 1; seed <= CASES / 2; seed++) {
      const random = new Random(seed);
      const [protect, shared, risks] = [0, 1, 2].map(() => random.below(2) === 0);
      const given = scoped.caseOf(seed, requirement, {
        protect: protect || requirement.k === 2,
        shared,
        risks,
      });
      const { n, all, directed, media, points } = given;
      const length = planar(points);
      const sites = all.filter((v) => !media.includes(v));
      const offers = sites
        .flatMap((u) => sites.filter((v) => (directed ? v !== u : v < u)).map((v) => ({ u, v })))
        .map((pair) => ({ ...pair, cost: length(pair), max: countsPairs(given.options) ? 1 : 4 }));
      const steered = steer(flagsFor(seed, random), random, { vertices: n, directed, length }, offers);
      const options = { ...steered.options, minimize: pick(random, ['links', 'cost']) };
      const label = JSON.stringify({ seed, options });
      await expectBest(scoped.studyOf(given), scoped.shortfallsOf(given), { ...steered, options }, label);
    }
  });

  it.each([0.5, 6])('where a kilometre over sea costs %f times as much', async (seaCost) => {
    for (let seed = 0; seed < CASES; seed++) {
      const random = new Random(seed);
      const tiny = tinyCase(pick(random, Object.values(REQUIREMENTS)), random);
      const { vertices, links, pairs, directed } = tiny;
      // Around the Adriatic, on whole degrees.
      const points = Array.from({ length: vertices }, () => [11 + random.below(10), 39 + random.below(8)]);
      const given = { ...tiny.options, candidates: undefined, seaCost };
      const instance = studyOf(networkOf(vertices, links, points, 'geographic', directed), given);
      const billFor = ({ u, v }) => auditPlan(instance, graphOf(vertices, [[u, v]]), given);
      const offers = offersOf({ ...tiny, pairs, options: given }).map((offer) => ({
        ...offer,
        cost: billFor(offer).cost.total,
      }));
      const length = (pair) => billFor(pair).linkLengths[0];
      const steered = steer(seed % 2 ? flagsFor(seed, random) : [], random, { ...tiny, length }, offers);
      const options = { ...given, ...steered.options };
      await expectBest(
        instance,
        shortfalls(tiny),
        { ...steered, options },
        JSON.stringify({ seed, points, options }),
      );
    }
  });
});

it('offers no second new link beside a built one where a pair counts once, even under risk groups', () => {
  const instance = scoped.studyOf(
    scoped.caseOf(1, { vertex: 2 }, { protect: false, shared: false, risks: true }),
  );
  const all = candidatesOf(instance, {});
  expect([all, all.after(graphOf(all.vertices, [[1, 0]]))].map((some) => some.limit(0, 1))).toEqual([1, 0]);
});

/** The least exposure within the limits, and the least price for that. */
function leastExposure(graph, failureModel, { build, rest, room }, { budget, links }, isPriced) {
  let best = { exposure: Infinity, price: Infinity };
  const extend = (from, plan) => {
    const cost = sum(plan, (link) => link.cost);
    if (cost > budget + 1e-9 || plan.length > links) return;
    const exposure = exposureByDefinition(
      graph,
      failureModel,
      plan.map(({ u, v }) => [u, v]),
    );
    const price = isPriced ? cost : plan.length;
    if (exposure < best.exposure - 1e-9 || (exposure < best.exposure + 1e-9 && price < best.price))
      best = { exposure, price };
    for (let next = from; next < rest.length && exposure > 0; next++) {
      const { u, v, max } = rest[next];
      if (max === 0 || room[u] === 0 || room[v] === 0) continue;
      for (const end of [u, v]) room[end]--;
      extend(next + 1, [...plan, rest[next]]);
      for (const end of [u, v]) room[end]++;
    }
  };
  extend(0, build);
  return best;
}

it('improve finds and proves what enumeration finds', async () => {
  for (let seed = 1; seed <= 12 * CASES; seed++) {
    const { graph, failureModel, random } = stakedCase(seed, 6);
    const { vertices } = graph;
    if (vertices < 3) continue;
    const all = [...Array(vertices).keys()];
    const points = random.below(3) > 0 ? all.map(() => [random.below(9), random.below(9)]) : undefined;
    const length = planar(points);
    const offers = all.flatMap((u) =>
      all.slice(0, u).map((v) => ({ u, v, cost: length?.({ u, v }) ?? 0, max: 1 })),
    );
    const steered = steer(flagsFor(seed, random), random, { vertices, length }, offers);
    const { options, build } = steered;
    const limits = {
      links: build.length + pick(random, [0, 1, 2, 3, vertices < 6 ? Infinity : 2]),
      budget: points ? sum(build, ({ cost }) => cost) + pick(random, [Infinity, random.below(14)]) : Infinity,
    };
    const links = Array.from(graph.source, (u, link) => [u, graph.target[link]]);
    const instance = studyOf(networkOf(vertices, links, points), { edge: 1 });
    const { added, exposure, cost } = await bestLinks(instance, failureModel, limits, { ...options, seed });
    const best = leastExposure(graph, failureModel, steered, limits, points !== undefined);
    const label = JSON.stringify({ seed, options, limits });
    const near = expect.closeTo(best.exposure, 9);
    expect(exposure, label).toMatchObject({ after: near, lowerBound: near, optimal: true });
    expect(auditPlan(instance, added, options).breaches, label).toEqual([]);
    expect(cost?.total ?? added.source.length, label).toBeCloseTo(best.price, 6);
    expect(cost?.optimal ?? true, label).toBe(true);
  }
});
