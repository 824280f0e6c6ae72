/** nauty's graph6, sparse6 and digraph6: one graph a line, six bits a character, vertices from 0. */
import { GraphBuilder } from '../model/graph.js';
import type { Network } from '../model/network.js';
import { bareNetwork } from '../network/builder.js';
import { NumberedIds } from '../network/ids.js';
import { checkLimit, LIMITS, pastLimit } from '../network/limits.js';
import { textOf } from '../network/utf8.js';
import { formatted } from '../text/words.js';
import { Scanner, SPACE } from './scanner.js';
import type { Source } from './source.js';

const BIAS = 63;

type Link = (u: number, v: number) => void;

export function read(source: Source): Network[] {
  const scanner = new Scanner(source);
  const networks: Network[] = [];
  const links = new GraphBuilder(0);
  let lines = 0;
  for (const counter = new Scanner(source); counter.nextContent(-1); counter.nextLine()) lines++;
  checkLimit('graphs in one file', lines, { file: source.file });
  for (; scanner.nextContent(-1); scanner.nextLine()) {
    if (source.bytes[scanner.at] === '>'.charCodeAt(0)) {
      scanner.at +=
        /^>>\w+6<</.exec(textOf(source.bytes.subarray(scanner.at, scanner.at + 12)))?.[0].length ?? 0;
    }
    if (scanner.more()) networks.push(readGraph(scanner, links));
  }
  return networks.length > 0 ? networks : scanner.fail('the file has a header but no graph');
}

/** The bits of one line. */
class Bits {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get left(): number {
    return 6 * this.bytes.length - this.at;
  }

  take(count: number): number {
    let value = 0;
    for (const end = this.at + count; this.at < end; this.at++) {
      value = 2 * value + (((this.bytes[Math.floor(this.at / 6)] - BIAS) >> (5 - (this.at % 6))) & 1);
    }
    return value;
  }

  /** The number of vertices takes one, four or eight characters. */
  takeSize(): number {
    const small = this.take(6);
    if (small < 63) return small;
    const high = this.take(6);
    return high < 63 ? high * 4096 + this.take(12) : this.take(36);
  }
}

/** `links` is scratch space, since a file may hold a great many small graphs. */
function readGraph(scanner: Scanner, links: GraphBuilder): Network {
  const { bytes } = scanner;
  const kind = String.fromCharCode(bytes[scanner.at]);
  if (kind === ';') scanner.fail('incremental sparse6 is not read');
  const start = kind === ':' || kind === '&' ? ++scanner.at : scanner.at;
  while (bytes[scanner.at] >= BIAS && bytes[scanner.at] <= 126) scanner.at++;
  const bits = new Bits(bytes.subarray(start, scanner.at));
  if (bytes[scanner.at] > SPACE || scanner.more())
    scanner.fail('graph6 and sparse6 have only the characters from ? to ~');
  const vertices = bits.takeSize();
  if (bits.left < 0) scanner.fail('the line ends before its number of vertices does');
  checkLimit('vertices', vertices, scanner.place);
  const directed = kind === '&';
  links.size = 0;
  const link: Link = (u, v) => {
    if (links.add(u, v) >= LIMITS['link records']) throw pastLimit('link records', scanner.place);
  };
  if (kind === ':') readSparse(bits, vertices, link);
  else {
    const needed = Math.ceil((directed ? vertices ** 2 : (vertices * (vertices - 1)) / 2) / 6);
    if (6 * needed !== bits.left) {
      scanner.fail(
        `${formatted(vertices)} vertices need ${formatted(needed)} characters, but the line has ${formatted(bits.left / 6)}; it is damaged or cut off`,
      );
    }
    readDense(bits, vertices, directed, link);
  }
  const records = {
    source: links.source.slice(0, links.size),
    target: links.target.slice(0, links.size),
    directed,
  };
  return bareNetwork(new NumberedIds(vertices), records, scanner.file);
}

/** A digraph's whole matrix by rows, or a graph's upper triangle by columns. */
function readDense(bits: Bits, vertices: number, directed: boolean, link: Link): void {
  for (let major = 0; major < vertices; major++) {
    for (let minor = 0; minor < (directed ? vertices : major); minor++) {
      if (bits.take(1)) link(directed ? major : minor, directed ? minor : major);
    }
  }
}

/** Each step may move the current vertex on, then jumps to a higher vertex or links to a lower one. */
function readSparse(bits: Bits, vertices: number, link: Link): void {
  const width = vertices > 1 ? 32 - Math.clz32(vertices - 1) : 0;
  for (let current = 0; bits.left > width;) {
    current += bits.take(1);
    const other = bits.take(width);
    if (current >= vertices || other >= vertices) return;
    if (other > current) current = other;
    else link(other, current);
  }
}
