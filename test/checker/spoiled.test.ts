// Faults are planted in the solvers, and must not reach a verdict or a proof.
import { afterEach, expect, it, vi } from 'vitest';
import { FlowExtension } from '../../src/flow/extension.js';
import { Sites } from '../../src/geometry/points.js';
import { augment, augmentSync, verify } from '../../src/index.js';
import { BisetFamily } from '../../src/model/cut.js';
import { graphOf } from '../../src/model/graph.js';
import { Candidates } from '../../src/search/candidates.js';
import { SimplexProgram } from '../../src/search/exact/highs.js';
import { Prices } from '../../src/search/exact/pricing.js';
import { Tree } from '../../src/search/exact/tree.js';
import { Incumbent } from '../../src/search/incumbent.js';
import { scatteredTree } from '../search/support.js';

afterEach(() => vi.restoreAllMocks());

const clique = (names) => names.flatMap((u, index) => names.slice(0, index).map((v) => [u, v]));
const TWO_CLIQUES = [...clique([...'abcdx']), ...clique([...'efghx'])];
const claims = ({ flaws }) => flaws.map(({ claim }) => claim);

it('a solver whose vertices never fail has its plan rejected', () => {
  expect(augmentSync(TWO_CLIQUES, { k: 2 }).total).toBe(2);
  const { leastValue } = FlowExtension.prototype;
  vi.spyOn(FlowExtension.prototype, 'leastValue').mockImplementation(function (this: FlowExtension, v) {
    const spoiled = new FlowExtension(this.adjacency, { ...this.rule, vertexCapacity: Infinity }, this.run);
    this.m.forEach((ends, u) => spoiled.setM(u, ends));
    return leastValue.call(spoiled, v);
  });
  const plan = augmentSync(TWO_CLIQUES, { k: 2 });
  expect(plan).toMatchObject({ total: 0, optimal: true });
  const verdict = verify(TWO_CLIQUES, plan);
  expect(verdict).toMatchObject({ valid: false, optimal: false, witness: { wall: ['x'], value: 2 } });
  expect(claims(verdict)).toEqual(['feasible']);
});

it('a certificate that proves less than the solver claims is never handed out', () => {
  vi.spyOn(BisetFamily.prototype, 'addFrom').mockImplementationOnce(() => undefined);
  expect(() => augmentSync([...'abcd'].map((leaf) => ['hub', leaf]))).toThrow('its certificate proves');
});

it('a search that measures wrongly has its cost rejected', async () => {
  const network = scatteredTree(8);
  const { distance } = Sites.prototype;
  vi.spyOn(Sites.prototype, 'distance').mockImplementation(function (this: Sites, u, v) {
    return 1.001 * distance.call(this, u, v);
  });
  expect(claims(verify(network, await augment(network)))).toEqual(['cost']);
});

it('a search that overlooks a restriction has its plan rejected', async () => {
  vi.spyOn(Candidates.prototype, 'allows').mockReturnValue(true);
  const star = [...'abcd'].map((leaf) => ['hub', leaf]);
  const plan = await augment(star, {
    edge: 2,
    candidates: star.map(([source, target]) => ({ source, target })),
  });
  expect(claims(verify(star, plan))).toContain('restrictions');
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
