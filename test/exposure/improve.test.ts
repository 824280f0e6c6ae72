import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { writeAudit, writeNetwork } from '../../src/formats.js';
import { audit, augment, improve, verify, type ImprovementVerdict, type Verdict } from '../../src/index.js';
import { runImprove } from '../../src/job/improve.js';
import { toNetwork } from '../../src/network/input.js';
import { drawSvg } from '../../src/pictures.js';
import { proposalLines } from '../../src/report/improvement-words.js';
import { inFlags } from '../formats/support.js';
import { FEEDER } from './feeder.js';

const linesOf = async (options) => inFlags(proposalLines(await runImprove(toNetwork(FEEDER), options), []));
const textOf = ({ chunks }) => [...chunks].join('');

describe('improve', () => {
  test('spends a budget, in the order to build in', async () => {
    expect(await improve(FEEDER, { budget: 600, reasons: true })).toMatchObject({
      version: 1,
      total: 1,
      cost: { total: 600, unit: 'distance' },
      added: [
        {
          count: 1,
          cost: 600,
          gain: 6,
          reason: expect.stringMatching(/^d and e are cut off if/),
        },
      ],
      exposure: { before: 8, after: 2, lowerBound: 2, optimal: true },
      options: { budget: 600 },
    });
  });

  test('with no limit costs what biconnecting does', async () => {
    const connected = { ...FEEDER, nodes: FEEDER.nodes.slice(0, -1) };
    const { cost } = await augment(connected, { vertex: 2, minimize: 'cost' });
    expect(await improve(connected)).toMatchObject({ cost: { total: cost!.total }, exposure: { after: 0 } });
  });

  test('says when a budget buys nothing', async () => {
    expect((await linesOf({ budget: 10 }))[1]).toBe(
      'Add 0 links: nothing that can be built within a budget of 10 lowers the exposure of 8.',
    );
  });

  test.each([
    [FEEDER, { budget: -1 }, /"budget" must be a number, 0 or more, not -1/],
    [FEEDER, { links: 1.5 }, /whole number/],
    [FEEDER, { minimize: 'cost' }, /improve has no option "minimize"/],
    [[['a', 'b']], { budget: 5 }, /a budget needs costs/],
    [[['a', 'b']], { kmCost: 5 }, /needs coordinates/],
  ])('refuses bad options %#', async (network, options, message) => {
    await expect(improve(network as never, options as never)).rejects.toThrow(message);
  });

  test.each([{}, { budget: 700 }, { links: 1 }, { budget: 700, links: 1 }])(
    'draws a curve of best plans with %j',
    async (limits) => {
      const plan = await improve(FEEDER, { ...limits, curve: true, timeLimit: 100 });
      const curve = plan.curve!;
      expect([curve[0].exposure, curve.at(-1)!.exposure]).toEqual([8, 0]);
      for (const { budget, links, exposure, optimal } of curve)
        expect([exposure, optimal]).toEqual([
          (await improve(FEEDER, { budget, links })).exposure.after,
          true,
        ]);
      expect(verify(FEEDER, plan).flaws).toEqual([]);
      expect(await drawSvg(FEEDER, plan)).toContain('class="curve"');
    },
  );

  test('keeps its plan when the curve is interrupted', async () => {
    const signal = { aborted: false };
    const onProgress = ({ phase }) => (signal.aborted ||= phase === 'Drawing the curve');
    const plan = await improve(FEEDER, { budget: 600, curve: true, signal, onProgress, reasons: true });
    expect([plan.exposure.after, plan.curve]).toEqual([2, undefined]);
    expect(plan.notes!.join()).toContain('interrupted');
  });
});

