import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { readNetwork } from '../../src/formats/read.js';
import { joinNodes } from '../../src/formats/tables.js';
import { OUTPUT_FORMATS, outputFormatOf, writeNetwork } from '../../src/formats/write.js';
import { graphOf, joined, merged } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { toNetwork } from '../../src/network/input.js';
import { resolveLinks } from '../../src/network/links.js';
import { SAMPLES } from './samples.js';
import { column, idsOf, listLinks, load } from './support.js';

async function written(network, links, options) {
  const { chunks } = await writeNetwork(network, graphOf(network.ids.count, links), options);
  return [...chunks].join('');
}

const NAMES = [
  'say "hi"',
  "<b>&amp;'",
  'two\nlines\r',
  '=1+1',
  "'=1",
  '@a',
  '-5',
  ' padded ',
  'a,b;c\td',
  'C:\\',
  '\\"\\n',
  '#1',
  'Łódź 🛰',
  '__proto__',
  'node',
  '007',
  '7',
  'a:b',
];

const awkward = toNetwork({
  graph: { name: 'an "awkward" one' },
  nodes: NAMES.map((id, i) => ({ id, label: i % 5 ? NAMES.at(-i) : 'Hub', lon: i + 0.5, lat: -i, tier: i })),
  links: NAMES.slice(1).map((target, i) => ({
    source: NAMES[i],
    target,
    'Kapazität (Gb/s)': i + 1,
    note: NAMES[i],
    tiny: 1e-21,
    key: i,
  })),
});

describe.each(OUTPUT_FORMATS)('%s', (format) => {
  test('names, labels, coordinates and attributes come back, and new links are marked', async () => {
    const back = await readNetwork(await written(awkward, [[0, 5, 2]], { format }));
    expect(idsOf(back)).toEqual(NAMES);
    expect(back.labels).toEqual(awkward.labels);
    expect(back.coordinates?.kind).toBe('geographic');
    expect([...back.coordinates!.x]).toEqual([...awkward.coordinates!.x]);
    for (const name of ['Kapazität (Gb/s)', 'tiny'])
      expect(column(back.recordAttributes, name)).toEqual(column(awkward.recordAttributes, name));
    expect(column(back.recordAttributes, 'note').slice(0, -2).map(String)).toEqual(NAMES.slice(0, -3));
    expect(column(back.recordAttributes, 'netbrace_added')).toEqual([
      ...Array(NAMES.length - 1).fill(0),
      1,
      1,
    ]);
  });

  test('reading back with the same options gives the old links and the new, twice over', async () => {
    const random = new Random(format.length);
    const pick = (choices) => choices[random.below(choices.length)];
    for (let round = 0; round < 200; round++) {
      const directed = random.below(3) === 0;
      const options = {
        repeats: pick([undefined, undefined, 'once', 'parallel']),
        ...pick([{}, { capacity: 'c' }, { capacity: 'c', unit: pick([0.1, 2]) }]),
      };
      const kind = pick([true, false, undefined, 'mixed']);
      const edge = (source, target) => ({
        source,
        target,
        c: random.below(5),
        ...(kind === 'mixed' && { directed: pick([true, false]) }),
      });
      const edges = Array.from({ length: 1 + random.below(5) }, () => edge(pick('abc'), pick('abc')));
      if (random.below(2)) edges.push(...edges.map(({ source, target }) => edge(target, source)));
      let network = toNetwork({ nodes: [...'abcd'], edges, directed: kind === 'mixed' ? undefined : kind });
      for (let plan = 0; plan < 2; plan++) {
        const wanted = Array.from({ length: random.below(3) }, () => [
          random.below(4),
          random.below(4),
          pick([1, 1, 2, 1e9]),
        ]);
        const added = merged(graphOf(4, wanted), directed);
        const total = (ids, graph) => listLinks(ids, merged(graph, directed), directed);
        const expected = total(network.ids, joined(resolveLinks(network, options, directed).graph, added));
        const text = [...(await writeNetwork(network, added, { ...options, directed, format })).chunks].join(
          '',
        );
        network = await readNetwork(text);
        expect(network.ids.count).toBe(4);
        expect(
          total(network.ids, resolveLinks(network, options, directed).graph),
          JSON.stringify({ edges, kind, options, directed, plan }) + text,
        ).toEqual(expected);
      }
    }
  });

  test.each(['sndlib.xml', 'sndlib.txt', 'net.gml', 'cytoscape.json'])(
    'the coordinates of %s keep their kind',
    async (file) => {
      const network = await readNetwork(SAMPLES[file]);
      const { coordinates } = await readNetwork(await written(network, [], { format }));
      const isKept = network.coordinates!.kind !== 'drawing' || !format.endsWith('sv');
      expect(coordinates?.kind).toBe(isKept ? network.coordinates!.kind : undefined);
      if (isKept) expect(coordinates!.x).toEqual(network.coordinates!.x);
    },
  );

  test('what --nodes joined is written', async () => {
    const network = await joinNodes(
      await readNetwork(SAMPLES['net.gml']),
      'id,name,x,y\n1,A,1,2\n2,B,3,4\n3,C,5,6\n4,D,7,8\n',
    );
    const back = await readNetwork(await written(network, [], { format }));
    expect(back).toMatchObject({ labels: [...'ABCD'], coordinates: network.coordinates });
  });
});

