// Seeded cases that are small enough for enumeration, and the links that each allows.
import { countsPairs } from './enumeration.js';

export const REQUIREMENTS = {
  'k 1': () => ({ k: 1 }),
  'k 2': () => ({ k: 2 }),
  'k 3': () => ({ k: 3 }),
  'edge 1': () => ({ edge: 1 }),
  'edge 2': () => ({ edge: 2 }),
  'edge 3': () => ({ edge: 3 }),
  'vertex 2': () => ({ vertex: 2 }),
  'vertex 3': () => ({ vertex: 3 }),
  'directed vertex 2': () => ({ vertex: 2, directed: true }),
  'arc 1': () => ({ arc: 1 }),
  'arc 2': () => ({ arc: 2 }),
  demands: (pairs, random) => ({
    demands: pairs.slice(0, 4).map(([source, target]) => ({ source, target, k: random.below(4) })),
  }),
};

export function tinyCase(buildRequirement, random) {
  const { k = 0, arc, directed: flagged } = buildRequirement([], random);
  const directed = Boolean(arc || flagged);
  const vertices = 4 + random.below(directed || k > 1 ? 2 : 3);
  const all = [...Array(vertices ** 2).keys()].map((code) => [code % vertices, Math.floor(code / vertices)]);
  const pairs = random.shuffle(all.filter(([u, v]) => (directed ? u !== v : u < v)));
  const options = { ...buildRequirement(random.shuffle([...pairs]), random), seed: random.below(1000) };
  const size = Math.min(pairs.length, (k > 1 ? 3 : 1) + random.below(vertices + 2));
  const links = pairs.slice(0, size).map(([u, v]) => [u, v, 1 + random.below(Math.max(2, k + 1))]);
  // A coarse grid makes ties, and sites at the same place.
  const grid = [0, 2, 3, 1000][random.below(4)];
  const points = grid
    ? Array.from({ length: vertices }, () => [random.below(grid), random.below(grid)])
    : null;
  const priced = random.below(2) === 0;
  if (random.below(2) === 0) {
    const listed = [...pairs.filter(() => random.below(5) > 0), ...(priced ? [pairs.at(-1)] : [])];
    options.candidates = listed.map(([source, target], row) => ({
      source,
      target,
      cost: priced ? random.below(5) + (row === listed.length - 1 ? 5 : 0) : undefined,
      max: [1, 2, undefined][random.below(3)],
    }));
  }
  options.simple = random.below(3) === 0;
  options.linkCost = random.below(4) === 0 ? 1.5 : 0;
  const costs = points || options.linkCost > 0 || (priced && options.candidates);
  options.minimize = costs && random.below(2) === 0 ? 'cost' : 'links';
  return { vertices, links, points, pairs, options, directed };
}

export function offersOf({ links, points, pairs, options, directed }) {
  const same = (u, v, a, b) => (u === a && v === b) || (!directed && u === b && v === a);
  const length = (u, v) => (points ? Math.hypot(...[0, 1].map((i) => points[u][i] - points[v][i])) : 0);
  const rows = options.candidates ?? pairs.map(([source, target]) => ({ source, target }));
  const offers = rows
    .map(({ source: u, target: v, cost = length(u, v), max = 9 }) => ({
      u,
      v,
      cost: cost + options.linkCost,
      max,
    }))
    .sort((a, b) => a.cost - b.cost);
  if (!options.simple && !countsPairs(options)) return offers;
  return offers
    .filter(({ u, v }, at) => offers.findIndex((other) => same(u, v, other.u, other.v)) === at)
    .filter(({ u, v }) => !links.some(([a, b]) => same(u, v, a, b)))
    .map((offer) => ({ ...offer, max: 1 }));
}
