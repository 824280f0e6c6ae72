/** Reading and writing each format at 100,000 and a million links. */
import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { readNetwork } from '../src/formats/read.js';
import { OUTPUT_FORMATS, writeNetwork, type OutputFormat } from '../src/formats/write.js';
import { graphOf, GraphBuilder, type Graph } from '../src/model/graph.js';
import { Random } from '../src/model/random.js';
import { toNetwork } from '../src/network/input.js';
import { resolveLinks } from '../src/network/links.js';
import { Table, timedAsync, type BenchOptions } from './measure.js';

const SIZES = [100_000, 1_000_000];

/** Distinct links, lower end first, in order of the higher end. Each vertex links to `degree` earlier ones. */
function network(links: number, degree: number): Graph {
  const random = new Random(1);
  const builder = new GraphBuilder(0, links);
  let vertex = 0;
  while (builder.size < links) {
    const others = new Set<number>();
    for (vertex++; others.size < Math.min(degree, vertex, links - builder.size);)
      others.add(random.below(vertex));
    for (const other of others) builder.add(other, vertex);
  }
  return { ...builder.build(), vertices: vertex + 1 };
}

/** A line for each link, with vertices numbered from 1. */
function linkLines({ source, target }: Graph, line: (u: number, v: number, link: number) => string): string {
  return Array.from(source, (u, link) => `${line(u + 1, target[link] + 1, link)}\n`).join('');
}

function vertexLines({ vertices }: Graph, line: (v: number) => string): string {
  return Array.from({ length: vertices }, (_, v) => `${line(v + 1)}\n`).join('');
}

function neighbours({ vertices, source, target }: Graph): number[][] {
  const lists = Array.from({ length: vertices + 1 }, (): number[] => []);
  source.forEach((u, link) => {
    lists[u + 1].push(target[link] + 1);
    lists[target[link] + 1].push(u + 1);
  });
  return lists;
}

function matrixRows(graph: Graph): Uint8Array[] {
  return neighbours(graph).map((list) => {
    const row = new Uint8Array(graph.vertices);
    for (const v of list) row[v - 1] = 1;
    return row;
  });
}

/** The number of vertices and then the bits, six to a character. The padding is sparse6's or graph6's. */
function sixBits(vertices: number, bits: string[], padding: string): string {
  const size =
    vertices < 258_048 ? '1'.repeat(6) + binary(vertices, 18) : '1'.repeat(12) + binary(vertices, 36);
  const groups = (size + bits.join('')).match(/.{1,6}/g) ?? [];
  return groups.map((group) => String.fromCharCode(63 + parseInt(group.padEnd(6, padding), 2))).join('');
}

const binary = (value: number, width: number): string => value.toString(2).padStart(width, '0');

