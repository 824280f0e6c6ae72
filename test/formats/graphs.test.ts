import { describe, expect, test } from 'vitest';
import { readNetworks } from '../../src/formats/read.js';
import { SAMPLES } from './samples.js';
import { column, complaint, linksIn, load, seen } from './support.js';

const graphml = (keys, body, direction = 'undirected') =>
  `<graphml xmlns:y="y">${keys}<graph edgedefault="${direction}">${body}</graph></graphml>`;

describe('GML', () => {
  test('repeated edges, shared labels and missing labels', async () => {
    const read = await load(`graph [ node [ id 0 label "Hub" ] node [ id 1 label "Hub" ] node [ id 2 ]
      edge [ source 0 target 1 ] edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]`);
    expect(read.links).toEqual(['0-1', '0-1', '1-2']);
    expect(read.network.labels).toEqual(['Hub', 'Hub', undefined]);
  });

  test('text as ids, entities, comments and nested lists', async () => {
    const { ids, network } = await load(String.raw`# made by a script
      graph[node[id "a b" label "K&ouml;ln &amp; &#x263A; a&b"] node[id 007 label "say \"hi\"" pos 1 pos 2 dir "C:\" ]]`);
    expect(ids).toEqual(['a b', '007']);
    expect(network.labels).toEqual(['Köln & ☺ a&b', 'say "hi"']);
    expect(column(network.vertexAttributes, 'pos')).toEqual([undefined, '[1,2]']);
  });

  test('faults in the list of nodes', async () => {
    expect(await complaint('graph [\nnode [ id 1 ]\nnode [ id 1 ] ]')).toMatch(
      /line 3: two vertices have the id "1"/,
    );
    expect((await load('graph [ node [ id 1 ] edge [ source 1 target 9 ] ]')).notes).toMatch(/lacks: "9"/);
    expect(await complaint('graph [ edge [ source 1 ] ]')).toMatch(/needs one "target"/);
  });
});

describe('GraphML and GEXF', () => {
  test('a key without a name, a default, names only in yEd labels, and a graph inside a node', async () => {
    const drawn = (name) =>
      `<data key="g"><y:ShapeNode><y:Geometry x="0" y="10" width="4" height="2"/><y:NodeLabel>${name}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>`;
    const read = await load(
      graphml(
        '<key id="g" for="node" yfiles.type="nodegraphics"/><key id="cap" for="edge"><default>2</default></key>',
        `<node id="a">${drawn('Ulm')}</node><node id="b"><graph><node id="b::c">${drawn('Bonn')}</node></graph>${drawn('West')}</node>
         <edge source="a" target="b::c"/><edge source="a" target="b"><data key="cap">3</data></edge>`,
      ),
      { capacity: 'cap' },
    );
    expect(read.links).toEqual(['a-b*3', 'a-b::c*2']);
    expect(read.network.labels).toEqual(['Ulm', 'West', 'Bonn']);
    expect(read.network.coordinates).toMatchObject({ kind: 'drawing', y: Float64Array.of(-11, -11, -11) });
  });

  test('each edge may have its own direction', async () => {
    const mixed = graphml(
      '',
      '<edge source="a" target="b" directed="false"/><edge source="b" target="c"/>',
      'directed',
    );
    const gexf =
      '<gexf><graph defaultedgetype="directed"><edges><edge source="a" target="b" type="mutual"/><edge source="b" target="c"/></edges></graph></gexf>';
    for (const text of [mixed, gexf])
      expect(await linksIn(text, { directed: true })).toEqual(['a>b', 'b>a', 'b>c']);
  });

  test('faults name their place', async () => {
    expect(await complaint(graphml('', '\n<node id="a"></edge>'))).toMatch(
      /line 2, column \d+: this is not well-formed/,
    );
    expect(await complaint(graphml('', '<edge source="a"/>'))).toMatch(/has no "target"/);
    expect(await complaint(graphml('', '<hyperedge><endpoint/></hyperedge>'))).toMatch(/has no "node"/);
    expect((await load(SAMPLES['net.gexf'].replace('count="4"', 'count="9"'))).notes).toMatch(
      /promises 9 links/,
    );
  });
});

