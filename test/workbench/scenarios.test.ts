import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { toNetwork } from '../../src/network/input.js';
import { NO_WORK, withPlan } from '../../web/workbench/work/work.js';
import { detailsOf } from '../../web/workbench/worker/attributes.js';
import { Session } from '../../web/workbench/worker/session.js';
import { workspace } from '../support/command.js';

const start = () =>
  new Session(
    () => undefined,
    () => undefined,
  );
const held = (name, role) => ({
  name: `/home/${name}`,
  role,
  content: new Blob([readFileSync(`examples/${name}`)]),
  stamp: name,
});
const IBERIA = [held('iberia.graphml', 'network')];
const TOWN = [held('town-cables.geojson', 'network'), held('town-streets.geojson', 'along')];
const VALLEY = [held('valley-links.csv', 'network'), held('valley-sites.csv', 'nodes')];

async function keep(name, files, change) {
  const [session, work] = [start(), { ...NO_WORK, files, job: 'augment', ...change }];
  const { scene } = await session.solve({ work, needsContents: false });
  const { blob } = await session.download('report');
  return { name, headline: scene.headline, work: withPlan(work, blob), plan: JSON.parse(await blob.text()) };
}

const figuresOf = ({ comparison }) =>
  Object.fromEntries(comparison.figures.map(([heading, ...both]) => [heading, both]));
const countOn = ({ links }, side) =>
  links.filter((link) => link.added && link.side === side).reduce((sum, { count }) => sum + count, 0);

test.each([
  ['straight', IBERIA, { requirement: { edge: 5 } }, { requirement: { k: 2 } }],
  ['on ways', TOWN, {}, { job: 'improve', settings: { links: 1 } }],
  ['one on ways', TOWN.slice(0, 1), { settings: { tap: 0 } }, { files: TOWN }],
  ['of arcs', IBERIA, { requirement: { arc: 2 } }, { requirement: { arc: 3 } }],
])('of two plans %s, each link is in one or in both', async (_, files, ...changes) => {
  const [first, second] = await Promise.all(changes.map((change, at) => keep(`plan ${at}`, files, change)));
  const scene = await start().compare([first, second]);
  expect([0, 1].map((side) => countOn(scene, side) + countOn(scene, undefined))).toEqual([
    first.plan.total,
    second.plan.total,
  ]);
  expect(countOn(await start().compare([second, second]), undefined)).toBe(second.plan.total);
});

test('a plan that survives is measured with the weights of its work, or the comparison says that they differ', async () => {
  const settings = { weight: 'customers', without: 'status=planned', budget: 50 };
  const [whole, part, plain] = await Promise.all([
    keep('whole', VALLEY, { requirement: { vertex: 2 }, settings }),
    keep('part', VALLEY, { job: 'improve', settings }),
    keep('plain', VALLEY, { settings: { without: 'status=planned' } }),
  ]);
  const scene = await start().compare([whole, part]);
  expect(figuresOf(scene)).toMatchObject({
    'Exposure now': ['55,100', '55,100'],
    'Exposure with the plan': ['0', '1,400'],
  });
  expect(scene.warnings.join()).not.toContain('differ');
  expect((await start().compare([plain, part])).warnings.join()).toContain(
    'cannot be held against each other',
  );
});

test('a kept plan is shown without a search, unless the checker rejects it', async () => {
  const kept = await keep('fewest', IBERIA, { requirement: { vertex: 2 }, settings: { minimize: 'links' } });
  const show = (plan) =>
    start().solve({ work: withPlan(kept.work, new Blob([JSON.stringify(plan)])), needsContents: false });
  expect((await show(kept.plan)).scene.headline).toBe(kept.headline);
  expect((await show({ ...kept.plan, stopped: 'cancelled' })).isCutShort).toBe(true);
  await expect(show({ ...kept.plan, added: [] })).rejects.toThrow('the plan is not valid');
});

test('saved work opens whole, and its options serve the command', async () => {
  const excluded = { protect: ['DAV'], ends: [] };
  const [valley, town] = [
    await keep('valley', VALLEY, { excluded, settings: { budget: 9 } }),
    await keep('town', TOWN, {}),
  ];
  const unfinished = { ...NO_WORK, files: [held('valley-sites.csv', 'nodes')], settings: { snap: 'far' } };
  const scenarios = [valley, town].map(({ name, headline, work }) => ({ name, headline, work }));
  const saved = await start().save({ work: unfinished, scenarios });
  const { project } = await start().open(new File([saved], 'work.zip'));
  const essence = async ({ files, plan, ...rest }) => ({
    ...rest,
    plan: await plan?.content.text(),
    files: await Promise.all(
      files.map(async ({ name, role, content }) => [name.replace('/home/', ''), role, await content.text()]),
    ),
  });
  const all = ({ work, scenarios }) => Promise.all([work, ...scenarios.map(({ work }) => work)].map(essence));
  expect(await all(project)).toEqual(await all({ work: unfinished, scenarios }));

  const { folder, netbrace, path } = workspace({ 'work.zip': new Uint8Array(await saved.arrayBuffer()) });
  execFileSync('unzip', ['-q', 'work.zip'], { cwd: folder });
  const manifest = JSON.parse(readFileSync(path('work.json'), 'utf8'));
  for (const [at, { plan }] of [valley, town].entries())
    expect(
      JSON.parse(netbrace(`${manifest.scenarios[at].work.command.slice(9)} --json`).stdout).added,
    ).toEqual(plan.added);
});

test.each([
  [(saved) => ({ ...saved, version: 2 }), 'a later release'],
  [() => [], 'work.json is damaged'],
  [(saved) => ({ ...saved, work: { ...saved.work, settings: { output: 'x' } } }), 'work.settings'],
  [(saved) => ({ ...saved, work: { ...saved.work, requirement: { edge: 0 } } }), 'must be'],
  [(saved) => ({ ...saved, work: { ...saved.work, plan: 'gone' } }), 'it lacks "gone"'],
])('damaged work %# is refused with the cause', async (damage, cause) => {
  const members = unzipSync(
    new Uint8Array(await (await start().save({ work: NO_WORK, scenarios: [] })).arrayBuffer()),
  );
  members['work.json'] = strToU8(JSON.stringify(damage(JSON.parse(strFromU8(members['work.json'])))));
  await expect(start().open(new File([zipSync(members)], 'work.zip'))).rejects.toThrow(cause);
});

test('a network in JSON is not taken for options, and a misspelt option is named', async () => {
  const open = (content) => start().open(new File([JSON.stringify(content)], 'a.json'));
  expect(await open({ directed: false, nodes: [1, 2], links: [] })).toBeUndefined();
  expect(await open({ links: 2, nodes: 'data/sites.csv' })).toEqual({
    flags: { links: 2, nodes: 'sites.csv' },
  });
  await expect(open({ edge: 2, max_new: 1 })).rejects.toThrow('write "maxNew"');
});

test('a nested attribute is shown as rows', () => {
  const network = toNetwork({
    nodes: [{ id: 'a', address: { town: 'Tete' }, kind: ['pop', 'hut'], note: '[old' }],
    links: [],
  });
  expect(detailsOf(network).ofSite(0).attributes).toEqual([
    ['address town', 'Tete'],
    ['kind', 'pop, hut'],
    ['note', '[old'],
  ]);
});
