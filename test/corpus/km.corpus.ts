import { describe, expect, it } from 'vitest';
import { prepare } from '../../src/instance/prepare.js';
import { planFor } from '../search/support.js';
import { EXPECTED, networksOf } from './expected.js';

const COLUMNS = {
  km_fewest: {},
  km_cheapest: { minimize: 'cost' },
  km_simple: { minimize: 'cost', simple: true },
};

describe.each(Object.entries(COLUMNS))('%s', (column, options) => {
  it.each(EXPECTED.filter((row) => row[column] !== ''))('$file', async (row) => {
    const [network] = await networksOf(row.file);
    const plan = await planFor(prepare(network, { k: 2 }), { ...options, timeLimit: 100 });
    expect(plan).toMatchObject({
      feasible: true,
      audit: { breaches: [] },
      cost: { optimal: true, unit: 'km' },
    });
    expect(Math.abs(plan.cost!.total - Number(row[column]))).toBeLessThanOrEqual(0.1);
    if (column === 'km_fewest') expect(plan.count).toBe(Number(row.k2));
  });
});
