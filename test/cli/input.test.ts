import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openTables } from '../../src/command/input.js';
import { toNetwork } from '../../src/network/input.js';
import { endsIn, linkBetween } from '../../src/options/link-flag.js';

test('any two ids can be written as one link', () => {
  const id = fc.string({ unit: fc.constantFrom('a', ',', '"', ' ', '\n', '-'), maxLength: 5 });
  fc.assert(
    fc.property(id, id, (a, b) => void expect(endsIn(linkBetween(a, b))).toEqual([a, b])),
    { seed: 1, numRuns: 2000 },
  );
});

test('--ban-link adds to the rows of --ban, takes labels, and names what is wrong', async () => {
  const network = toNetwork({
    nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c', label: 'Washington, DC' }],
    links: [{ source: 'a', target: 'b' }],
  });
  const folder = {
    nameOf: String,
    withCompanions: (paths) => [...paths],
    readBytes: async () => new TextEncoder().encode('source,target\na,b\n'),
  };
  const banned = async (link) =>
    (await (await openTables(folder, { ban: 'ban.csv', banLink: [link] }))(network)).tables.ban;
  expect(await banned('b, "Washington, DC"')).toEqual([
    { source: 'a', target: 'b' },
    { source: 'b', target: 'c' },
  ]);
  await expect(banned('a')).rejects.toThrow('"banLink" must be two sites with a comma between, not "a"');
  await expect(banned('a,z')).rejects.toThrow('"banLink": the network has no vertex "z"');
});