describe('DOT', () => {
  test.each([
    ['graph { a:s -- b:p:n }', ['a-b']],
    ['graph { a -- {b; c} -- d }', ['a-b', 'a-c', 'b-d', 'c-d']],
    ['graph { a -- subgraph s { b -- c } }', ['a-b', 'a-c', 'b-c']],
    ['graph { a, b -- c }', ['a-c', 'b-c']],
    ['graph { 007 -- 7; "7" -- -1.5 }', ['-1.5-7', '007-7']],
    ['STRICT Graph { a -- b; b -- a; a -- b; b--c }', ['a-b', 'b-c']],
    ['graph { a -- b [key=1]; b -- a [key=1]; a -- b [key=2] }', ['a-b', 'a-b']],
    ['graph { a -- b; a -- b }', ['a-b', 'a-b']],
    [
      '// x\n# y\ngraph G\n{ "a" + "b" -- "say \\"hi\\"" /* c -- d */; "node" -- "x\\\ny" }',
      ['ab-say "hi"', 'node-xy'],
    ],
  ])('%j', async (text, links) => expect(await linksIn(text)).toEqual(links));

  test('defaults hold within their subgraph, from where they are set', async () => {
    const text = 'graph { edge [c=2]; a -- b; { edge [c=3]; b -- c } c -- d; d -- e [c=4][x=1] }';
    expect(await linksIn(text, { capacity: 'c' })).toEqual(['a-b*2', 'b-c*3', 'c-d*2', 'd-e*4']);
  });

  test('an arc in a graph is an error', async () => {
    expect(await complaint('graph {\na -> b }')).toMatch(/line 2: expected "--"/);
  });
});

