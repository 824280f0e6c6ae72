import { describe, expect, test } from 'vitest';
import { FAMILIES } from '../../bench/families.js';
import { separatorFamilies } from '../../bench/separator-families.js';
import { augment, augmentSync, check, LimitError, NoPlanError, verify } from '../../src/index.js';
import { BisetFamily } from '../../src/model/cut.js';
import { capped, graphOf, joined, totalCapacity } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { asFailure } from '../../src/report/vertex-cut.js';
import { primalDual } from '../../src/requirements/vertex/solver/primal-dual.js';
import { vertexProblem } from '../../src/requirements/vertex/solver/problem.js';
import { LARGEST_K } from '../../src/splitting/planner/planner.js';
import { expectTrueCuts } from '../classic/exhaustive.js';
import { checkedBound, optionsOf } from '../support/problems.js';
import { pick, smallGraph } from '../support/small-graphs.js';
import { hasPlan, isConnected, rowsOf } from './exhaustive.js';

const CASES = Number(process.env.NETBRACE_CASES ?? 1500);
const PATIENT = 600_000;

/** Graphs with capacities and parallel links, and a k that leaves few vertices to spare. */
function* cases(count, directed, most = directed ? 6 : 7) {
  for (let seed = 1; seed <= count; seed++) {
    const random = new Random(seed * 7919);
    const least = directed ? 2 : 3;
    const graph = smallGraph(random, 2, { least: least + 1, most, directed });
    const k = least + random.below(Math.min(4, graph.vertices - least));
    yield {
      seed,
      random,
      graph,
      k,
      rule: { target: k, vertexCapacity: 1, directed },
      problem: vertexProblem(k, directed),
    };
  }
}

const pairsOf = (n, wanted) =>
  Array.from({ length: n * n }, (_, i) => [Math.floor(i / n), i % n]).filter(([u, v]) => wanted(u, v));

describe.each([false, true])('with directed = %s', (directed) => {
  test(
    'the plan is feasible, and exhaustive search finds none below the bound',
    () => {
      const kinds = new Set();
      let gaps = 0;
      for (const { seed, graph, k, problem } of cases(CASES, directed)) {
        const { added, lowerBound, certificate } = problem.solve(graph, new Run({ seed }));
        const rows = rowsOf(graph, directed);
        expect(isConnected(joined(graph, added), k, directed), `seed ${seed}`).toBe(true);
        expect(added.source.some((u, link) => (rows[u] >> added.target[link]) & 1)).toBe(false);
        expect(checkedBound(optionsOf(problem.rule), graph, certificate)).toBe(lowerBound);
        expect(hasPlan(rows, k, directed, lowerBound - 1), `seed ${seed}`).toBe(false);
        if (totalCapacity(added) > lowerBound) gaps++;
        kinds.add(certificate.kind);
      }
      expect(gaps).toBeLessThanOrEqual(directed ? 0 : CASES / 1000);
      expect([...kinds]).toEqual(
        expect.arrayContaining(directed ? ['leaving', 'entering', 'pairs'] : ['bisets', 'pairs']),
      );
    },
    PATIENT,
  );

  test('exhaustive search finds a plan as small as the solver’s', () => {
    for (const { graph, k, problem } of cases(100, directed, 5)) {
      const links = totalCapacity(problem.solve(graph, new Run()).added);
      expect(hasPlan(rowsOf(graph, directed), k, directed, links)).toBe(true);
    }
  });

  test(
    'violatedCuts agrees with the definition, also in units of 1/scale',
    () => {
      for (const { seed, random, graph, k, rule, problem } of cases(CASES, directed)) {
        const scale = pick(random, [1, 1, 2, 3]);
        const cuts = problem.violatedCuts(graph, new Run({ seed }), pick(random, [1, 20]), scale);
        expectTrueCuts(
          cuts,
          capped(graph, scale, directed),
          { ...rule, target: k * scale, vertexCapacity: scale },
          seed,
        );
        if (scale === 1) expect(cuts.length === 0).toBe(isConnected(graph, k, directed));
        const shown = problem
          .violatedCuts(graph, new Run(), 20)
          .map((cut) => asFailure(cut, graph, problem.rule));
        expectTrueCuts(shown, capped(graph, 1, directed), rule, seed);
        for (const { wall, value } of shown) expect(wall).toHaveLength(value);
      }
    },
    PATIENT,
  );

  test(
    'the editor notices exactly the losses that break the requirement',
    () => {
      for (const { seed, random, graph, k, rule, problem } of cases(CASES / 3, directed)) {
        const whole = joined(graph, problem.solve(graph, new Run()).added);
        const link = random.below(whole.source.length);
        const [u, v] = [whole.source[link], whole.target[link]];
        const editor = problem.edit(whole, new Run());
        editor.change(u, v, -1);
        const cut = editor.violatedCutBetween(u, v);
        const less = capped(
          { ...whole, capacity: whole.capacity.with(link, whole.capacity[link] - 1) },
          1,
          directed,
        );
        expectTrueCuts(cut ? [cut] : [], less, rule, seed);
        expect(cut === undefined).toBe(isConnected(less, k, directed));
      }
    },
    PATIENT,
  );

  test(
    'no family of any kind proves more than a plan needs',
    () => {
      const accepted = new Set();
      for (const { random, graph, problem } of cases(CASES / 5, directed)) {
        const links = totalCapacity(problem.solve(graph, new Run()).added);
        for (let tries = 0; tries < 40; tries++) {
          const order = random.permutation(graph.vertices);
          const shared = order.subarray(0, random.below(4));
          const draw = (_, index) => ({
            inner: Int32Array.of(index === 0 ? order[0] : pick(random, order)),
            wall: index > 0 || tries % 2 === 0 ? shared : [],
          });
          const family = BisetFamily.of(Array.from({ length: random.below(5) }, draw));
          for (const kind of ['bisets', 'components', 'separator', 'leaving', 'entering', 'pairs']) {
            const bound = checkedBound(optionsOf(problem.rule), graph, { kind, family });
            if (typeof bound !== 'number') continue;
            expect(bound, kind).toBeLessThanOrEqual(links);
            if (bound > 0) accepted.add(kind);
          }
        }
      }
      expect(accepted.size).toBe(directed ? 3 : 4);
    },
    PATIENT,
  );

  test.each(Object.entries({ ...FAMILIES, ...separatorFamilies(3) }))('%s meets its bound', (_, family) => {
    const [graph, problem] = [family(400), vertexProblem(3, directed)];
    const { added, lowerBound } = problem.solve(graph, new Run());
    expect(problem.violatedCuts(joined(graph, added), new Run(), 1)).toEqual([]);
    expect(totalCapacity(added)).toBe(lowerBound);
  });

  test('k or fewer vertices have no plan, and the answer says why', async () => {
    const [triangle, options] = [pairsOf(3, (u, v) => u !== v), { vertex: 3, directed }];
    await expect(augment(triangle, options)).rejects.toThrow(NoPlanError);
    expect(check(triangle, options)).toMatchObject({
      holds: false,
      reason: expect.stringMatching(/at least 4/),
    });
  });
});