describe('verify', async () => {
  const options = {
    budget: 1200,
    weight: 'load',
    rate: 'faults',
    sources: ['p'],
    curve: true,
    timeLimit: 100,
  };
  const plan = await improve(FEEDER, options);
  const claimsAgainst = (change, given = {}) => {
    const copy = structuredClone(plan);
    change(copy);
    return verify(FEEDER, copy, given).flaws.map(({ claim }) => claim);
  };

  test('accepts the plan with its saved options, and leaves the bound to the search', () => {
    const { before, after } = plan.exposure;
    const verdict = verify(FEEDER, JSON.parse(JSON.stringify(plan)));
    expect(verdict).toMatchObject({ valid: true, total: plan.total, exposure: { before, after } });
    expect(verdict.unproven.map(({ claim }) => claim)).toEqual(['lowerBound', 'cost', 'curve']);
    expectTypeOf(verdict).toEqualTypeOf<Verdict>();
    expectTypeOf(verify(FEEDER, plan)).toEqualTypeOf<ImprovementVerdict>();
  });

  test.each<[string, (plan) => unknown]>([
    ['exposure', (p) => (p.exposure.before += 0.001)],
    ['exposure', (p) => (p.exposure.after /= 2)],
    ['exposure', (p) => delete p.options.weight],
    ['gain', (p) => p.added[0].gain++],
    ['cost', (p) => p.cost.total--],
    ['cost', (p) => p.added[0].cost--],
    ['total', (p) => p.total++],
    ['restrictions', (p) => (p.options.budget = 900)],
    ['restrictions', (p) => (p.options.links = 0)],
    ['restrictions', (p) => (p.options.candidates = [])],
    ['lowerBound', (p) => p.exposure.lowerBound++],
    ['optimal', (p) => (p.exposure.lowerBound = 0)],
    ['added', (p) => (p.added[0].target = 'nowhere')],
    ['added', (p) => (p.added[0].count = 2)],
    ['network', (p) => (p.fingerprint = '0')],
    ['curve', (p) => p.curve[0].exposure--],
    ['curve', (p) => (p.curve.at(-1).budget = 1)],
  ])('rejects a false %s (%#)', (claim, change) => {
    expect(claimsAgainst(change)).toContain(claim);
  });

  test('takes an option in place of the saved one, and refuses those of the other kind of plan', async () => {
    expect(claimsAgainst(() => 0, { budget: 5 })).toEqual(['restrictions']);
    expect(() => claimsAgainst(() => 0, { edge: 2 })).toThrow(/is for a plan of augment/);
    expect(() => claimsAgainst((p) => (p.options.budget = 'much'))).toThrow(/options.budget must be/);
    const other = await augment(FEEDER, { edge: 1 });
    expect(() => verify(FEEDER, other, { budget: 5 } as never)).toThrow(/is for a plan of improve/);
    await expect(drawSvg(FEEDER, { ...plan, total: 9 })).rejects.toThrow(/not valid/);
  });
});

describe('files', () => {
  test('of a plan have its order and gains', async () => {
    const plan = await improve(FEEDER, { budget: 600, curve: true });
    const [header, ...rows] = textOf(await writeNetwork(FEEDER, plan, 'csv'))
      .split('\n')
      .map((line) => line.split(','));
    const link = rows.find((row) => row[header.indexOf('netbrace_added')] === '1')!;
    expect(['netbrace_order', 'netbrace_gain'].map((name) => link[header.indexOf(name)])).toEqual(['1', '6']);
    const parts = unzipSync(Buffer.concat([...(await writeNetwork(FEEDER, plan, 'xlsx')).chunks]));
    expect(strFromU8(parts['xl/workbook.xml'])).toContain('name="Curve"');
    expect(strFromU8(parts['xl/worksheets/sheet2.xml'])).toMatch(/Gain.*Until it is built/s);
  });

  test('of an audit have a row or a feature for each failure', async () => {
    expect(
      textOf(
        await writeAudit(
          [
            ['=a', 'b'],
            ['b', 'c'],
          ],
          'csv',
          { fail: 'links' },
        ),
      ).split('\n'),
    ).toEqual([
      'rank,kind,failure,cut_off,site_count,rate,exposure,site,source,target,group,sites_cut_off',
      "1,link,link =a – b,1,1,1,1,,'=a,b,,'=a",
      '2,link,link b – c,1,1,1,1,,b,c,,c',
      '',
    ]);
    const { features } = JSON.parse(textOf(await writeAudit(FEEDER, 'geojson')));
    expect(features.slice(0, 2)).toMatchObject([
      { properties: { rank: 1, site: 'c', cut_off: 2 }, geometry: { coordinates: [600, 0] } },
      {
        properties: { source: 'c', target: 'd' },
        geometry: {
          coordinates: [
            [600, 0],
            [900, 0],
          ],
        },
      },
    ]);
    expect(features).toHaveLength(6);
    await expect(writeAudit([['a', 'b']], 'geojson')).rejects.toThrow(/needs coordinates/);
  });

  test('a picture of an audit needs the options that made it', async () => {
    const result = audit(FEEDER, { sources: ['p'] });
    expect(await drawSvg(FEEDER, result, { sources: ['p'] })).toMatch(/class="weak".*class="source"/s);
    await expect(drawSvg(FEEDER, result)).rejects.toThrow(/give the ones that audit was given/);
  });
});
