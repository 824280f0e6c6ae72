import { describe, expect, it } from 'vitest';
import { Infeasible } from '../../src/model/problem.js';
import { Random } from '../../src/model/random.js';
import { bestPlan, countsPairs, shortfalls } from './enumeration.js';
import { networkOf, planFor, studyOf } from './support.js';

const CASES = Number(process.env.COST_CASES ?? 60);

const REQUIREMENTS = {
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

function tinyCase(requirementOf, random) {
  const { k = 0, arc, directed: flagged } = requirementOf([], random);
  const directed = Boolean(arc || flagged);
  const vertices = 4 + random.below(directed || k > 1 ? 2 : 3);
  const all = [...Array(vertices ** 2).keys()].map((code) => [code % vertices, Math.floor(code / vertices)]);
  const pairs = random.shuffle(all.filter(([u, v]) => (directed ? u !== v : u < v)));
  const options = { ...requirementOf(random.shuffle([...pairs]), random), seed: random.below(1000) };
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

function offersOf({ links, points, pairs, options, directed }) {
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

describe.each(Object.entries(REQUIREMENTS))('%s', (name, requirementOf) => {
  it('finds and proves the plan that enumeration finds', async () => {
    const seen = { plans: 0, none: 0 };
    for (let seed = 0; seed < CASES; seed++) {
      const tiny = tinyCase(requirementOf, new Random(1000 * seed + name.length));
      const { vertices, links, points, options, directed } = tiny;
      const label = JSON.stringify({ seed, vertices, links, points, options });
      const offers = offersOf(tiny);
      const cuts = shortfalls(tiny);
      const study = studyOf(networkOf(vertices, links, points, 'planar', directed), options);
      const supply = (crosses) => offers.reduce((sum, { u, v, max }) => sum + (crosses(u, v) ? max : 0), 0);
      if (cuts.some(({ lack, crosses }) => supply(crosses) < lack)) {
        const error = await planFor(study, options).catch((thrown) => thrown);
        expect(error, label).toBeInstanceOf(Infeasible);
        const { inner, wall, direction, value, need } = error.cut;
        const leaves = (u, v) => inner.includes(u) && !inner.includes(v) && !wall.includes(v);
        const crosses = (u, v) =>
          (direction !== 'in' && leaves(u, v)) || (direction !== 'out' && leaves(v, u));
        const alike = cuts.filter((cut) => tiny.pairs.every(([u, v]) => cut.crosses(u, v) === crosses(u, v)));
        const lacks = alike.map(({ lack }) => lack - supply(crosses));
        expect(lacks, label).toContain(need - value);
        expect(value, label).toBeLessThan(need);
        seen.none++;
        continue;
      }
      const best = bestPlan(cuts, offers, options.minimize);
      const plan = await planFor(study, options);
      const { source, target, capacity } = plan.added;
      const built = Array.from(source, (u, entry) => [u, target[entry], capacity[entry]]);
      expect(shortfalls({ ...tiny, links: [...links, ...built] }), label).toEqual([]);
      expect(plan.audit.breaches, label).toEqual([]);
      expect(plan.count, label).toBe(best.count);
      expect(plan.countBound, label).toBeLessThanOrEqual(best.count);
      if (options.minimize === 'links') expect(plan.countBound, label).toBe(best.count);
      expect(plan.cost?.total ?? 0, label).toBeCloseTo(best.cost, 6);
      expect(plan.cost?.optimal ?? true, label).toBe(true);
      expect(plan.cost?.total ?? -1, label).toBeCloseTo(plan.audit.cost?.total ?? -1, 9);
      expect([plan.stopped, ...plan.notes], label).toEqual([undefined]);
      seen.plans++;
    }
    expect(seen.plans).toBeGreaterThan(CASES / 3);
  });
});
