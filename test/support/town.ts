import { readFileSync } from 'node:fs';
import { readNetwork, readWays } from '../../src/formats.js';
import { line, point } from '../formats/map-samples.js';

/** The example's files. The quarry is a further site, at the end of the dead end. */
export function townFiles({ withQuarry = false } = {}) {
  const [cables, streets, river] = ['cables', 'streets', 'river'].map((name) =>
    JSON.parse(readFileSync(new URL(`../../examples/town-${name}.geojson`, import.meta.url), 'utf8')),
  );
  const close = streets.features.find(({ properties }) => properties.name === 'Quarry Close').geometry
    .coordinates;
  const hospital = cables.features.find(({ properties }) => properties.id === 'Hospital').geometry
    .coordinates;
  if (withQuarry)
    cables.features.push(
      point(close.at(-1), { id: 'Quarry' }),
      line([hospital, ...close], { source: 'Hospital', target: 'Quarry' }),
    );
  return { cables, streets, river };
}

export async function exampleTown(changes = {}) {
  const { cables, streets, river } = townFiles(changes);
  return {
    network: await readNetwork(JSON.stringify(cables)),
    along: [await readWays(JSON.stringify(streets))],
    avoid: river.features.map(({ geometry }) => ({ polygon: geometry.coordinates })),
  };
}
