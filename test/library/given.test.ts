import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats.js';
import { audit, augment, augmentSync, check, improve, verify } from '../../src/index.js';
import { OPTIONS } from '../../src/options/table.js';
import { drawSvg } from '../../src/pictures.js';
import { job, option, spell } from '../../src/text/message.js';
import { AS_FLAGS, AS_OPTIONS } from '../../src/text/spelling.js';
import { AS_LABELS } from '../../web/workbench/work/fields.js';

const labels = { a: 'Ash', b: 'Birch', c: 'Cedar', d: 'a' };
const links = ['ab', 'bc', 'cd'].map(([source, target], at) => ({ source, target, gbps: 10 + at }));
const path = { nodes: Object.entries(labels).map(([id, label]) => ({ id, label })), links };

describe('rows', () => {
  it('take the forms of links, and are saved as objects', async () => {
    const candidates = [['a', 'd', 9], ['a', 'c', { cost: 2, max: 1 }], { from: 'b', to: 'd', cost: 3 }];
    const plan = await augment(path, { edge: 2, minimize: 'cost', candidates });
    expect(plan.cost.total).toBe(5);
    expect(plan.options.candidates).toEqual([
      { source: 'a', target: 'd', cost: 9 },
      { source: 'a', target: 'c', cost: 2, max: 1 },
      { source: 'b', target: 'd', cost: 3 },
    ]);
    await expect(augment(path, { candidates: [['a', 'd', -1]] })).rejects.toThrow(
      'candidates[0].cost must be',
    );
    await expect(augment(path, { candidates: [['a']] })).rejects.toThrow('candidates[0].target is missing');
  });

  it('take a label for an id, but an id first', async () => {
    const plan = await augment(path, { demands: [['a', 'Cedar', 2], { vertex: 'Birch', k: 1 }] });
    expect(plan.options.demands).toEqual([
      { source: 'a', target: 'c', k: 2 },
      { vertex: 'b', k: 1 },
    ]);
    expect(verify(links, plan).flaws).toEqual([]);
    const twins = { links, nodes: path.nodes.map(({ id }) => ({ id, label: 'Elm' })) };
    expect(() => check(twins, { demands: [['a', 'Elm', 1]] })).toThrow(
      'several vertices have the label "Elm"',
    );
    expect(() => check(path, { demands: [['a', 'Elm', 1]] })).toThrow(
      'demand 1 names a site that the network lacks',
    );
  });
});

it('one object serves a search and the calls around it, and each result has the labels', async () => {
  const options = { edge: 2, simple: true, ban: [['Ash', 'd']], timeLimit: 5, reasons: true, labels: true };
  const plan = await augment(path, options);
  const spending = { links: 1, curve: true, timeLimit: 5, labels: true };
  const improvement = await improve(path, spending);
  const verdicts = [verify(path, plan, options), verify(path, improvement, spending)];
  expect(verdicts.map(({ valid }) => valid)).toEqual([true, true]);
  for (const result of [plan, improvement, ...verdicts, check(path, options), audit(path, spending)])
    expect(result.labels).toEqual(labels);
  expect(check(path, options)).toEqual(check(path, { edge: 2, labels: true }));
  expect(check(path)).not.toHaveProperty('labels');
  expect(await drawSvg(path, check(path, options), options)).toContain('<svg');
});

it('a network with too few vertices has a witness too', () => {
  expect(check([['a', 'b']], { vertex: 2 })).toMatchObject({
    holds: false,
    witness: { inner: ['a'], wall: ['b'], value: 1 },
    need: 2,
  });
});

describe('messages', () => {
  it('name options in errors and notes', async () => {
    await expect(augment(path, { maxLength: 5 })).rejects.toThrow(/^"maxLength" needs coordinates/);
    await expect(augment(path, { edge: 2, ends: ['a'] })).rejects.toThrow('"ends" stands in the way');
    expect(check(path).notes).toEqual([expect.stringMatching(/give \{ capacity: "gbps" \}\.$/)]);
    await expect(readNetwork('a,b\n1,2\n', { source: 'x', target: 'b', file: 'my --ends' })).rejects.toThrow(
      /^my --ends[^-]*"source"[^-]*$/,
    );
  });

  it("leave users' text as it is", () => {
    const links = [
      ['Rack -k', 'a'],
      ['a', 'b --ends'],
      ['b --ends', 'c'],
      ['x', 'y'],
    ];
    expect(check(links.slice(0, 2), { edge: 2 }).reason).toMatch(/^(Rack -k|b --ends) is cut off/);
    expect(audit([...links, ['y', 'Rack 2 -k']]).notes.join()).toContain('Rack 2 -k');
    const plan = augmentSync(links.slice(0, 2), { edge: 2 });
    expect(verify(links.slice(0, 2), { ...plan, added: [], total: 0 }).flaws[0].message).toMatch(
      / Rack -k | b --ends /,
    );
  });

  it.each([
    [option('maxNew'), '--max-new', '"maxNew"', '“Most at one site”'],
    [
      option('repeats', 'once'),
      '--repeats once',
      '{ repeats: "once" }',
      '“Repeated records” set to “count once”',
    ],
    [option('header', false), '--no-header', '{ header: false }', '“First row” set to “is data”'],
    [option('capacity', 'a b'), '--capacity "a b"', '{ capacity: "a b" }', '“Capacity” set to “a b”'],
    [option('vertex', 2), '--vertex 2', '{ vertex: 2 }', '“any one site down”'],
    [job('improve'), 'netbrace improve', 'improve()', '“Spend this much…”'],
  ])('spell %j for each front end', (message, ...spelt) =>
    expect([AS_FLAGS, AS_OPTIONS, AS_LABELS].map((spelling) => spell(message, spelling))).toEqual(spelt),
  );

  it('name no option that the table lacks', () => {
    const source = new URL('../../src/', import.meta.url);
    const named = readdirSync(source, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .flatMap((file) => readFileSync(new URL(file, source), 'utf8').match(/(?<=\boption\(')\w+/g) ?? []);
    expect(named).toContain('maxLength');
    expect(named.filter((key) => !(key in OPTIONS))).toEqual([]);
  });
});
