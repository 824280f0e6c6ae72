import { describe, expect, test } from 'vitest';
import { streamAnswer } from '../../src/documents/answer.js';
import { largestSavings } from '../../src/explain/gains.js';
import { Outages } from '../../src/explain/outages.js';
import { worstPairs } from '../../src/explain/pairs.js';
import { audit, check } from '../../src/index.js';
import { runAudit } from '../../src/job/audit.js';
import { graphOf } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { toNetwork } from '../../src/network/input.js';
import { auditLines } from '../../src/report/audit-words.js';
import { inFlags } from '../formats/support.js';
import { cutOffByDefinition, eventsOf, exposureByDefinition, stakedCase } from '../support/exposure.js';
import { FEEDER } from './feeder.js';

const sorted = (values) => [...values].sort((a, b) => a - b);
const weightOf = ({ weight, scale }, sites) => sites.reduce((sum, v) => sum + weight[v], 0) / scale;

describe('against the definitions', () => {
  test('every single failure, with its sites, in order', () => {
    for (let seed = 1; seed <= 2000; seed++) {
      const { graph, failureModel } = stakedCase(seed, 10);
      const expected = eventsOf(graph, failureModel)
        .map((event) => ({ rate: event.rate, sites: cutOffByDefinition(graph, failureModel, event) }))
        .map((row) => ({ ...row, harm: row.rate * weightOf({ ...failureModel, scale: 1 }, row.sites) }))
        .filter(({ harm }) => harm > 0)
        .sort((a, b) => b.harm - a.harm);
      const { count, at, exposure } = new Outages(graph, failureModel, new Run()).ranked();
      const found = Array.from({ length: count }, (_, rank) => at(rank));
      expect(
        found.map((row) => [row.rate, row.weight, row.sites, sorted(row.cutOff())]),
        `seed ${seed}`,
      ).toEqual(
        expected.map(({ rate, sites }) => [rate, weightOf(failureModel, sites), sites.length, sites]),
      );
      expect(exposure).toBeCloseTo(exposureByDefinition(graph, failureModel), 9);
    }
  });

  test('the worst pairs', () => {
    let pairs = 0;
    for (let seed = 1; seed <= 1000; seed++) {
      const { graph, failureModel } = stakedCase(seed, 11);
      const events = eventsOf(graph, failureModel).filter(({ rate }) => rate > 0);
      const alone = events.map((event) => cutOffByDefinition(graph, failureModel, event));
      const harms = events.flatMap((a, i) =>
        events.slice(0, i).map((b, j) => {
          const both = {
            sites: [...a.sites, ...b.sites],
            has: (...link) => a.has(...link) || b.has(...link),
          };
          const sites = cutOffByDefinition(graph, failureModel, both).filter(
            (v) => ![...alone[i], ...alone[j]].includes(v),
          );
          return a.rate * b.rate * weightOf(failureModel, sites);
        }),
      );
      const most = seed % 2 ? 3 : 1000;
      const expected = sorted(harms.filter(Boolean)).reverse().slice(0, most);
      const found = worstPairs(new Outages(graph, failureModel, new Run()), new Run(), most);
      expect(
        found.map(({ rate, weight }) => (rate * weight).toFixed(8)),
        `seed ${seed}`,
      ).toEqual(expected.map((harm) => harm.toFixed(8)));
      pairs += found.length;
    }
    expect(pairs).toBeGreaterThan(2000);
  });

  test('the largest failure that each link of a plan saves sites from', () => {
    for (let seed = 1; seed <= 500; seed++) {
      const { graph, failureModel, random } = stakedCase(seed, 9);
      const plan = Array.from({ length: 4 }, () => [...random.permutation(graph.vertices).subarray(0, 2)]);
      const cuts = largestSavings(
        { links: { graph }, failureModel } as never,
        graphOf(graph.vertices, plan),
        new Run(),
      );
      cuts.forEach((cut, entry) => {
        const savings = eventsOf(graph, failureModel).map((event) => {
          const [before, after] = [entry, entry + 1].map((end) =>
            cutOffByDefinition(graph, failureModel, event, plan.slice(0, end)),
          );
          const saved = before.filter((v) => !after.includes(v));
          return { harm: event.rate * weightOf(failureModel, saved), saved, event };
        });
        expect(cut !== undefined, `seed ${seed}`).toBe(savings.some(({ harm }) => harm > 0));
        // A group that strikes two components is one event in each.
        if (!cut || failureModel.groups.length > 0) return;
        const most = Math.max(...savings.map(({ harm }) => harm));
        const weighty = (sites) => String(sorted(sites).filter((v) => failureModel.weight[v] > 0));
        expect(savings.filter(({ harm }) => harm > most - 1e-9).map(({ saved }) => weighty(saved))).toContain(
          weighty(cut.inner),
        );
      });
    }
  });
});

