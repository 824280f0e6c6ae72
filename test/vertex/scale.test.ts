import { expect, test } from 'vitest';
import { checked } from '../../bench/checked.js';
import { grid, tree } from '../../bench/families.js';
import { separatorFamilies } from '../../bench/separator-families.js';
import { totalCapacity } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';

const { hubs, ladders, half } = separatorFamilies(3);

// The limits are in steps for each vertex and link. Behind a separator, quadratic work passes them several times over.
test.each([
  ['tree', tree, 250],
  ['grid', grid, 80],
  ['hubs', hubs, 120],
  ['ladders', ladders, 150],
  ['half', half, 1500],
])('--vertex 3 on %s is proven in near-linear work', (_, family, limit) => {
  const [graph, run] = [family(4000), new Run()];
  const job = checked(graph, { vertex: 3 });
  const plan = job.solve(run);
  job.verify(plan);
  expect(totalCapacity(plan.added)).toBe(plan.lowerBound);
  expect(run.work / (graph.vertices + graph.source.length)).toBeLessThan(limit);
});

test.each([false, true])('hubs as sinks hide no violated cut; directed: %s', (directed) => {
  for (const k of [3, 4]) {
    for (const family of Object.values(separatorFamilies(k))) {
      const job = checked(family(400), { vertex: k, directed });
      expect(() => job.verify(job.solve())).not.toThrow();
    }
  }
});