test(
  'the primal-dual method brings even the complete digraph down to a proven plan',
  () => {
    for (const { seed, random, graph: given, k, rule } of cases(CASES / 5, true, 8)) {
      const graph = capped(given, 1, true);
      const everything = graphOf(graph.vertices, random.shuffle(pairsOf(graph.vertices, (u, v) => u !== v)));
      const { added, family } = primalDual(graph, everything, k, new Run());
      expect(isConnected(joined(graph, added), k, true), `seed ${seed}`).toBe(true);
      expect(checkedBound(optionsOf(rule), graph, { kind: 'pairs', family }), `seed ${seed}`).toBe(
        totalCapacity(added),
      );
    }
  },
  PATIENT,
);

describe('known networks', () => {
  const twoHubs = (others) => pairsOf(others + 2, (u, v) => u < 2 && v >= 2);

  test('K5 with loops is 4-connected, and capacities add nothing', () => {
    expect(
      check(
        pairsOf(5, (u, v) => u <= v),
        { vertex: 4 },
      ).holds,
    ).toBe(true);
    const thick = pairsOf(6, (u, v) => v === (u + 1) % 6).map((pair) => [...pair, 9]);
    expect(augmentSync(thick, { vertex: 3, capacity: 'weight' }).total).toBe(3);
  });

  test('0 → 1 → 2 needs one arc to be strongly connected, and four to survive a failure', () => {
    const path = pairsOf(3, (u, v) => v === u + 1);
    expect([1, 2].map((vertex) => augmentSync(path, { vertex, directed: true }).total)).toEqual([1, 4]);
  });

  test.each([
    ['components', 3, twoHubs(8), 7],
    ['separator', 4, { nodes: Array.from({ length: 11 }, (_, id) => ({ id })), edges: twoHubs(8) }, 11],
  ])('a certificate of kind %s proves the plan to verify', (kind, vertex, network, total) => {
    const plan = augmentSync(network, { vertex });
    expect(plan).toMatchObject({ total, optimal: true, certificate: { kind } });
    expect(verify(network, plan)).toMatchObject({ valid: true, optimal: true, unproven: [] });
    plan.certificate.family.pop();
    expect(verify(network, { ...plan, certificateBound: total }).valid).toBe(false);
  });

  test('separators that compete for the links are all served', () => {
    const links = pairsOf(6, (u, v) => u < v);
    for (let leaf = 6; leaf < 206; leaf++) {
      const first = leaf < 96 ? 0 : leaf < 166 ? 2 : 4;
      links.push([first, leaf], [first + 1, leaf]);
    }
    for (let seed = 1; seed <= 10; seed++) {
      expect(augmentSync(links, { vertex: 3, seed })).toMatchObject({ total: 100, optimal: true });
    }
  });

  test('K3,3 needs four links to be 4-connected, which only the search can prove', async () => {
    const network = pairsOf(6, (u, v) => u < 3 && v >= 3);
    expect(augmentSync(network, { vertex: 4 })).toMatchObject({ total: 4, lowerBound: 3, optimal: false });
    expect(await augment(network, { vertex: 4 })).toMatchObject({ total: 4, lowerBound: 4, optimal: true });
  });

  test('a k past the limit is refused', () => {
    expect(() => augmentSync(FAMILIES.path(200), { vertex: LARGEST_K + 1 })).toThrow(LimitError);
  });
});
