// Each rare branch and each shortcut is reached on graphs small enough to enumerate.
import { afterEach, expect, test, vi } from 'vitest';
import { ExactFlow } from '../../src/flow/exact-flow.js';
import { FlowExtension } from '../../src/flow/extension.js';
import { GreedyFlow } from '../../src/flow/greedy-flow.js';
import { Layers } from '../../src/flow/layers.js';
import { Region } from '../../src/flow/region.js';
import { Sweep } from '../../src/flow/sweep.js';
import { BisetAlgebra } from '../../src/model/algebra.js';
import { BisetFamily } from '../../src/model/cut.js';
import { graphOf, joined, totalCapacity } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { edgeRule, mixedRule } from '../../src/model/rule.js';
import { Run } from '../../src/model/run.js';
import { splitGuided } from '../../src/splitting/guided-splitting.js';
import { splittingProblem } from '../../src/splitting/problem.js';
import { Splitting } from '../../src/splitting/splitting.js';
import { uncrossed } from '../../src/splitting/uncrossing.js';
import { boundOf, forEachBiset, holds, leastValue, membersOf } from '../support/enumeration.js';
import { pick, smallCases } from '../support/small-graphs.js';
import { oneByOne } from './one-by-one.js';

const CASES = Number(process.env.NETBRACE_CASES ?? 1500);
const ruleFor = (seed, k) => (seed % 3 === 0 ? edgeRule(k) : mixedRule(k));

afterEach(() => vi.restoreAllMocks());

function expectOptimal(graph, rule, added, family, seed) {
  expect(holds(joined(graph, added), rule), `seed ${seed}`).toBe(true);
  expect(totalCapacity(added), `seed ${seed}`).toBe(boundOf(graph, rule, family));
}

function expectSolved(graph, rule, seed) {
  const { added, certificate } = splittingProblem(rule).solve(graph, new Run({ seed }));
  expectOptimal(graph, rule, added, certificate.family, seed);
}

test('greedy proofs, the trivial cut, wide phases, repairs and the hand-over to Algorithm 3', () => {
  const greedy = vi.spyOn(GreedyFlow.prototype, 'routes');
  const trivialCut = vi.spyOn(ExactFlow.prototype, 'leastOver');
  const phases = vi.spyOn(Layers.prototype, 'begin');
  const preflows = vi.spyOn(Region.prototype, 'send');
  const retries = vi.spyOn(Sweep.prototype, 'again');
  const splits = vi.spyOn(Splitting.prototype, 'split');
  for (const { seed, k, graph } of smallCases(CASES, {}, 10_000)) expectSolved(graph, ruleFor(seed, k), seed);

  expect(new Set(greedy.mock.results.map(({ value }) => value))).toEqual(new Set([true, false]));
  expect(trivialCut.mock.results.some(({ value }, call) => value < trivialCut.mock.calls[call][1])).toBe(
    true,
  );
  expect(phases.mock.calls.some(([, , , width]) => width > 1)).toBe(true);
  expect(preflows).toHaveBeenCalled();
  expect(retries).toHaveBeenCalled();
  expect(splits).toHaveBeenCalled();
});

test('vertices put off for want of budget, and exact searches down the numbers', () => {
  const random = new Random(1);
  const { decrease } = FlowExtension.prototype;
  const decreases = vi.spyOn(FlowExtension.prototype, 'decrease').mockImplementation(function (
    this: FlowExtension,
    v,
  ) {
    if (this.budget < Infinity) this.budget = random.below(40);
    this.reach = pick(random, [0, 1000]);
    return decrease.call(this, v);
  });
  const descents = vi.spyOn(Layers.prototype, 'descend');
  for (const { seed, k, graph } of smallCases(CASES, {}, 20_000)) expectSolved(graph, ruleFor(seed, k), seed);
  expect(decreases).toHaveReturnedWith(false);
  expect(descents).toHaveReturnedWith(true);
});

test('graphs that lack only a little of a large k, where a sweep rules terminals out', () => {
  const probes = vi.spyOn(FlowExtension.prototype, 'withTarget');
  for (const { seed, random, graph: shape } of smallCases(CASES, { least: 5 }, 30_000)) {
    const n = shape.vertices;
    const ring = graphOf(
      n,
      Array.from({ length: n }, (_, v) => [v, (v + 1) % n, 1000 - random.below(pick(random, [4, 40]))]),
    );
    const chords = { ...shape, capacity: shape.capacity.map((capacity) => 1 + (capacity % 3)) };
    expectSolved(joined(ring, chords), seed % 2 ? mixedRule(1004) : edgeRule(2007), seed);
  }
  expect(probes.mock.calls.length).toBeGreaterThan(CASES / 10);
});

test('the parity step, and the third split of Algorithm 3', () => {
  const seen = { parity: 0, thirdSplit: 0 };
  for (const { seed, k, graph } of smallCases(4 * CASES, { least: 6, most: 8 }, 40_000)) {
    let splitsInRound = 0;
    let isRare = false;
    const run = new Run({ seed }, ({ kind }) => {
      if (kind === 'parity') isRare = ++seen.parity < 300;
      if (kind === 'round') splitsInRound = 0;
      if (kind === 'split' && ++splitsInRound === 2) isRare = ++seen.thirdSplit > 0;
    });
    const { added, family } = oneByOne(graph, mixedRule(k), run, splitGuided);
    if (isRare) expectOptimal(graph, mixedRule(k), added, family, seed);
  }
  expect(seen.parity).toBeGreaterThan(0);
  expect(seen.thirdSplit).toBeGreaterThan(0);
});

test('any choice of tight bisets uncrosses into a certificate, by unions and by differences', () => {
  const unions = vi.spyOn(BisetAlgebra.prototype, 'union');
  const differences = vi.spyOn(BisetAlgebra.prototype, 'difference');
  for (const { seed, random, k, graph } of smallCases(CASES, { most: 6 }, 50_000)) {
    const rule = ruleFor(seed, k);
    const m = new Array(graph.vertices).fill(rule.target);
    const tight = { vertices: [] as number[], bisets: new BisetFamily() };
    for (const v of random.permutation(graph.vertices)) {
      m[v] = 0;
      m[v] = rule.target - leastValue(graph, rule, { m, inside: v });
      if (m[v] === 0) continue;
      const choices: number[][][] = [];
      forEachBiset(graph, rule, (mask, wall, value) => {
        const inner = membersOf(mask);
        const total = inner.reduce((sum, u) => sum + m[u], value);
        if (inner.includes(v) && total === rule.target) choices.push([inner, membersOf(wall)]);
      });
      const [inner, wall] = pick(random, choices);
      tight.vertices.push(v);
      tight.bisets.add(inner, wall);
    }
    const total = m.reduce((sum, value) => sum + value);
    expect(
      boundOf(graph, rule, uncrossed({ ...tight, extension: { m, isTightUnion: () => true } }).family),
      `seed ${seed}`,
    ).toBe(Math.ceil(total / 2));
  }
  expect(unions).toHaveBeenCalled();
  expect(differences).toHaveBeenCalled();
});
