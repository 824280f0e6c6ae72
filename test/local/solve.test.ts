import { describe, expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { graphOf, joined, totalCapacity } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { problemFor } from '../support/problems.js';
import { smallCases } from '../support/small-graphs.js';
import { canDoWith, demandCases, problemOf, shortMasks } from './support.js';

const pair = (source, target, k) => ({ source, target, k });
const site = (vertex, k) => ({ vertex, k });
const fewest = (vertices, links, rows) =>
  totalCapacity(problemOf(vertices, rows).solve(graphOf(vertices, links), new Run()).added);

describe('plans for demands', () => {
  it('meet every demand, and their certificates', () => {
    for (const { seed, graph, problem, needs } of demandCases(5000)) {
      const { added, certificate } = problem.solve(graph, new Run({ seed }));
      expect(shortMasks(joined(graph, added), needs), `seed ${seed}`).toEqual([]);
      expect(problem.bound(graph, certificate), `seed ${seed}`).toBe(totalCapacity(added));
    }
  });

  it('are as small as exhaustive search allows', () => {
    let withBothRoles = 0;
    for (const { seed, graph, problem, needs } of demandCases(3000, { levels: [1, 2, 2, 3], most: 7 })) {
      const { lowerBound, certificate } = problem.solve(graph, new Run({ seed }));
      expect(canDoWith(graph, needs, lowerBound), `seed ${seed}`).toBe(true);
      expect(canDoWith(graph, needs, lowerBound - 1), `seed ${seed}`).toBe(false);
      if (new Set(certificate.roles).size === 2) withBothRoles++;
    }
    expect(withBothRoles).toBeGreaterThan(50);
  });

  it('are as large as those for edge-connectivity when all vertices ask the same', () => {
    for (const { seed, graph, k } of smallCases(500, { most: 30 })) {
      const rows = Array.from({ length: graph.vertices }, (_, v) => site(v, k));
      const edge = problemFor({ edge: k }, graph.vertices);
      const { added } = problemOf(graph.vertices, rows).solve(graph, new Run({ seed }));
      expect(totalCapacity(added), `seed ${seed}`).toBe(edge.solve(graph, new Run()).lowerBound);
      expect(edge.violatedCuts(joined(graph, added), new Run(), 1), `seed ${seed}`).toEqual([]);
    }
  });

  it('spend a whole link on each marginal component', () => {
    const star = [1, 2, 3].map((leaf) => [0, leaf]);
    const leaves = [1, 2, 3].map((leaf) => site(leaf, 2));
    expect(fewest(5, star, leaves)).toBe(2);
    expect(fewest(5, star, [...leaves, site(4, 1)])).toBe(3);
    expect(
      fewest(
        6,
        [],
        [0, 1, 2, 3, 4, 5].map((v) => site(v, 1)),
      ),
    ).toBe(5);
    expect(fewest(6, [], [pair(0, 1, 1), pair(2, 3, 1)])).toBe(2);
  });
});

describe('rows of demands', () => {
  it('ask for nothing when there is no pair', () => {
    expect(fewest(3, [], [])).toBe(0);
    expect(fewest(0, [], [])).toBe(0);
    expect(fewest(1, [], [site(0, 5)])).toBe(0);
    expect(fewest(3, [], [site(0, 5), site(1, 0), pair(1, 2, 0), pair(2, 2, 0)])).toBe(0);
  });

  it('all hold when they are repeated or mixed', () => {
    expect(fewest(2, [], [pair(0, 1, 2), pair(1, 0, 5), pair(0, 1, 3)])).toBe(5);
    expect(fewest(2, [], [site(0, 4), site(0, 1), site(1, 9)])).toBe(4);
    expect(fewest(4, [], [site(0, 2), site(1, 3), pair(2, 3, 4)])).toBe(6);
  });

  it.each([
    [[site(0, 1), site('nowhere', 0)], 'demand 2 names a site that the network lacks: "nowhere"'],
    [[pair(0, 7, 1)], 'demand 1 names a site that the network lacks: 7'],
    [[pair(1, 1, 2)], 'demand 1 asks for paths from "1" to itself'],
    [[site(0, -1)], '.k must be a whole number'],
    [[site(0, 1.5)], '.k must be a whole number'],
    [[pair(0, 1, NaN)], '.k must be a whole number'],
    [[pair(0, 1, 2 ** 52)], 'past the limit of exact arithmetic'],
  ])('are refused: %j', (rows, message) => {
    expect(() => check({ vertices: 3, source: [], target: [] }, { demands: rows })).toThrow(message);
  });
});
