import Graphology from 'graphology';
import { describe, expect, test } from 'vitest';
import { InputError, LimitError, OptionError } from '../../src/model/errors.js';
import { Random } from '../../src/model/random.js';
import { IdTable, NumberedIds } from '../../src/network/ids.js';
import { toNetwork } from '../../src/network/input.js';
import { complaint, seen } from '../formats/support.js';

/** `ab3` is a record from a to b with the weight 3. */
function rules(records: string, options = {}, directed?: boolean) {
  const edges = records
    .split(' ')
    .map(([source, target, ...weight]) => ({ source, target, weight: Number(weight.join('') || 1) }));
  return seen(toNetwork({ edges, directed }), options);
}

describe('the rules', () => {
  const weighted = { capacity: 'weight' };

  test.each([
    ['ab aa bc', {}, undefined, 'a-b b-c', /Dropped 1 loop/],
    ['ab ab bc', {}, undefined, 'a-b a-b b-c', /1 repeated record as a parallel link/],
    ['ab ba bc cb aa', {}, undefined, 'a-b b-c', /both ends/],
    ['ab ab ba ba', {}, false, 'a-b a-b', /both ends/],
    ['ab ba bc', {}, undefined, 'a-b b-c', /2 of 3 records.*--repeats parallel/],
    ['ab ab ba', {}, undefined, 'a-b a-b', /both ends/],
    ['ab ba bc', {}, false, 'a-b a-b b-c', /overstates.*--repeats opposite/],
    ['ab ba bc cd de', {}, undefined, 'a-b a-b b-c c-d d-e', /--repeats opposite/],
    ['ab ba bc bc de', { repeats: 'opposite' }, false, 'a-b b-c b-c d-e', /--repeats opposite asks/],
    ['ab ba bc', { repeats: 'opposite', directed: true }, undefined, 'a>b b>a b>c', /^$/],
    ['ab ba bc', {}, true, 'a-b b-c', /opposite arcs are one link/],
    ['ab ba ba', {}, true, 'a-b a-b', /opposite arcs/],
    ['ab ba', { repeats: 'parallel' }, true, 'a-b a-b', /^$/],
    ['ab ab ba bc', { repeats: 'once' }, undefined, 'a-b b-c', /2 repeated records/],
    ['ab5 ba3', weighted, undefined, 'a-b*3', /smaller capacity/],
    ['ab1 ab9 ba9 ba1', weighted, undefined, 'a-b a-b*9', /both ends/],
    ['ab5 ba0 bc2 cb2', weighted, undefined, 'b-c*2', /Dropped 1 link of capacity 0/],
    ['ab5 ba0', weighted, true, 'a-b*5', /capacity 0/],
    ['ab25 bc9', { ...weighted, unit: 10 }, undefined, 'a-b*2', /less than one unit/],
    ['ab29.99', { ...weighted, unit: 10 }, undefined, 'a-b*2', /^$/],
    ['ab0.3', { ...weighted, unit: 0.1 }, undefined, 'a-b*3', /^$/],
    ['ab2 aa-1', weighted, undefined, 'a-b*2', /loop/],
    ['ab7', {}, undefined, 'a-b', /--capacity weight/],
    ['ab ba', { directed: true }, undefined, 'a>b b>a', /^$/],
    ['ab', { directed: true }, false, 'a>b b>a', /an arc each way/],
    ['ab ba', { directed: true }, false, 'a>b b>a', /both ends/],
    ['ab ab ba', { directed: true, repeats: 'once' }, true, 'a>b b>a', /1 repeated record/],
  ])('%s with %j, directed: %s', (records, options, directed, links, note) => {
    expect(rules(records, options, directed)).toMatchObject({
      links: links.split(' '),
      notes: expect.stringMatching(note),
    });
  });

  test('random records give the counts that the rules state', () => {
    const random = new Random(7);
    for (let round = 0; round < 2000; round++) {
      const records = Array.from(
        { length: 1 + random.below(6) },
        () => 'abc'[random.below(3)] + 'abc'[random.below(3)],
      );
      const directed = [true, false, undefined][round % 3];
      const sides = ['ab', 'ac', 'bc'].map(([u, v]) =>
        [u + v, v + u].map((arc) => records.filter((each) => each === arc).length),
      );
      const matched = sides.reduce((sum, side) => sum + 2 * Math.min(...side), 0);
      const total = sides.flat().reduce((sum, count) => sum + count);
      const pairsOff = directed || matched === total || (directed === undefined && 2 * matched >= total);
      const expected = sides.reduce(
        (sum, [along, against]) => sum + (pairsOff ? Math.max(along, against) : along + against),
        0,
      );
      expect(rules(records.join(' '), {}, directed).links, records.join()).toHaveLength(expected);
    }
  });

  test.each([
    ['-1', /is negative/],
    ['', /is missing/],
    ['1.5', /--unit/],
    ['fast', /"fast", is not a number/],
    ['1e30', /larger --unit/],
  ])('the capacity %j is an error that names its line', async (value, reason) => {
    const message = await complaint(`from,to,Cap\na,b,1\nb,c,${value}\n`, { capacity: 'cap', file: 'x.csv' });
    expect(message).toMatch(/^x.csv, line 3: /);
    expect(message).toMatch(reason);
  });

  test('bad options are refused', () => {
    expect(() => rules('ab', { capacity: 'speed' })).toThrow(/they have "weight"/);
    expect(() => rules('ab', { unit: 2 })).toThrow(OptionError);
  });
});

