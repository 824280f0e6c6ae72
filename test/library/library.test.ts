import Graphology from 'graphology';
import { describe, expect, it } from 'vitest';
import {
  augment,
  augmentSync,
  CancelledError,
  check,
  InputError,
  NoPlanError,
  OptionError,
  verify,
} from '../../src/index.js';

const cycle = (n) => Array.from({ length: n }, (_, v) => [v, (v + 1) % n]);
const SQUARE = cycle(4);

describe('augment', () => {
  it('returns the documented plan', async () => {
    const plan = await augment(cycle(6), { edge: 3 });
    expect(plan).toMatchObject({ version: 1, total: 3, lowerBound: 3, optimal: true });
    expect(plan.requirement).toEqual({ kind: 'edge', k: 3 });
    expect(plan.network).toEqual({ vertices: 6, records: 6, links: 6 });
    expect(plan.added.flatMap(({ source, target }) => [source, target]).sort()).toEqual([...'012345']);
    expect(JSON.parse(JSON.stringify(plan))).toStrictEqual(plan);
  });

  it('gives one answer for every shape of input', () => {
    const graph = new Graphology({ type: 'undirected' });
    for (const [u, v] of SQUARE) graph.mergeEdge(u, v);
    const shapes = [
      SQUARE,
      graph,
      {
        nodes: [0, 1, 2, 3].map((id) => ({ id })),
        links: SQUARE.map(([source, target]) => ({ source, target })),
      },
      { source: Int32Array.of(3, 2, 1, 0), target: Int32Array.of(2, 1, 0, 3) },
    ];
    const plans = shapes.map((shape) => augmentSync(shape));
    expect(plans.map(({ total }) => total)).toEqual([4, 4, 4, 4]);
    expect(new Set(plans.map(({ fingerprint }) => fingerprint)).size).toBe(1);
  });

  it('treats ids such as __proto__ as any other', () => {
    const network = [
      ['__proto__', 'constructor'],
      ['constructor', '007'],
      ['007', 7],
    ];
    const plan = augmentSync(network, { edge: 2 });
    expect([plan.added[0].source, plan.added[0].target].sort()).toEqual(['7', '__proto__']);
    expect(verify(network, plan).valid).toBe(true);
  });

  it('says so when the engine has no effect', async () => {
    expect((await augment(SQUARE, { arc: 2, engine: 'paper' })).notes.join()).toContain('one method only');
    expect(augmentSync(SQUARE, { edge: 3, engine: 'paper' }).notes).toEqual([]);
  });

  it('follows the seed', () => {
    const plans = [1, 1, 2].map((seed) => augmentSync(cycle(60), { seed }).added);
    expect(plans[0]).toEqual(plans[1]);
    expect(plans[0]).not.toEqual(plans[2]);
  });

  it('gives as many reasons as it is asked for', () => {
    const explained = (reasons) =>
      augmentSync(cycle(8), { edge: 3, reasons }).added.filter((link) => link.reason);
    expect([undefined, false, 1, true].map((reasons) => explained(reasons).length)).toEqual([0, 0, 1, 4]);
  });

  it('names the cut that the candidates cannot cover', async () => {
    const candidates = [
      { source: 0, target: 2 },
      { source: 0, target: 1 },
    ];
    const error = await augment(SQUARE, { edge: 3, candidates }).catch((error) => error);
    expect(error).toBeInstanceOf(NoPlanError);
    expect(error).toMatchObject({ code: 'no-plan', cut: { wall: [], value: 2, need: 3 } });
    expect(['3', '0,1,2']).toContain(error.cut.inner.sort().join());
    expect(error.message).toContain('3 still lacks 1 link');
  });

  it('reports progress, and stops when the signal is aborted', async () => {
    const controller = new AbortController();
    let calls = 0;
    const onProgress = () => ++calls === 2 && controller.abort();
    await expect(augment(cycle(50_000), { onProgress, signal: controller.signal })).rejects.toThrow(
      CancelledError,
    );
    expect(calls).toBe(2);
    expect(() => check(SQUARE, { signal: controller.signal })).toThrow(CancelledError);
  });
});

describe('check', () => {
  it('measures the network when no requirement is given', () => {
    expect(check(SQUARE)).toMatchObject({ holds: false, need: 4, edgeConnectivity: 2, largestK: 1 });
    expect(check(SQUARE, { edge: 2 })).toEqual({
      version: 1,
      requirement: { kind: 'edge', k: 2 },
      network: { vertices: 4, records: 4, links: 4 },
      holds: true,
      notes: [],
    });
  });

  it('names the site that fails', () => {
    const bowtie = ['ab', 'bc', 'ca', 'cd', 'de', 'ec'].map((pair) => [...pair]);
    const { witness, reason } = check(bowtie, { vertex: 2 });
    expect(witness).toEqual({ inner: expect.any(Array), wall: ['c'], value: 1 });
    expect(reason).toMatch(/^[abde] and [abde] are cut off if c goes down\.$/);
  });
});

describe('options', () => {
  it.each([
    [{ edges: 2 }, 'no option "edges"'],
    [JSON.parse('{"__proto__": 1}'), 'no option "__proto__"'],
    [{ k: 0 }, '"k" must be a whole number, 1 or more, not 0'],
    [{ k: '2' }, 'not "2"'],
    [{ k: 2.5 }, 'not 2.5'],
    [{ k: 1e300 }, 'too large'],
    [{ k: 2, edge: 2 }, 'one requirement'],
    [{ directed: true }, 'goes with "vertex"'],
    [{ unit: 0 }, 'above 0'],
    [{ timeLimit: NaN }, 'seconds'],
    [{ minimize: 'length' }, 'links or cost'],
    [{ candidates: [{ source: 0, target: 1, cost: -1 }] }, 'candidates[0].cost'],
    [{ candidates: [7] }, 'candidates[0] must be an object'],
    [{ demands: [{ source: 0, k: 2 }] }, 'demands[0].target'],
    [null, 'must be an object'],
  ])('refuses %j', async (options, message) => {
    const error = await augment(SQUARE, options).catch((error) => error);
    expect(error).toBeInstanceOf(OptionError);
    expect(error.message).toContain(message);
  });

  it('takes undefined for absent', () => {
    expect(augmentSync(SQUARE, { k: undefined, edge: 3, simple: undefined }).total).toBe(2);
  });

  it('keeps the search out of augmentSync', () => {
    expect(() => augmentSync(SQUARE, { simple: true })).toThrow('call augment');
  });

  it('refuses what is not a network', () => {
    expect(() => check('a b')).toThrow(InputError);
  });
});
