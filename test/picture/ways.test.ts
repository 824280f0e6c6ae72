import { expect, test } from 'vitest';
import { runAudit } from '../../src/job/audit.js';
import { runAugment } from '../../src/job/augment.js';
import { drawSheet } from '../../src/picture/draw/sheet.js';
import { buildExplainedScene } from '../../src/picture/scene/build.js';
import { cutOffBy } from '../../src/picture/scene/cut-off.js';
import { networkOf, townOf } from '../ground/towns.js';
import { exampleTown } from '../support/town.js';
import { drawing, parsed } from './subjects.js';

const textOf = (scene) => parsed(drawSheet(scene)).texts.join('\n');

test('a plan on ways shows its routes, its taps, what is shared and what is left', async () => {
  const { network, along, avoid } = await exampleTown({ withQuarry: true });
  const scene = await buildExplainedScene(
    await runAugment(network, { edge: 2, along, avoid, partial: true }),
    drawing(),
  );
  const added = scene.links.filter((link) => link.added);
  expect(added.map(({ routes }) => routes?.length)).toEqual(added.map(() => 1));
  expect(added.flatMap((link) => link.along)).toContain('Market Street');
  expect(scene.rankings![0].spots.map(({ cutOff }) => cutOff.map((site) => scene.sites[site].name))).toEqual([
    ['Quarry'],
  ]);
  const text = textOf(scene);
  for (const words of [
    'Tap on an existing link',
    'Shared stretch',
    'Area to avoid',
    'Still exposed',
    'Cut off: Quarry.',
  ])
    expect(text).toContain(words);
  expect(text).not.toMatch(/risk group|OpenStreetMap/i);
});

test('an audit tells shared stretches and junctions from risk groups', async () => {
  const { network, along } = await exampleTown();
  const scene = await buildExplainedScene(runAudit(network, { along }), drawing());
  expect(scene.headline).toContain('4 failures of sites, 6 of links and 1 of a shared stretch.');
  const { headline } = await buildExplainedScene(runAudit(network, { along, fail: 'sites' }), drawing());
  expect(headline).toContain('4 failures of sites and 1 of a junction.');
  expect(textOf(scene)).not.toMatch(/risk group/i);
});

test('the links and shared stretches of a page cut off just what the plan leaves exposed', async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const { along, network } = townOf(seed, 3, 1);
    const answer = await runAugment(await network(), { edge: 2, along, partial: true });
    const scene = await buildExplainedScene(answer, drawing());
    const { courses } = answer.instance.scope.ground!;
    const dug = [...courses, ...answer.outcome.routing.courses].flatMap((course, link) =>
      course.length > 0 ? link : [],
    );
    const failures = [...dug.map((link) => ({ sites: [], links: [[link, 1]] })), ...(scene.risks ?? [])];
    expect(failures.filter((failure) => cutOffBy(scene, failure, true).length > 0)).toHaveLength(
      answer.remainder?.audit.count ?? 0,
    );
  }
});

test('of a large city only the ways around the network are drawn, with their credit', async () => {
  const steps = Array.from({ length: 160 }, (_, at) => 100 * at);
  const along = steps.flatMap((at) =>
    [steps.map((x) => [x, at]), steps.map((y) => [at, y])].map((line) => ({ line, highway: 'road' })),
  );
  const network = await networkOf({ a: [0, 0], b: [15_900, 15_900] }, [['a', 'b']]);
  const scene = await buildExplainedScene(runAudit(network, { along, corridor: 0 }), drawing());
  const stretches = scene.ground.ways!.reduce((sum, { length }) => sum + length / 2 - 1, 0);
  expect(stretches).toBeGreaterThan(15_000);
  expect(stretches).toBeLessThan(20_010);
  expect(textOf(scene)).toContain('© OpenStreetMap contributors');
});
