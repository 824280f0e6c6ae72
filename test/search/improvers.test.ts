// The searches that prove nothing: what they give must be plans, and on small cases the best ones.
import { afterEach, expect, it, vi } from 'vitest';
import { augment } from '../../src/index.js';
import { Random } from '../../src/model/random.js';
import { Run } from '../../src/model/run.js';
import { createImprover } from '../../src/search/improvers/job.js';
import { startThread } from '../../src/search/improvers/thread.js';
import { anyTree } from '../../src/search/steiner/branching.js';
import { UnionFind } from '../../src/structures/union-find.js';
import { leastSteinerWeight } from './support.js';

afterEach(() => void vi.restoreAllMocks());

function drawTreeJob(seed) {
  const random = new Random(seed);
  const nodes = 15 + random.below(40);
  const edges = Array.from({ length: 3 * nodes }, (_, at) => [
    at % nodes,
    (at + 1 + (at < nodes ? 0 : random.below(nodes - 1))) % nodes,
    random.below(seed % 2 ? 3 : 50),
  ]).sort((a, b) => a[2] - b[2]);
  const terminals = [...random.permutation(nodes).subarray(0, 1 + random.below(7))];
  const graph = {
    nodes,
    ends: Int32Array.from(edges.flatMap(([u, v]) => [u, v])),
    weight: Float64Array.from(edges, (edge) => edge[2]),
    terminals,
  };
  return { edges, job: { kind: 'tree', graph, start: Int32Array.from(anyTree(graph, new Run())) } };
}

it('annealing keeps a tree on the terminals, and nearly always finds the lightest', () => {
  let [improved, missed] = [0, 0];
  for (let seed = 1; seed <= 200; seed++) {
    const { edges, job } = drawTreeJob(seed);
    const { nodes, terminals } = job.graph;
    const improver = createImprover(job, seed);
    for (let turn = 0; turn < 4; turn++) improver.advance(turn / 4);
    const parts = new UnionFind(nodes);
    expect(
      improver.best.every((edge) => parts.union(edges[edge][0], edges[edge][1])),
      `seed ${seed}`,
    ).toBe(true);
    expect(new Set(terminals.map((v) => parts.find(v))).size, `seed ${seed}`).toBe(1);
    const [before, after] = [job.start, improver.best].map((tree) =>
      tree.reduce((sum, edge) => sum + edges[edge][2], 0),
    );
    improved += Number(after < before);
    missed += Number(after > leastSteinerWeight(nodes, edges, terminals));
  }
  expect(improved).toBeGreaterThan(10);
  expect(missed).toBeLessThan(4);
});

it('a thread posts what its improver finds', async () => {
  const { job } = drawTreeJob(2);
  let stop;
  const best = await new Promise(
    (resolve, reject) => (stop = startThread({ ...job, seed: 1, seconds: 1 }, resolve, reject)),
  );
  (await stop)();
  expect(best).toBeInstanceOf(Int32Array);
});

/** The shortest tour of a lattice with an even side has only unit steps. */
const lattice = (side, copies = 1) => ({
  nodes: Array.from({ length: copies * side ** 2 }, (_, id) => ({
    id,
    x: 1000 + (id % side),
    y: Math.floor(id / side) % side,
  })),
  links: [],
});

it.each([
  [{ vertex: 2 }, 1],
  [{ edge: 2, minimize: 'cost' }, 2],
  [{ arc: 1 }, 1],
  [{ vertex: 2, protect: 'x<1010' }, 1],
])('sites without links get the shortest tour: %j', async (options, copies) => {
  const { cost } = await augment(lattice(12, copies), { ...options, timeLimit: 2 });
  expect(cost.total).toBeCloseTo(options.protect ? 120 : 144, 9);
});

const scattered = (count) => {
  const random = new Random(3);
  return {
    nodes: Array.from({ length: count }, (_, id) => ({
      id,
      lon: 40 * random.fraction(),
      lat: 40 * random.fraction(),
    })),
    links: [],
  };
};
const withoutThreads = () => vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);

it('a proven plan is the same with and without a thread', async () => {
  const solve = () => augment(scattered(110), { vertex: 2, timeLimit: 100 });
  const plan = await solve();
  expect(plan.cost.optimal).toBe(true);
  withoutThreads();
  expect(await solve()).toEqual(plan);
});

it('without a thread, the improver takes turns with the search, and its plan outlasts a cancel', async () => {
  const spy = withoutThreads();
  const signal = { aborted: false };
  let [searched, reports] = [Infinity, 0];
  const onProgress = ({ search }) => {
    if (!signal.aborted) searched = search?.best ?? searched;
    signal.aborted = spy.mock.calls.length > 0 && ++reports > 10;
  };
  const { cost, stopped } = await augment(scattered(3000), { vertex: 2, timeLimit: 100, signal, onProgress });
  expect(stopped).toBe('cancelled');
  expect(cost.total).toBeLessThan(searched);
  expect(spy).toHaveBeenCalledWith('node:worker_threads');
});
