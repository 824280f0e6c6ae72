import { expect, test } from 'vitest';
import { augment } from '../../src/index.js';
import { networksOf, rowsOf } from './expected.js';

test.each(rowsOf('field/expected.tsv'))('$file', async (row) => {
  const [network] = await networksOf(`field/${row.file}`);
  // Without its coordinates, so that no search for the shortest plan runs.
  const fewest = await augment({ ...network, coordinates: undefined }, { edge: 2 });
  expect(fewest).toMatchObject({
    network: { vertices: Number(row.vertices), links: Number(row.links) },
    total: Number(row.edge2),
    optimal: true,
  });
  if (!row.km_vertex2) return;
  const { cost } = await augment(network, { vertex: 2, minimize: 'cost', timeLimit: 100 });
  expect(cost).toMatchObject({ optimal: true, unit: 'km' });
  expect(Math.abs(cost!.total - Number(row.km_vertex2))).toBeLessThanOrEqual(0.1);
});
