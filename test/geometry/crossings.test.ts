import { createRequire } from 'node:module';
import { geoContains, geoInterpolate } from 'd3-geo';
import { strFromU8, unzipSync } from 'fflate';
import type { FeatureCollection } from 'geojson';
import { feature } from 'topojson-client';
import { describe, expect, it } from 'vitest';
import { writeNetwork } from '../../src/formats.js';
import { augment } from '../../src/index.js';
import { describeCrossings } from '../../src/report/links.js';

type Place = readonly [longitude: number, latitude: number];
const networkOf = (...places: Place[]) => ({
  nodes: places.map(([longitude, latitude], id) => ({ id, longitude, latitude })),
  edges: places.slice(2).map((_, at) => ({ source: 0, target: at + 2 })),
});
/** The link from the first place to the second. */
async function linkBetween(...places: Place[]) {
  const { added } = await augment(networkOf(...places), { edge: 1, build: [{ source: 0, target: 1 }] });
  return added[0];
}
const [TETE, LICHINGA]: Place[] = [
  [33.59, -16.16],
  [35.24, -13.31],
];

describe('a straight link', () => {
  it.each<[string, Place, Place, RegExp]>([
    ['Tete – Lichinga', TETE, LICHINGA, /^\d+ km over lake, \d+ km through Malawi$/],
    ['Mwanza – Entebbe', [32.9, -2.52], [32.46, 0.06], /^2\d\d km over lake, from Tanzania to Uganda$/],
    ['Milwaukee – Grand Rapids', [-87.91, 43.04], [-85.67, 42.96], /^1[23]\d km over lake$/],
    ['Bloemfontein – Durban', [26.21, -29.12], [31.02, -29.86], /^\d+ km through Lesotho$/],
    ['Copenhagen – Lund', [12.4, 55.68], [13.19, 55.7], /^\d+ km over sea, from Denmark to Sweden$/],
    [
      'Anadyr – Nome',
      [177.5, 64.73],
      [-165.4, 64.55],
      /^\d+ km over sea, from Russia to United States of America$/,
    ],
    ['Chukotka, over the date line', [178, 67], [-178, 67], /^$/],
    ['along the 49th parallel', [-110, 48.99], [-109, 48.99], /^$/],
    ['Detroit – Windsor', [-83.05, 42.33], [-83.03, 42.3], /^$/],
    ['Waukegan – Racine, along the shore', [-87.82, 42.36], [-87.78, 42.73], /^$/],
  ])('is marked for what it crosses: %s', async (_, from, to, words) => {
    expect(describeCrossings(await linkBetween(from, to)).join(', ')).toMatch(words);
  });

  it('takes border towns to be in the one country of the other sites', async () => {
    const towns: Place[] = [
      [34.43, -15.6],
      [35.77, -16.1],
    ];
    expect((await linkBetween(...towns, TETE)).countries).toEqual(['Mozambique', 'Malawi', 'Mozambique']);
    expect((await linkBetween(...towns, TETE, [35, -15.8])).countries).toBeUndefined();
  });

  it('names only countries whose polygons it meets, in their order', async () => {
    const atlas = createRequire(import.meta.url)('world-atlas/countries-50m.json');
    const { features } = feature(atlas, atlas.objects.countries) as unknown as FeatureCollection;
    const place = (n: number): Place => [5 + ((n * 0.618034) % 1) * 15, 46.5 + ((n * 0.414214) % 1) * 6];
    let crossed = 0;
    for (let n = 1; n < 24; n += 2) {
      const { countries = [] } = await linkBetween(place(n), place(n + 1));
      const along = geoInterpolate([...place(n)], [...place(n + 1)]);
      let step = 0;
      for (const name of countries) {
        const polygon = features.find(({ properties }) => properties?.name === name)!;
        while (step <= 200 && !geoContains(polygon, along(step / 200))) step++;
        crossed++;
      }
      expect(step).toBeLessThanOrEqual(200);
    }
    expect(crossed).toBeGreaterThan(20);
  });

  it('keeps its marks in written networks and workbooks', async () => {
    const network = networkOf(TETE, LICHINGA);
    const plan = await augment(network, { edge: 1 });
    const table = [...(await writeNetwork(network, plan, 'csv')).chunks].join('');
    expect(table).toMatch(
      /netbrace_over_lake,netbrace_abroad,netbrace_countries[^]*Mozambique; Malawi; Mozambique/,
    );
    const book = Buffer.concat([...(await writeNetwork(network, plan, 'xlsx')).chunks] as Uint8Array[]);
    const text = Object.values(unzipSync(book))
      .map((file) => strFromU8(file))
      .join('');
    for (const heading of ['Over lake (km)', 'Countries', 'Abroad (km)']) expect(text).toContain(heading);
  });
});
