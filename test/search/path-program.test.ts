// The rough bound of `improve`, against the least exposure that the exact search proves.
import { expect, it } from 'vitest';
import { drawsOf, region } from '../../bench/cost-families.js';
import { Pieces } from '../../src/exposure/pieces.js';
import { improve } from '../../src/index.js';
import { buildCostModel } from '../../src/instance/cost-model.js';
import { prepareExposure } from '../../src/instance/prepare.js';
import { Random } from '../../src/model/random.js';
import { edgeRule } from '../../src/model/rule.js';
import { Run } from '../../src/model/run.js';
import { toNetwork } from '../../src/network/input.js';
import { estimateExposure } from '../../src/search/budget/estimate.js';
import { Greedy } from '../../src/search/budget/greedy.js';
import { BestPlan } from '../../src/search/budget/task.js';
import { Candidates } from '../../src/search/candidates.js';
import { Clock } from '../../src/search/clock.js';
import { finderFor } from '../../src/search/finder.js';

it('is never above it, and mostly near', async () => {
  let near = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed);
    const { nodes, links } = region(5 + random.below(4), drawsOf(seed));
    const placed =
      seed % 4 ? nodes : nodes.map(({ x, y, ...node }) => ({ ...node, lon: x / 111, lat: y / 111 }));
    const network = toNetwork({ nodes: placed, links: links.slice(seed % 5 ? 0 : 3) });
    const listed = nodes.flatMap(({ id }) =>
      [1, 2].map((step) => ({
        source: id,
        target: (id + step) % nodes.length,
        cost: 30 + random.below(200),
      })),
    );
    const extras = [
      { sources: [0, 9] },
      { fail: 'links' },
      { weight: 'id' },
      { linkCost: 40 },
      { maxLength: 170 },
      { same: 'zone' },
      { candidates: listed },
      { risks: [{ group: 'hut', site: 7 }] },
    ];
    const limits = { budget: 150 + random.below(400), links: Infinity };
    const options = Object.assign({ budget: limits.budget }, ...extras.filter(() => random.below(4) === 0));
    const { exposure } = await improve(network, options);

    const instance = prepareExposure(network, options);
    const { graph } = instance.links;
    const costModel = { ...buildCostModel(instance, options), maxCost: limits.budget };
    const candidates = new Candidates(graph, { ...edgeRule(1), simple: false }, costModel);
    const given = { pieces: new Pieces(graph, instance.failureModel, new Run()), candidates, limits };
    const task = {
      ...given,
      best: new BestPlan(given),
      finder: finderFor(candidates),
      clock: new Clock(new Run(), Infinity, () => undefined),
    };
    const greedy = new Greedy(task);
    task.best.consider(await greedy.complete([]));
    await estimateExposure(task, greedy);
    expect(task.best.exposureBound, `seed ${seed}`).toBeLessThanOrEqual(exposure.after);
    near += Number(task.best.exposureBound > 0.6 * exposure.after);
  }
  expect(near).toBeGreaterThan(30);
});
