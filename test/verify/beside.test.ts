import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats.js';
import { augment, improve } from '../../src/index.js';

/** A line from A east to B, and one from A by a detour to C, which lies `north` degrees off the first one's middle. */
function networkOf(north: number, west = 30, bow = 0.001) {
  const at = (x: number, y: number) => [((west + x + 180) % 360) - 180, y];
  const feature = (type: string, coordinates: unknown, properties: object) => ({
    type: 'Feature',
    properties,
    geometry: { type, coordinates },
  });
  const [a, b, c] = [at(0, 0), at(0.6, 0), at(0.3, north)];
  const features = [
    ...Object.entries({ A: a, B: b, C: c }).map(([id, place]) => feature('Point', place, { id })),
    feature('LineString', [a, at(0.31, -bow), b], { source: 'A', target: 'B' }),
    feature('LineString', [a, at(0.1, 0.3), c], { source: 'A', target: 'C' }),
  ];
  return readNetwork(JSON.stringify({ type: 'FeatureCollection', features }), { format: 'geojson' });
}

describe('a new link beside an old one', () => {
  it.each([30, 179.55])('is named with the remedies, from longitude %d', async (west) => {
    const network = await networkOf(0.002, west);
    for (const { caveats } of [await augment(network, { edge: 2 }), await improve(network, { links: 1 })]) {
      expect(caveats).toHaveLength(1);
      expect(caveats![0]).toMatch(
        /[BC] – [BC] \(100% of it within 1,000 m, most along A – B\).*"along".*corridor: 1000.*close to C .*"tap"/,
      );
    }
  });

  it('offers no tap where the link starts far from the line', async () => {
    const { caveats } = await augment(await networkOf(0.012), { edge: 2 });
    expect(caveats![0]).toMatch(/\([67]\d% of it.*together\.$/);
  });

  it('is not one that only leaves the same site', async () => {
    expect((await augment(await networkOf(0.03), { edge: 2 })).caveats).toBeUndefined();
    expect((await augment(await networkOf(0.002, 30, 0.2), { edge: 2 })).caveats).toBeUndefined();
  });

  it('is left to the corridors when their width is given', async () => {
    const { caveats } = await augment(await networkOf(0.002), { edge: 2, corridor: 500 });
    expect(caveats).toEqual([expect.stringContaining('Route them apart')]);
  });
});
