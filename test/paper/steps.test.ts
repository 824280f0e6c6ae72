import { describe, expect, test } from 'vitest';
import { splitCompletely } from '../../src/api/steps/complete-splitting.js';
import { givenExtension } from '../../src/api/steps/given-extension.js';
import { CancelledError, InputError, LimitError, OptionError } from '../../src/model/errors.js';
import { graphOf, joined } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { edgeRule, mixedRule } from '../../src/model/rule.js';
import { Run } from '../../src/model/run.js';
import { maximalSplit, minimalEvenExtension, splitOff } from '../../src/steps.js';
import { boundOf, holds, leastValue, valueOf } from '../support/enumeration.js';
import { pick, smallCases } from '../support/small-graphs.js';

const CASES = Number(process.env.NETBRACE_CASES ?? 1000);
const AS_GIVEN = { capacity: 'capacity', repeats: 'parallel' };

const numbered = ({ inner, wall }) => ({ inner: inner.map(Number), wall: wall.map(Number) });
const withLinks = (graph, links) => joined(graph, graphOf(graph.vertices, links));
const endsIn = (graph, extension) =>
  Array.from({ length: graph.vertices }, (_, v) => extension.get(`${v}`) ?? 0);
const sum = (m) => m.reduce((total, ends) => total + ends, 0);

/** Whether any pairing of the ends, loops included, meets the rule. */
function somePairingHolds(graph, rule, m, links = []) {
  const u = m.findIndex((ends) => ends > 0);
  if (u < 0) return holds(withLinks(graph, links), rule);
  const [lastU, lastV] = links.at(-1) ?? [];
  return m.some((_, v) => {
    const left = m.map((ends, w) => ends - Number(w === u) - Number(w === v));
    if (left[v] < 0 || (u === lastU && v < lastV)) return false;
    return somePairingHolds(graph, rule, left, [...links, [u, v, 1]]);
  });
}

/** A hub with thick spokes over a thin rim, where obstacles are common. */
function hubbed(random, k) {
  const n = 4 + random.below(4);
  const links = [];
  for (let v = 1; v < n; v++) {
    links.push([0, v, k - 1 + random.below(k + 1)]);
    for (let u = 1; u < v; u++) if (random.fraction() < 0.4) links.push([u, v, 1 + random.below(k - 1)]);
  }
  return graphOf(n, links);
}

/** A minimal extension in random order, with a few ends added or taken away. */
function nearlyMinimal(graph, rule, random) {
  const m = new Array(graph.vertices).fill(rule.target);
  for (const v of random.permutation(graph.vertices)) {
    m[v] = 0;
    m[v] = rule.target - leastValue(graph, rule, { m, inside: v });
  }
  for (let changes = random.below(4); changes > 0; changes--) {
    const v = random.below(2) * random.below(graph.vertices);
    m[v] = Math.max(0, m[v] + pick(random, [1, 1, 1, 2, -1]));
  }
  return m;
}

/** Each answer carries its own proof. */
function expectProven(result, graph, rule, m) {
  if (result.kind === 'odd') expect([result.total, sum(m) % 2]).toEqual([sum(m), 1]);
  if (result.kind === 'short') {
    const { inner, wall } = result.biset;
    expect(inner.length + wall.length).toBeLessThan(graph.vertices);
    expect(valueOf(graph, rule, numbered(result.biset), m)).toBe(result.value);
    expect(result.value).toBeLessThan(rule.target);
  } else expect(leastValue(graph, rule, { m })).toBe(rule.target);

  if (result.kind === 'links') {
    const links = result.links.map(({ source, target, count }) => [+source, +target, count]);
    const loops = result.loops.map(({ vertex, count }) => [+vertex, +vertex, count]);
    const used = m.map(() => 0);
    for (const [u, v, count] of [...links, ...loops]) for (const end of [u, v]) used[end] += count;
    expect(used).toEqual(m);
    expect(holds(withLinks(graph, links), rule)).toBe(true);
  }
  if (result.kind === 'obstacle') {
    const [t, family] = [Number(result.vertex), result.family.map(numbered)];
    expect(m[t] % 2).toBe(1);
    expect(leastValue(graph, rule, { m: m.with(t, m[t] - 1) })).toBe(rule.target);
    for (const biset of family)
      expect([biset.wall, valueOf(graph, rule, biset, m)]).toEqual([[t], rule.target]);
    expect(boundOf(graph, rule, family)).toBe((sum(m) - m[t] + 1) / 2);
  }
}