test('no cell of a table is a formula', async () => {
  const text = await written(awkward, [], { format: 'csv' });
  expect(text).toContain("'=1+1");
  expect(text).not.toMatch(/(^|,)"?[=@+]/m);
  expect((await load("from,to\n'=a,b")).ids).toEqual(["'=a", 'b']);
});

test('parallel links that share a key stay parallel', async () => {
  const network = await readNetwork('from,to,key\na,b,x\na,b,x');
  expect((await load(await written(network, [], { format: 'dot' }))).links).toEqual(['a-b', 'a-b']);
});

test('lists and objects stay so in JSON and GML', async () => {
  const network = toNetwork({ nodes: [{ id: 1, pos: [1.5, 2], load: { day: 3 } }], edges: [] });
  expect(JSON.parse(await written(network, [], { format: 'json' })).nodes).toEqual([
    { id: '1', pos: [1.5, 2], load: { day: 3 } },
  ]);
  expect(await written(network, [], { format: 'gml' })).toMatch(/pos 1.5\s+pos 2\s+load \[\s+day 3/);
});

test('an id that XML cannot hold is refused before anything is written', async () => {
  await expect(
    writeNetwork(toNetwork([['a\x01', 'b']]), graphOf(2, []), { format: 'graphml' }),
  ).rejects.toThrow(/XML cannot hold/);
});

test('the extension names the format', () => {
  expect(['a.GraphML', 'b.x.gv', 'csv', 'd.csv.gz'].map(outputFormatOf)).toEqual([
    'graphml',
    'dot',
    undefined,
    undefined,
  ]);
});

describe('other programs', () => {
  const run = (command, args, input?) => spawnSync(command, args, { input, encoding: 'utf8' });
  const python = ['python3', '/usr/bin/python3'].find(
    (command) => run(command, ['-c', 'import networkx']).status === 0,
  );
  const plan = [
    [1, 0, 2],
    [0, 5, 1],
  ];
  const size = `${NAMES.length} ${NAMES.length + 2}`;

  test.skipIf(!python)('NetworkX opens what is written (skipped without it)', async () => {
    const script = `
import inspect, io, json, sys, networkx as nx
texts = json.load(sys.stdin)
graphs = [getattr(nx, 'read_' + name)(io.BytesIO(texts[name].encode())) for name in ('graphml', 'gexf', 'gml')]
named = {'edges' if 'edges' in inspect.signature(nx.node_link_graph).parameters else 'link': 'edges'}
graphs.append(nx.node_link_graph(json.loads(texts['json']), **named))
for graph in graphs:
    print(len(graph), graph.size(), sum(new for _, _, new in graph.edges(data='netbrace_added')))
print(json.dumps(list(graphs[0])))`;
    const texts = await Promise.all(
      OUTPUT_FORMATS.map(async (format) => [format, await written(awkward, plan, { format })]),
    );
    const { stdout, stderr } = run(python, ['-c', script], JSON.stringify(Object.fromEntries(texts)));
    const lines = stdout.trim().split('\n');
    expect(lines.slice(0, 4), stderr).toEqual(Array(4).fill(`${size} 3`));
    expect(JSON.parse(lines[4])).toEqual(NAMES);
  });

  test.skipIf(run('dot', ['-V']).status !== 0)(
    'Graphviz opens what is written (skipped without it)',
    async () => {
      const { stdout, stderr } = run('dot', ['-Tsvg'], await written(awkward, plan, { format: 'dot' }));
      expect(stderr).toBe('');
      expect(['node', 'edge'].map((kind) => stdout.split(`class="${kind}"`).length - 1).join(' ')).toBe(size);
      expect(stdout).toContain('&lt;b&gt;&amp;amp;');
    },
  );
});
