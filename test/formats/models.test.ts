import { describe, expect, test } from 'vitest';
import { joinNodes, readNetwork } from '../../src/formats.js';
import { audit, check } from '../../src/index.js';
import { resolveLinks } from '../../src/network/links.js';
import { workbook } from './samples.js';
import { column, complaint, linksIn, load } from './support.js';

describe('EPANET', () => {
  const model = (more: string, pump = '') =>
    `[JUNCTIONS]\nA 0 4\nB 0 4 night\n[RESERVOIRS]\nR 9\n[PIPES]\n1 R A 1 1 1\n2 A B 1 1 1\n[PUMPS]\nu R B HEAD c ${pump}\n` +
    `[VALVES]\nf A B 1 FCV 3\np A B 1 PRV 3\n${more}\n[END]\n`;
  const closedIn = async (text) => {
    const network = await readNetwork(text);
    const ids = column(network.recordAttributes, 'id');
    return resolveLinks(network).doubts.map(({ options }) =>
      Array.from(options.omitted, (at) => ids[at]).join(''),
    );
  };

  test.each([
    ['', '', []],
    ['', 'SPEED 0', ['u']],
    ['[STATUS]\nu 1.2', 'SPEED 0', []],
    ['[STATUS]\nu 0.0\nf 0\np 0', '', ['uf']],
    ['[STATUS]\n1 2 Closed\nu closed\np CLOSED', '', ['12up']],
    ['[PATTERNS]\nday 1 1\nday 0', 'PATTERN day', ['u']],
    ['[STATUS]\n1 Closed\n[CONTROLS]\nLINK u 0 AT TIME 3\nLINK 2 CLOSED AT TIME 4 DISABLED', '', ['1', '1u']],
    [
      '[RULES]\nRULE a\nIF TANK T LEVEL ABOVE 2\nAND LINK 1 STATUS IS CLOSED\nTHEN PUMP u STATUS IS OPEN\nAND PIPE 2 STATUS IS CLOSED',
      '',
      ['2'],
    ],
  ])('closes links by %j %s', async (more, pump, closed) =>
    expect(await closedIn(model(more, pump))).toEqual(closed),
  );

  test('has the mean demand, and names it when patterns matter', async () => {
    const patterns = '[PATTERNS]\n1 1 3\nnight 6 6\n[OPTIONS]\nDemand Multiplier 0.5';
    const { network, notes } = await load(model(patterns));
    expect(column(network.vertexAttributes, 'mean_demand')).toEqual([4, 12, 0]);
    expect(notes).toMatch(/"B" draws 75% of all demand.* 50%.*--weight mean_demand/);
    expect((await load(model(`${patterns}\nPattern night`))).notes).not.toMatch(/mean_demand/);
  });

  test('weighs an inflow as 0, which a table may not have', async () => {
    const { notes, exposure } = audit(await readNetwork(model('[DEMANDS]\nA -5')), {
      weight: 'demand',
      sources: 'id=R',
    });
    expect([exposure, notes.join()]).toEqual([4, expect.stringMatching(/weighs 0 at 1 site: "A"/)]);
    const table = await joinNodes(await readNetwork('from,to\na,b'), 'id,load\na,-5\nb,1');
    expect(() => audit(table, { weight: 'load' })).toThrow(/is negative/);
  });

  test.each([
    [50, 'geographic'],
    [5e6, 'planar'],
  ])('takes a y of %d "degrees" as %s', async (y, kind) => {
    const { network, notes } = await load(model(`[COORDINATES]\nA 9 ${y}\n[BACKDROP]\nUNITS Degrees`));
    expect([network.coordinates.kind, /out of range/.test(notes)]).toEqual([kind, kind === 'planar']);
  });

  test('names what it leaves out', async () => {
    const { notes } = await load(`${model('[CURVES]\nc 1 1\n[NEW PIPES]\n9 R B')}[PIPES]\n`);
    expect(notes).toMatch(/1 further section: "\[NEW PIPES\]"[^]*what follows \[END\]/);
  });
});

describe('MATPOWER', () => {
  const grid = (type: number, more: string) =>
    readNetwork(`mpc.bus = [1 3 -2; 2 1 5; 3 1 0; 4 ${type} 0];\nmpc.branch = [1 2; 2 3; 3 4];\n${more}`);

  test.each([
    [1, '1 100 1', false],
    [1, '0 100 1', true],
    [1, '1 100 0', true],
    [4, '1 100 1', true],
  ])('with a bus of type %d and a switch of %s, warns: %s', async (type, state, warns) => {
    const { holds, warnings } = check(await grid(type, `mpc.switch = [4 1 0 0 ${state}];`), { edge: 2 });
    expect([holds, warnings !== undefined]).toEqual([true, warns]);
  });

  test('names the tables that it leaves out, and takes a negative load', async () => {
    const network = await grid(1, 'mpc.gencost = [2 0];\nmpc.ne_branch = [\n1 4\n];');
    const { notes, exposure } = audit(network, { weight: 'Pd', sources: 'id=4', fail: 'links' });
    expect([exposure, notes.join()]).toEqual([10, expect.stringMatching(/1 further table: "ne_branch"/)]);
  });
});

describe('nothing is dropped in silence', () => {
  const ends = ['from', 'to'];

  test.each([
    [
      workbook({ Lines: [ends, ['a', 'b']], Notes: [['x']], Ties: [ends, ['b', 'c']] }),
      /1 other sheet of links: "Ties"/,
    ],
    ['{"links":[{"from":1,"to":2}],"pumps":[{"from":2,"to":3}],"tags":[{"a":1}]}', /1 further list: "pumps"/],
  ])('%#', async (content, note) => expect((await load(content)).notes).toMatch(note));

  test('a row of units need not have one for the id', async () => {
    const sites = await joinNodes(await readNetwork('from,to\na,b'), 'id,height,load\n,m,kW\na,1,2\nb,3,4');
    expect([column(sites.vertexAttributes, 'load'), sites.notes.join()]).toEqual([
      [2, 4],
      expect.stringMatching(/units/),
    ]);
  });
});

test.each([' ', ';', ',', '\t', '|'])("NetworkX's adjacency lists may be parted by %j", async (mark) => {
  const multiline = "z 0\np 2\nq {'w':3}\nr {'w':1}\nq 1\nr {'w':2}\nr 0\n".replaceAll(' ', mark);
  expect(await load(multiline, { capacity: 'w' })).toMatchObject({
    ids: [...'zpqr'],
    links: ['p-q*3', 'p-r', 'q-r*2'],
  });
  expect(await linksIn('p q r\nq r\nr\n'.replaceAll(' ', mark), { file: 'a.adjlist' })).toEqual([
    'p-q',
    'p-r',
    'q-r',
  ]);
  expect(await complaint(`${multiline}s\n`)).toMatch(/expected a vertex and the number/);
});
