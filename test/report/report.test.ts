import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { streamAnswer } from '../../src/documents/answer.js';
import { inMemory } from '../../src/documents/json-bytes.js';
import { planDocument } from '../../src/documents/plan.js';
import { reasons } from '../../src/explain/reasons.js';
import { prepare } from '../../src/instance/prepare.js';
import { runAugment, runAugmentSync } from '../../src/job/augment.js';
import { findBreach } from '../../src/job/check.js';
import { explainAnswer } from '../../src/job/run.js';
import { joined } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { toNetwork } from '../../src/network/input.js';
import { listFailure } from '../../src/report/failure.js';
import { parallelEntries } from '../../src/report/links.js';
import { describeFinding, describePlan } from '../../src/report/summary.js';
import { planLines } from '../../src/report/text.js';
import { displayNames } from '../../src/report/names.js';
import { describeChoice } from '../../src/requirements/list.js';
import { spell } from '../../src/text/message.js';
import { AS_FLAGS } from '../../src/text/spelling.js';
import { describeAmount, formatted, rounded } from '../../src/text/words.js';
import { inFlags } from '../formats/support.js';

const solved = (input, options = {}) => runAugmentSync(toNetwork(input), options);

const path = (n) => Array.from({ length: n - 1 }, (_, v) => [v, v + 1]);
const smallNetwork = fc
  .array(fc.tuple(fc.nat(6), fc.nat(6)), { maxLength: 14 })
  .map((pairs) => ({ vertices: 7, source: pairs.map(([u]) => u), target: pairs.map(([, v]) => v) }));
const requirement = fc.constantFrom({ k: 2 }, { edge: 3 }, { vertex: 2 }, { arc: 2 });