function workbook(graph: Graph): Uint8Array {
  const relation = '<Relationship Id="r" Type="/worksheet" Target="sheet.xml"/>';
  const rows = linkLines(
    graph,
    (u, v, i) => `<row r="${i + 1}"><c r="A${i + 1}"><v>${u}</v></c><c r="B${i + 1}"><v>${v}</v></c></row>`,
  );
  const files = {
    'xl/workbook.xml': strToU8(
      '<workbook xmlns:r="r"><sheets><sheet name="Links" r:id="r"/></sheets></workbook>',
    ),
    'xl/_rels/workbook.xml.rels': strToU8(`<Relationships>${relation}</Relationships>`),
    'xl/sheet.xml': strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`),
  };
  return zipSync(files, { level: 1 });
}

/** The formats that netbrace does not write itself. Those in `DENSE` get a dense network. */
const FILES: Record<string, (graph: Graph, links: number) => string | Uint8Array> = {
  'edge list': (graph) => linkLines(graph, (u, v) => `${u} ${v}`),
  'edge list, gzipped': (graph) =>
    gzipSync(
      linkLines(graph, (u, v) => `${u} ${v}`),
      { level: 1 },
    ),
  'CSV, names and lengths': (graph) =>
    `from;to;km\n${linkLines(graph, (u, v) => `Site ${u};Site ${v};${u % 97},5`)}`,
  xlsx: workbook,
  PACE: (graph, links) => `p tw ${graph.vertices} ${links}\n${linkLines(graph, (u, v) => `${u} ${v}`)}`,
  DIMACS: (graph, links) => `p sp ${graph.vertices} ${links}\n${linkLines(graph, (u, v) => `a ${u} ${v} 7`)}`,
  STP: (graph, links) =>
    `SECTION Graph\nNodes ${graph.vertices}\nEdges ${links}\n${linkLines(graph, (u, v) => `E ${u} ${v} 7`)}END\n`,
  METIS: (graph, links) =>
    `${graph.vertices} ${links}${neighbours(graph)
      .map((list) => list.join(' '))
      .join('\n')}\n`,
  'Matrix Market': (graph, links) =>
    `%%MatrixMarket matrix coordinate pattern symmetric\n${graph.vertices} ${graph.vertices} ${links}\n${linkLines(graph, (u, v) => `${v} ${u}`)}`,
  Pajek: (graph) =>
    `*Vertices ${graph.vertices}\n${vertexLines(graph, (v) => `${v} "Site ${v}"`)}*Edges\n${linkLines(graph, (u, v) => `${u} ${v}`)}`,
  SNDlib: (graph) =>
    `NODES (\n${vertexLines(graph, (v) => `n${v} ( 1 2 )`)})\nLINKS (\n${linkLines(graph, (u, v, i) => `L${i} ( n${u} n${v} ) 0 0 0 0 ( )`)})\n`,
  'SNDlib XML': (graph) =>
    `<network><networkStructure><nodes>${vertexLines(graph, (v) => `<node id="${v}"/>`)}</nodes><links>` +
    `${linkLines(graph, (u, v) => `<link><source>${u}</source><target>${v}</target></link>`)}</links></networkStructure></network>`,
  sparse6: ({ vertices, source, target }) => {
    const width = 32 - Math.clz32(vertices - 1);
    return `:${sixBits(
      vertices,
      Array.from(source, (u, link) => Number(target[link] !== target[link - 1]) + binary(u, width)),
      '1',
    )}`;
  },
  graph6: (graph) =>
    sixBits(
      graph.vertices,
      matrixRows(graph)
        .slice(1)
        .map((row, v) => row.subarray(0, v).join('')),
      '0',
    ),
  'adjacency matrix': (graph) =>
    matrixRows(graph)
      .slice(1)
      .map((row) => row.join(','))
      .join('\n'),
};
const DENSE = ['graph6', 'adjacency matrix'];

async function written(graph: Graph, format: OutputFormat): Promise<string> {
  const { vertices, source, target } = graph;
  const { chunks } = await writeNetwork(toNetwork({ vertices, source, target }), graphOf(vertices, []), {
    format,
  });
  return [...chunks].join('');
}

export async function run({ wanted }: BenchOptions): Promise<void> {
  const columns = [
    'format',
    'MB at a million links',
    'read 100,000 (s)',
    'read a million (s)',
    'growth',
    'write a million (s)',
  ];
  const table = new Table('Reading, from bytes to links', columns);
  const names = [...Object.keys(FILES), ...OUTPUT_FORMATS.filter((format) => format !== 'tsv')];
  for (const name of names.filter(wanted)) {
    const runs = [];
    for (const links of SIZES) {
      const graph = network(links, DENSE.includes(name) ? Math.round(Math.sqrt(links) / 2) : 2);
      const made = await timedAsync(
        async () => FILES[name]?.(graph, links) ?? written(graph, name as OutputFormat),
      );
      const bytes = typeof made.result === 'string' ? Buffer.from(made.result) : made.result;
      const read = await timedAsync(async () => resolveLinks(await readNetwork(bytes)).graph.source.length);
      if (read.result !== links) throw new Error(`${name}: read ${read.result} of ${links} links`);
      runs.push({
        megabytes: bytes.length / 1e6,
        read: read.seconds,
        write: name in FILES ? '' : made.seconds,
      });
    }
    const [small, large] = runs;
    table.row([name, large.megabytes, small.read, large.read, large.read / small.read, large.write]);
  }
}