describe.each([
  ['k', mixedRule],
  ['edge', edgeRule],
])('with the option %s', (key, ruleOf) => {
  test('splitOff finds links exactly when some pairing of the ends works', () => {
    const kinds = new Set();
    for (const { seed, random, k: large, graph: any } of smallCases(2 * CASES, { most: 7 })) {
      const k = seed % 2 === 0 ? large : 2 + random.below(3);
      const [graph, rule] = [seed % 2 === 0 ? any : hubbed(random, k), ruleOf(k)];
      const m = nearlyMinimal(graph, rule, random);
      const result = splitOff(graph, m.entries(), { [key]: k, seed, ...AS_GIVEN });
      expectProven(result, graph, rule, m);
      if (sum(m) <= 8) expect(result.kind === 'links', `seed ${seed}`).toBe(somePairingHolds(graph, rule, m));
      kinds.add(result.loops?.length > 0 ? 'loops' : result.kind);
    }
    expect(kinds).toEqual(new Set(['links', 'loops', 'short', 'odd', ...(key === 'k' ? ['obstacle'] : [])]));
  }, 600_000);

  test('minimalEvenExtension meets its family, and splits off without loops', () => {
    for (const { k, graph } of smallCases(CASES / 2, { most: 7 })) {
      const [rule, options] = [ruleOf(k), { [key]: k, ...AS_GIVEN }];
      const { extension, total, family } = minimalEvenExtension(graph, options);
      expect([sum(endsIn(graph, extension)), 2 * boundOf(graph, rule, family.map(numbered))]).toEqual([
        total,
        total,
      ]);
      const result = splitOff(graph, extension, options);
      expect(result).toMatchObject({ kind: 'links', loops: [] });
      expectProven(result, graph, rule, endsIn(graph, extension));
    }
  }, 600_000);

  test('maximalSplit goes as far as it can, and its blocker forbids one more', () => {
    for (const { seed, random, k, graph } of smallCases(CASES, { most: 7 })) {
      const rule = ruleOf(k);
      const m = nearlyMinimal(graph, rule, random).map(
        (ends) => ends + random.below(2) * random.below(k + 2),
      );
      const [u, v] = [random.below(graph.vertices), random.below(graph.vertices)];
      const split = () => maximalSplit(graph, m.entries(), u, v, { [key]: k, ...AS_GIVEN });
      if (leastValue(graph, rule, { m }) < rule.target) {
        expect(split).toThrow(/short before any split/);
        continue;
      }
      const { amount, blocker, extension } = split();
      const left = (times) => m.map((ends, w) => ends - times * (Number(w === u) + Number(w === v)));
      const after = (times) => withLinks(graph, [[u, v, times]]);
      expect(endsIn(graph, extension)).toEqual(left(amount));
      expect(leastValue(after(amount), rule, { m: left(amount) }), `seed ${seed}`).toBe(rule.target);
      expect(blocker !== undefined).toBe(Math.min(...left(amount + 1)) >= 0);
      if (!blocker) continue;
      expect(valueOf(after(amount + 1), rule, numbered(blocker), left(amount + 1))).toBeLessThan(rule.target);
    }
  }, 600_000);
});

describe('a hub t with doubled spokes to the ends of three arms', () => {
  const doubled = (u, v) => [
    [u, v],
    [u, v],
  ];
  const wheel = [
    ...['a', 'b', 'c'].flatMap((arm) => [...doubled('t', arm), [arm, 'r']]),
    ...doubled('t', 'r'),
  ];

  test('is an obstacle when t has one end', () => {
    expect(splitOff(wheel, { t: 1, a: 1, b: 1, c: 1 })).toEqual({
      kind: 'obstacle',
      vertex: 't',
      family: expect.arrayContaining(['a', 'b', 'c'].map((arm) => ({ inner: [arm], wall: ['t'] }))),
    });
  });

  test('needs a loop at t when an admissible split would create that obstacle', () => {
    const ends = { t: 2, a: 1, b: 1, c: 1, r: 1 };
    const { amount, extension } = maximalSplit(wheel, ends, 't', 'r');
    const added = [{ source: 't', target: 'r', count: amount }];
    expect([amount, splitOff(wheel, extension, { added }).kind]).toEqual([1, 'obstacle']);
    expect(splitOff(wheel, ends)).toMatchObject({ kind: 'links', loops: [{ vertex: 't', count: 1 }] });
  });
});

test('the work does not grow with the numbers', () => {
  const workAt = (scale) => {
    const random = new Random(5);
    const links = Array.from({ length: 299 }, (_, v) => [random.below(v + 1), v + 1, scale * (1 + (v % 3))]);
    const m = Float64Array.from({ length: 300 }, (_, v) => scale * (4 + (v % 3)));
    const run = new Run();
    const graph = graphOf(300, links);
    splitCompletely(givenExtension(graph, m, mixedRule(2 * scale), run), run);
    return run.work;
  };
  expect(workAt(1e12)).toBeLessThan(2 * workAt(10));
});

test('a lone vertex needs nothing, and any id is an id', () => {
  const lone = { nodes: [{ id: '__proto__' }], links: [] };
  expect(minimalEvenExtension(lone, { edge: 2 }).total).toBe(0);
  expect(splitOff(lone, JSON.parse('{"__proto__": 4}'), { edge: 2 })).toEqual({
    kind: 'links',
    links: [],
    loops: [{ vertex: '__proto__', count: 2 }],
  });
});

test.each([
  [{ z: 2 }, {}, InputError, /the network lacks: "z"/],
  [{ 1: 1.5 }, {}, InputError, /count at "1" must be a whole number/],
  [
    [
      [1, 1],
      ['1', 1],
    ],
    {},
    InputError,
    /twice/,
  ],
  [[1, 2, 1], {}, InputError, /\[vertex, count\]/],
  [undefined, {}, InputError, /must be a Map/],
  [{ 1: 2 ** 53 }, {}, LimitError, /exact arithmetic/],
  [{}, { k: 1 }, OptionError, /2 or more/],
  [{}, { k: 2, edge: 2 }, OptionError, /one requirement/],
  [{}, { vertex: 3 }, OptionError, /no option "vertex"/],
  [{}, { added: [{ source: 1, target: 9, count: 1 }] }, InputError, /added\[0\] names .*: 9/],
  [{}, { signal: AbortSignal.abort() }, CancelledError, /cancelled/],
])('the extension %j with the options %j is refused', (extension, options, type, message) => {
  const attempt = () =>
    splitOff(
      [
        [1, 2],
        [2, 3],
      ],
      extension,
      options,
    );
  expect(attempt).toThrow(type);
  expect(attempt).toThrow(message);
});
