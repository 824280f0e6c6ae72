/** METIS: a header `n m [fmt [ncon]]`, then one line of neighbours for each vertex. */
import { InputError } from '../model/errors.js';
import { GraphBuilder } from '../model/graph.js';
import type { Network } from '../model/network.js';
import { NetworkBuilder } from '../network/builder.js';
import { NumberedIds } from '../network/ids.js';
import { checkLimit } from '../network/limits.js';
import { findRepeats } from '../network/pairs.js';
import { sentence } from '../text/message.js';
import { formatted } from '../text/words.js';
import { miscount, PERCENT, Scanner } from './scanner.js';
import type { Source } from './source.js';

interface Header {
  readonly vertices: number;
  readonly edges: number;
  /** The numbers that open each line. */
  readonly vertexValues: readonly string[];
  readonly weighted: boolean;
}

/** A file whose lines agree with each other as METIS, but not with its header. */
export class MetisMiscount extends InputError {}

export function read(source: Source): Network[] {
  const scanner = new Scanner(source);
  const builder = new NetworkBuilder(source.file);
  const header = readHeader(scanner);
  const { vertices, edges } = header;
  builder.directed = false;
  builder.reserve(Math.min(edges, source.bytes.length >> 2));
  const mentions = new GraphBuilder(vertices, Math.min(2 * edges, source.bytes.length >> 1));
  const lineOf: number[] = [];
  for (; lineOf.length < vertices && !scanner.done; scanner.nextLine()) {
    if (scanner.peek() !== PERCENT)
      readVertex(scanner, header, lineOf.push(scanner.line) - 1, builder, mentions);
  }
  if (scanner.nextContent(PERCENT))
    scanner.fail(`the header promises ${formatted(vertices)} vertices, but more lines follow`);
  const complete = builder.records === edges && mentions.size >= builder.records;
  const confirmed = checkSymmetry(scanner, mentions, lineOf, complete ? vertices : lineOf.length);
  // Editors trim the empty lines of the last, isolated vertices.
  if (lineOf.length < vertices && !complete) {
    const Failure = confirmed > 2 ? MetisMiscount : InputError;
    throw new Failure(miscount('vertices', vertices, lineOf.length), builder.placeOf());
  }
  if (lineOf.length < vertices)
    builder.notes.push(
      sentence(`${miscount('vertices', vertices, lineOf.length)}; the rest are read as isolated`),
    );
  if (builder.records !== edges) builder.notes.push(sentence(miscount('links', edges, builder.records)));
  return [builder.build(new NumberedIds(vertices, 1))];
}

function readHeader(scanner: Scanner): Header {
  scanner.nextContent(PERCENT);
  const vertices = scanner.count('vertices');
  const edges = scanner.count('link records');
  const code = scanner.word();
  if (!/^[01]{0,3}$/.test(code)) scanner.unexpected('a METIS format code such as 011', code);
  const [sized, vertexWeighted, weighted] = [...code.padStart(3, '0')].map((digit) => digit === '1');
  const constraints = scanner.more() ? scanner.whole('the number of vertex weights') : 1;
  checkLimit('attributes', constraints, scanner.place);
  const vertexValues = sized ? ['size'] : [];
  for (let i = 1; vertexWeighted && i <= Math.max(1, constraints); i++)
    vertexValues.push(i > 1 ? `weight_${i}` : 'weight');
  scanner.nextLine();
  return { vertices, edges, vertexValues, weighted };
}

function readVertex(
  scanner: Scanner,
  header: Header,
  vertex: number,
  builder: NetworkBuilder,
  mentions: GraphBuilder,
): void {
  for (const name of header.vertexValues)
    builder.vertexAttributes.set(name, vertex, scanner.number(`the vertex's ${name}`));
  while (scanner.more()) {
    const neighbour = scanner.vertex(header.vertices);
    const weight = header.weighted ? scanner.number("the link's weight") : 1;
    if (neighbour !== vertex) mentions.add(vertex, neighbour, weight);
    if (neighbour < vertex) continue;
    const record = builder.link(vertex, neighbour, scanner.line);
    if (header.weighted) builder.recordAttributes.set('weight', record, weight);
  }
}

/** Both ends must list a link alike, if both are below `listed`. Returns how many pairs do. */
function checkSymmetry(
  scanner: Scanner,
  mentions: GraphBuilder,
  lineOf: readonly number[],
  listed: number,
): number {
  const { vertices, source, target, capacity: weight } = mentions.build();
  const { heads, next } = findRepeats(vertices, source, target);
  const answered = new Uint8Array(source.length);
  for (const head of heads) {
    let balance = 0;
    let outward = 0;
    let inward = 0;
    for (let mention = head; mention >= 0; mention = next[mention]) {
      const isOutward = source[mention] === source[head];
      balance += isOutward ? 1 : -1;
      if (isOutward) outward += weight[mention];
      else inward += weight[mention];
    }
    if (balance !== 0) continue;
    if (Math.abs(outward - inward) > 1e-9 * Math.abs(outward)) {
      const reason = `vertices ${source[head] + 1} and ${target[head] + 1} give their link different weights`;
      scanner.fail(reason, lineOf[source[head]]);
    }
    for (let mention = head; mention >= 0; mention = next[mention]) answered[mention] = 1;
  }
  const lone = answered.findIndex((found, mention) => !found && target[mention] < listed);
  if (lone >= 0) {
    const [u, v] = [source[lone] + 1, target[lone] + 1];
    scanner.fail(
      `vertex ${u} lists ${v}, but ${v} does not list ${u} as often; the file is damaged or cut off`,
      lineOf[u - 1],
    );
  }
  return heads.length;
}
