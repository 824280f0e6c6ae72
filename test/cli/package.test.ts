import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { workspace } from '../support/command.js';
import { packed } from '../support/packed.js';

const manifest = () => JSON.parse(readFileSync(join(packed(), 'package.json'), 'utf8'));

// Whatever is listed here must go on working: add with care, and never take away.
const EXPORTS = {
  '.': 'CancelledError InputError LimitError NetbraceError NoPlanError OptionError audit augment augmentSync check improve verify',
  './formats':
    'FORMATS joinNodes readCandidates readDemands readNetwork readNetworks readPairs readRisks readValves readWays writeAudit writeNetwork',
  './pictures': 'drawHtml drawSvg',
  './steps': 'maximalSplit minimalEvenExtension splitOff',
};

it('has these entries and no others', () => {
  expect(Object.keys(manifest().exports).sort()).toEqual([...Object.keys(EXPORTS), './package.json'].sort());
});

it.each(Object.entries(EXPORTS))('exports from %s what it always has', (entry, names) => {
  const script = `import('netbrace${entry.slice(1)}').then((module) => console.log(Object.keys(module).join(' ')))`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', script], { cwd: packed(), encoding: 'utf8' });
  expect(stdout.trim(), stderr).toBe(names);
});

it('loads no parser, no dependency and nothing of Node with the main entry', () => {
  const dist = join(packed(), 'dist');
  const loaded = new Set([join(dist, 'index.js')]);
  const outside = [];
  for (const file of loaded) {
    for (const [, target] of readFileSync(file, 'utf8').matchAll(
      /^(?:import|export) (?:[^;']* from )?'([^']+)'/gm,
    )) {
      if (target.startsWith('.')) loaded.add(join(dirname(file), target));
      else outside.push(target);
    }
  }
  const modules = Array.from(loaded, (file) => relative(dist, file));
  expect(modules).toContain(join('verify', 'confirm.js'));
  expect(modules.filter((name) => /^(formats|picture|cli)\b/.test(name))).toEqual([]);
  expect(outside).toEqual([]);
});

it("prints the package's version", () => {
  expect(workspace().netbrace('--version')).toEqual({
    status: 0,
    stdout: `${manifest().version}\n`,
    stderr: '',
  });
});
