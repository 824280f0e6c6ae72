import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readNetwork, readValves } from '../../src/formats.js';
import { audit } from '../../src/index.js';
import { runJob } from '../../src/job/run.js';
import { Random } from '../../src/model/random.js';
import { toNetwork } from '../../src/network/input.js';
import { parseArgument } from '../../src/options/flags.js';
import { buildExplainedScene } from '../../src/picture/scene/build.js';
import { drawSvg } from '../../src/picture/svg.js';
import { pick } from '../support/small-graphs.js';
import { exampleTown } from '../support/town.js';
import { drawing } from './subjects.js';

const example = (name) => readNetwork(readFileSync(`examples/${name}`), { file: `/some/folder/${name}` });
const sceneOf = async (job, network, options) =>
  buildExplainedScene(await runJob(job, network, options), drawing());

test('the exposure and the gains of a plan are those of audits with its links built one by one', async () => {
  let ordered = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed);
    const nodes = Array.from({ length: 8 }, (_, id) => ({
      id: `s${id}`,
      x: random.below(99),
      y: random.below(99),
    }));
    const links = nodes
      .slice(1)
      .map(({ id }, at) => ({ source: id, target: nodes[random.below(at + 1)].id }))
      .slice(seed % 5 === 0 ? 1 : 0);
    const scope = pick(random, [
      { sources: ['s0'] },
      { sources: ['s0'], protect: ['s3', 's6', 's7'] },
      { sources: ['s0', 's1'] },
    ]);
    const options = { ...scope, ...pick(random, [{ edge: 2 }, { edge: 3 }, { edge: 2, minimize: 'cost' }]) };
    const { report, links: drawn } = await sceneOf('augment', toNetwork({ nodes, links }), options);
    const exposureWith = (added) =>
      audit(
        {
          nodes,
          links: [
            ...links,
            ...added.flatMap(({ u, v, count }) => Array(count).fill({ source: `s${u}`, target: `s${v}` })),
          ],
        },
        { ...scope, repeats: 'parallel' },
      ).exposure;
    expect(report.exposure[1]).toBe(
      `It is ${exposureWith([])} now, and ${exposureWith(drawn.filter(({ added }) => added))} with the plan built.`,
    );
    if (seed % 5 === 0) continue;
    const steps = report.order?.map(({ link }) => drawn[link]) ?? [];
    const gains = steps.map((_, at) =>
      String(exposureWith(steps.slice(0, at)) - exposureWith(steps.slice(0, at + 1))),
    );
    expect(report.order?.map(({ gain }) => gain) ?? []).toEqual(gains);
    ordered += Number(steps.length > 1);
  }
  expect(ordered).toBeGreaterThan(20);
});

test('a plan on ways has gains, and says what fails together', async () => {
  const { network, along } = await exampleTown();
  const { report } = await sceneOf('augment', network, { edge: 2, along });
  const [before] = report.exposure[1].match(/[\d.]*\d/g).map(Number);
  expect(report.order.reduce((sum, { gain }) => sum + Number(gain), 0)).toBeCloseTo(before, 1);
  expect(report.exposure.at(-1)).toContain('The gains leave out 1 of that');
  expect(Object.fromEntries(report.assumptions).Routes).toContain('within 10 m');
});

test('the assumptions name no folder, and money only where there are prices', async () => {
  const network = await example('iberia.graphml');
  const build = [{ source: network.ids.at(0), target: network.ids.at(9) }];
  const priced = await sceneOf('improve', network, {
    links: 2,
    build,
    kmCost: 9000,
    linkCost: 5,
    currency: 'CHF',
  });
  expect(Object.fromEntries(priced.report.assumptions)).toMatchObject({
    'The network': 'iberia.graphml',
    'Required links': `${network.labels[0]} – ${network.labels[9]}`,
    Prices: '9,000 CHF for each km and 5 CHF for each link',
  });
  const plain = await sceneOf('augment', network, { vertex: 2, currency: 'CHF' });
  expect(JSON.stringify(plain)).not.toMatch(/CHF|folder/);
  expect(plain.notes.join()).toContain('No link has a price');
});

test('the command tells of least cost only where the fewest links came first unasked', async () => {
  const network = await example('iberia.graphml');
  const tells = async (options) =>
    (await sceneOf('augment', network, options)).facts.join().includes('may be much shorter');
  expect(
    await Promise.all(
      [{ vertex: 2 }, { vertex: 2, minimize: 'links' }, { vertex: 2, minimize: 'cost' }].map(tells),
    ),
  ).toEqual([true, false, false]);
});

test('a map has its lakes, ties and valves', async () => {
  const { ground } = await sceneOf(
    'audit',
    toNetwork({
      nodes: [
        { id: 'a', lon: 33, lat: -1 },
        { id: 'b', lon: 33, lat: -3 },
      ],
      links: [],
    }),
    {},
  );
  expect(ground.lakes.length).toBeGreaterThan(0);
  const network = await example('village.inp');
  const { valves } = await readValves(readFileSync('examples/village-valves.csv'));
  const svg = await drawSvg(await runJob('audit', network, { valves, ties: 'id=P6' }), drawing());
  expect(svg).toMatch(/class="valve"[^]*class="open-point"[^]*Tie: open in normal use[^]*Valve/);
});

test.each([
  ['2,000,000', 2e6],
  ['2 000 000.5', 2000000.5],
  ["12'500", 12500],
  ['0,125', '0,125'],
  ['1,5', '1,5'],
  ['1,000 000', '1,000 000'],
])('the amount %s is %j', (text, value) => expect(parseArgument('budget', text)).toBe(value));
