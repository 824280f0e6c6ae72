// Small networks that are easy to get wrong, through the public library.
import { expect, test } from 'vitest';
import { augment, augmentSync, check, NoPlanError, verify } from '../../src/index.js';
import { Run } from '../../src/model/run.js';
import { problemFor } from '../support/problems.js';
import { sparseCases } from './exhaustive.js';

const range = (n) => Array.from({ length: n }, (_, v) => v);
const network = (n, pairs) => ({
  nodes: range(n).map((id) => ({ id })),
  links: pairs.map(([source, target]) => ({ source, target })),
});
/** Links as pairs of digits. */
const drawn = (n, links) => network(n, links.match(/\d\d/g)?.map((pair) => Array.from(pair, Number)) ?? []);
const cycle = (n) =>
  network(
    n,
    range(n).map((v) => [v, (v + 1) % n]),
  );

const TRIANGLES = drawn(6, '01 12 20 34 45 53');
const DOUBLED_PATH = drawn(4, '01 01 12 12 23 23');
const K5_WITH_LOOPS = drawn(5, '01 02 03 04 12 13 14 23 24 34 00 11 22 33 44');

test.each([
  ['a 6-cycle', { edge: 3 }, 3, cycle(6)],
  ['a 20-cycle', { edge: 3 }, 10, cycle(20)],
  ['a path of doubled links', { edge: 2 }, 0, DOUBLED_PATH],
  ['a path of doubled links', { vertex: 2 }, 1, DOUBLED_PATH],
  ['a path of doubled links', { k: 1 }, 1, DOUBLED_PATH],
  ['two triangles', { edge: 1 }, 1, TRIANGLES],
  ['two triangles', { edge: 2 }, 2, TRIANGLES],
  ['two triangles', { vertex: 1 }, 1, TRIANGLES],
  ['two triangles', { vertex: 2 }, 2, TRIANGLES],
  ['two triangles', { arc: 1 }, 2, TRIANGLES],
  ['a star with four leaves', { k: 1 }, 3, drawn(5, '01 02 03 04')],
  ['that star beside a lone vertex', { vertex: 2 }, 4, drawn(6, '01 02 03 04')],
  ['four lone vertices', { vertex: 2 }, 4, drawn(4, '')],
  ['four lone vertices', { arc: 3 }, 12, drawn(4, '')],
  ['a directed path', { arc: 1 }, 1, drawn(3, '01 12')],
  ['a directed path', { vertex: 1, directed: true }, 1, drawn(3, '01 12')],
  ['a pair of opposite arcs', { arc: 1 }, 0, drawn(2, '01 10')],
  ['two sources that share a sink', { arc: 1 }, 2, drawn(5, '02 23 24 13')],
  ['a directed cycle', { arc: 2 }, 6, cycle(6)],
  ['K5 with loops', { vertex: 4 }, 0, K5_WITH_LOOPS],
  ['K5 with loops', { edge: 5 }, 3, K5_WITH_LOOPS],
  ['a single vertex', { edge: 1 }, 0, drawn(1, '')],
  ['a single vertex', { edge: 3 }, 0, drawn(1, '00')],
  ['a single vertex', { arc: 1 }, 0, drawn(1, '')],
  ['a single vertex', { arc: 2 }, 0, drawn(1, '00')],
])('%s, with %j, needs %i', async (_, options, total, input) => {
  const plan = await augment(input, options);
  expect(plan).toMatchObject({ total, lowerBound: total, optimal: true });
  expect(check(input, options).holds).toBe(total === 0);
  expect(verify(input, plan)).toMatchObject({ valid: true, unproven: [] });
  if (total === 0) return;
  const weaker = { ...plan.certificate, family: plan.certificate.family.slice(0, 0) };
  expect(verify(input, { ...plan, certificate: weaker }).valid).toBe(false);
  expect(verify(input, { ...plan, added: plan.added.slice(1) }).witness).toBeDefined();
});

test.each([
  [{ vertex: 1 }, drawn(1, '')],
  [{ vertex: 2 }, drawn(2, '01 01')],
  [{ vertex: 2, directed: true }, drawn(2, '01 10')],
  [{ vertex: 5 }, K5_WITH_LOOPS],
])('%j on too few vertices has no plan, and says why', (options, input) => {
  const why = `at least ${options.vertex + 1} vertices`;
  expect(() => augmentSync(input, options)).toThrow(NoPlanError);
  expect(() => augmentSync(input, options)).toThrow(why);
  expect(check(input, options)).toMatchObject({ holds: false, reason: expect.stringContaining(why) });
});

test.each([
  ['edge', 1],
  ['vertex', 2],
  ['arc', 1],
  ['arc', 2],
] as const)('loops change nothing for %s %i, and saved plans verify', (kind, k) => {
  for (const { seed, random, graph } of sparseCases(200, { least: 3, most: 9 })) {
    const pairs = Array.from(graph.source, (u, link) => [u, graph.target[link]]);
    const looped = random.below(graph.vertices);
    const input = network(graph.vertices, [...pairs, [looped, looped]]);
    const plan = augmentSync(input, { [kind]: k, repeats: 'parallel' });
    const problem = problemFor({ [kind]: k }, graph.vertices);
    const { lowerBound } = problem.solve({ ...graph, capacity: graph.capacity.map(() => 1) }, new Run());
    const saved = JSON.parse(JSON.stringify(plan));
    expect([plan.total, verify(input, saved).valid], `seed ${seed}`).toEqual([lowerBound, true]);
  }
});
