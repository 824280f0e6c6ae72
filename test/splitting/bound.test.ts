import { expect, test } from 'vitest';
import { BisetFamily } from '../../src/model/cut.js';
import { CancelledError, LimitError } from '../../src/model/errors.js';
import { graphOf } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { checkedBound, problemFor } from '../support/problems.js';

const path = graphOf(4, [
  [0, 1, 3],
  [1, 2, 1],
  [2, 3, 3],
]);
const problemOn = (kind, k) => problemFor({ [kind]: k }, 4);
const boundBy = (kind, ...bisets) =>
  checkedBound({ [kind]: 2 }, path, {
    kind: 'bisets',
    family: BisetFamily.of(bisets.map(([inner, wall = []]) => ({ inner, wall }))),
  });

test('a family proves half of what it lacks, rounded up', () => {
  expect(boundBy('k', [[0], [1]], [[3], [2]])).toBe(2);
  expect(boundBy('k', [[0, 1]], [[3], [2]])).toBe(3);
  expect(boundBy('edge', [[0, 1]])).toBe(1);
  expect(boundBy('edge', [[0]])).toBe(0);
});

test.each([
  ['k', [[[], [1]]], 'empty inner set'],
  ['k', [[[0, 0]]], 'twice'],
  ['k', [[[0], [0]]], 'twice'],
  ['k', [[[0, 1]], [[1, 2]]], 'shares an inner vertex with group 1'],
  ['k', [[[0, 1, 2], [3]]], 'no vertex outside'],
  ['k', [[[0], [1, 2]]], 'wall'],
  ['edge', [[[0], [1]]], 'wall'],
])('%s: %j proves nothing', (kind, bisets, flaw) => {
  expect(boundBy(kind, ...bisets)).toEqual({ flaw: expect.stringContaining(flaw) });
});

test('arithmetic is exact up to its limit, and refused past it', () => {
  const k = Math.floor(Number.MAX_SAFE_INTEGER / 12);
  const { added, lowerBound } = problemOn('k', k).solve(path, new Run());
  expect(BigInt(lowerBound)).toBe(4n * BigInt(k) - 7n);
  expect(added.capacity.every(Number.isSafeInteger)).toBe(true);
  expect(() => problemOn('k', k + 1)).toThrow(LimitError);
});

test('a solve can be cancelled', () => {
  expect(() => problemOn('k', 2).solve(path, new Run({ signal: { aborted: true } }))).toThrow(CancelledError);
});
