// Tiny cases seldom need pricing, parity rows or branching. These do, and a plain integer program over all
// pairs, which has none of the three, says what is right.
import loadHighs from 'highs';
import { expect, it } from 'vitest';
import { graphOf, joined } from '../../src/model/graph.js';
import { Infeasible } from '../../src/model/problem.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { Offer } from '../../src/search/offer.js';
import { networkOf, planFor, studyOf } from './support.js';

const CASES = Number(process.env.COST_CASES ?? 3);
const highs = await loadHighs();

/** Whole prices below 1,000 and fewer than 100 links let one weight stand for both objectives. */
function plainOptimum({ problem, links: { graph } }, options, offer) {
  const columns = [...offer.listings.values()].filter(({ u, v }) => offer.limit(u, v) > 0);
  const costs = columns.map(({ u, v }) => offer.cost(u, v));
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    columns.forEach(({ u, v }, index) => {
      const weight = options.minimize === 'cost' ? 100 * costs[index] + 1 : 100_000 + costs[index];
      model.addCol(weight, 0, offer.limit(u, v), { indices: [], values: [] });
      model.changeColIntegrality(index, 1);
    });
    const run = new Run();
    for (let x = columns.map(() => 0); ; x = [...model.getSolution().colValue].map(Math.round)) {
      const plan = graphOf(
        graph.vertices,
        columns.flatMap(({ u, v }, j) => (x[j] > 0 ? [[u, v, x[j]]] : [])),
      );
      const cuts = [1, 2, 3].flatMap(() => problem.shortCuts(joined(graph, plan), run, Infinity));
      const sum = (indices, weight = () => 1) => indices.reduce((total, j) => total + x[j] * weight(j), 0);
      if (cuts.length === 0) return { count: sum([...x.keys()]), cost: sum([...x.keys()], (j) => costs[j]) };
      for (const { inner, wall, direction, need, value } of cuts) {
        const leaves = (u, v) => inner.includes(u) && !inner.includes(v) && !wall.includes(v);
        const crosses = ({ u, v }) =>
          (direction !== 'in' && leaves(u, v)) || (direction !== 'out' && leaves(v, u));
        const indices = [...x.keys()].filter((j) => crosses(columns[j]));
        model.addRow(need - value + sum(indices), Infinity, { indices, values: indices.map(() => 1) });
      }
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return undefined;
    }
  });
}

function mediumCase(requirement, random) {
  const vertices = 11 + random.below(5);
  const directed = 'arc' in requirement;
  const points = Array.from({ length: vertices }, () => [random.below(300), random.below(300)]);
  const reach = [2, 20][random.below(2)];
  const links = points.slice(1).map((_, v) => [v - random.below(Math.min(v + 1, reach)), v + 1]);
  const [density, coarseness] = [[0.5, 1][random.below(2)], [1, 60][random.below(2)]];
  const candidates = points
    .flatMap(([x, y], source) =>
      points.map(([a, b], target) => {
        const cost = Math.round(Math.hypot(x - a, y - b) / coarseness);
        return { source, target, cost, max: [1, 2, undefined][random.below(3)] };
      }),
    )
    .filter(
      ({ source, target }) => (directed ? source !== target : source < target) && random.fraction() < density,
    );
  const options = { candidates, minimize: ['links', 'cost'][random.below(2)], simple: random.below(3) === 0 };
  return { study: studyOf(networkOf(vertices, links, undefined, undefined, directed), requirement), options };
}

it.each([{ k: 2 }, { k: 3 }, { edge: 2 }, { edge: 3 }, { vertex: 2 }, { vertex: 3 }, { arc: 2 }])(
  'agrees with a plain integer program: %j',
  async (requirement) => {
    for (let seed = 1; seed <= CASES; seed++) {
      const { study, options } = mediumCase(
        requirement,
        new Random(seed * JSON.stringify(requirement).length),
      );
      const expected = plainOptimum(study, options, new Offer(study, options));
      const planned = planFor(study, { ...options, seed, timeLimit: 100 });
      if (!expected) await expect(planned).rejects.toThrow(Infeasible);
      else {
        const { count, cost, feasible, stopped, notes, audit } = await planned;
        const label = `seed ${seed}`;
        expect({ count, cost: cost!.total }, label).toEqual(expected);
        expect([feasible, cost!.optimal, stopped, ...notes, ...audit.breaches], label).toEqual([
          true,
          true,
          undefined,
        ]);
      }
    }
  },
);
