// Alternating paths must keep a plan feasible and allowed, with as many links, whatever the options.
import { afterAll, expect } from 'vitest';
import { drawsOf, region } from '../../bench/cost-families.js';
import { violatedCut } from '../../src/checker/feasibility.js';
import { buildCostModel } from '../../src/instance/cost-model.js';
import { prepare } from '../../src/instance/prepare.js';
import { findPlan } from '../../src/job/find-plan.js';
import { totalCapacity } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { toNetwork } from '../../src/network/input.js';
import { selectSolver } from '../../src/requirements/solvers.js';
import { Candidates } from '../../src/search/candidates.js';
import { Clock } from '../../src/search/clock.js';
import { finderFor } from '../../src/search/finder.js';
import { AlternatingPaths } from '../../src/search/heuristics/alternating.js';
import { Draft } from '../../src/search/heuristics/draft.js';
import { Incumbent } from '../../src/search/incumbent.js';
import { countedLinks } from '../../src/search/task.js';
import { forEachCase } from '../definitions/cases.js';

function drawCase({ pick, chance, between }) {
  const network = region(7, drawsOf(between(1, 1000)));
  const demands = network.nodes.map(({ id }) => ({ vertex: id, k: between(1, 3) }));
  const requirement = pick([{ k: 2 }, { edge: 2 }, { edge: 3 }, { vertex: 2 }, { vertex: 3 }, { demands }]);
  const risks = [0, 1, 2].map((group) => ({ group, site: between(4, 48) }));
  const extras = [{ protect: 'type=pop' }, { risks }, { simple: true }, { maxNew: 4 }, { apart: 'zone' }];
  return { network, options: Object.assign(requirement, ...extras.filter(() => chance(0.3))) };
}

let shortened = 0;
afterAll(() => expect(shortened).toBeGreaterThan(40));

forEachCase(60, drawCase, async (network, options) => {
  const instance = prepare(toNetwork(network), options);
  const { requirement, links } = instance;
  const costModel = buildCostModel(instance, options);
  const blind = { ...costModel, coordinates: undefined, unit: undefined };
  const { added } = (await findPlan(instance, blind, { timeLimit: 0 }, new Run())).solution;

  const candidates = new Candidates(links.graph, requirement, costModel);
  const incumbent = new Incumbent(candidates, true, 0);
  const [problem, clock] = [selectSolver(requirement), new Clock(new Run(), Infinity, () => undefined)];
  const graph = countedLinks(links.graph, requirement);
  const draft = new Draft(
    { problem, graph, candidates, finder: finderFor(candidates), clock, incumbent, notes: [] },
    added,
  );
  await new AlternatingPaths(draft).improve();
  const plan = draft.plan();
  expect(violatedCut([links.graph, plan], requirement, new Run())).toBeUndefined();
  expect([totalCapacity(plan), candidates.allows(plan)]).toEqual([totalCapacity(added), true]);
  shortened += Number(candidates.sumCosts(plan) < 0.8 * candidates.sumCosts(added));
});
