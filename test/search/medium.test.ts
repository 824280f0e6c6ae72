// Tiny cases seldom need pricing, parity rows or branching. These do, and a plain integer program over all
// candidates says what is right. It takes its cuts from enumeration and its prices from the options.
import loadHighs from 'highs';
import { expect, it } from 'vitest';
import { graphOf } from '../../src/model/graph.js';
import { Infeasible } from '../../src/model/problem.js';
import { Random } from '../../src/model/random.js';
import { forEachBiset } from '../support/enumeration.js';
import { networkOf, planFor, studyOf } from './support.js';

const CASES = Number(process.env.COST_CASES ?? 3);
const highs = await loadHighs();

/** Whole prices below 1,000 and fewer than 100 links let one weight stand for both objectives. */
function plainOptimum({ vertices, links, rule }, { candidates, minimize, simple }) {
  const isLinked = (u, v) =>
    links.some(([a, b]) => (a === u && b === v) || (!rule.directed && a === v && b === u));
  const once = simple || rule.vertexCapacity === 1;
  const columns = candidates.filter(({ source, target }) => !(once && isLinked(source, target)));
  // Every biset that the network violates, with the columns that cross it.
  const rows: { indices: number[]; lack: number }[] = [];
  const bisets: number[][] = [];
  forEachBiset(graphOf(vertices, links), rule, (inner, wall, value) => {
    const outside = (1 << vertices) - 1 - inner - wall;
    if (value < rule.target && (rule.directed || inner < outside))
      bisets.push([inner, outside, rule.target - value]);
  });
  for (const [inner, outside, lack] of bisets) {
    const leaves = (u, v) => (inner >> u) & (outside >> v) & 1;
    const crosses = ({ source, target }) =>
      leaves(source, target) || (!rule.directed && leaves(target, source));
    rows.push({ indices: [...columns.keys()].filter((j) => crosses(columns[j])), lack });
  }
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    columns.forEach(({ cost, max = Infinity }, index) => {
      const weight = minimize === 'cost' ? 100 * cost + 1 : 100_000 + cost;
      model.addCol(weight, 0, once ? 1 : max, { indices: [], values: [] });
      model.changeColIntegrality(index, 1);
    });
    for (let x = columns.map(() => 0); ; x = [...model.getSolution().colValue].map(Math.round)) {
      const sum = (indices, weight = () => 1) => indices.reduce((total, j) => total + x[j] * weight(j), 0);
      const violated = rows.filter(({ indices, lack }) => sum(indices) < lack);
      if (violated.length === 0)
        return { count: sum([...x.keys()]), cost: sum([...x.keys()], (j) => columns[j].cost) };
      for (const { indices, lack } of violated
        .sort((a, b) => a.indices.length - b.indices.length)
        .slice(0, 60)) {
        model.addRow(lack, Infinity, { indices, values: indices.map(() => 1) });
      }
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return undefined;
    }
  });
}

function ruleOf({ k, edge, vertex, arc }) {
  if (k) return { target: 2 * k, vertexCapacity: k };
  return vertex
    ? { target: vertex, vertexCapacity: 1 }
    : { target: edge ?? arc, vertexCapacity: Infinity, directed: Boolean(arc) };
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
  const instance = studyOf(networkOf(vertices, links, undefined, undefined, directed), requirement);
  return { instance, options, given: { vertices, links, rule: ruleOf(requirement) } };
}

it.each([{ k: 2 }, { k: 3 }, { edge: 2 }, { edge: 3 }, { vertex: 2 }, { vertex: 3 }, { arc: 2 }])(
  'agrees with a plain integer program: %j',
  async (requirement) => {
    for (let seed = 1; seed <= CASES; seed++) {
      const { instance, options, given } = mediumCase(
        requirement,
        new Random(seed * JSON.stringify(requirement).length),
      );
      const expected = plainOptimum(given, options);
      const planned = planFor(instance, { ...options, seed, timeLimit: 100 });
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