describe('audit', () => {
  test('gives the rows of the contract', () => {
    expect(
      audit([
        ['a', 'b'],
        ['b', 'c'],
        ['c', 'd'],
        ['c', 'd'],
      ]),
    ).toMatchObject({
      version: 1,
      network: { vertices: 4, links: 4 },
      exposure: 5,
      failures: [
        { kind: 'link', source: 'b', target: 'c', cutOff: 2 },
        { kind: 'site', site: 'b', cutOff: 1 },
        { kind: 'site', site: 'c', cutOff: 1 },
        { kind: 'link', source: 'a', target: 'b', cutOff: 1 },
      ],
    });
  });

  test('weighs, rates and feeds', () => {
    const result = audit(FEEDER, {
      weight: 'Load',
      rate: 'faults',
      sources: 'type=plant',
      fail: 'links',
      names: 1,
    });
    expect(result.failures).toEqual([
      {
        kind: 'link',
        source: 'c',
        target: 'd',
        cutOff: 0.3,
        siteCount: 2,
        rate: 10,
        exposure: 3,
        sites: ['d', 'e'],
      },
      { kind: 'link', source: 'p', target: 'a', cutOff: 4.3, siteCount: 5, rate: 0.5, exposure: 2.15 },
      { kind: 'link', source: 'd', target: 'e', cutOff: 0.2, siteCount: 1, rate: 1, exposure: 0.2 },
    ]);
    expect(result.exposure).toBe(5.35);
    expect(result.notes).toEqual([
      'The rate is 1 for 7 sites and 4 links without a "faults".',
      'Even with nothing down, 1 site reaches no source: lone. That is not counted as exposure.',
    ]);
  });

  test('shows the rates that groups bring, which check ignores', () => {
    const risks = [
      { group: 'flood', site: 'a', rate: 0.25 },
      { group: 'flood', site: 'c' },
    ];
    const ring = ['ab', 'bc', 'cd', 'da'].map(([u, v]) => [u, v]);
    expect(audit(ring, { risks }).failures).toEqual([
      { kind: 'group', group: 'flood', cutOff: 1, rate: 0.25, exposure: 0.25 },
    ]);
    const never = risks.map((row) => ({ ...row, rate: 0 }));
    expect(check(ring, { edge: 2, risks: never })).toMatchObject({ holds: false, singleFailures: 1 });
  });

  test('keeps a tie between decimal weights', () => {
    const nodes = [0.3, 0.1, 0.2].map((w, id) => ({ id, w }));
    const edges = [
      { source: 0, target: 1 },
      { source: 1, target: 2 },
    ];
    expect(audit({ nodes, edges }, { weight: 'w', fail: ['links'], names: true }).failures[0].sites).toEqual([
      '1',
      '2',
    ]);
  });

  test('counts a record of many links as parallel ones, and a capacity as one link', () => {
    expect(audit([{ source: 'a', target: 'b', netbrace_count: 2 }] as never).exposure).toBe(0);
    expect(audit([{ source: 'a', target: 'b', gbps: 2 }] as never, { capacity: 'gbps' }).exposure).toBe(1);
  });

  test('warns where a doubtful link hides a weak spot', () => {
    const ring = [
      ['a', 'b'],
      ['b', 'c'],
      ['c', 'a', { status: 'planned' }],
    ] as never;
    expect(audit(ring)).toMatchObject({
      exposure: 0,
      warnings: [{ otherwise: { holds: false, exposure: 3 } }],
    });
  });

  const withLoad = (load) => ({
    ...FEEDER,
    nodes: FEEDER.nodes.map((node) => (node.id === 'b' ? { ...node, load } : node)),
  });
  test.each([
    [withLoad(undefined), { weight: 'load' }, /"load" is missing for 1 site: "b"/],
    [withLoad(-2), { weight: 'load' }, /weight of the site "b", -2, is negative/],
    [withLoad('many'), { weight: 'load' }, /"many", is not a number/],
    [withLoad(-2), { rate: 'load' }, /rate of the site "b", -2, is negative/],
    [FEEDER, { weight: 'mw' }, /no attribute "mw" for "weight"; they have .*"load"/],
    [FEEDER, { rate: 'mtbf' }, /nothing has an attribute "mtbf".*"faults"/],
    [FEEDER, { fail: 'links,ducts' }, /a list from links, sites and risks/],
    [FEEDER, { fail: 'risks' }, /needs risk groups/],
    [FEEDER, { depth: 3 }, /must be 1 or 2/],
    [FEEDER, { edge: 2 }, /audit has no option "edge"/],
    [Array.from({ length: 20_000 }, (_, v) => [v, v + 1]), { depth: 2 }, /past its limit/],
  ])('refuses bad input %#', (network, options, message) => {
    expect(() => audit(network as never, options as never)).toThrow(message);
  });

  test.each([{}, { weight: 'load', depth: 2, names: true }] as const)(
    'prints the same document as bytes, with %j',
    (options) => {
      const network = toNetwork({
        ...FEEDER,
        name: '"failures":[]',
        edges: [...FEEDER.edges, { source: 'e', target: 'é"\n' }],
        nodes: [...FEEDER.nodes, { id: 'é"\n', load: 1 }],
      } as never);
      const chunks = Array.from(
        streamAnswer(runAudit(network, options), { all: 'names' in options }),
        (chunk) => Buffer.from(chunk),
      );
      expect(JSON.parse(Buffer.concat(chunks).toString())).toEqual(audit(network, options));
    },
  );

  test('shortens its table', () => {
    expect(inFlags(auditLines(runAudit(toNetwork(FEEDER), {}), 1)).slice(1, 7)).toEqual([
      '6 single failures cut something off: 3 failures of sites and 3 of links.',
      'The exposure is 8: the sites cut off, summed over all single failures.',
      '',
      '  failure  cuts off',
      '  site c          2  d and e',
      '  … and 5 more. For all of them: --all, --json or -o audit.csv',
    ]);
  });
});

describe('check', () => {
  test.each([
    [{}, 'links,sites'],
    [{ edge: 2 }, 'links'],
    [{ vertex: 2 }, 'sites'],
  ])('with %j names the worst single failure, and counts them', (requirement, fail) => {
    let named = 0;
    for (let seed = 1; seed <= 300; seed++) {
      const { source, target, vertices } = stakedCase(seed, 10).graph;
      if (vertices < 3) continue;
      const network = { source, target, vertices };
      const { failures, notes } = audit(network, { fail, names: 1 });
      const { singleFailures = 0, witness } = check(network, requirement);
      expect(singleFailures).toBe(failures.length);
      if (failures.length === 0) continue;
      if (notes.some((note) => note.includes('nothing down'))) expect(witness).toMatchObject({ value: 0 });
      else expect([++named, witness!.inner]).toEqual([named, failures[0].sites]);
    }
    expect(named).toBeGreaterThan(100);
  });

  test('names all that a hub cuts off, though that is most of the network', () => {
    expect(check([...'abcd'].map((leaf) => ['hub', leaf])).reason).toBe(
      'b, c and d are cut off if hub goes down.',
    );
  });
});
