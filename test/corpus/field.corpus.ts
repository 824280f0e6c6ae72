import { expect, test } from 'vitest';
import { audit, augment, improve, verify } from '../../src/index.js';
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

test.each(rowsOf('field/expected.tsv'))('the exposure of $file', async (row) => {
  const [network] = await networksOf(`field/${row.file}`);
  const { failures, exposure } = audit(network);
  const count = (wanted: string) => failures.filter(({ kind }) => kind === wanted).length;
  const found = {
    weak_links: count('link'),
    weak_sites: count('site'),
    worst: failures[0]?.cutOff,
    exposure,
  };
  for (const [column, value] of Object.entries(found)) {
    if (row[column]) expect(value, column).toBe(Number(row[column]));
  }
  for (const [limits, least] of [
    [{ budget: Number(row.budget) }, row.exposure_budget],
    [{ links: 3 }, row.exposure_3_links],
  ] as const) {
    if (!least) continue;
    const plan = await improve(network, { ...limits, timeLimit: 100 });
    expect(plan.exposure).toMatchObject({ before: exposure, after: Number(least), optimal: true });
    expect(verify(network, plan).flaws).toEqual([]);
  }
});
