import { describe, expect, test } from 'vitest';
import { BisetFamily } from '../../src/model/cut.js';
import { graphOf } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { arcProblem } from '../../src/requirements/arc/solver/problem.js';
import { connectProblem } from '../../src/requirements/edge/solver/connect.js';
import { biconnectProblem } from '../../src/requirements/vertex/solver/biconnect/problem.js';
import { uncrossed } from '../../src/splitting/uncrossing.js';
import { checkedBound, optionsOf } from '../support/problems.js';
import { pick } from '../support/small-graphs.js';
import { CASES, sparseCases } from './exhaustive.js';

/** Links as pairs of digits, and groups as `inner` or `inner|wall`. */
const digits = (text = '') => Array.from(text, Number);
const graph = (vertices, links) => graphOf(vertices, links.split(' ').map(digits));
const family = (groups) =>
  BisetFamily.of(
    groups
      .split(' ')
      .map((group) => ({ inner: digits(group.split('|')[0]), wall: digits(group.split('|')[1]) })),
  );

const ISLANDS = graph(5, '01 23');
const STAR = graph(5, '01 02 03 04');
const FORK = graph(3, '01 02');

describe('bounds', () => {
  test.each([
    [connectProblem, ISLANDS, 'components', '01 4', 2],
    [connectProblem, ISLANDS, 'components', '01 23 4', 2],
    [biconnectProblem, STAR, 'components', '1|0 2|0 3|0', 3],
    [biconnectProblem, STAR, 'components', '1|0 2|0 3|0 4|0', 3],
    [biconnectProblem, STAR, 'bisets', '1|0 2|0 3|0 4|0', 2],
    [arcProblem(1), FORK, 'leaving', '1 2', 2],
    [arcProblem(1), FORK, 'entering', '1 2', 0],
    [arcProblem(3), FORK, 'entering', '0 1 2', 7],
  ])('case %#', (problem, network, kind, groups, bound) => {
    expect(checkedBound(optionsOf(problem.rule), network, { kind, family: family(groups) })).toBe(bound);
  });

  test.each([
    [connectProblem, ISLANDS, 'components', '0 4', 'group 1 has a link that leaves it'],
    [connectProblem, ISLANDS, 'components', '4 4', 'shares an inner vertex'],
    [connectProblem, STAR, 'components', '1|0 2|0', 'more vertices in its wall'],
    [connectProblem, STAR, 'components', '01234', 'leaves no vertex outside'],
    [connectProblem, ISLANDS, 'bisets', '01 23', 'proves nothing'],
    [biconnectProblem, graph(4, '01 12 23'), 'components', '0|1 3|2', 'group 2 has another wall'],
    [biconnectProblem, ISLANDS, 'components', '0|1 4', 'group 2 has another wall'],
    [biconnectProblem, ISLANDS, 'components', '4 0|1', 'group 2 has another wall'],
    [biconnectProblem, STAR, 'components', '1|02', 'more vertices in its wall'],
    [biconnectProblem, STAR, 'leaving', '1 2', 'proves nothing'],
    [arcProblem(2), FORK, 'leaving', '1 12', 'shares an inner vertex'],
    [arcProblem(2), FORK, 'leaving', '012', 'leaves no vertex outside'],
    [arcProblem(2), FORK, 'leaving', '0|1', 'more vertices in its wall'],
    [arcProblem(2), FORK, 'bisets', '1 2', 'proves nothing'],
  ])('flaw %#', (problem, network, kind, groups, flaw) => {
    expect(checkedBound(optionsOf(problem.rule), network, { kind, family: family(groups) })).toEqual({
      flaw: expect.stringContaining(flaw),
    });
  });
});

test.each([
  ['connected', connectProblem, ['components']],
  ['biconnected', biconnectProblem, ['components', 'bisets']],
  ['strongly connected', arcProblem(1), ['leaving', 'entering']],
  ['3-arc-connected', arcProblem(3), ['leaving', 'entering']],
])('no doctored certificate proves more than the optimum: %s', (_, problem, kinds) => {
  let accepted = 0;
  for (const { seed, random, graph } of sparseCases(CASES / 4, { least: 3, most: 8 })) {
    const { lowerBound, certificate } = problem.solve(graph, new Run());
    const anyVertex = () => random.below(graph.vertices);
    for (let attempt = 0; attempt < 10; attempt++) {
      const groups = Array.from(certificate.family, ({ inner, wall }) => ({
        inner: [...inner],
        wall: [...wall],
      }));
      groups.push({ inner: [anyVertex()], wall: groups[0]?.wall.slice() ?? [] });
      const part = pick(random, groups)[pick(random, ['inner', 'wall'])];
      part.splice(0, random.below(2), ...(random.below(2) ? [anyVertex()] : []));
      const bound = checkedBound(optionsOf(problem.rule), graph, {
        kind: pick(random, kinds),
        family: BisetFamily.of(groups),
      });
      if (typeof bound !== 'number') continue;
      accepted++;
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(lowerBound);
    }
  }
  expect(accepted).toBeGreaterThan(10);
});

describe('uncrossing tight sets of a digraph', () => {
  /** Each set is the tight one of its first vertex, and the last is taken first. */
  const disjoint = (groups) => {
    const bisets = family(groups);
    const extension = { m: new Float64Array(6), isTightUnion: () => true };
    const result = uncrossed({ extension, bisets, vertices: Array.from(bisets, ({ inner }) => inner[0]) });
    return [
      result.isComplemented,
      ...Array.from(result.family, ({ inner }) => inner.toSorted().join('')).sort(),
    ];
  };

  test('sets that meet are united', () => {
    expect(disjoint('01 4 12')).toEqual([false, '012', '4']);
  });

  test('sets whose union is everything give two complements, in the other direction', () => {
    expect(disjoint('01 45 12345')).toEqual([true, '0', '2345']);
  });
});
