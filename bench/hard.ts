import type { Graph } from '../src/model/graph.js';
import { edgeRule, mixedRule, type Rule } from '../src/model/rule.js';
import { Run } from '../src/model/run.js';
import { splittingProblem } from '../src/splitting/problem.js';
import { random, tree, weighted } from './families.js';
import { dense, HARD_CASES, heavyHalves, heavyMesh, heavyPath, heavyRing } from './hard-cases.js';
import { medianOf, Table, traversal, type BenchOptions } from './measure.js';

type Case = readonly [name: string, rule: Rule, make: () => Graph];

const LARGE_NUMBERS: readonly Case[] = [
  ['`random`, 100,000 vertices, k = 10', mixedRule(10), () => random(1e5)],
  ['`weighted`, 100,000 vertices, k = 10^6', mixedRule(1e6), () => weighted(1e5)],
  ['`tree`, 100,000 vertices, k = 10^6', mixedRule(1e6), () => tree(1e5)],
  ['ring near 10^9 that lacks little, 2,000 vertices', mixedRule(1e9), () => heavyRing(2000)],
  ['mesh near 10^9 that lacks little, 2,000 vertices', mixedRule(2e9), () => heavyMesh(2000)],
  ['path near 10^9 that lacks little, 10,000 vertices', mixedRule(1e9), () => heavyPath(1e4)],
  ['the same path, `--edge 2000000001`', edgeRule(2e9 + 1), () => heavyPath(1e4)],
  ['two halves near 10^9 that lack little, 2,000 vertices', mixedRule(1e9), () => heavyHalves(2000)],
  ['two halves near 10^9 that lack little, 8,000 vertices', mixedRule(1e9), () => heavyHalves(8000)],
  ['dense, 2,000 vertices, a million links, k = 2', mixedRule(2), () => dense(2000)],
  ['dense, 2,000 vertices, a million links, k = 520', mixedRule(520), () => dense(2000)],
  ['`tree`, a million vertices, `--edge 4`', edgeRule(4), () => tree(1e6)],
];

/** Large numbers, and shapes that were built to be slow. */
export function run({ wanted }: BenchOptions): void {
  const numbers = new Table('Large k, large capacities, many links', [
    'case',
    'links added',
    'solve, s',
    'traversals',
  ]);
  for (const [name, rule, make] of LARGE_NUMBERS) {
    if (!wanted(name)) continue;
    const graph = make();
    const { result, seconds } = medianOf(3, () => splittingProblem(rule).solve(graph, new Run()));
    numbers.row([name, result.lowerBound, seconds, seconds / traversal(graph)]);
  }

  const shapes = new Table('Shapes built to be slow', [
    'shape',
    'work at 25,000',
    'work at 250,000',
    'solve at 250,000, s',
    'traversals',
  ]);
  for (const { name, k, family } of HARD_CASES) {
    if (!wanted(name)) continue;
    const workOn = (graph: Graph): number => {
      const counter = new Run();
      splittingProblem(mixedRule(k)).solve(graph, counter);
      return Math.round(counter.work / (graph.vertices + graph.source.length));
    };
    const smallWork = workOn(family(25_000));
    const graph = family(250_000);
    const { result, seconds } = medianOf(1, () => workOn(graph));
    shapes.row([name, smallWork, result, seconds, seconds / traversal(graph)]);
  }
}
