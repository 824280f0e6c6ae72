import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { selectRecords, selectSites } from '../../src/instance/select.js';
import { toNetwork } from '../../src/network/input.js';
import { LINKS, SITES } from '../../src/options/values.js';

const network = toNetwork({
  nodes: [
    { id: '007', label: 'Washington, DC', Kind: ' Core ', kv: 380 },
    { id: '7', label: 'Évora', Kind: 'joint', kv: 220 },
    { id: 'c', Kind: 'core' },
    { id: 'd' },
  ],
  edges: [
    { source: '007', target: '7', id: 'L1', status: 'Planned' },
    { source: '7', target: '007', id: 'L2', status: 'built' },
    { source: '7', target: 'c', id: 'L3' },
  ],
});

test.each([
  ['kind = CORE', [0, 2]],
  ['kind!=core, joint', [3]],
  ['kind=', [3]],
  ['id=7', [1]],
  ['kv=380.0', [0]],
  ['label=washington, dc', [0]],
  ['label="Washington, DC",éVORA,d', [0, 1, 3]],
  [
    ['d', 7, 'd'],
    [1, 3],
  ],
])('the sites %j', (selector, expected) => {
  const notes: string[] = [];
  expect(SITES.accepts(selector)).toBe(true);
  expect([...selectSites(network, selector, '--protect', notes)]).toEqual(expected);
  expect(notes).toEqual([]);
});

test.each([
  ['status=planned', [0]],
  ['status!=planned', [1, 2]],
  ['target=c', [2]],
  [
    ['L3', 'L1'],
    [0, 2],
  ],
  [[{ source: 7, target: '007' }], [0, 1]],
])('the links %j', (selector, expected) => {
  expect(LINKS.accepts(selector)).toBe(true);
  expect([...selectRecords(network, selector, '--without')]).toEqual(expected);
});

test('a selector that finds nothing lists what there is', () => {
  const sites = (selector: string | string[]) => () => selectSites(network, selector, '--ends');
  expect(sites('type=core')).toThrow(
    /no attribute "type" for --ends; they have "label", "Kind", "kv" and "id"/,
  );
  expect(sites('kind=hub')).toThrow(/matches no site; "kind" has the values "Core", "joint" and "core"/);
  expect(sites(['e'])).toThrow(/lacks: "e"/);
  expect(sites([])).toThrow(/names no site/);
  expect(() => selectRecords(network, [{ source: 'c', target: 'x' }], '--without')).toThrow(
    /lacks: "c" – "x"/,
  );
  for (const bad of ['core', '=core', '!=core', 3, [null]]) expect(SITES.accepts(bad)).toBe(false);
});

test('a value that no site has gets a note', () => {
  const notes: string[] = [];
  selectSites(network, 'kind=core,jiont', '--ends', notes);
  expect(notes).toEqual(['No site has "jiont" as its "kind", which --ends names.']);
});

test('sites that lose all their links stay, with a note', () => {
  const edges = [
    { source: 'a', target: 'b', kind: 'road' },
    { source: 'b', target: 'c', kind: 'rail' },
    { source: 'c', target: 'd', kind: 'rail' },
  ];
  for (const choice of [{ only: 'kind=road' }, { without: 'kind=rail' }]) {
    const { holds, notes } = check({ edges }, { edge: 1, ...choice });
    expect([holds, notes.join()]).toEqual([false, expect.stringContaining('leaves 2 sites without a link')]);
  }
});
