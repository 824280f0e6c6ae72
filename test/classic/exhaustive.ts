// The fewest links by trying every plan, and other brute force that the classic requirements' tests share.
import { expect } from 'vitest';
import { graphOf, joined, totalCapacity } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { forEachBiset, holds, valueOf } from '../support/enumeration.js';
import { checkedBound, optionsOf } from '../support/problems.js';
import { pick, smallGraph } from '../support/small-graphs.js';

export const CASES = Number(process.env.NETBRACE_CASES ?? 2000);

export const arcRule = (k) => ({ target: k, vertexCapacity: Infinity, directed: true });

/** Whether `count` links can meet the rule. One of them crosses the shortest biset, so each such link is tried. */
export function somePlanHas(count, graph, rule) {
  const short: number[][] = [];
  const all = (1 << graph.vertices) - 1;
  forEachBiset(graph, rule, (inner, wall, value) => {
    if (value < rule.target) short.push([inner, all & ~inner & ~wall, rule.target - value]);
  });
  const search = (left, open) => {
    if (open.length === 0) return true;
    const [inner, outside, lack] = open.reduce((worst, other) => (other[2] > worst[2] ? other : worst));
    for (let u = 1; lack <= left && u <= inner; u *= 2) {
      for (let v = 1; u & inner && v <= outside; v *= 2) {
        if (!(v & outside)) continue;
        const crosses = (a, b) => (a & u && b & v) || (!rule.directed && a & v && b & u);
        const after = open.map(([a, b, need]) => [a, b, need - (crosses(a, b) ? 1 : 0)]);
        const stillOpen = after.filter(([, , need]) => need > 0);
        if (search(left - 1, stillOpen)) return true;
      }
    }
    return false;
  };
  return search(count, short);
}

/** Trees, forests and trees with a few more links, often around hubs; else any small graph. */
export function* sparseCases(count, { least, most, directed = false }) {
  for (let seed = 1; seed <= count; seed++) {
    const random = new Random(seed * 104729);
    if (seed % 3 === 0) {
      yield { seed, random, graph: smallGraph(random, 1, { least, most, directed }) };
      continue;
    }
    const n = least + random.below(most - least + 1);
    const [attached, reach] = [pick(random, [1, 1, 0.8, 0.5]), pick(random, [1, 2, 3, n])];
    const pairs: number[][] = [];
    for (let v = 1; v < n; v++)
      if (random.fraction() < attached) pairs.push([random.below(Math.min(v, reach)), v]);
    for (let i = random.below(1 + (n >> 1)); i > 0; i--) pairs.push([random.below(n), random.below(n)]);
    const name = random.permutation(n);
    const links = pairs.filter(([u, v]) => u !== v).map((pair) => random.shuffle(pair.map((v) => name[v])));
    yield { seed, random, graph: graphOf(n, links) };
  }
}

/** Solves, and holds the plan against the definition and against its certificate. Returns the solution. */
export function soundPlan(problem, graph, rule, seed) {
  const { added, lowerBound, certificate } = problem.solve(graph, new Run({ seed }));
  const hasLoop = added.source.some((u, link) => u === added.target[link]);
  const found = [
    holds(joined(graph, added), rule),
    hasLoop,
    totalCapacity(added),
    checkedBound(optionsOf(rule), graph, certificate),
  ];
  expect(found, `seed ${seed}`).toEqual([true, false, lowerBound, lowerBound]);
  return { added, lowerBound, certificate };
}

/** `violatedCuts` finds cuts exactly when the rule fails, and each has the value that it states. */
export function expectTrueCuts(cuts, graph, rule, seed) {
  const turned = { ...graph, source: graph.target, target: graph.source };
  const isTrue = (cut) =>
    cut.inner.length > 0 &&
    cut.inner.length + cut.wall.length < graph.vertices &&
    cut.need === rule.target &&
    cut.value < cut.need &&
    cut.value === valueOf(cut.direction === 'in' ? turned : graph, rule, cut);
  expect([cuts.length === 0, cuts.every(isTrue)], `seed ${seed}`).toEqual([holds(graph, rule), true]);
}
