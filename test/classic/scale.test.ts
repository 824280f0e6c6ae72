import { describe, expect, test } from 'vitest';
import { DIGRAPHS, nearly, scattered } from '../../bench/classic-families.js';
import { FAMILIES, shuffled, weighted } from '../../bench/families.js';
import { joined } from '../../src/model/graph.js';
import { Run } from '../../src/model/run.js';
import { arcProblem } from '../../src/requirements/arc/solver/problem.js';
import { connectProblem } from '../../src/requirements/edge/solver/connect.js';
import { biconnectProblem } from '../../src/requirements/vertex/solver/biconnect/problem.js';
import { holdsByPlainFlows } from '../support/plain-flow.js';
import { arcRule, sparseCases } from './exhaustive.js';

const GRAPHS = { ...FAMILIES, scattered };

/** Steps of search for each vertex and link, to solve and then to test the plan. */
function workOn(graph, problem) {
  const run = new Run();
  const whole = joined(graph, problem.solve(graph, run).added);
  expect(problem.violatedCuts(whole, run, 1)).toEqual([]);
  return run.work / (graph.vertices + graph.source.length);
}

describe('work stays near linear', () => {
  test.each(Object.keys(GRAPHS))('connecting and biconnecting %s', (name) => {
    const graph = GRAPHS[name](50_000);
    expect(workOn(graph, connectProblem)).toBeLessThan(3);
    expect(workOn(graph, biconnectProblem)).toBeLessThan(8);
  });

  test.each(Object.keys(DIGRAPHS))('arcs for %s', (name) => {
    const graph = shuffled(DIGRAPHS[name](8000));
    expect(workOn(DIGRAPHS[name](50_000), arcProblem(1))).toBeLessThan(8);
    expect(workOn(graph, arcProblem(2))).toBeLessThan(300);
    expect(workOn(graph, arcProblem(3))).toBeLessThan(300);
  });

  test('whatever the size of k and of the capacities', () => {
    for (const k of [1e3, 1e6, 1e11]) expect(workOn(DIGRAPHS.random(3000), arcProblem(k))).toBeLessThan(600);
    expect(workOn(weighted(3000), arcProblem(1e6))).toBeLessThan(600);
  });

  test('many short cuts, where one direction has them all', () => {
    const run = new Run();
    expect(arcProblem(2).violatedCuts(DIGRAPHS['three out'](10_000), run, Infinity).length).toBeGreaterThan(
      1000,
    );
    expect(run.work).toBeLessThan(50 * 10_000);
  });
});

// Large enough for deep block trees, for budgets to run out and for vertices to be put off.
describe('an independent flow accepts the plan, and rejects it with a link less', () => {
  function expectJustEnough(problem, graph, rule) {
    const { added } = problem.solve(graph, new Run());
    expect(holdsByPlainFlows(joined(graph, added), rule)).toBe(true);
    if (added.capacity.length === 0) return;
    added.capacity[0]--;
    expect(holdsByPlainFlows(joined(graph, added), rule)).toBe(false);
  }

  test.each(Object.keys(DIGRAPHS))('arcs for %s', (name) => {
    const graph = DIGRAPHS[name](150);
    for (const k of [1, 2, 5]) expectJustEnough(arcProblem(k), graph, arcRule(k));
    expectJustEnough(arcProblem(1000), nearly(500, graph), arcRule(1000));
  });

  test('random forests with hubs and a few cycles', () => {
    for (const { graph } of sparseCases(300, { least: 10, most: 40 })) {
      expectJustEnough(biconnectProblem, graph, { target: 2, vertexCapacity: 1 });
      expectJustEnough(arcProblem(1), graph, arcRule(1));
    }
  });
});
