import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';

test('a GeoPackage is checked as planned, and neither read nor replaced while it has a log', () => {
  const { netbrace, path, write } = workspace();
  const plan = 'augment examples/valley-links.csv --nodes examples/valley-sites.csv --edge 2 -o plan.gpkg';
  expect(netbrace(plan).status).toBe(0);
  expect(netbrace('check plan.gpkg --edge 2').status).toBe(0);
  expect(netbrace('check plan.gpkg --edge 2 --sheet sites,existing_links').status).toBe(1);

  const before = readFileSync(path('plan.gpkg'));
  write('plan.gpkg-wal', Uint8Array.of(0x37, 0x7f, 6, 0x82));
  for (const line of [
    'check plan.gpkg',
    'check examples/valley-links.csv --nodes plan.gpkg',
    `${plan} --simple`,
  ])
    expect(netbrace(line)).toMatchObject({ status: 2, stderr: expect.stringContaining('plan.gpkg-wal') });
  expect(readFileSync(path('plan.gpkg'))).toEqual(before);
});
