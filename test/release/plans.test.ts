// Plans as releases saved them, each named after its network. They are never regenerated. v1 has those of 1.0 and
// v1.1 those of 1.1; v2 has the earliest of version 2 and of `improve`.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readNetwork, writeNetwork } from '../../src/formats.js';
import { verify } from '../../src/index.js';
import { drawSvg } from '../../src/pictures.js';
import { workspace } from '../support/command.js';

const read = (path) => readFileSync(new URL(path, import.meta.url));
const files = ['v1', 'v2', 'v1.1'].flatMap((folder) =>
  readdirSync(new URL(folder, import.meta.url)).map((name) => `${folder}/${name}`),
);
const plans = files.filter((name) => name.endsWith('.json')).map((name) => [name, JSON.parse(read(name))]);

const stemOf = (path) => path.replace(/\.[^/]*$/, '');
const networkFor = (name) =>
  read(files.find((other) => stemOf(other) === stemOf(name) && !other.endsWith('.json')));

function expectConfirmed(plan, verdict) {
  expect(verdict).toMatchObject({
    flaws: [],
    total: plan.total,
    ...(plan.exposure
      ? { exposure: { before: plan.exposure.before, after: plan.exposure.after } }
      : { lowerBound: plan.certificateBound ?? plan.lowerBound }),
  });
  expect(verdict.cost?.total ?? 0).toBeCloseTo(plan.cost?.total ?? 0, 6);
}

it.each(plans.filter(([, plan]) => !plan.input))(
  '%s verifies, and can be drawn and written',
  async (name, plan) => {
    const network = await readNetwork(networkFor(name));
    expectConfirmed(plan, verify(network, plan));
    expect(await drawSvg(network, plan)).toContain('<svg');
    expect([...(await writeNetwork(network, plan, 'csv')).chunks].join('')).toContain(plan.added[0].target);
  },
);

it.each(plans.filter(([, plan]) => plan.input))(
  '%s verifies with no flags and no table of sites',
  (name, plan) => {
    const { netbrace } = workspace({ 'network.txt': networkFor(name), 'plan.json': read(name) });
    const { status, stdout, stderr } = netbrace('verify network.txt plan.json --json');
    expect(status, stderr).toBe(0);
    expectConfirmed(plan, JSON.parse(stdout));
  },
);

it('has a plan of 1.1 for each option that it saved', () => {
  const saved = plans.flatMap(([name, plan]) => (name.startsWith('v1.1/') ? Object.keys(plan.options) : []));
  const options = `directed demands capacity unit repeats without protect shared risks risk corridor minimize
    candidates simple linkCost kmCost seaCost ends apart maxLength maxNew build ban weight rate sources fail budget links`;
  expect(new Set(saved)).toEqual(new Set(options.split(/\s+/)));
});

it('has a plan for each requirement and each kind of certificate', () => {
  const kinds = (of) => new Set(plans.flatMap(([, plan]) => plan[of]?.kind ?? []));
  expect(kinds('requirement')).toEqual(new Set(['mixed', 'edge', 'vertex', 'arc', 'local']));
  expect(kinds('certificate')).toEqual(
    new Set(['bisets', 'components', 'leaving', 'entering', 'separator', 'pairs', 'demands', 'apart']),
  );
});