describe('what programs have', () => {
  const graph = new Graphology({ type: 'undirected' });
  graph.mergeEdge(1, 2, { capacity: 3 });
  graph.mergeEdge(2, 3, { capacity: 1 });
  const nodes = [{ id: 1 }, { id: 2 }, { id: 3 }];

  test.each([
    [
      [
        [1, '2', { capacity: 3 }],
        [2, 3, { capacity: 1 }],
      ],
    ],
    [
      new Set([
        { source: 1, target: 2, capacity: 3 },
        { source: 2, target: 3, capacity: 1 },
      ]),
    ],
    [graph],
    [graph.export()],
    [
      {
        nodes,
        links: [
          { source: nodes[0], target: nodes[1], capacity: 3 },
          { source: nodes[1], target: nodes[2], capacity: 1 },
        ],
      },
    ],
    [{ source: Uint16Array.of(0, 1), target: [1, 2], capacity: Float32Array.of(3, 1), ids: [1, 2, 3] }],
  ])('input %#', (input) => {
    const network = toNetwork(input);
    expect(seen(network, { capacity: 'capacity' }).links).toEqual(['1-2*3', '2-3']);
    expect(toNetwork(network)).toBe(network);
  });

  test("graphology's mixed graphs keep each edge's direction", () => {
    const mixed = new Graphology();
    mixed.mergeDirectedEdge('a', 'b');
    mixed.mergeUndirectedEdge('b', 'c');
    expect(seen(toNetwork(mixed), { directed: true }).links).toEqual(['a>b', 'b>c', 'c>b']);
  });

  test('objects that refer to each other are passed over', () => {
    const node: Record<string, unknown> = { id: 'a' };
    node.self = node;
    expect(seen(toNetwork({ nodes: [node, 'b'], edges: [['a', 'b']] })).links).toEqual(['a-b']);
  });

  test.each([
    [null],
    [7],
    ['a,b'],
    [{}],
    [[['a']]],
    [[['a', null]]],
    [[[1, NaN]]],
    [[[1, 2, 3, 4]]],
    [
      [
        [0, 1, 0],
        [1, 0, 1],
        [0, 1, 0],
      ],
    ],
    [Promise.resolve([])],
    [{ nodes: ['a', 'a'], edges: [] }],
    [{ source: [0], target: [] }],
    [{ source: [0], target: [1.5] }],
    [{ source: [0], target: [2], vertices: 2 }],
    [{ source: [0], target: [1], ids: ['a', 'a'] }],
  ])('%j is an InputError', (input) => expect(() => toNetwork(input)).toThrow(InputError));

  test('too many vertices are a LimitError', () => {
    expect(() => toNetwork({ source: [0], target: [2 ** 40] })).toThrow(LimitError);
  });
});

test('an id is the same from text and from bytes, and only in its own spelling', () => {
  const table = new IdTable();
  const ids = Array.from({ length: 5000 }, (_, i) => (i % 3 ? `n${i}` : `é${i}`));
  ids.forEach((id, i) => expect(table.intern(id)).toBe(i));
  ids.forEach((id, i) =>
    expect(table.internBytes(Buffer.from(` ${id} `), 1, Buffer.byteLength(id) + 1)).toBe(i),
  );
  expect(table.indexOf('n0')).toBe(-1);
  expect(['1', '3', '0', '4', '01', '1.0', ''].map((id) => new NumberedIds(3, 1).indexOf(id))).toEqual([
    0, 2, -1, -1, -1, -1, -1,
  ]);
});
