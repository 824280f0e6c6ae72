import { describe, expect, it } from 'vitest';
import { BisetFamily } from '../../src/model/cut.js';
import { graphOf } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { demandCases, problemOf } from './support.js';

const short = (...inner) => ({ inner, wall: [], role: 'short' });
const marginal = (...inner) => ({ inner, wall: [], role: 'marginal' });
const certificate = (sets) => ({
  kind: 'demands',
  family: BisetFamily.of(sets),
  roles: sets.map(({ role }) => role),
});

describe('a certificate for demands', () => {
  // 0 and 1 have a link and need two paths. 2 needs a path to 1, and 3 to 4. Nobody needs 5.
  const graph = graphOf(6, [[0, 1]]);
  const problem = problemOf(6, [
    { source: 0, target: 1, k: 2 },
    { source: 1, target: 2, k: 1 },
    { source: 3, target: 4, k: 1 },
  ]);

  it('counts a link for each marginal set, and half of what the short sets lack', () => {
    expect(problem.bound(graph, certificate([short(0), short(1), marginal(2), marginal(3)]))).toBe(3);
    expect(problem.bound(graph, certificate([short(0), short(5)]))).toBe(1);
  });

  it('does not count a demand twice, at a marginal set and at a short one', () => {
    expect(problem.bound(graph, certificate([marginal(3), short(4)]))).toBe(1);
  });

  it.each([
    [[marginal(0)], 'a link leaves it'],
    [[marginal(5)], 'no demand ties it'],
    [[marginal(3), marginal(4)], 'no demand ties it'],
    [[marginal(3, 4)], 'no demand ties it'],
    [[marginal(2), marginal(2)], 'shares an inner vertex'],
    [[marginal(2), short(1, 2)], 'shares an inner vertex'],
    [[marginal()], 'empty'],
    [[{ ...short(0), wall: [1] }], 'wall'],
    [[{ ...short(0), role: 'out' }], 'neither the role'],
    [[{ ...short(0), role: undefined }], 'neither the role'],
  ])('is rejected: %j', (sets, flaw) => {
    expect(problem.bound(graph, certificate(sets))).toEqual({ flaw: expect.stringContaining(flaw) });
  });

  it('is rejected when it is of another kind', () => {
    expect(problem.bound(graph, { ...certificate([short(0)]), kind: 'bisets' })).toHaveProperty('flaw');
  });

  it('never proves more than a plan needs, whatever its sets and roles', () => {
    let accepted = 0;
    for (const { seed, random, graph, problem } of demandCases(1500, { levels: [1, 2, 3], most: 6 })) {
      const optimum = problem.solve(graph, new Run()).lowerBound;
      for (let attempt = 0; attempt < 30; attempt++) {
        const sets = Array.from({ length: graph.vertices }, () => (random.below(3) ? short() : marginal()));
        for (let v = 0; v < graph.vertices; v++) sets[random.below(graph.vertices + 1)]?.inner.push(v);
        const bound = problem.bound(graph, certificate(sets.filter(({ inner }) => inner.length > 0)));
        if (typeof bound !== 'number') continue;
        accepted++;
        expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum);
      }
    }
    expect(accepted).toBeGreaterThan(10_000);
  });
});
