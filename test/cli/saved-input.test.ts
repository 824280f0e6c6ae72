import { expect, test } from 'vitest';
import { withSavedNodes } from '../../src/documents/saved-input.js';
import { readNetwork } from '../../src/formats/read.js';

test('routes stay only beside saved coordinates of their own kind', async () => {
  const network = await readNetwork('source,target,WKT\na,b,"LINESTRING (10 50, 10.5 50.1, 11 50)"');
  const routesBeside = (kind) =>
    withSavedNodes(network, { ids: ['a', 'b'], coordinates: { kind, x: [10, 11], y: [50, 50] } }).records
      .routes;
  expect(routesBeside('geographic')).toBe(network.records.routes);
  expect(routesBeside('planar')).toBeUndefined();
});
