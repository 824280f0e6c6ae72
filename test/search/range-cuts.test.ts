import { expect, it } from 'vitest';
import { graphOf, joined, scaled } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { edgeRule, mixedRule, scaledRule } from '../../src/model/rule.js';
import { Run } from '../../src/model/run.js';
import { BoundaryIndex, Sides } from '../../src/search/crossing.js';
import { areAllSubtrees, rangeCuts } from '../../src/search/range-cuts.js';
import { holds, valueOf } from '../support/enumeration.js';

function randomLinks(random, vertices, count, most) {
  const ends = () => [...random.permutation(vertices).subarray(0, 2), 1 + random.below(most)];
  return graphOf(vertices, Array.from({ length: count }, ends));
}

it('finds only violated cuts, with their values; for two paths, one if there is any', () => {
  const seen = { cuts: 0, walls: 0, complete: 0 };
  for (let seed = 0; seed < 1500; seed++) {
    const random = new Random(seed);
    const [vertices, scale] = [2 + random.below(8), 1 + 3 * random.below(2)];
    const rule = [edgeRule(2), edgeRule(4), mixedRule(2), mixedRule(3)][random.below(4)];
    const network = randomLinks(random, vertices, random.below(2 * vertices), 1);
    const links = randomLinks(random, vertices, random.below(vertices), 2 * scale);
    const [whole, inParts] = [joined(scaled(network, scale), links), scaledRule(rule, scale)];
    const cuts = rangeCuts(network, links, rule, scale, new Run());
    for (const cut of cuts) {
      expect([cut.value, cut.need], `seed ${seed}`).toEqual([valueOf(whole, inParts, cut), inParts.target]);
      expect(cut.value).toBeLessThan(cut.need);
      expect(new Set([...cut.inner, ...cut.wall]).size).toBeLessThan(vertices);
      seen.cuts++;
      seen.walls += cut.wall.length;
    }
    if (!areAllSubtrees(network, rule, scale)) continue;
    expect(cuts.length === 0, `seed ${seed}`).toBe(holds(whole, inParts));
    seen.complete++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(100);
});

it('finds every bridge of a path in one call', () => {
  const path = graphOf(
    500,
    Array.from({ length: 499 }, (_, v) => [v, v + 1]),
  );
  const cuts = rangeCuts(path, graphOf(500, [[0, 100]]), edgeRule(2), 1, new Run());
  expect(cuts).toHaveLength(399);
});

it('tells the boundaries that a link crosses as a test of each does', () => {
  const random = new Random(1);
  const [index, sides] = [new BoundaryIndex(9), new Sides(9)];
  for (let added = 0; added < 60; added++) {
    const [order, size] = [random.permutation(9), 1 + random.below(5)];
    const direction = [undefined, undefined, 'in', 'out'][random.below(4)];
    index.add({
      inner: order.subarray(0, size),
      wall: order.subarray(size, size + random.below(3)),
      direction,
    });
    const [u, v] = random.permutation(9);
    const count = index.crossedBy(u, v);
    const expected = [...index.boundaries.keys()].filter((id) =>
      sides.of(index.boundaries[id]).crosses(u, v),
    );
    expect([...index.crossed.subarray(0, count)].reverse()).toEqual(expected);
  }
});
