// Protected sites, shared media and risk groups under every requirement, against the definitions.
import { describe, expect, it } from 'vitest';
import { violatedCut } from '../../src/checker/feasibility.js';
import { reasons } from '../../src/explain/reasons.js';
import { findBreach } from '../../src/job/check.js';
import { Infeasible } from '../../src/model/problem.js';
import { Run } from '../../src/model/run.js';
import { bestPlan, countsPairs } from './enumeration.js';
import { caseOf, REQUIREMENTS, shortfallsOf, studyOf } from './scope-cases.js';
import { planFor } from './support.js';

// Under seed 91 a group takes the site with the largest demand.
const SEEDS = [91, ...Array(Number(process.env.NETBRACE_CASES ?? 12)).keys()];

describe.each([
  { protect: true },
  { shared: true },
  { risks: true },
  { protect: true, shared: true, risks: true },
])('%j', (kind) => {
  it.each(REQUIREMENTS)('finds and proves the best plan under %j', async (requirement) => {
    for (const seed of SEEDS) {
      const given = caseOf(seed, requirement, kind);
      const { all, points, media, directed, options } = given;
      const instance = studyOf(given);
      const cuts = shortfallsOf(given);
      const label = `seed ${seed}`;
      expect(!findBreach(instance, new Run()).failure, label).toBe(cuts.length === 0);
      expect(!violatedCut([instance.links.graph], instance.requirement, new Run()), label).toBe(
        cuts.length === 0,
      );

      const sites = all.filter((v) => !media.includes(v));
      const offers = sites.flatMap((u) =>
        sites
          .filter((v) => (directed ? v !== u : v < u))
          .map((v) => ({
            u,
            v,
            cost: Math.hypot(points[u][0] - points[v][0], points[u][1] - points[v][1]),
            max: countsPairs(options) ? 1 : 4,
          })),
      );
      const isPossible = cuts.every(
        ({ lack, crosses }) =>
          offers.reduce((sum, { u, v, max }) => sum + (crosses(u, v) ? max : 0), 0) >= lack,
      );
      const minimize = seed % 2 ? 'links' : 'cost';
      if (!isPossible) {
        await expect(planFor(instance, { minimize }), label).rejects.toThrow(Infeasible);
        continue;
      }
      const plan = await planFor(instance, { minimize });
      const { source, target, capacity } = plan.added;
      const served = ({ crosses }) =>
        capacity.reduce((sum, count, i) => sum + (crosses(source[i], target[i]) ? count : 0), 0);
      expect(
        cuts.every((cut) => served(cut) >= cut.lack),
        label,
      ).toBe(true);
      expect([plan.feasible, plan.cost!.optimal], label).toEqual([true, true]);
      if (minimize === 'links')
        expect(reasons(instance, plan.added, new Run()), label).not.toContain(undefined);
      // Enumeration is too slow for more.
      if (plan.count > 5) continue;
      const best = bestPlan(cuts, offers, minimize);
      expect([plan.count, plan.cost!.total], label).toEqual([best.count, expect.closeTo(best.cost)]);
    }
  });
});
