import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { writeNetwork } from '../../src/formats/write.js';
import { GraphBuilder } from '../../src/model/graph.js';
import { linksIn, load } from './support.js';

const WEIGHTED = { capacity: 'weight' };

async function rewritten(content, format, options = {}) {
  const { network } = await load(content);
  const none = new GraphBuilder(network.ids.count, 0).build();
  return [...(await writeNetwork(network, none, { format, ...options })).chunks].join('');
}

describe('DOT', () => {
  const SCOPES = [
    ['graph { subgraph s { edge [w=2] } edge [w=9]; subgraph s { p -- q } q -- r }', ['p-q*2', 'q-r*9']],
    ['graph { edge [w=3]; subgraph s { p -- q } edge [w=4]; subgraph s { q -- r } }', ['p-q*3', 'q-r*4']],
    ['graph { edge [w=5]; subgraph a { subgraph s { edge [w=2]; p } } r -- subgraph s { q } }', ['q-r*5']],
  ];

  test.each(SCOPES)('subgraphs have their scope in %j', async (text, links) => {
    expect(await linksIn(text, { capacity: 'w' })).toEqual(links);
  });

  test('dir is no direction, and a note says so', async () => {
    const read = await load('digraph { p -> q [dir=both]; q -> r [dir=forward] }', { directed: true });
    expect(read).toMatchObject({ links: ['p>q', 'q>r'], notes: expect.stringMatching(/"dir" of 1 edge/) });
  });

  test('a label is the text that is drawn', async () => {
    const { network } = await load('graph { node [label="\\N!"]; p; q [label="\\{x\\} \\\\N"] }');
    expect(network.labels).toEqual(['p!', '{x} \\N']);
  });

  describe.skipIf(spawnSync('dot', ['-V']).error)('with Graphviz', () => {
    const run = (command, argument, input) => {
      const { status, stdout, stderr } = spawnSync(command, [argument], { input, encoding: 'utf8' });
      expect([status, stderr]).toEqual([0, '']);
      return stdout;
    };

    test.each(SCOPES)('the scopes of %j are its own', (text, links) => {
      const printed = run('gvpr', 'E { printf("%s %s %s\\n", tail.name, head.name, w) }', text);
      const rows = printed
        .trim()
        .split('\n')
        .map((row) => row.split(' '));
      expect(rows.map(([u, v, w]) => `${[u, v].sort().join('-')}*${w}`).sort()).toEqual(links);
    });

    test.each([
      'graph { label="top\\l"; p [label="\\N: hub"]; q [shape=record, label="<in> a\\|b|{c|\\{d\\}}"]; p -- q:in:n [label="\\E"] }',
      'graph { p [label=<<b>big</b> &amp; small>]; q [label=""]; r [label="x\\ly\\r", xlabel="1.50"]; p -- q -- r }',
      Buffer.from('graph { charset=latin1; "Malmö" -- "Besançon" }', 'latin1'),
    ])('what is written is drawn as %s was', async (text) => {
      expect(
        run('dot', '-Tsvg', await rewritten(text, 'dot')).replace(/<!--[^]*?-->|<title>.*| id="\w+"/g, ''),
      ).toBe(run('dot', '-Tsvg', text).replace(/<!--[^]*?-->|<title>.*| id="\w+"/g, ''));
    });
  });
});

describe('GEXF', () => {
  const gexf = (body) => `<gexf><graph defaultedgetype="undirected">${body}</graph></gexf>`;

  test('a weight that changes is its least, and a missing one is 1', async () => {
    const values = [4, 2, 7]
      .map((value, at) => `<attvalue for="weight" value="${value}" start="${at}"/>`)
      .join('');
    const declared =
      '<attributes class="edge"><attribute id="weight" title="Weight" type="float"/></attributes>';
    const read = await load(
      gexf(`${declared}<edge source="p" target="q" weight="9">${values}</edge>`),
      WEIGHTED,
    );
    expect(read).toMatchObject({ links: ['p-q*2'], notes: expect.stringMatching(/least value/) });
    expect(await linksIn(gexf('<edge source="p" target="q"/>'), WEIGHTED)).toEqual(['p-q']);
  });

  test.each([
    '<node id="g"><nodes><node id="p"/><node id="q"/></nodes></node>',
    '<node id="g"/><node id="p" pid="g"/><node id="q"/>',
    '<node id="p"><parents><parent for="g"/></parents></node><node id="g"/><node id="q"/>',
  ])('a group is a site only if a link ends there: %s', async (nodes) => {
    const alone = await load(gexf(`${nodes}<edge source="p" target="q"/>`));
    expect(alone).toMatchObject({
      ids: ['p', 'q'],
      links: ['p-q'],
      notes: expect.stringMatching(/no site: "g"/),
    });
    expect(await linksIn(gexf(`${nodes}<edge source="g" target="q"/>`))).toEqual(['g-q']);
  });
});

test('Pajek lists may have signs, and vertices need no lines', async () => {
  const read = await load('*Vertices 3\n2 "mid"\n*Edgeslist\n-1 -2\n2 3\n', WEIGHTED);
  expect(read).toMatchObject({ links: ['1-2', '2-3'], notes: '' });
});

test("NetworkX's tuples name the nodes that it gives Cytoscape", async () => {
  const nodes = [1, 2].map((at) => ({ data: { id: `('p', ${at})`, value: ['p', at] } }));
  const edges = [{ data: { source: ['p', 1], target: ['p', 2] } }];
  expect((await load(JSON.stringify({ elements: { nodes, edges } }))).ids).toEqual(["('p', 1)", "('p', 2)"]);
});

test('opposite links of an undirected graph stay two in a written table', async () => {
  expect(await linksIn(await rewritten('graph { p -- q; q -- p; q -- r }', 'csv'))).toEqual([
    'p-q',
    'p-q',
    'q-r',
  ]);
});
