import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { program } from '../../src/cli/program.js';
import { selectSites } from '../../src/instance/select.js';
import { toNetwork } from '../../src/network/input.js';
import { DEFINITIONS, SWITCHES } from '../../src/requirements/list.js';
import { toCommand, toCommandLine, toWork } from '../../web/workbench/work/command.js';
import { GROUPS } from '../../web/workbench/work/fields.js';
import { ROLES } from '../../web/workbench/work/roles.js';
import { withSitesExcluded } from '../../web/workbench/worker/excluded.js';

test('every flag of view has its place on the page', () => {
  const { options } = program().commands.find((command) => command.name() === 'view')!;
  const placed = [
    ...GROUPS.flatMap(({ keys }) => keys),
    ...Object.values(ROLES).map(({ flag }) => flag),
    ...DEFINITIONS.map(({ option }) => option),
    ...SWITCHES,
    // Beside the question or the files, and on the map.
    ...['minimize', 'budget', 'links', 'phases', 'graph', 'buildLink', 'banLink'],
  ];
  const others = options.map((option) => option.attributeName()).filter((key) => !placed.includes(key));
  expect(others).toEqual(['port', 'open', 'options']);
});

test('work that release 1.1 has kept gives the same command', () => {
  const held = (name, role) => ({ name, role, content: new Blob(), stamp: '1,2' });
  const work = {
    files: [held('links.csv', 'network'), held('sites.csv', 'nodes'), held('ducts.csv', 'risks')],
    job: 'improve',
    requirement: { edge: 2 },
    settings: { budget: 200, header: false, minimize: 'cost', banLink: ['a,b'] },
    excluded: { protect: [], ends: [] },
  };
  expect(toCommand(work)).toEqual({
    job: 'improve',
    file: 'links.csv',
    flags: { nodes: 'sites.csv', risks: ['ducts.csv'], budget: 200, header: false, banLink: ['a,b'] },
  });
});

test.each(['audit', 'augment', 'check', 'improve'])('%s keeps the sources', (job) => {
  const files = [{ name: 'links.csv', role: 'network' }];
  const work = { files, job, requirement: { edge: 2 }, settings: { sources: 'type=feed' } };
  expect(toCommand(work).flags.sources).toBe('type=feed');
});

test.each([
  [
    'audit',
    { nodes: 'sites.csv', with: ['more.csv'], risks: ['a.csv', 'b.kml'], weight: 'load', header: false },
  ],
  ['augment', { vertex: 2, directed: true, candidates: 'routes.csv', banLink: ['a,b'] }],
  ['augment', { demands: 'needs.csv', build: 'started.csv', ends: 'type=pop' }],
  ['augment', { k: 3 }],
  ['augment', { demands: 'needs.csv', directed: true, same: 'kv' }],
  ['improve', { weight: 'load', simple: true }],
  ['improve', { budget: 0, sources: 'type=feed', maxNew: 2 }],
])('the flags of view come back as a command of %s', (job, flags) => {
  expect(toCommand(toWork({ file: 'links.csv', flags }))).toEqual({ job, file: 'links.csv', flags });
});

test.each([{ minimize: 'cost' }, { simple: true }, { candidates: 'routes.csv' }, { linkCost: 5 }])(
  'view with %j opens at the plan that augment makes with it',
  (flags) => {
    const command = toCommand(toWork({ file: 'links.csv', flags }));
    expect(command).toEqual({ job: 'augment', file: 'links.csv', flags: { k: 2, ...flags } });
  },
);

test('a shell reads the line as the words that it stands for', () => {
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(...'a é!=$`"\'\\,*~#;&(\n-'), maxLength: 6 }), {
    seed: 1,
    numRuns: 500,
  });
  const line = toCommandLine({
    job: 'audit',
    file: '-net.csv',
    flags: { header: false, split: true, with: texts },
  });
  const printed = execFileSync('/bin/sh', ['-c', `netbrace() { printf '%s\\0' "$@"; }; ${line}`], {
    encoding: 'utf8',
  });
  const words = [
    'audit',
    './-net.csv',
    '--no-header',
    '--split',
    ...texts.flatMap((text) => ['--with', text]),
  ];
  expect(printed.split('\0').slice(0, -1)).toEqual(words);
});

test('clicked sites leave a typed selector, or are refused where no selector can name them', () => {
  const ids = ['a', 'A', 'b, c', 'd', 'e', 'f'];
  const network = toNetwork({
    nodes: ids.map((id) => ({ id, type: id === 'f' ? 'joint' : 'pop' })),
    links: [{ source: 'a', target: 'd' }],
  });
  const kept = (flags, protect) => {
    const command = withSitesExcluded({ job: 'audit', file: '', flags }, { protect, ends: ['d'] }, network);
    expect(command.flags.ends).toBeUndefined();
    return Array.from(selectSites(network, command.flags.protect!, ''), (site) => ids[site]);
  };
  expect(kept({}, ['b, c', 'gone'])).toEqual(['a', 'A', 'd', 'e', 'f']);
  expect(kept({ protect: 'type=pop' }, ['d', 'e'])).toEqual(['a', 'A', 'b, c']);
  expect(() => kept({}, ['a'])).toThrow('cannot tell "A" from the sites that you chose');
});
