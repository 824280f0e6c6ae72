// What users read and save with sources, classes and comparisons. The plans are held to enumeration elsewhere.
import { expect, test } from 'vitest';
import { readNetwork } from '../../src/formats/read.js';
import { augment, check, improve, verify } from '../../src/index.js';

const row = (name, y, kv) =>
  [0, 1, 2].map((at) => ({ id: name + at, x: 10 * at, y: y * (3 - at), kv, mw: ['5', 0, 'n/a'][at] }));
const chain = (name) => [0, 1].map((at) => ({ source: name + at, target: name + (at + 1) }));
const feeders = (kv = [20, 20]) => ({
  nodes: [...row('a', 1, kv[0]), ...row('b', -1, kv[1])],
  links: [...chain('a'), ...chain('b')],
});
const saved = (plan) => JSON.parse(JSON.stringify(plan));

test('two radial feeders take one tie, with a certificate', async () => {
  for (const requirement of [{ edge: 2 }, { vertex: 2 }]) {
    const plan = await augment(feeders(), { ...requirement, sources: 'mw>0' });
    expect(plan).toMatchObject({ version: 3, added: [{ source: 'a2', target: 'b2', count: 1 }] });
    expect(verify(feeders(), saved(plan))).toMatchObject({ flaws: [], lowerBound: 1 });
  }
  expect((await improve(feeders(), { sources: 'mw>0' })).version).toBe(1);
});

test('a failure is told from the side without a source, however large', () => {
  const { reason, witness } = check(feeders(), { arc: 1, sources: ['a0'], protect: ['b1'] });
  expect(reason).toMatch(/b1.* cut off from every source even with nothing down/);
  expect(witness.inner).not.toContain('a0');
});

test('sources that cannot serve are refused', async () => {
  expect(() => check(feeders(), { sources: 'mw>5' })).toThrow(/"mw>5" matches no site/);
  expect(() => check(feeders(), { sources: 'id=*' })).toThrow(/a source needs nothing/);
  expect(() => check(feeders(), { sources: ['a0'], shared: ['a0'] })).toThrow(/shared medium/);
  expect(() => check(feeders(), { sources: ['a0'], demands: [] })).toThrow(/does not go with/);
  await expect(augment(feeders(), { sources: ['a0'], vertex: 2 })).rejects.toThrow(/at least 2 sources/);
});

test.each([
  ['mw>0', ['a0', 'b0']],
  ['mw >= 5', ['a0', 'b0']],
  ['mw<5', ['a1', 'b1']],
  ['mw<=5e0', ['a0', 'a1', 'b0', 'b1']],
  ['mw>-1', ['a0', 'a1', 'b0', 'b1']],
])('%s compares numbers, and passes over other values', async (sources, ids) => {
  expect((await augment(feeders(), { edge: 1, sources })).options.sources).toEqual(ids);
});

test.each(['mw>high', 'mw>=', 'mw<=1,2', '>3'])('%s is no selector', (sources) => {
  expect(() => check(feeders(), { sources })).toThrow(/with a number N/);
});

test('classes are saved, and named when they stand in the way', async () => {
  const options = { vertex: 2, sources: 'mw>0', same: 'kv' };
  const plan = await augment(feeders([20, '110; 20']), options);
  expect(plan.options.same.map((ids) => ids.length)).toEqual([6, 3]);
  const given = { same: [['a2'], ['b2']] };
  expect(verify(feeders(), saved(plan), given).flaws).toMatchObject([{ claim: 'restrictions' }]);
  for (const kv of [110, ''])
    await expect(augment(feeders([20, kv]), options)).rejects.toThrow(/"same" stands in the way/);
});

test('a tap has the class of its link', async () => {
  const nodes = [
    { id: 'a', x: 0, y: 0, kv: 20 },
    { id: 'b', x: 100, y: 0, kv: 20 },
    { id: 'c', x: 50, y: 1, kv: 20 },
  ];
  const network = { nodes, links: [{ source: 'a', target: 'b' }] };
  const options = { edge: 1, tap: 0, same: 'kv' };
  expect((await augment(network, options)).cost.total).toBeCloseTo(1);
  nodes[1].kv = 110;
  expect((await augment(network, options)).added).toMatchObject([{ source: 'a', target: 'c' }]);
});

test('a demand follows one-way links, and two-way links either way', async () => {
  const content = 'source,target,cost,reverse_cost\na,b,1,1\nb,c,1,-1\n';
  const network = await readNetwork(content);
  const ask = (source, target) => ({ demands: [{ source, target, k: 1 }], directed: true });
  const holds = ['ac', 'ba', 'ca'].map(([u, v]) => check(network, ask(u, v)).holds);
  expect(holds).toEqual([true, true, false]);
  expect(await augment(network, ask('c', 'a'))).toMatchObject({ version: 3, added: [{ source: 'c' }] });
});
