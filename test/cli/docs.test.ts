import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandPath, workspace } from '../support/command.js';
import { packed, ROOT } from '../support/packed.js';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');

/** A `sh` or `js` block, with the `text` block right after it, which shows what it prints. */
function examplesOf(page) {
  const blocks = read(page).matchAll(/^```(sh|js)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm);
  return Array.from(blocks, ([, language, code, shown = '']) => ({ language, code, shown }));
}

/** Which of several failures is named, and which certificate, is the solver's choice. */
const FREE_CHOICE = /^\s*…|cut off if|^Why no fewer|^$/;

const PAGES = [
  'README.md',
  ...['usage', 'library', 'json', 'requirements', 'exposure', 'risks', 'pictures'].map(
    (name) => `docs/${name}.md`,
  ),
];

describe.each(PAGES)('%s', (page) => {
  it('has examples that run, and print what it shows', () => {
    const { folder, path, write } = workspace();
    mkdirSync(path('node_modules'));
    symlinkSync(packed(), path('node_modules/netbrace'));
    writeFileSync(path('netbrace'), `#!/bin/sh\nexec "${process.execPath}" "${commandPath()}" "$@"\n`, {
      mode: 0o755,
    });
    const env = { ...process.env, PATH: `${folder}:${process.env.PATH}` };

    let ran = 0;
    for (const { language, code, shown } of examplesOf(page)) {
      const lines = code
        .replace(/^(npm ci && )?npx /gm, '')
        .trim()
        .split('\n');
      if (language === 'js') write('example.mjs', code);
      const commands =
        language === 'js'
          ? [`"${process.execPath}" example.mjs`]
          : lines.filter((line) => /^netbrace (?!view)/.test(line));
      let printed = '';
      for (const command of commands) {
        const { status, stdout, stderr } = spawnSync(command, {
          shell: true,
          cwd: folder,
          env,
          encoding: 'utf8',
        });
        expect(command.startsWith('netbrace check') ? [0, 1] : [0], `${code}\n${stderr}`).toContain(status);
        printed += stdout;
        ran++;
      }
      const squeezed = (text) =>
        text
          .split('\n')
          .filter((line) => !FREE_CHOICE.test(line))
          .map((line) => line.replace(/ +/g, ' '));
      expect(squeezed(printed)).toEqual(expect.arrayContaining(squeezed(shown)));
    }
    expect(ran).toBeGreaterThan(0);
  });
});

it('has no link to a file that is missing', () => {
  const pages = [
    'README.md',
    ...readdirSync(join(ROOT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const targets = pages.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, target]) =>
      join(ROOT, dirname(page), target),
    ),
  );
  expect(targets.length).toBeGreaterThan(0);
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

it('describes every flag in docs/usage.md', () => {
  const { netbrace } = workspace();
  const help = ['augment', 'check', 'audit', 'improve', 'verify', 'view']
    .map((command) => netbrace(`${command} --help`).stdout)
    .join('');
  const flags = [...new Set(help.match(/--[a-z-]+/g))];
  expect(flags).toContain('--link-cost');
  expect(flags.filter((flag) => !read('docs/usage.md').includes(flag))).toEqual([]);
});
