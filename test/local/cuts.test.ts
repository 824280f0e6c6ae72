import { describe, expect, it } from 'vitest';
import { GraphBuilder, graphOf, joined } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { demandCases, maskOf, problemOf, shortMasks, valueOfMask } from './support.js';

function expectShort(cut, graph, needs, seed) {
  const mask = maskOf(cut.inner);
  const actual = [cut.value, cut.need, cut.wall.length, cut.value < cut.need];
  expect(actual, `seed ${seed}`).toEqual([valueOfMask(graph, mask), needs[mask], 0, true]);
}

describe('short cuts', () => {
  it('are found exactly when there are some, with their values and needs', () => {
    for (const { seed, random, graph, problem, needs } of demandCases(2500)) {
      const scale = 1 + random.below(2);
      const scaled = needs.map((need) => need * scale);
      const holds = shortMasks(graph, scaled).length === 0;
      for (const limit of [1, 2, Infinity]) {
        const cuts = problem.violatedCuts(graph, new Run({ seed }), limit, scale);
        expect(cuts.length === 0, `seed ${seed}`).toBe(holds);
        expect(cuts.length).toBeLessThanOrEqual(limit);
        for (const cut of cuts) expectShort(cut, graph, scaled, seed);
      }
    }
  });
});

describe('the editor', () => {
  it('finds a short cut between two vertices exactly when there is one, through any changes', () => {
    for (const { seed, random, graph, problem, needs } of demandCases(800, { most: 7 })) {
      const run = new Run({ seed });
      const start = joined(graph, problem.solve(graph, run).added);
      const editor = problem.edit(start, run);
      const links = GraphBuilder.over({ ...start, capacity: start.capacity.slice() });
      for (let step = 0; step < 20; step++) {
        const u = random.below(graph.vertices);
        const v = (u + 1 + random.below(graph.vertices - 1)) % graph.vertices;
        const link = random.below(3) > 0 && links.size > 0 ? random.below(links.size) : links.add(u, v, 0);
        const amount = random.below(2 + problem.rule.target) - links.capacity[link];
        links.capacity[link] += amount;
        editor.change(links.source[link], links.target[link], amount);
        if (random.below(3) === 0) continue;

        const between = (mask) => ((mask >> u) & 1) !== ((mask >> v) & 1);
        const hasty = editor.violatedCutBetween(u, v, random.below(40));
        const cut = hasty === 'unknown' ? editor.violatedCutBetween(u, v) : hasty;
        expect(cut !== undefined, `seed ${seed}`).toBe(shortMasks(links.build(), needs).some(between));
        if (!cut) continue;
        expectShort(cut, links.build(), needs, seed);
        expect(between(maskOf(cut.inner)), `seed ${seed}`).toBe(true);
      }
    }
  });

  it('keeps to its budget', () => {
    const ring = graphOf(
      2000,
      Array.from({ length: 2000 }, (_, v) => [v, (v + 1) % 2000]),
    );
    const run = new Run();
    const editor = problemOf(2000, [{ source: 0, target: 1000, k: 2 }]).edit(ring, run);
    const before = run.work;
    expect(editor.violatedCutBetween(5, 6, 100)).toBe('unknown');
    expect(run.work - before).toBeLessThan(200);
  });
});
