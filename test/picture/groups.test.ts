import { expect, test } from 'vitest';
import { readNetwork } from '../../src/formats/read.js';
import { runAudit } from '../../src/job/audit.js';
import { buildExplainedScene } from '../../src/picture/scene/build.js';
import { drawing } from './subjects.js';

const line = (source, target, duct, ...coordinates) => ({
  type: 'Feature',
  properties: { source, target, duct },
  geometry: { type: 'LineString', coordinates },
});

test('a corridor is known by how it was found, and a group has just its share of parallel links', async () => {
  const features = [
    line('a', 'b', 'corridor 5', [0, 0], [0.5, 0], [1, 0.5]),
    line('a', 'c', '', [0, 0], [0.5, 0], [1, -0.5]),
    line('b', 'c', '', [1, 0.5], [1, -0.5]),
    line('c', 'd', 'corridor 5', [1, -0.5], [2, -0.5]),
    line('b', 'c', 'corridor 5', [1, 0.5], [1.5, 0], [1, -0.5]),
  ];
  const network = await readNetwork(JSON.stringify({ type: 'FeatureCollection', features }));
  const scene = await buildExplainedScene(
    runAudit(network, { corridor: 100, risk: 'duct', fail: 'risks' }),
    drawing(),
  );
  expect(scene.rankings![0].spots.map(({ name }) => name).sort()).toEqual([
    'corridor from a towards b and c',
    'group corridor 5',
  ]);
  const { links } = scene.risks!.find(({ name }) => name === 'corridor 5')!;
  expect(links.map(([link, lost]) => `${lost} of ${scene.links[link].count}`).sort()).toEqual([
    '1 of 1',
    '1 of 1',
    '1 of 2',
  ]);
  // A saved page gets passed around, so its links have no attributes.
  expect(JSON.stringify({ ...scene, report: undefined })).not.toContain('duct"');
});
