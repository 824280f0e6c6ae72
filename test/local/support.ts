// Demands by brute force, on the rows as given. Nothing here shares code with the solver.
import { Random } from '../../src/model/random.js';
import { checkedBound, problemFor } from '../support/problems.js';
import { pick, smallGraph } from '../support/small-graphs.js';

export const problemOf = (vertices, demands) => ({
  ...problemFor({ demands }, vertices),
  bound: (graph, certificate) => checkedBound({ demands }, graph, certificate),
});

export const maskOf = (set) => [...set].reduce((mask, v) => mask | (1 << v), 0);

const separates = (mask, u, v) => ((mask >> u) ^ (mask >> v)) & 1;

/** What each set needs, by its bit mask. */
export function needsByMask(vertices, rows) {
  const sites = rows.filter((row) => 'vertex' in row);
  const pairs = rows.filter((row) => 'source' in row);
  for (const a of sites) {
    for (const b of sites) pairs.push({ source: a.vertex, target: b.vertex, k: Math.min(a.k, b.k) });
  }
  return Array.from({ length: 1 << vertices }, (_, mask) =>
    pairs.reduce((need, { source, target, k }) => Math.max(need, k * separates(mask, source, target)), 0),
  );
}

export function valueOfMask({ source, target, capacity }, mask) {
  return capacity.reduce(
    (value, amount, link) => value + amount * separates(mask, source[link], target[link]),
    0,
  );
}

export function shortMasks(graph, needs) {
  return [...needs.keys()].filter((mask) => valueOfMask(graph, mask) < needs[mask]);
}

/** Whether `most` new links can be enough: tries every link across the set that lacks the most. */
export function canDoWith(graph, needs, most) {
  const n = graph.vertices;
  const search = (lacks, left, barred) => {
    const worst = lacks.indexOf(Math.max(...lacks));
    if (lacks[worst] <= 0) return left >= 0;
    let ends = 0;
    for (let v = 0; v < n; v++) ends += Math.max(0, lacks[1 << v]);
    if (lacks[worst] > left || ends > 2 * left) return false;
    const tried = new Set(barred);
    for (let u = 0; u < n; u++) {
      for (let v = 0; v < u; v++) {
        if (!separates(worst, u, v) || tried.has(u * n + v)) continue;
        const rest = lacks.map((lack, mask) => lack - separates(mask, u, v));
        if (search(rest, left - 1, tried)) return true;
        tried.add(u * n + v);
      }
    }
    return false;
  };
  const lacks = needs.map((need, mask) => need - valueOfMask(graph, mask));
  return search(lacks, most, []);
}

/** Seeded cases with rows by pair, by vertex or both. Demands of 0 and 1 are common. */
export function* demandCases(
  count,
  { levels = [1, 2, 2, 3, 3, 4, 7, 20, 1001], most = 8, firstSeed = 1 } = {},
) {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const random = new Random(seed * 104729);
    const k = pick(random, levels);
    const graph = smallGraph(random, pick(random, [1, Math.ceil(k / 3), k]), { least: 2, most });
    const n = graph.vertices;
    const level = () => pick(random, [0, 1, k, k, random.below(k + 1), random.below(k + 1)]);
    const style = random.below(4);
    const rows: object[] = [];
    for (let left = style === 0 ? 0 : 1 + random.below(n + 2); left > 0; left--) {
      const source = random.below(n);
      rows.push({ source, target: (source + 1 + random.below(n - 1)) % n, k: level() });
    }
    for (let vertex = 0; vertex < n && style < 2; vertex++) {
      if (style === 0 || random.below(2)) rows.push({ vertex, k: level() });
    }
    yield { seed, random, graph, rows, problem: problemOf(n, rows), needs: needsByMask(n, rows) };
  }
}
