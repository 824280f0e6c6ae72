import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { buildReference } from '../../scripts/write-reference.js';
import { program } from '../../src/cli/program.js';
import { readNetwork } from '../../src/formats.js';
import { verify } from '../../src/index.js';
import { commandPath, workspace } from '../support/command.js';
import { packed, ROOT } from '../support/packed.js';
import { viewing } from '../support/viewing.js';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

/** A `sh` or `js` block, with the `text` or `json` block right after it, which shows what it prints. */
function examplesOf(page) {
  const blocks = read(page).matchAll(/^```(sh|js)\n([^]*?)^```\n(?:\n```(text|json)\n([^]*?)^```)?/gm);
  return Array.from(blocks, ([, language, code, kind, shown = '']) => ({ language, code, kind, shown }));
}

/** Which of several failures is named, and which certificate, is the solver's choice. */
const FREE_CHOICE = /^\s*…|cut off if|^Why no fewer|^$/;
/** The one runs this test, and the other would take its time many times over. */
const NOT_RUN = /^npm (test$|run bench\b)/;

const squeezed = (text) =>
  text
    .split('\n')
    .filter((line) => !FREE_CHOICE.test(line))
    .map((line) => line.replace(/ +/g, ' '));

const commandsIn = (code) =>
  code
    .replace(/\\\n/g, '')
    .replace(/^(npm ci && )?(npx )?/gm, '')
    .split('\n')
    .filter((line) => line !== '' && !NOT_RUN.test(line));

const hasCommands = ({ language, code }) => language === 'js' || commandsIn(code).length > 0;

it.for(PAGES.filter((page) => examplesOf(page).some(hasCommands)))(
  '%s has examples that run, and print what it shows',
  async (page, { skip }) => {
    if (/^ogrinfo/m.test(read(page)) && !process.env.CI && spawnSync('ogrinfo', ['--version']).status !== 0)
      skip('it needs ogrinfo');
    const { folder, path, write } = workspace();
    mkdirSync(path('node_modules'));
    symlinkSync(packed(), path('node_modules/netbrace'));
    writeFileSync(path('netbrace'), `#!/bin/sh\nexec "${process.execPath}" "${commandPath()}" "$@"\n`, {
      mode: 0o755,
    });
    const env = { ...process.env, PATH: `${folder}:${process.env.PATH}` };

    for (const { language, code, kind, shown } of examplesOf(page)) {
      if (language === 'js') write('example.mjs', code);
      let printed = '';
      for (const command of language === 'js' ? [`"${process.execPath}" example.mjs`] : commandsIn(code)) {
        const served = /^netbrace view([^#]*)/.exec(command);
        if (served) {
          expect((await fetch(await viewing(folder, served[1]))).status).toBe(200);
          continue;
        }
        const { status, stdout, stderr } = spawnSync(command, {
          shell: true,
          cwd: folder,
          env,
          encoding: 'utf8',
        });
        expect(command.startsWith('netbrace check') ? [0, 1] : [0], `${code}\n${stderr}`).toContain(status);
        printed += stdout;
      }
      if (kind !== 'json') expect(squeezed(printed)).toEqual(expect.arrayContaining(squeezed(shown)));
      else {
        // Which links, and which certificate, is the solver's choice too. But the plan that is shown must be right.
        const plan = JSON.parse(shown);
        expect(JSON.parse(printed)).toMatchObject({ ...plan, added: expect.any(Array), certificate: {} });
        expect(verify(await readNetwork(read(/examples\S+/.exec(code)[0])), plan).flaws).toEqual([]);
      }
    }
  },
);

it('has examples, and no command outside the blocks that are run', () => {
  expect(PAGES.flatMap(examplesOf).length).toBeGreaterThan(10);
  for (const page of PAGES)
    expect(read(page).replace(/^```(sh|js)\n[^]*?^```/gm, '')).not.toMatch(
      /^\s*(npx )?netbrace \w+ \S+\.\w+/m,
    );
});

it('has no link to a file or a heading that is missing', () => {
  const anchorsOf = (page) =>
    Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = PAGES.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g), ([, file, anchor]) => ({
      page,
      target: file ? join(dirname(page), file) : page,
      anchor,
    })),
  );
  const isBroken = ({ target, anchor }) =>
    !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  expect(links.length).toBeGreaterThan(0);
  expect(links.filter(isBroken)).toEqual([]);
});

it('has the reference that the options and the types give: run `npm run docs`', async () => {
  for (const [page, text] of Object.entries(await buildReference(packed()))) expect(read(page)).toBe(text);
});

it('names no flag that the command lacks', () => {
  const flags = program().commands.flatMap(({ options }) => options.map(({ long }) => long));
  const named = PAGES.filter((page) => !/performance|how-it-works/.test(page)).flatMap(
    (page) =>
      read(page)
        .replace(/^.*npm run bench.*$|`--only\b/gm, '')
        .match(/(?<![\w-])--[a-z][a-z-]+/g) ?? [],
  );
  expect(named).toContain('--link-cost');
  expect(named.filter((flag) => flag !== '--help' && !flags.includes(flag))).toEqual([]);
});
