// The min-max theorem of Bang-Jensen, Gabow, Jordán and Szigeti, and the method that rests on it.
import { describe, expect, it } from 'vitest';
import { violatedCut } from '../../src/checker/feasibility.js';
import { confirmed, proofBy } from '../../src/instance/proof.js';
import { BisetFamily } from '../../src/model/cut.js';
import { totalCapacity } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { selectSolver } from '../../src/requirements/solvers.js';
import { bestPlan, shortfalls } from './enumeration.js';
import { auditPlan, candidatesOf, networkOf, planFor, studyOf } from './support.js';

const CASES = Number(process.env.APART_CASES ?? 150);
const range = (length) => [...Array(length).keys()];

/** The most that disjoint subsets of the vertices in `mask` lack together. */
function mostLacking(mask, lackOf, known = new Map([[0, 0]])) {
  if (!known.has(mask)) {
    const lowest = mask & -mask;
    let most = mostLacking(mask ^ lowest, lackOf, known);
    for (let set = mask; set > 0; set = (set - 1) & mask) {
      if (set & lowest) most = Math.max(most, lackOf(set) + mostLacking(mask ^ set, lackOf, known));
    }
    known.set(mask, most);
  }
  return known.get(mask);
}

it.each([2, 3, 4])(
  'the fewest links for --edge %i are the larger bound, or for odd k one more',
  async (edge) => {
    const kinds = new Set();
    for (let seed = 0; seed < CASES; seed++) {
      const random = new Random(100 * seed + edge);
      const vertices = 3 + random.below(4);
      const links = range((edge - 1) * (1 + random.below(vertices))).map(() => [
        ...random.permutation(vertices).subarray(0, 2),
        1,
      ]);
      const classOf = range(vertices).map((v) => (v < 2 ? v : Math.max(0, random.below(5) - 2)));
      const apart = range(3).map((index) => range(vertices).filter((v) => classOf[v] === index));
      const all = 2 ** vertices - 1;
      const lackOf = (set) =>
        set === all ? 0 : edge - links.filter(([u, v]) => ((set >> u) ^ (set >> v)) & 1).length;
      const bound = Math.max(
        Math.ceil(mostLacking(all, lackOf) / 2),
        ...apart.map((members) =>
          mostLacking(
            members.reduce((mask, v) => mask | (1 << v), 0),
            lackOf,
          ),
        ),
      );
      const plan = await planFor(studyOf(networkOf(vertices, links), { edge }), { apart, seed });
      const label = JSON.stringify({ seed, links, apart });
      expect([plan.feasible, plan.audit.breaches, plan.solution.lowerBound], label).toEqual([
        true,
        [],
        bound,
      ]);
      expect(plan.countBound, label).toBe(plan.count);
      expect(plan.count, label).toBeLessThanOrEqual(bound + (edge % 2));
      kinds.add(plan.solution.certificate.kind);
      if (bound > 5) continue;
      const offers = range(vertices).flatMap((u) =>
        range(u).flatMap((v) => (classOf[u] === classOf[v] ? [] : { u, v, cost: 0, max: edge })),
      );
      const cuts = shortfalls({ vertices, links, options: { edge }, directed: false });
      expect(plan.count, label).toBe(bestPlan(cuts, offers, 'links').count);
    }
    expect(kinds).toEqual(new Set(['bisets', 'apart']));
  },
);

it('takes one link more on a cycle of four whose opposite sites are kept apart', async () => {
  const cycle = networkOf(
    4,
    range(4).map((v) => [v, (v + 1) % 4]),
  );
  const plan = await planFor(studyOf(cycle, { edge: 3 }), {
    apart: [
      [0, 2],
      [1, 3],
    ],
  });
  expect(plan).toMatchObject({ count: 3, searchBound: 3, solution: { lowerBound: 2 }, feasible: true });
});

it('refuses a certificate whose groups are not all of one class', () => {
  const star = studyOf(
    networkOf(4, [
      [0, 1],
      [0, 2],
      [0, 3],
    ]),
    { edge: 2 },
  );
  const family = BisetFamily.of([1, 2, 3].map((v) => ({ inner: [v], wall: [] })));
  const proof = (premises) => proofBy(star, { kind: 'apart', family, premises });
  expect(proof({ apart: [0, 1, 1, 1] })).toMatchObject({ bound: 3 });
  expect(proof({ apart: [0, 1, 1, 0] })).toEqual({ flaw: 'group 3 has a site of another class' });
  expect(proof({ apart: [0, -1, -1, -1] })).toHaveProperty('flaw');
  expect(proof({})).toHaveProperty('flaw');
});

describe('on 1,500 sites the method alone keeps to the places and meets its bound', () => {
  const n = 1500;
  const random = new Random(5);
  const shapes = {
    tree: range(n - 1).map((v) => [v + 1, random.below(v + 1)]),
    ring: range(n).map((v) => [v, (v + 1) % n]),
    bare: [],
  };
  const classes = (count, classOf) =>
    range(count).map((index) => range(n).filter((v) => classOf(v) === index));
  const steerings = {
    'few spines': { apart: classes(2, (v) => Number(v >= 6)) },
    'two halves': { apart: classes(2, (v) => Number(2 * v >= n)) },
    'many racks': { apart: classes(n / 3, (v) => Math.floor(v / 3)) },
    'room for few': { maxNew: 6 },
  };
  const cases = Object.keys(shapes).flatMap((shape) =>
    Object.keys(steerings).map((steering) => [shape, steering]),
  );
  const expectExact = (instance, options) => {
    const { places, costModel } = candidatesOf(instance, options);
    const { added, certificate, lowerBound } = selectSolver(instance.requirement).solve(
      instance.links.graph,
      new Run(),
      places,
    );
    confirmed(instance, { added, lowerBound, certificate: { ...certificate, premises: costModel } });
    expect([totalCapacity(added), auditPlan(instance, added, options).breaches]).toEqual([lowerBound, []]);
    expect(violatedCut([instance.links.graph, added], instance.requirement, new Run())).toBeUndefined();
  };

  it.each(cases)('%s, %s', (shape, steering) => {
    for (const edge of [2, 3, 6])
      expectExact(studyOf(networkOf(n, shapes[shape]), { edge }), steerings[steering]);
  });

  it.each([{ edge: 2 }, { edge: 3 }, { k: 2 }])('%j with ends at one site of each cluster', (requirement) => {
    const cliques = range(n).flatMap((v) => range(v % 5).map((other) => [v, v - 1 - other, 2]));
    const ends = range(n).filter((v) => v % 5 > (requirement.k ? 2 : 3));
    expectExact(studyOf(networkOf(n, cliques), requirement), { ends });
  });
});
