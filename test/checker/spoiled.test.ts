// Faults are planted in the solvers, and must not reach a report.
import { afterEach, expect, it, vi } from 'vitest';
import { Outages } from '../../src/explain/outages.js';
import { FlowExtension } from '../../src/flow/extension.js';
import { Sites } from '../../src/geometry/points.js';
import { augment, augmentSync, check, improve } from '../../src/index.js';
import { runAugmentSync } from '../../src/job/augment.js';
import { BisetFamily } from '../../src/model/cut.js';
import { graphOf } from '../../src/model/graph.js';
import { toNetwork } from '../../src/network/input.js';
import { planLines } from '../../src/report/text.js';
import * as flows from '../../src/requirements/solvers.js';
import * as budget from '../../src/search/budget/search.js';
import { Candidates } from '../../src/search/candidates.js';
import { SimplexProgram } from '../../src/search/exact/highs.js';
import { Prices } from '../../src/search/exact/pricing.js';
import { Tree } from '../../src/search/exact/tree.js';
import { Incumbent } from '../../src/search/incumbent.js';
import { NO_WORK } from '../../web/workbench/work/work.js';
import { Session } from '../../web/workbench/worker/session.js';
import { inFlags } from '../formats/support.js';
import { scatteredTree } from '../search/support.js';

afterEach(() => vi.restoreAllMocks());

const clique = (names) => names.flatMap((u, index) => names.slice(0, index).map((v) => [u, v]));
const TWO_CLIQUES = [...clique([...'abcdx']), ...clique([...'efghx'])];

function letNoVertexFail() {
  const { leastValue } = FlowExtension.prototype;
  vi.spyOn(FlowExtension.prototype, 'leastValue').mockImplementation(function (this: FlowExtension, v) {
    const spoiled = new FlowExtension(this.adjacency, { ...this.rule, vertexCapacity: Infinity }, this.run);
    this.m.forEach((ends, u) => spoiled.setM(u, ends));
    return leastValue.call(spoiled, v);
  });
}

it('a solver whose vertices never fail gives no plan, on any path', async () => {
  expect(augmentSync(TWO_CLIQUES, { k: 2 })).toMatchObject({ total: 2, checked: true });
  letNoVertexFail();
  const fault = /checker rejects.*x goes down/;
  expect(() => augmentSync(TWO_CLIQUES, { k: 2 })).toThrow(fault);
  await expect(augment(TWO_CLIQUES, { k: 2 })).rejects.toThrow(fault);
  const files = [{ name: 'a.csv', role: 'network', content: new Blob([TWO_CLIQUES.join('\n')]), stamp: '' }];
  const work = { ...NO_WORK, files, job: 'augment', requirement: { k: 2 } };
  await expect(new Session(vi.fn(), vi.fn()).solve({ work, needsContents: false })).rejects.toThrow(fault);
});

it('nor does check call a network safe on its word', () => {
  vi.spyOn(Outages.prototype, 'ranked').mockReturnValue({ count: 0 });
  vi.spyOn(flows, 'selectSolver').mockReturnValue({ violatedCuts: () => [] });
  expect(() => check(TWO_CLIQUES, { k: 2 })).toThrow('the checker finds');
});

it('a plain count past 100,000 sites is checked on request, and says which it is', async () => {
  const vertices = 100_001;
  const source = Int32Array.from({ length: vertices }, (_, v) => v);
  const ring = { source, target: source.map((v) => (v + 1) % vertices) };
  expect(augmentSync(ring, { edge: 2 }).checked).toBe(false);
  expect(inFlags(planLines(runAugmentSync(toNetwork(ring), { edge: 2 }), [])).at(-1)).toContain('--check');
  for (const options of [{ check: true }, { simple: true }, { linkCost: 1 }, { protect: [0, 1] }])
    expect((await augment(ring, { edge: 2, ...options })).checked).toBe(true);
});

