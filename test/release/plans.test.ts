// Plans as releases saved them, each named after its network: in v1 the first's, and in v2 those of the release that
// brought version 2 and `improve`. They are never regenerated.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readNetwork, writeNetwork } from '../../src/formats.js';
import { verify } from '../../src/index.js';
import { drawSvg } from '../../src/pictures.js';
import { DEFINITIONS } from '../../src/requirements/list.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const files = ['v1', 'v2'].flatMap((folder) =>
  readdirSync(new URL(folder, import.meta.url)).map((name) => `${folder}/${name}`),
);
const plans = files.filter((name) => name.endsWith('.json')).map((name) => [name, JSON.parse(read(name))]);

it.each(plans)('%s verifies, and can be drawn and written', async (name, plan) => {
  const file = files.find((other) => other.split('.')[0] === name.split('.')[0] && !other.endsWith('.json'));
  const network = await readNetwork(read(file));
  const verdict = verify(network, plan);
  expect(verdict).toMatchObject({
    flaws: [],
    total: plan.total,
    ...(plan.exposure
      ? { exposure: { before: plan.exposure.before, after: plan.exposure.after } }
      : { lowerBound: plan.certificateBound ?? plan.lowerBound }),
  });
  expect(verdict.cost?.total ?? 0).toBeCloseTo(plan.cost?.total ?? 0, 6);
  expect(await drawSvg(network, plan)).toContain('<svg');
  expect([...(await writeNetwork(network, plan, 'csv')).chunks].join('')).toContain(plan.added[0].target);
});

it('has a plan for each requirement and each kind of certificate', () => {
  const kinds = (of) => new Set(plans.flatMap(([, plan]) => plan[of]?.kind ?? []));
  expect(kinds('requirement')).toEqual(new Set(DEFINITIONS.map(({ kind }) => kind)));
  expect(kinds('certificate')).toEqual(
    new Set(['bisets', 'components', 'leaving', 'entering', 'separator', 'pairs', 'demands', 'apart']),
  );
});
