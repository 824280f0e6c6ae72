import { describe, expect, it } from 'vitest';
import { Infeasible } from '../../src/model/problem.js';
import { Random } from '../../src/model/random.js';
import { bestPlan, shortfalls } from './enumeration.js';
import { networkOf, planFor, studyOf } from './support.js';
import { offersOf, REQUIREMENTS, tinyCase } from './tiny-cases.js';

const CASES = Number(process.env.COST_CASES ?? 60);

describe.each(Object.entries(REQUIREMENTS))('%s', (name, buildRequirement) => {
  it('finds and proves the plan that enumeration finds', async () => {
    const seen = { plans: 0, none: 0 };
    for (let seed = 0; seed < CASES; seed++) {
      const tiny = tinyCase(buildRequirement, new Random(1000 * seed + name.length));
      const { vertices, links, points, options, directed } = tiny;
      const label = JSON.stringify({ seed, vertices, links, points, options });
      const offers = offersOf(tiny);
      const cuts = shortfalls(tiny);
      const instance = studyOf(networkOf(vertices, links, points, 'planar', directed), options);
      const supply = (crosses) => offers.reduce((sum, { u, v, max }) => sum + (crosses(u, v) ? max : 0), 0);
      if (cuts.some(({ lack, crosses }) => supply(crosses) < lack)) {
        const error = await planFor(instance, options).catch((thrown) => thrown);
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
      const plan = await planFor(instance, options);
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
