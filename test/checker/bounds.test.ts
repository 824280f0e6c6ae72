import { expect, it } from 'vitest';
import { priceLinks } from '../../src/checker/costs.js';
import { augmentSync, verify } from '../../src/index.js';
import { BisetFamily } from '../../src/model/cut.js';
import { graphOf } from '../../src/model/graph.js';
import { Incumbent } from '../../src/search/incumbent.js';
import { checkedBound } from '../support/problems.js';

/** Links as pairs of digits, and groups as `inner` or `inner|wall`. */
const digits = (text = '') => Array.from(text, Number);
const graph = (vertices, links) => graphOf(vertices, links.split(' ').map(digits));
const certificate = (kind, groups) => ({
  kind,
  family: BisetFamily.of(
    groups
      .split(' ')
      .map((group) => ({ inner: digits(group.split('|')[0]), wall: digits(group.split('|')[1]) })),
  ),
});

const STAR = graph(6, '01 02 03 04');

it('counts parallel links once where only sites fail', () => {
  expect(checkedBound({ vertex: 3 }, graph(5, '01 01 01 10'), certificate('bisets', '0 1'))).toBe(2);
  const doubled = [...'01 01 12 12 23 23 30 30'.split(' ')].map(digits);
  const plan = { ...augmentSync(doubled, { vertex: 3, repeats: 'parallel' }), added: [] };
  expect(verify(doubled, plan).witness).toMatchObject({ value: 2 });
  const pair = [...'01 01 01 02 03 12 13 23 14 14 14 24'.split(' ')].map(digits);
  expect(verify(pair, { ...augmentSync(pair, { vertex: 3 }), added: [] }).witness).toMatchObject({
    inner: ['4'],
  });
});

it.each([
  ['separator', '5 1|05 2|05 3|05', 6],
  ['separator', '4 1|05 2|05 3|05', 'does not lie in the wall'],
  ['separator', '5', 'does not lie in the wall'],
  ['pairs', '1|0 2|0', 2],
  ['pairs', '12|05 13|05', 'group 1 and group 2 share'],
  ['pairs', '12|05 134|0', 2],
])('%s: %s', (kind, groups, expected) => {
  const bound = checkedBound({ vertex: 3 }, STAR, certificate(kind, groups));
  expect(bound).toEqual(
    typeof expected === 'number' ? expected : { flaw: expect.stringContaining(expected) },
  );
});

it('accepts no plan on too few vertices, though every pair is linked', () => {
  const pair = [['a', 'b']];
  const plan = augmentSync(pair, { vertex: 1 });
  const lone = { nodes: [{ id: 'a' }], links: [] };
  const { flaws } = verify(lone, {
    ...plan,
    fingerprint: undefined,
    network: { vertices: 1, records: 0, links: 0 },
  });
  expect(flaws).toEqual([{ claim: 'feasible', message: expect.stringContaining('at least 2 vertices') }]);
});

it('prices the cheapest rows of a pair first, and an arc by its own direction', () => {
  const candidates = {
    ...graphOf(3, [
      [0, 1, 5],
      [1, 0, 1],
      [1, 2, 1],
    ]),
    cost: Float64Array.of(9, 2, 4),
  };
  const costModel = { candidates, simple: false, linkCost: 0, kmCost: 1 };
  const [network, added] = [
    graphOf(3, []),
    graphOf(3, [
      [0, 1, 2],
      [2, 1, 1],
    ]),
  ];
  expect(priceLinks(network, added, false, costModel)).toMatchObject({ total: 15, breaches: [] });
  expect(priceLinks(network, added, true, costModel).breaches).toEqual([{ entry: 1, kind: 'unlisted' }]);
});

it('calls a cost proven only when its bound is within rounding of it', () => {
  const incumbent = new Incumbent({ directed: false, sumCosts: () => 1000 }, false, 1);
  incumbent.consider(graphOf(2, [[0, 1]]));
  incumbent.raiseCostBound(999.999);
  expect(incumbent.costProven).toBe(false);
  incumbent.raiseCostBound(999.99999);
  expect(incumbent.costProven).toBe(true);
});
