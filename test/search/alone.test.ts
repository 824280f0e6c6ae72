// A requirement needs no solver of its own: flows and the search serve it.
import { afterEach, expect, it, vi } from 'vitest';
import { augment, augmentSync, check, verify } from '../../src/index.js';
import { totalCapacity } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { edgeRule } from '../../src/model/rule.js';
import { Run } from '../../src/model/run.js';
import { drawSvg } from '../../src/pictures.js';
import { describeCut } from '../../src/report/words.js';
import { edge } from '../../src/requirements/edge/definition.js';
import { local } from '../../src/requirements/local/definition.js';
import { search } from '../../src/search/search.js';
import { flowProblem } from '../../src/splitting/flow-problem.js';
import { bestPlan, shortfalls } from './enumeration.js';
import { candidatesOf, networkOf, scatteredTree, studyOf } from './support.js';

afterEach(() => vi.restoreAllMocks());

/** Gives a definition a kind that has no solver. */
const withoutSolver = (definition) => vi.spyOn(definition, 'kind', 'get').mockReturnValue('new');

it.each([
  [edge, { edge: 1 }],
  [edge, { edge: 3 }],
  [local, { demands: [0, 3, 5, 8].map((vertex) => ({ vertex, k: 1 })) }],
])('finds the same optimum as a solver: case %#', async (definition, options) => {
  const { records, ...rest } = scatteredTree(10);
  const network = { ...rest, records: { source: records.source.slice(4), target: records.target.slice(4) } };
  const { total, cost } = await augment(network, options);
  withoutSolver(definition);
  const plan = await augment(network, options);
  expect(plan).toMatchObject({ total, optimal: true, certificateBound: 0, requirement: { kind: 'new' } });
  expect(plan.cost).toMatchObject({ total: expect.closeTo(cost!.total), optimal: true });
  expect(check(network, options).holds).toBe(false);
  expect(() => augmentSync(network, options)).toThrow('call augment');
  // The shape of a plan was fixed when the list was loaded.
  vi.restoreAllMocks();
  const saved = { ...plan, requirement: { ...plan.requirement, kind: definition.kind } };
  expect(verify(network, saved).flaws).toEqual([]);
  expect(await drawSvg(network, saved)).toContain('<svg');
});

/** Connected, also once some links have failed. */
function withDuct(failed) {
  const byFlows = flowProblem(edgeRule(1));
  const standing = (graph) => ({
    ...graph,
    capacity: graph.capacity.map((c, i) => (failed.has(graph.source[i], graph.target[i]) ? 0 : c)),
  });
  const violatedCuts = (graph, run, limit, scale?) =>
    byFlows.violatedCuts(standing(graph), run, limit, scale).map((cut) => ({ ...cut, failed }));
  return {
    rule: byFlows.rule,
    violatedCuts,
    edit(graph, run) {
      const editor = byFlows.edit(standing(graph), run);
      return {
        change: (u, v, amount) => failed.has(u, v) || editor.change(u, v, amount),
        violatedCutBetween(u, v) {
          const cut = failed.has(u, v) ? undefined : editor.violatedCutBetween(u, v);
          return cut && { ...cut, failed };
        },
      };
    },
  };
}

it('builds no link that fails with the cut that it should mend', async () => {
  const failed = { name: 'duct', has: (u, v) => (u + v) % 3 === 0 };
  for (let seed = 1; seed <= 25; seed++) {
    const random = new Random(seed);
    const points = Array.from({ length: 7 }, () => [random.below(100), random.below(100)]);
    const links = [1, 2, 3, 4].map((v) => [random.below(v), v, 1]);
    const instance = studyOf(networkOf(7, links, points), { edge: 1 });
    const candidates = candidatesOf(instance, {});
    const proof = { lowerBound: 0, certificate: undefined };
    const { solution, cost } = await search(
      { problem: withDuct(failed), candidates, proof },
      { minimize: 'cost' },
      new Run(),
    );

    const standing = links.filter(([u, v]) => !failed.has(u, v));
    const offers = points.flatMap(([x, y], u) =>
      points
        .slice(0, u)
        .map(([a, b], v) => ({ u, v, cost: Math.hypot(x - a, y - b), max: Number(!failed.has(u, v)) })),
    );
    const isLinked = ({ u, v }) => links.some(([a, b]) => a === v && b === u);
    const cuts = shortfalls({ vertices: 7, links: standing, options: { edge: 1 }, directed: false });
    const best = bestPlan(
      cuts,
      offers.filter((offer) => !isLinked(offer)),
      'cost',
    );
    expect([totalCapacity(solution.added), cost], `seed ${seed}`).toMatchObject([
      best.count,
      { total: expect.closeTo(best.cost), optimal: true },
    ]);
  }
});

it('names the links that fail with a cut by their own name', () => {
  const instance = studyOf(
    networkOf(3, [
      [0, 1],
      [1, 2],
      [1, 2],
    ]),
    { edge: 2 },
  );
  const failed = { name: 'duct', has: (_u, _v, link) => link === 1 };
  const cut = { inner: Int32Array.of(2), wall: Int32Array.of(), value: 1, need: 2, failed };
  expect(describeCut(instance, cut)).toBe('2 is cut off if the group duct fails and its link to 1 is cut.');
});
