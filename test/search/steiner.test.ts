import { expect, it } from 'vitest';
import { Infeasible } from '../../src/model/problem.js';
import { Random } from '../../src/model/random.js';
import { leastSteinerWeight, networkOf, planFor, studyOf } from './support.js';

const CASES = Number(process.env.COST_CASES ?? 120);

it('proves the Steiner tree that dynamic programming finds', async () => {
  let plans = 0;
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const vertices = 12 + random.below(16);
    const terminals = [...random.permutation(vertices).subarray(0, 3 + random.below(5))];
    // With no candidate between two terminals and even prices, the bound is often short and it takes branching.
    const isHard = random.below(2) === 0;
    const pair = () => [...random.permutation(vertices).subarray(0, 2)];
    const links = Array.from({ length: random.below(3) }, pair);
    const priced = Array.from({ length: (isHard ? 7 : 2) * vertices }, pair)
      .filter(([u, v]) => !isHard || terminals.includes(u) !== terminals.includes(v))
      .map(([u, v]) => [u, v, isHard ? 20 + random.below(3) : random.below(6)]);
    const minimize = ['cost', 'links'][random.below(2)];
    const weigh = (count, cost) => (minimize === 'cost' ? 100 * cost + count : 10_000 * count + cost);
    const edges = [
      ...links.map(([u, v]) => [u, v, 0]),
      ...priced.map(([u, v, cost]) => [u, v, weigh(1, cost)]),
    ];
    const expected = leastSteinerWeight(vertices, edges, terminals);
    const requirement =
      seed % 2 === 0
        ? { demands: terminals.map((vertex) => ({ vertex, k: 1 })) }
        : { edge: 1, protect: terminals };
    const candidates = priced.map(([source, target, cost]) => ({ source, target, cost }));
    const planned = planFor(studyOf(networkOf(vertices, links), requirement), { candidates, minimize, seed });
    if (expected === Infinity) await expect(planned).rejects.toThrow(Infeasible);
    else {
      const plan = await planned;
      expect(weigh(plan.count, plan.cost!.total), `seed ${seed}`).toBe(expected);
      expect([plan.feasible, plan.cost!.optimal, plan.stopped], `seed ${seed}`).toEqual([
        true,
        true,
        undefined,
      ]);
      plans++;
    }
  }
  expect(plans).toBeGreaterThan(CASES / 2);
});

it('tells tiny costs apart beside huge ones, where the fewest links come first', async () => {
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const terminals = [0, 1, 2, 3];
    // A price of 1000 stands for 1e12, and the others are millionths.
    const priced = Array.from({ length: 14 * 14 }, (_, pair) => [pair % 14, Math.floor(pair / 14)])
      .filter(([u, v]) => u < v && v > 3 && (v === u + 4 || v === u + 1 || random.below(3) === 0))
      .map(([u, v]) => [u, v, random.below(4) === 0 ? 1000 : 1 + random.below(50)]);
    const least = leastSteinerWeight(
      14,
      priced.map(([u, v, price]) => [u, v, 1e5 + price]),
      terminals,
    );
    const candidates = priced.map(([source, target, price]) => ({
      source,
      target,
      cost: price === 1000 ? 1e12 : price / 1e6,
    }));
    const { count, cost } = await planFor(studyOf(networkOf(14, []), { edge: 1, protect: terminals }), {
      candidates,
    });
    expect([count, cost!.optimal], `seed ${seed}`).toEqual([Math.floor(least / 1e5), true]);
    if (least % 1e5 < 1000) expect(1e6 * cost!.total, `seed ${seed}`).toBeCloseTo(least % 1e5, 6);
  }
});
