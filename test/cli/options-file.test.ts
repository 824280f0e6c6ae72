import { existsSync, mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';

function job(options) {
  const space = workspace({ 'links.csv': 'from,to\na,b\nb,c\nc,d\n' });
  mkdirSync(space.path('job'));
  space.write('job/sites.csv', 'id,x,y\na,0,0\nb,300,0\nc,300,400\nd,0,400\n');
  space.write('job/options.json', typeof options === 'string' ? options : JSON.stringify(options));
  return { ...space, run: (line) => space.netbrace(`${line} --options job/options.json`) };
}

test('the file gives the plan that its flags give, with paths from its own folder', () => {
  const { run, netbrace, path, write } = job({
    edge: 2,
    nodes: 'sites.csv',
    kmCost: '2',
    banLink: 'a,d',
    output: 'plan.csv',
  });
  const { stdout } = run('augment links.csv --json');
  expect(stdout).toBe(
    netbrace('augment links.csv --json --edge 2 --nodes job/sites.csv --km-cost 2 --ban-link a,d').stdout,
  );
  expect(JSON.parse(stdout).cost.total).toBe(1600);
  expect(existsSync(path('job/plan.csv'))).toBe(true);
  write('plan.json', stdout);
  expect(run('verify links.csv plan.json').status).toBe(0);
});

test('a flag wins, a requirement replaces the whole one of the file, and flags of other commands get a note', () => {
  const { run } = job(
    `\ufeff${JSON.stringify({ vertex: 2, directed: true, linkCost: 5, budget: 9, json: true })}`,
  );
  const { stdout, stderr } = run('augment links.csv --edge 2 --link-cost 7');
  expect(JSON.parse(stdout)).toMatchObject({ requirement: { kind: 'edge', k: 2 }, cost: { total: 7 } });
  expect(stderr).toBe('note: job/options.json: this command has no use for "budget".\n');
  expect(JSON.parse(run('improve links.csv').stdout).options).toEqual({ linkCost: 5, budget: 9 });
});

test.each([
  [{ 'max-length': 5 }, 'there is no option "max-length"; write "maxLength"'],
  [{ options: 'options.json' }, 'there is no option "options"'],
  [{ maxNew: -1 }, '"maxNew" must be a whole number, 0 or more, not -1'],
  [{ nodes: ['a', 'b'] }, '"nodes" must be a string'],
  [{ edge: 2, k: 2 }, 'give one requirement'],
  ['[]', 'must be a JSON object'],
  ['{ edge: 2 }', 'it is not JSON'],
])('%j is refused', (options, message) => {
  const { status, stderr } = job(options).run('augment links.csv');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: job\/options.json: .*\n$/)]);
  expect(stderr).toContain(message);
});

test('the file is an input, and is never overwritten', () => {
  expect(job({ output: 'options.json' }).run('augment links.csv').stderr).toContain(
    'would overwrite an input',
  );
});
