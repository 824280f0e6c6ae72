import { expect, test } from 'vitest';
import { totalCapacity } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { linksOf } from '../../src/network/links.js';
import { problemFor } from '../../src/requirements/problems.js';
import { EXPECTED, networksOf } from './expected.js';

const REQUIREMENTS = {
  k2: { kind: 'mixed', k: 2 },
  k3: { kind: 'mixed', k: 3 },
  edge2: { kind: 'edge', k: 2 },
  edge3: { kind: 'edge', k: 3 },
  edge4: { kind: 'edge', k: 4 },
} as const;

test.each(EXPECTED.map((row) => [row.file, row] as const))('%s', async (file, row) => {
  const networks = await networksOf(file);
  expect(networks.every(({ ids }) => ids.count > 0)).toBe(true);
  const [network] = networks;
  const { graph } = linksOf(network);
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
    const problem = problemFor(requirement, network.ids);
    const { added, certificate } = problem.solve(graph, new Run());
    expect(totalCapacity(added), column).toBe(Number(row[column]));
    expect(problem.bound(graph, certificate), `the bound for ${column}`).toBe(Number(row[column]));
  }
});
