// The least exposure against enumeration of all plans, each judged by the definition.
import { describe, expect, it } from 'vitest';
import { measureExposure } from '../../src/checker/exposure.js';
import { Coverage } from '../../src/exposure/coverage.js';
import { Pieces } from '../../src/exposure/pieces.js';
import { graphOf } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { exposureByDefinition, stakedCase, uniformFailures } from '../support/exposure.js';
import { pick } from '../support/small-graphs.js';
import { bestLinks, networkOf, planFor, scatteredTree, studyOf } from './support.js';

const CASES = Number(process.env.NETBRACE_CASES ?? 2000);
const UNLIMITED = { budget: Infinity, links: Infinity };
const pairsOf = ({ source, target }) => Array.from(source, (u, link) => [u, target[link]]);

it('the solver and the checker both count exposure and gains as the definition does', () => {
  for (let seed = 1; seed <= CASES; seed++) {
    const { graph, failureModel, random } = stakedCase(seed, 10);
    const links = Array.from({ length: random.below(6) }, () => [
      ...random.permutation(graph.vertices).subarray(0, 2),
    ]);
    const left = Array.from({ length: links.length + 1 }, (_, built) =>
      exposureByDefinition(graph, failureModel, links.slice(0, built)),
    );
    const near = (value) => expect.closeTo(value, 9);
    const expected = {
      before: near(left[0]),
      after: near(left.at(-1)),
      gains: links.map((_, i) => near(left[i] - left[i + 1])),
    };

    const pieces = new Pieces(graph, failureModel, new Run());
    const coverage = new Coverage(pieces);
    const gains = links.map(([u, v]) => coverage.add(u, v));
    expect({ before: pieces.exposure, after: coverage.exposure(), gains }, `seed ${seed}`).toEqual(expected);
    const checked = measureExposure(graph, failureModel, graphOf(graph.vertices, links), new Run());
    expect({ ...checked, gains: [...checked.gains] }, `seed ${seed}`).toEqual(expected);
  }
});

/** The least exposure within the limits, and the least price for that. */
function bestByEnumeration(graph, failureModel, offers, { budget, links: most }, priceOf) {
  let best = { exposure: Infinity, price: Infinity };
  const extend = (from, plan, cost) => {
    const [exposure, price] = [exposureByDefinition(graph, failureModel, plan), priceOf(plan.length, cost)];
    if (exposure < best.exposure - 1e-9 || (exposure < best.exposure + 1e-9 && price < best.price))
      best = { exposure, price };
    for (let next = from; next < offers.length && plan.length < most && exposure > 0; next++) {
      const { source, target, cost: more } = offers[next];
      if (cost + more <= budget) extend(next + 1, [...plan, [source, target]], cost + more);
    }
  };
  extend(0, [], 0);
  return best;
}

it.each([0, 1, 2, 3])('finds and proves the plan that enumeration finds: part %i', async (part) => {
  for (let seed = 1 + part; seed <= CASES; seed += 4) {
    const { graph, failureModel, random } = stakedCase(seed, 7);
    const n = graph.vertices;
    const style = pick(random, ['candidates', 'candidates', 'points', 'flat']);
    const points = Array.from({ length: n }, () => [random.below(9), random.below(9)]);
    const simple = random.below(4) === 0;
    const isLinked = (u, v) => pairsOf(graph).some(([a, b]) => (a === u && b === v) || (a === v && b === u));
    const length = (u, v) => Math.hypot(points[u][0] - points[v][0], points[u][1] - points[v][1]);
    const all = points.flatMap((_, source) =>
      points.slice(0, source).map((_, target) => ({
        source,
        target,
        cost: style === 'points' ? length(source, target) : style === 'flat' ? 0 : random.below(7),
      })),
    );
    const listed = style === 'candidates' ? random.shuffle(all).slice(0, 7) : all;
    const links =
      style === 'candidates' ? pick(random, [1, 2, 3, Infinity, Infinity]) : pick(random, [1, 2, 2]);
    const limits = {
      links,
      budget:
        style === 'flat' ? Infinity : pick(random, [Infinity, random.below(12), random.below(12) + 0.5]),
    };

    const instance = studyOf(networkOf(n, pairsOf(graph), style === 'points' ? points : undefined), {
      edge: 1,
    });
    const options = { simple, timeLimit: 100, ...(style === 'candidates' && { candidates: listed }) };
    const { added, gains, exposure, cost, notes } = await bestLinks(instance, failureModel, limits, {
      ...options,
      seed,
    });
    const offers = listed.filter(({ source, target }) => !(simple && isLinked(source, target)));
    const best = bestByEnumeration(graph, failureModel, offers, limits, (count, total) =>
      cost ? total : count,
    );
    const label = `seed ${seed}`;
    const near = expect.closeTo(best.exposure, 9);
    expect(exposure, label).toMatchObject({ after: near, lowerBound: near, optimal: true });
    expect(exposureByDefinition(graph, failureModel, pairsOf(added)), label).toEqual(near);
    expect([cost?.total ?? added.source.length, cost?.optimal ?? true, ...notes], label).toEqual([
      expect.closeTo(best.price, 6),
      true,
    ]);
    expect(
      gains.reduce((left, gain) => left - gain, exposure.before),
      label,
    ).toEqual(near);
  }
});

describe('on larger networks', () => {
  const improved = (instance, limits, failureModel = uniformFailures(instance.links.graph), options = {}) =>
    bestLinks(instance, failureModel, { ...UNLIMITED, ...limits }, { timeLimit: 100, ...options });

  it('removes all exposure for what biconnectivity costs, by either way', async () => {
    for (let seed = 1; seed <= 4; seed++) {
      const instance = studyOf(scatteredTree(25, seed), { vertex: 2 });
      const { cost } = await planFor(instance, { minimize: 'cost' });
      for (const limits of [{}, { budget: 1e9 }]) {
        expect(await improved(instance, limits)).toMatchObject({
          exposure: { after: 0, optimal: true },
          cost: { total: expect.closeTo(cost!.total, 6), optimal: true },
        });
      }
    }
  });

  it('meets its quick bound on a tree too large for the integer program, where only links fail', async () => {
    const random = new Random(1);
    const instance = studyOf(
      networkOf(
        30_000,
        Array.from({ length: 29_999 }, (_, v) => [v - random.below(Math.min(v + 1, 300)), v + 1]),
      ),
      { edge: 1 },
    );
    const failureModel = { ...uniformFailures(instance.links.graph), siteRate: new Float64Array(30_000) };
    const { added, exposure } = await improved(instance, { links: 40 }, failureModel);
    expect(exposure.optimal).toBe(true);
    expect(measureExposure(instance.links.graph, failureModel, added, new Run()).after).toBe(exposure.after);
  });

  it('keeps its best plan and an honest bound when the time is up', async () => {
    const instance = studyOf(scatteredTree(60), { edge: 1 });
    const hurried = await improved(instance, { budget: 900 }, undefined, { timeLimit: 0 });
    const { exposure } = await improved(instance, { budget: 900 });
    expect(hurried).toMatchObject({ stopped: 'time-limit', exposure: { optimal: false } });
    expect(hurried.exposure.lowerBound).toBeLessThanOrEqual(exposure.after);
    expect(hurried.exposure.after).toBeLessThan(exposure.before / 2);
  });
});