describe('numbered formats', () => {
  test('DIMACS that lists both ends has each link once', async () => {
    for (const count of [2, 4]) {
      const read = await load(`p edge 4 ${count}\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n`);
      expect(read).toMatchObject({ ids: ['1', '2', '3', '4'], records: 4, links: ['1-2', '2-3'] });
      expect(read.notes).toMatch(/both ends/);
    }
  });

  test('PACE, and DIMACS arcs', async () => {
    expect(await linksIn('c x\np tw 3 2\n1 2\nc y\n2 3\n')).toEqual(['1-2', '2-3']);
    const flow = 'p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 6\n';
    expect(await linksIn(flow, { directed: true, capacity: 'weight' })).toEqual(['1>2*5', '2>3*6']);
    expect(await complaint('p edge 2 1\ne 1 3\n')).toMatch(/line 2: there is no vertex 3/);
    expect(await complaint('p cnf 2 1\n1 -2 0\n')).toMatch(/holds no network/);
  });

  test.each([
    ['3 2\n2\n1 3\n2\n', 1],
    ['3 2 001\n2 9\n1 9 3 9\n2 9\n', 9],
    ['3 2 10\n7 2\n7 1 3\n7 2\n', 1],
    ['3 2 11 2\n7 8 2 9\n7 8 1 9 3 9\n% x\n7 8 2 9\n', 9],
    ['3 2 100\n7 2\n7 1 3\n7 2\n', 1],
    ['3 2 111\n6 7 2 9\n6 7 1 9 3 9\n6 7 2 9\n', 9],
  ])('METIS %j', async (text, weight) => {
    const read = await load(text, weight > 1 ? { capacity: 'weight' } : {});
    expect(read).toMatchObject({ records: 2, links: weight > 1 ? ['1-2*9', '2-3*9'] : ['1-2', '2-3'] });
  });

  test('METIS and edge lists are told apart', async () => {
    expect(await load('4 1\n\n3\n2\n\n')).toMatchObject({ ids: ['1', '2', '3', '4'], links: ['2-3'] });
    expect(await linksIn('3 3\n2 3\n1 3\n1 2\n')).toEqual(['1-2', '1-3', '2-3']);
    expect(await linksIn('3 1\n1 2\n2 3\n3 4\n')).toEqual(['1-2', '1-3', '2-3', '3-4']);
    expect(await linksIn('0 1')).toEqual(['0-1']);
    expect(await linksIn('9000000000001 5\n5 6\n')).toEqual(['5-6', '5-9000000000001']);
    expect(await complaint('9 9\n2 9\n1 3\n2 4\n3 5\n4 6\n')).toMatch(/promises 9 vertices.*cut off/);
    expect(await complaint('3 2\n2 3\n1\n2\n')).toMatch(/1 lists 3, but 3 does not/);
    expect((await load('3 7\n2\n1 3\n2\n')).notes).toMatch(/promises 7 links/);
  });

  test('Matrix Market in its kinds', async () => {
    const banner = (kind) => `%%MatrixMarket matrix ${kind}\n`;
    expect(await linksIn(`${banner('coordinate pattern general')}3 3 3\n1 2\n2 1\n2 3\n`)).toEqual([
      '1-2',
      '2-3',
    ]);
    expect(
      await linksIn(`${banner('array real symmetric')}3 3\n0\n4\n0\n0\n5\n0\n`, { capacity: 'weight' }),
    ).toEqual(['1-2*4', '2-3*5']);
    expect(
      await linksIn(`${banner('coordinate complex hermitian')}2 2 1\n2 1 3 4\n`, { capacity: 'weight' }),
    ).toEqual(['1-2*5']);
    expect(await linksIn(`${banner('coordinate pattern general')}1 2 2\n1 1\n1 2\n`)).toEqual(['1-2', '1-3']);
  });

  test('Pajek in its kinds', async () => {
    const mixed =
      '*Network n\n*Vertices 4\n*Arcslist\n1 2 3\n*Edges :1 "rail"\n3 4 2\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n';
    expect(await linksIn(mixed, { directed: true, capacity: 'weight' })).toEqual([
      '1>2',
      '1>3',
      '3>4*2',
      '4>3*2',
    ]);
    expect(await linksIn('*vertices 3 1\n*matrix\n1 1\n')).toEqual(['1-2', '1-3']);
    expect((await load('*Vertices 3\n1 "a"\n2 b\n')).notes).toMatch(/cut off/);
  });

  test("the examples of nauty's description of its formats", async () => {
    expect(await linksIn('DQc\n')).toEqual(['0-2', '0-4', '1-3', '3-4']);
    expect(await load(':Fa@x^\n')).toMatchObject({ links: ['0-1', '0-2', '1-2', '5-6'] });
    expect(await linksIn('&DI?AO?\n', { directed: true })).toEqual(['0>2', '0>4', '3>1', '3>4']);
    expect(await complaint('>>graph6<<DQ\n')).toMatch(/cut off/);
  });
});

test("NetworkX's adjacency list is known by its name or its date line", async () => {
  const links = ['1-2', '1-3', '2-3'];
  expect(await linksIn('1 2 3\n2 3\n3\n', { file: 'a.adjlist' })).toEqual(links);
  expect(await linksIn('#make.py\n# GMT Mon Jan  6 10:00:00 2025\n# \n1 2 3\n2 3\n3\n')).toEqual(links);
});

