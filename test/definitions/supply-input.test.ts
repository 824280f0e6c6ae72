// What hours, ties and valves take from files, and what they refuse.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readNetwork, readValves, readWays } from '../../src/formats.js';
import { audit, improve, verify } from '../../src/index.js';

const example = (name) => readFileSync(`examples/${name}`, 'utf8');
const village = (units = 'LPS') =>
  readNetwork(example('village.inp').replace('LPS', units), { file: 'village.inp' });

it('takes lengths in the unit that EPANET defines', async () => {
  const rateIn = async (units) =>
    audit(await village(units), { cutsPerKm: 1, sources: ['Spring'] }).failures[0].rate;
  expect(await rateIn('LPS')).toBeCloseTo(0.9, 12);
  expect(await rateIn('GPM')).toBeCloseTo(0.9 * 0.3048, 12);
  await expect(rateIn('PINTS')).rejects.toThrow('the unit "PINTS" is unknown');
});

it('suggests what the format tells', async () => {
  expect(audit(await village()).suggested).toEqual({ sources: 'type=reservoir', weight: 'mean_demand' });
});

it.each([
  ['P9,Mill', 'which the network lacks'],
  ['P1,Farm', 'does not end at "Farm"'],
  ['P1,Moon', 'Moon'],
  ['P1,', 'no node'],
])('names the line of the valve %s', async (row, cause) => {
  const reading = readValves(`link,node\nP2,Mill\n${row}\n`, {
    network: await village(),
    file: 'valves.csv',
  });
  await expect(reading).rejects.toThrow(new RegExp(`^valves.csv, line 3: .*${cause}`));
});

const pair = {
  nodes: [...'ab'].map((id, x) => ({ id, x: 500 * x, y: 0 })),
  links: [{ source: 'a', target: 'b', id: 'p', mend: 'soon' }],
};

it.each([
  [{ cutsPerKm: 1 }, 'the unit of the planar coordinates is unknown'],
  [{ switching: 1, sources: ['a'] }, 'needs "repair"'],
  [{ switching: 1, repair: 2 }, 'needs "sources"'],
  [{ repair: 'mend', fail: 'links' }, '"soon" is no number'],
  [{ repair: '2d' }, 'no unit such as "d"'],
  [{ repair: '-2' }, 'above 0'],
])('refuses %j', (options, cause) => expect(improve(pair, options)).rejects.toThrow(cause));

it('says what it counts without rates, and warns of no tie', async () => {
  const network = await readNetwork(example('feeder-links.csv'));
  expect(audit(network).warnings[0].kind).toBe('out-of-service');
  const { warnings, leftOut } = audit(network, { ties: 'status=open', repair: 2 });
  expect(warnings).toBeUndefined();
  expect(leftOut).toContain('one failure a year of each');
});

it('counts hours on ways', async () => {
  const network = await readNetwork(example('town-cables.geojson'));
  const along = [await readWays(example('town-streets.geojson'), { network })];
  const options = { along, sources: [network.ids.at(0)], cutsPerKm: 0.1 };
  const timed = { ...options, repair: 6, switching: 1 };
  const { exposure } = audit(network, timed);
  expect(exposure).toBeCloseTo(6 * audit(network, options).exposure, 9);
  const plan = await improve(network, { ...timed, links: 1, timeLimit: 1 });
  expect(plan.exposure.before).toBeCloseTo(exposure, 9);
  expect(plan.exposure.after).toBeLessThan(exposure);
  expect(plan.exposure.lowerBound).toBeGreaterThanOrEqual((exposure / 6) * (1 - 1e-9));
  expect(verify(network, JSON.parse(JSON.stringify(plan)), { along }).flaws).toEqual([]);
});
