import { describe, expect, test } from 'vitest';
import { joinNodes, readCandidates, readNetwork, writeNetwork } from '../../src/formats.js';
import { augment, augmentSync, check, verify } from '../../src/index.js';
import { runAugment } from '../../src/job/augment.js';
import { runCheck } from '../../src/job/check.js';
import { summarize } from '../../src/picture/scene/summary.js';
import { findingLines, planLines } from '../../src/report/text.js';
import { AS_FLAGS } from '../../src/text/spelling.js';
import { inFlags } from '../formats/support.js';

const EDGE = { edge: 2 };
const table = (rows: string, header = 'from,to') => readNetwork(`${header}\n${rows.replaceAll(' ', '\n')}`);
/** A ring, and a spur that is listed from both ends. */
const SPUR = await table('p,q q,r r,s s,p s,t t,s');

describe('a doubtful reading that changes the result', () => {
  test('gives both results in the JSON', () => {
    const kind = 'opposite-records';
    expect(check(SPUR, EDGE)).toMatchObject({
      holds: true,
      warnings: [{ kind, otherwise: { holds: false } }],
    });
    const plan = augmentSync(SPUR, EDGE);
    expect(plan).toMatchObject({ total: 0, warnings: [{ kind, otherwise: { total: 1 } }] });
    expect(verify(SPUR, plan)).toMatchObject({ valid: true, warnings: [{ kind }] });
    expect(augmentSync(SPUR, { ...EDGE, repeats: 'opposite' }).total).toBe(1);
  });

  test('and in the text and the page', async () => {
    const answer = runCheck(SPUR, EDGE);
    const warning = /^Warning: .*--repeats opposite, the network is not 2-edge-connected: t is cut off/;
    expect(inFlags(findingLines(answer)).at(-1)).toMatch(warning);
    expect(summarize(answer, AS_FLAGS).warnings[0]).toMatch(warning);
    expect(inFlags(planLines(await runAugment(SPUR, EDGE), [])).at(-1)).toMatch(/it needs 1 link\.$/);
  });

  test('has only a bound under restrictions, and keeps the capacities', async () => {
    const { warnings } = await augment(SPUR, { ...EDGE, simple: true });
    expect(warnings[0].otherwise).toEqual({ holds: false, lowerBound: 1 });
    const thick = await table('p,q,2 q,r,2 r,s,2 s,t,2 t,s,2', 'from,to,w');
    expect(check(thick, { ...EDGE, capacity: 'w' }).warnings).toBeUndefined();
  });

  test('may be links out of service, or two doubts together', async () => {
    const ring = await table('p,q,live q,r,live r,p,planned', 'from,to,status');
    expect(check(ring, EDGE).warnings).toMatchObject([{ kind: 'out-of-service' }]);
    const both = await table('p,q,up q,r,up r,s,up s,p,up s,t,up t,s,up t,p,planned', 'from,to,status');
    expect(check(both, EDGE).warnings[0].message).toMatch(/If neither is right/);
  });

  test('is no warning where it changes nothing, or the user has chosen', async () => {
    expect(check(await table('p,q q,r r,s s,t t,p p,t'), EDGE).warnings).toBeUndefined();
    expect(check(SPUR, { ...EDGE, repeats: 'parallel' }).warnings).toBeUndefined();
    expect(check(SPUR, { edge: 3 }).warnings).toBeUndefined();
  });
});

describe('costs', async () => {
  const network = await joinNodes(await table('p,q q,r r,s'), 'id,lat,lon\np,50,8\nq,50.1,8\nr,50.2,8.1');

  test('a blank price is named, unless a kilometre has one', async () => {
    const { candidates } = await readCandidates('from,to,price\np,r,9000\nq,s,8000\np,s,\n');
    const { warnings } = await augment(network, { ...EDGE, candidates });
    expect(warnings).toMatchObject([
      { kind: 'blank-price', message: expect.stringMatching(/"s" on line 4/) },
    ]);
    expect((await augment(network, { ...EDGE, candidates, kmCost: 1 })).warnings).toBeUndefined();
  });

  test('a length that is an estimate is marked in its row', async () => {
    const plan = await augment(network, EDGE);
    expect(plan.added).toMatchObject([{ estimated: true }]);
    const lines = inFlags(planLines(await runAugment(network, EDGE), [undefined]));
    expect(lines.find((line) => line.includes('–'))).toMatch(/km {2}estimated$/);
    const placed = await joinNodes(network, 'id,lat,lon\ns,50.3,8');
    expect((await augment(placed, EDGE)).added[0].estimated).toBeUndefined();
    expect([...(await writeNetwork(network, plan, 'csv')).chunks].join('')).toMatch(/netbrace_estimated/);
  });
});

test('a plan whose file now reads differently is rejected, with the advice to make it again', async () => {
  const network = await table('p,q q,p q,r r,q r,s');
  const plan = { ...augmentSync(network, { ...EDGE, repeats: 'parallel' }), options: {} };
  const sites = 'name,x,y\np,10,50\nq,11,50\nr,11,51';
  const [planar, degrees] = await Promise.all(
    ['from,to', 'bus0,bus1'].map(async (header) => joinNodes(await table('p,q q,r', header), sites)),
  );
  for (const [now, made] of [
    [network, plan],
    [degrees, await augment(planar, EDGE)],
  ]) {
    expect(verify(now, { ...made, reading: undefined }).flaws[0].message).toMatch(
      /earlier release.*make the plan again/,
    );
    expect(verify(now, made).flaws[0].message).not.toMatch(/earlier release/);
  }
  expect(verify(network, { ...plan, reading: undefined }, { repeats: 'parallel' }).valid).toBe(true);
});

test('doubts no opposite pipes that each have a name, unless the names may only number the rows', async () => {
  const pipes = [
    ['P1', 'a', 'b'],
    ['P2', 'b', 'a'],
    ['P3', 'b', 'c'],
    ['P4', 'c', 'd'],
    ['P5', 'd', 'b'],
  ];
  const at = { a: [0, 0], b: [0.01, 0], c: [0.02, 0], d: [0.02, 0.01] };
  const features = pipes.map(([name, from, to], row) => ({
    type: 'Feature',
    properties: { name, from, to },
    geometry: {
      type: 'LineString',
      coordinates: [at[from], [(at[from][0] + at[to][0]) / 2, row * 1e-4], at[to]],
    },
  }));
  const kindsIn = async (text) =>
    check(await readNetwork(text), { edge: 2 }).warnings?.map(({ kind }) => kind);
  expect(
    await kindsIn(
      `[JUNCTIONS]\na 0\nb 0\nc 0\nd 0\n[PIPES]\n${pipes.map((pipe) => `${pipe.join(' ')} 1 1 1\n`).join('')}[END]\n`,
    ),
  ).toBeUndefined();
  expect(await kindsIn(JSON.stringify({ type: 'FeatureCollection', features }))).toBeUndefined();
  expect(await kindsIn(`id,from,to\n${pipes.join('\n')}\n`)).toEqual(['opposite-records']);
});