it('a certificate that proves less than the solver claims is never handed out', () => {
  vi.spyOn(BisetFamily.prototype, 'addFrom').mockImplementationOnce(() => undefined);
  expect(() => augmentSync([...'abcd'].map((leaf) => ['hub', leaf]))).toThrow('its certificate proves');
});

it.each([0.8, 1.001])('a search that measures %d times the distance gives no plan', async (factor) => {
  const { distance } = Sites.prototype;
  vi.spyOn(Sites.prototype, 'distance').mockImplementation(function (this: Sites, u, v) {
    return factor * distance.call(this, u, v);
  });
  await expect(augment(scatteredTree(8))).rejects.toThrow(/checker rejects.*claims a cost/);
  await expect(improve(scatteredTree(8), { links: 1 })).rejects.toThrow(/checker rejects.*claims a cost/);
});

it('nor does a search that overlooks a restriction', async () => {
  vi.spyOn(Candidates.prototype, 'allows').mockReturnValue(true);
  const star = [...'abcd'].map((leaf) => ['hub', leaf]);
  await expect(augment(star, { edge: 2, candidates: star })).rejects.toThrow('not among the candidates');
});

it.each([
  ['gains', (plan) => ({ ...plan, gains: plan.gains.map((gain) => 2 * gain) })],
  ['gains', (plan) => ({ ...plan, gains: plan.gains.map(() => NaN) })],
  ['exposure after', (plan) => ({ ...plan, exposure: { ...plan.exposure, after: 0 } })],
  ['claims a cost', (plan) => ({ ...plan, cost: { ...plan.cost, total: NaN } })],
])('nor does improve with false %s, in the plan or on its curve', async (fault, spoil) => {
  const { searchBudget } = budget;
  for (const spared of [0, 3]) {
    let calls = 0;
    vi.spyOn(budget, 'searchBudget').mockImplementation(async (...job) => {
      const plan = await searchBudget(...job);
      return calls++ === spared ? spoil(plan) : plan;
    });
    await expect(improve(scatteredTree(12), { links: 2, curve: true })).rejects.toThrow(fault);
  }
});

it.each(['links', 'cost'] as const)(
  'a bound above the best plan is an error, not a proof: %s',
  async (minimize) => {
    const { overAllPairs } = Prices.prototype;
    vi.spyOn(Prices.prototype, 'overAllPairs').mockImplementation(async function (this: Prices) {
      const { bound, pairs } = await overAllPairs.call(this);
      return { bound: 1.5 * bound, pairs };
    });
    await expect(augment(scatteredTree(15), { minimize })).rejects.toThrow('pass a plan');
  },
);

it('so is a plan below a bound that came first', () => {
  const incumbent = () => new Incumbent({ directed: false, sumCosts: () => 10 }, true, 1);
  const plan = graphOf(2, [[0, 1, 2]]);
  const [byCount, byCost] = [incumbent(), incumbent()];
  byCount.raiseCountBound(3);
  byCost.raiseCostBound(10.01);
  for (const spoiled of [byCount, byCost]) expect(() => spoiled.consider(plan)).toThrow('pass a plan');
});

it('a branch that fails numerically leaves its bound standing', async () => {
  const goal = { cutoff: () => 10 };
  const failing = { goal, relaxation: { enter: () => undefined }, solve: async (bound) => ({ bound }) };
  const tree = new Tree(failing, { rounds: 1, patience: 1 }, { bound: 7 });
  await tree.step();
  expect([tree.finished, tree.bound()]).toEqual([true, 7]);
});

it('linear programs that all fail prove nothing, and the plan says so', async () => {
  vi.spyOn(SimplexProgram.prototype, 'solve').mockResolvedValue({ status: 'failed' });
  const { cost, notes } = await augment(scatteredTree(15), { minimize: 'cost' });
  expect(cost!.optimal).toBe(false);
  expect(cost!.lowerBound).toBeLessThan(cost!.total);
  expect(notes).toContainEqual(expect.stringContaining('without a proof'));
});
