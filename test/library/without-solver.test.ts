import { expect, it, vi } from 'vitest';
import { augment, improve, verify } from '../../src/index.js';

vi.mock('highs', () => ({ default: () => Promise.reject(new WebAssembly.RuntimeError('no highs.wasm')) }));

const nodes = Array.from({ length: 12 }, (_, id) => ({ id, lon: (id * id) % 11, lat: 40 + ((id * 5) % 12) }));
const tree = { nodes, links: nodes.slice(1).map(({ id }) => ({ source: id, target: id >> 2 })) };
const NOTE = expect.stringMatching(/could not be loaded \(no highs\.wasm\)/);

it('augment gives its plan unproven, with a note', async () => {
  const plan = await augment(tree, { edge: 3 });
  expect(plan).toMatchObject({ optimal: true, cost: { optimal: false }, notes: [NOTE] });
  expect(verify(tree, plan).valid).toBe(true);
});

it.each([{ budget: 900 }, {}, { links: 3, curve: true }])('so does improve with %j', async (options) => {
  const plan = await improve(tree, options);
  expect(plan).toMatchObject({ cost: { optimal: false }, notes: [NOTE] });
  expect(plan.exposure.after).toBeLessThan(plan.exposure.before);
  expect(verify(tree, plan).valid).toBe(true);
});