describe('the streamed plan', () => {
  const streamed = (answer, cuts = []) =>
    Array.from(streamAnswer(answer, {}, cuts), (chunk) => Buffer.from(chunk).toString());
  const whole = (answer, cuts = []) =>
    JSON.stringify(planDocument(answer, cuts, { spelling: AS_FLAGS, list: inMemory }));

  it("is the library's plan, whatever the ids", () => {
    const id = fc.oneof(
      fc.string({ unit: 'binary', minLength: 1 }),
      fc.constantFrom('"added":[', '\\', '\x7f', '"family":['),
    );
    const ids = fc.uniqueArray(id, { minLength: 7, maxLength: 7 });
    const property = fc.property(
      smallNetwork,
      ids,
      requirement,
      fc.nat(2),
      (network, ids, options, limit) => {
        const answer = solved({ ...network, ids }, options);
        const cuts = explainAnswer(answer, {}, limit);
        expect(streamed(answer, cuts).join('')).toBe(whole(answer, cuts));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('comes in several chunks when it is long', () => {
    const answer = solved(path(30_000));
    const chunks = streamed(answer);
    expect(chunks.length).toBeGreaterThan(1);
    expect(chunks.join('') === whole(answer)).toBe(true);
  });
});

describe('a reason', () => {
  it('is a failure that really cuts the named sites off, and that is within the requirement', () => {
    const property = fc.property(smallNetwork, requirement, (network, options) => {
      const { instance, outcome } = solved(network, options);
      const { added } = outcome.solution;
      const old = instance.links.graph.source.length;
      for (const [without, cut] of reasons(instance, added, new Run()).entries()) {
        const { down, links, cutOff, direction } = listFailure(instance, cut!, { added, without });
        const whole = joined(instance.links.graph, added);
        const left = Array.from(whole.capacity);
        left[old + without]--;
        for (const link of links) left[link.index + (link.added ? old : 0)] -= link.capacity;
        const side = (v) => (down.includes(v) ? 'down' : cutOff.includes(v) ? 'off' : 'rest');
        const ways = { out: ['off rest'], in: ['rest off'] }[direction] ?? ['off rest', 'rest off'];
        const crosses = (link) => ways.includes(`${side(whole.source[link])} ${side(whole.target[link])}`);
        expect(left.filter((capacity, link) => capacity !== 0 && crosses(link))).toEqual([]);
        const lost = links.reduce((sum, link) => sum + link.capacity, down.length * (options.k ?? 1));
        expect(lost).toBeLessThan(cut!.need);
        expect(2 * cutOff.length + down.length).toBeLessThanOrEqual(7);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('the text report', () => {
  it('marks the links that are parallel, in their direction', () => {
    const added = { vertices: 3, source: Int32Array.of(1, 0, 1), target: Int32Array.of(0, 2, 2) };
    expect([...parallelEntries(solved(path(3)).instance, added)]).toEqual([1, 0, 1]);
    expect([...parallelEntries(solved(path(3), { arc: 1 }).instance, added)]).toEqual([0, 0, 1]);
  });

  it('cuts a long list and says how to get the rest', () => {
    const { instance, outcome } = solved(path(100));
    const lines = inFlags(
      planLines({ instance, options: {}, outcome }, reasons(instance, outcome.solution.added, new Run(), 5)),
    );
    expect(lines.filter((line) => /^ {2}\d+ – \d+/.test(line))).toHaveLength(5);
    expect(lines.join('\n')).toContain(
      `${outcome.solution.added.source.length - 5} more pairs. For all of them: --all`,
    );
  });

  it('gives the gap, and speaks of no proof, where there is none', () => {
    const { instance, outcome } = solved(path(10));
    const solution = { ...outcome.solution, lowerBound: outcome.solution.lowerBound - 2 };
    const cost = { total: 200, lowerBound: 150, optimal: false, unit: 'km' };
    const text = Object.values(
      describePlan({
        instance,
        options: {},
        outcome: { ...outcome, solution, cost, stopped: 'time-limit', singleFailures: undefined },
      }),
    ).join(' ');
    expect(text).toContain('a gap of 2.');
    expect(text).toContain('a gap of 25%');
    expect(text).not.toMatch(/(?<!not )proven|optimal|minimal/);
  });

  it.each([
    ['links', 0, 200, 'proven the fewest links, and the shortest plan with that many'],
    [
      'links',
      0,
      70,
      'proven the fewest links, but not proven the shortest plan with that many (one might be 65% shorter)',
    ],
    ['links', 2, 0, 'not proven the fewest links (9 might do), nor the shortest plan with that many'],
    ['cost', 2, 200, 'proven the shortest plan'],
    ['cost', 0, 150, 'not proven the shortest plan (one might be 25% shorter), but proven the fewest links'],
  ] as const)(
    'says in the headline what is proven: by %s, %i links and to %i km',
    (minimize, gap, lowerBound, claims) => {
      const { instance, outcome } = solved(path(10));
      const solution = { ...outcome.solution, lowerBound: 11 - gap };
      const cost = { total: 200, lowerBound, optimal: lowerBound === 200, unit: 'km' };
      expect(
        describePlan({ instance, options: { minimize }, outcome: { ...outcome, solution, cost } }).headline,
      ).toBe(`Add 11 links, 200.0 km in all: ${claims}.`);
    },
  );

  it.each([
    [{}, 'any 3 link cuts, or any one site down and one link cut: (2,2)-connected'],
    [{ k: 1 }, 'any one link cut, or any one site down: (2,1)-connected'],
    [{ edge: 2 }, 'any one link cut: 2-edge-connected'],
    [{ vertex: 3 }, 'any 2 sites down: 3-vertex-connected'],
    [{ arc: 1 }, 'no failure: strongly connected'],
  ])('offers %j by what is survived', (options, offer) =>
    expect(Object.values(describeChoice(options)).join(': ')).toBe(offer),
  );

  it('tells apart vertices with one label', () => {
    const name = displayNames({ ...toNetwork(path(4)), labels: ['Paris', 'Paris', 'Lyon', undefined] });
    expect([0, 1, 2, 3].map(name)).toEqual(['Paris [0]', 'Paris [1]', 'Lyon', '3']);
  });

  it.each([
    [2.2103877062e-14, 'km', '0.0 km', 0],
    [2.2103877062e-14, 'distance', '0', 0],
    [0.0421234, 'km', '0.042 km', 0.04212],
    [1234.56789, 'km', '1,234.6 km', 1234.568],
    [1234.5, 'cost', '1,234.50', 1234.5],
    [0.5, 'cost', '0.50', 0.5],
    [0.2549, 'cost', '0.255', 0.2549],
    [2.5e-8, 'exposure', '0.000000025', 2.5e-8],
  ])('writes %d of %s as %s, and in a file as %d', (value, unit, words, number) => {
    expect([describeAmount(value, unit), rounded(value, unit)]).toEqual([words, number]);
  });

  it('names a cheaper first step only for the default, on a network with single points of failure', async () => {
    const advice = async (links, options) => {
      const instance = prepare(toNetwork(links), options);
      const { advice } = describePlan(await runAugment(toNetwork(links), options));
      const [ofPlan, ofCheck] = [
        advice,
        describeFinding(instance, findBreach(instance, new Run())).advice,
      ].map((each) => each && spell(each, AS_FLAGS));
      expect(ofCheck).toBe(ofPlan);
      return ofPlan;
    };
    expect(await advice(path(4), {})).toMatch(
      /strong one for a network with 5 single points of failure.*--vertex 2/,
    );
    expect(await advice(path(4), { k: 2 })).toBeUndefined();
    expect(await advice([...path(4), [3, 0]], {})).toBeUndefined();
  });

  it('promises that a risk group is survived only where the requirement does', () => {
    const risks = [{ group: 'bridge', source: 0, target: 1 }];
    const ring = [...path(4), [3, 0]];
    const headline = (options) => {
      const instance = prepare(toNetwork(ring), { ...options, risks });
      return describeFinding(instance, findBreach(instance, new Run())).headline;
    };
    expect(headline({ edge: 2 })).toMatch(/survives any one link cut, or the failure of any one risk group/);
    expect(headline({ demands: [{ source: 0, target: 1, k: 1 }] })).not.toContain('survives');
  });

  it('groups digits in threes', () => {
    expect([formatted(4025), formatted(1234567), formatted(19335.04, 1)]).toEqual([
      '4,025',
      '1,234,567',
      '19,335.0',
    ]);
  });
});

it('tells namesakes apart by the start of their UUIDs, where that suffices', () => {
  const namesOf = (...starts: string[]) => {
    const nodes = starts.map((start) => ({ id: `${start}-4000-8000-000000000000`, name: 'Fork' }));
    return [0, 1].map(displayNames(toNetwork({ nodes, links: [] })));
  };
  expect(namesOf('0000000a-0000', '0000000b-0000')).toEqual(['Fork [0000000a]', 'Fork [0000000b]']);
  expect(new Set(namesOf('0000000a-0000', '0000000a-0001')).size).toBe(2);
});
