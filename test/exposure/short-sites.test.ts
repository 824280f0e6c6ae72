import { expect, test } from 'vitest';
import { augment, check, NoPlanError } from '../../src/index.js';
import { stakedCase } from '../support/exposure.js';

const refusalOf = (network, options) =>
  augment(network, options).then(
    () => undefined,
    (error: NoPlanError) => error,
  );

test('with no plan, every site that stays short is named, and improve is pointed to', async () => {
  const links = ['ab', 'bc', 'cd', 'de', 'ef', 'fg', 'ga', 'ap', 'pq', 'cr', 'es'].map(([u, v]) => [u, v]);
  const error = await refusalOf(links, { edge: 2, candidates: [{ source: 's', target: 'f' }] });
  expect(error).toBeInstanceOf(NoPlanError);
  expect(error!.short).toEqual(['p', 'q', 'r']);
  expect(error!.message).toMatch(/In all 3 sites stay short: p, q and r\..*improve/);
});

test.each([{ edge: 2 }, { edge: 3 }, { vertex: 2 }, { k: 2 }, { arc: 1 }])(
  'with %j the other sites meet the requirement among themselves',
  async (requirement) => {
    let tested = 0;
    for (let seed = 1; seed <= 120; seed++) {
      const { graph, random } = stakedCase(seed, 12);
      const { vertices } = graph;
      if (vertices < 5) continue;
      const pairs = Array.from({ length: vertices }, () => [...random.permutation(vertices).subarray(0, 2)]);
      const candidates = pairs.map(([source, target]) => ({ source, target, max: 1 }));
      const [source, target] = [[...graph.source], [...graph.target]];
      const error = await refusalOf(
        { source, target, vertices },
        { ...requirement, candidates, timeLimit: 0 },
      );
      if (!error) continue;
      const protect = [...Array(vertices).keys()].filter((v) => !error.short!.includes(String(v)));
      if (protect.length < 3) continue;
      const whole = {
        vertices,
        source: [...source, ...pairs.map(([u]) => u)],
        target: [...target, ...pairs.map(([, v]) => v)],
      };
      expect(check(whole, { ...requirement, protect, repeats: 'parallel' }).holds, `seed ${seed}`).toBe(true);
      tested++;
    }
    expect(tested).toBeGreaterThan(3);
  },
);
