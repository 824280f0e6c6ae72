import { describe, expect, it } from 'vitest';
import { family, grid, path, ring, tree } from '../../bench/families.js';
import { byPair, bySite, PATTERNS, SHAPES } from '../../bench/local.js';
import { violatedCut } from '../../src/checker/feasibility.js';
import { Adjacency } from '../../src/flow/adjacency.js';
import { CutEditor } from '../../src/flow/editor.js';
import { ExactFlow } from '../../src/flow/exact-flow.js';
import { PairFlow } from '../../src/flow/pairs/pair-flow.js';
import { ResidualGraph } from '../../src/flow/pairs/residual-graph.js';
import { CancelledError } from '../../src/model/errors.js';
import { joined } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { edgeRule } from '../../src/model/rule.js';
import { Run } from '../../src/model/run.js';
import { problemOf } from './support.js';

const widePath = family((link, n) => {
  for (let v = 1; v < n; v++) link(v - 1, v, 1e6);
});

function workToSolve(graph, rows) {
  const run = new Run();
  problemOf(graph.vertices, rows).solve(graph, run);
  return run.work;
}

it.each(['all 2', 'tiers', 'pairs 1 to 6'])('the work on a star grows about as the star does: %s', (name) => {
  const [small, large] = [1000, 8000].map((n) => workToSolve(SHAPES.star(n), PATTERNS[name](n)));
  expect(large / small).toBeLessThan(20);
});

describe('a flow between two vertices', () => {
  it('agrees with the local flow, and names a minimum cut, where wide and thin links and hubs mix', () => {
    const mixed = family((link, n, dice) => {
      for (let v = 1; v < n; v++) link(Math.max(0, v - 1 - dice.below(2)), v, 20 + dice.below(60));
      for (let i = 0; i < 2 * n; i++) link(dice.below(n), dice.below(n), 1 + dice.below(3));
      for (let v = 2; v < n && n > 100; v++) link(dice.below(2), v, 1 + dice.below(30));
    });
    for (let seed = 1; seed <= 300; seed++) {
      const random = new Random(seed);
      const graph = mixed(20 + random.below(seed % 3 ? 60 : 600), seed);
      const mesh = new ResidualGraph(graph);
      const flow = new PairFlow(mesh, new Run());
      const adjacency = new Adjacency(graph);
      const other = new ExactFlow(adjacency, new Float64Array(graph.vertices), Infinity, new Run());
      for (let i = 0; i < 5; i++) {
        const [u, v] = random.permutation(graph.vertices);
        const value = flow.between(u, v, 100);
        expect(value, `seed ${seed}`).toBe(other.from(adjacency.number[u], 100, adjacency.number[v]));
        if (value === 100) continue;
        expect(mesh.boundary(flow.side()).total, `seed ${seed}`).toBe(value);
        expect(flow.side().includes(u)).not.toBe(flow.side().includes(v));
      }
    }
  });
});

describe('demands on larger networks', () => {
  it.each(Object.keys(SHAPES))('are met on %s, by the local flow', (name) => {
    const graph = SHAPES[name](120);
    for (const pattern of Object.values(PATTERNS)) {
      const rows = pattern(120);
      const { added } = problemOf(120, rows).solve(graph, new Run());
      const editor = new CutEditor(joined(graph, added), edgeRule(1), new Run());
      const top = rows.reduce((best, row) => (row.k > best.k ? row : best));
      const unmet = rows.filter(({ vertex, source = vertex, target = top.vertex, k }) => {
        return source !== target && editor.violatedCutBetween(source, target, Infinity, k);
      });
      expect(unmet).toEqual([]);
    }
  });

  it('take under a thousand steps a vertex in tiers', () => {
    for (const shape of [tree, grid])
      expect(workToSolve(shape(3000), PATTERNS.tiers(3000))).toBeLessThan(3e6);
  });

  it.each([
    ['a ring in tiers', ring, PATTERNS.tiers],
    ['a path that must close', path, PATTERNS['all 2']],
    ['a path that must close for scattered pairs', path, byPair(() => 2)],
    ['a ring with scattered pairs', ring, PATTERNS['pairs 1 to 6']],
  ])('take near-linear work to solve and to check: %s', (_, shape, pattern) => {
    const [graph, rows, run] = [shape(4000), pattern(4000), new Run()];
    const problem = problemOf(4000, rows);
    const { added } = problem.solve(graph, run);
    expect(violatedCut([graph, added], problem.rule, run)).toBeUndefined();
    expect(run.work).toBeLessThan(300 * (graph.vertices + graph.source.length));
  });

  it('take no more work for larger numbers', () => {
    const upTo = (most) => bySite((dice) => dice.below(most))(300);
    expect(workToSolve(tree(300), upTo(1e12))).toBeLessThan(2 * workToSolve(tree(300), upTo(1e3)));
  });

  it('take no more than quadratic work when many thin paths share a wide one', () => {
    const workAt = (n) => {
      const rows = Array.from({ length: n }, (_, vertex) => ({ vertex, k: 1e6 + vertex }));
      return workToSolve(widePath(n), rows);
    };
    expect(workAt(400)).toBeLessThan(200 * 400 ** 2);
  });

  it('let the editor try a change without testing every demand', () => {
    const graph = tree(2000);
    const problem = problemOf(2000, PATTERNS.tiers(2000));
    const run = new Run();
    const { added } = problem.solve(graph, run);
    const start = run.work;
    const editor = problem.edit(joined(graph, added), run);
    const opened = run.work;
    added.source.forEach((u, entry) => {
      editor.change(u, added.target[entry], -1);
      expect(editor.violatedCutBetween(u, added.target[entry])).toHaveProperty('need');
      editor.change(u, added.target[entry], 1);
    });
    expect((run.work - opened) / added.source.length).toBeLessThan((opened - start) / 50);
  });

  it('can be cancelled', () => {
    const run = new Run({ signal: { aborted: true } });
    expect(() => problemOf(500, PATTERNS.tiers(500)).solve(tree(500), run)).toThrow(CancelledError);
  });
});