describe('JSON', () => {
  test.each([
    '{"nodes":[{"id":"a"},{"id":"b"}],"edges":[{"source":"a","target":"b","w":NaN}]}',
    '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0,"target":1}]}',
    '{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]}',
    '{"nodes":[{"key":"a"},{"key":"b"}],"edges":[{"key":"e","source":"a","target":"b"}]}',
    '[{"data":{"id":"a"}},{"data":{"id":"e","source":"a","target":"b"}},{"data":{"id":"b"}}]',
    '{"graph":{"nodes":{"a":{},"b":{}},"edges":[{"source":"a","target":"b"}]}}',
    '{"nodes":[{"id":"a"},{"id":"b"}],"adjacency":[[{"id":"b"}],[{"id":"a"}]]}',
    '[["a","b"]]',
    '[{"from":"a","to":"b"}]',
  ])('%s', async (text) => expect(await load(text)).toMatchObject({ ids: ['a', 'b'], links: ['a-b'] }));

  test('numbers are ids before they are positions, and keep all their digits', async () => {
    expect(await linksIn('{"nodes":[{"id":2},{"id":0},{"id":1}],"links":[{"source":0,"target":1}]}')).toEqual(
      ['0-1'],
    );
    expect((await load('[[90071992547409931, 90071992547409932]]')).ids).toEqual([
      '90071992547409931',
      '90071992547409932',
    ]);
  });

  test('one edge a line is one network', async () => {
    expect(await linksIn('{"source":1,"target":2}\n{"source":2,"target":3}\n')).toEqual(['1-2', '2-3']);
  });

  test('faults are named', async () => {
    expect(await complaint('{"nodes": [],\n"links": [] "x": 1}')).toMatch(/line 2: this is not valid JSON/);
    expect(await complaint('{"version": 1, "added": []}')).toMatch(/"edges" or "links"/);
    expect(await complaint('{"nodes":[{}],"links":[{"source":0,"target":4}]}')).toMatch(/position 4/);
  });
});

test.each([
  'graph [ node [ id 1 ] ] graph [ node [ id 1 ] node [ id 2 ] ]',
  '<graphml><graph><node id="1"/></graph><graph><node id="1"/><node id="2"/></graph></graphml>',
  'graph { a } digraph { a -> b }',
  '*Network a\n*Vertices 1\n*Edges\n*Network b\n*Vertices 2\n*Edges\n',
  '>>graph6<<@\nA_\n',
  '{"nodes":[1],"links":[]}\n{"nodes":[1,2],"links":[]}\n',
])('%j holds two graphs', async (text) => {
  expect((await readNetworks(text)).map((network) => seen(network).ids.length)).toEqual([1, 2]);
  expect(await complaint(text)).toMatch(/holds 2 networks/);
});

describe('coordinates', () => {
  const json = (a, b, link = {}, graph = {}) =>
    JSON.stringify({
      graph,
      nodes: [
        { id: 'a', ...a },
        { id: 'b', ...b },
      ],
      links: [{ source: 'a', target: 'b', ...link }],
    });
  const [here, there] = [
    { x: 8.5, y: 50 },
    { x: 8.5, y: 51 },
  ];

  test.each([
    ['geographic', 'graph [ node [ id 1 Longitude 8.5 Latitude 50 graphics [ x 1 y 1 ] ] ]'],
    ['planar', 'graph [ node [ id 1 Longitude 850 Latitude 500 ] ]'],
    ['geographic', json(here, there, {}, { crs: 'epsg:4326' })],
    ['planar', json(here, there, {}, { crs: 'epsg:32632' })],
    ['planar', json(here, there)],
    ['geographic', json({ pos: [8.5, 50] }, { pos: [8.5, 51] }, { dist: 111.2 })],
    ['planar', json({ pos: [8.5, 50] }, { pos: [8.5, 51] }, { dist: 1 })],
    ['drawing', json({ ...here, size: 3, color: 'red' }, there)],
    ['drawing', 'graph { a [pos="8.5,50!"] }'],
    ['drawing', SAMPLES['net.gml']],
    ['drawing', SAMPLES['net.net']],
    ['drawing', SAMPLES['cytoscape.json']],
    ['geographic', SAMPLES['sndlib.txt']],
    ['planar', SAMPLES['sndlib.txt'].replace('50.1', '501')],
    ['planar', SAMPLES['sndlib.xml']],
  ])('%s (%#)', async (kind, text) => expect((await load(text)).network.coordinates?.kind).toBe(kind));
});
