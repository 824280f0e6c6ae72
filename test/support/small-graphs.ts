import { graphOf } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';

export const pick = (random, choices) => choices[random.below(choices.length)];

/** For each shape, the chance of a link between two vertices, given each vertex's group. */
const SHAPES = [
  function anyDensity(random) {
    const density = random.fraction() ** 2;
    return () => density;
  },
  function thinlyJoinedGroups(random, group) {
    const between = 0.25 * random.fraction();
    return (u, v) => (group[u] === group[v] ? 0.9 : between);
  },
  function hubOverGroups(random, group) {
    const between = pick(random, [0, 0, 0.08]);
    return (u, v) => (u === 0 || v === 0 ? 0.85 : group[u] === group[v] ? 0.9 : between);
  },
];

/** A graph on `least` to `most` vertices whose capacities suit k. Some pairs have parallel links. */
export function smallGraph(random, k, { least = 3, most = 9, directed = false } = {}) {
  const n = least + random.below(most - least + 1);
  const groups = 2 + random.below(Math.ceil(n / 3));
  const chance = pick(random, SHAPES)(
    random,
    Array.from({ length: n }, () => random.below(groups)),
  );
  const largest = pick(random, [1, k, k + 1, 2 * k, 3 * k]);
  const name = random.permutation(n);
  const links: number[][] = [];
  for (let u = 0; u < n; u++) {
    for (let v = directed ? 0 : u + 1; v < n; v++) {
      if (u === v || random.fraction() >= chance(u, v)) continue;
      do links.push([name[u], name[v], 1 + random.below(largest)]);
      while (random.fraction() < 0.1);
    }
  }
  return graphOf(n, links);
}

/** Seeded cases: a value of k, a graph for it, and the generator for further choices. */
export function* smallCases(count, options = {}, firstSeed = 1) {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const random = new Random(seed * 7919);
    const k = pick(random, [2, 2, 3, 3, 4, 5, 7, 20, 1001]);
    yield { seed, random, k, graph: smallGraph(random, k, options) };
  }
}
