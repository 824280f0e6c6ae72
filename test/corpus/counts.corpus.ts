import { expect, test } from 'vitest';
import { violatedCut } from '../../src/checker/feasibility.js';
import { totalCapacity } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { resolveLinks } from '../../src/network/links.js';
import { checkedBound, problemFor, requirementFor } from '../support/problems.js';
import { EXPECTED, networksOf } from './expected.js';

const REQUIREMENTS = {
  k2: { k: 2 },
  k3: { k: 3 },
  edge2: { edge: 2 },
  edge3: { edge: 3 },
  edge4: { edge: 4 },
} as const;

test.each(EXPECTED.map((row) => [row.file, row] as const))('%s', async (file, row) => {
  const networks = await networksOf(file);
  expect(networks.every(({ ids }) => ids.count > 0)).toBe(true);
  const [network] = networks;
  const { graph } = resolveLinks(network);
  const counts = {
    vertices: network.ids.count,
    records: network.records.source.length,
    links: graph.source.length,
  };
  for (const [column, count] of Object.entries(counts))
    if (row[column]) expect(count, column).toBe(Number(row[column]));
  if (row.km_fewest) expect(network.coordinates?.kind).toBe('geographic');

  for (const [column, requirement] of Object.entries(REQUIREMENTS)) {
    if (!row[column]) continue;
    const problem = problemFor(requirement, graph.vertices);
    const { added, certificate } = problem.solve(graph, new Run());
    expect(totalCapacity(added), column).toBe(Number(row[column]));
    expect(
      violatedCut([graph, added], requirementFor(requirement, graph.vertices), new Run()),
    ).toBeUndefined();
    expect(checkedBound(requirement, graph, certificate), `the bound for ${column}`).toBe(
      Number(row[column]),
    );
  }
});
