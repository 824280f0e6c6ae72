/** Pajek networks and projects: edges, arcs, their list forms, matrices, two modes and relations. */
import type { Network } from '../model/network.js';
import { numberOf, typed } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { NumberedIds } from '../network/ids.js';
import { checkLimit } from '../network/limits.js';
import { quoted } from '../text/words.js';
import { withoutEntities } from './entities.js';
import { PERCENT, QUOTE, Scanner, TIMED_NOTE } from './scanner.js';
import type { Source } from './source.js';

const STAR = '*'.charCodeAt(0);
const MINUS = '-'.charCodeAt(0);
/** The parts of a project that are not networks. Each has a `*Vertices` line of its own. */
const OTHER_OBJECTS = /^\*(partition|vector|permutation|cluster|hierarchy)$/;

export function read(source: Source): Network[] {
  const scanner = new Scanner(source);
  const networks: Network[] = [];
  let current: PajekNetwork | undefined;
  let name: string | undefined;
  let skipping = false;
  let vertices = 0;
  const finish = (): void => {
    if (current) checkLimit('graphs in one file', networks.push(current.build()), scanner.place);
    current = undefined;
  };
  while (scanner.nextContent(PERCENT)) {
    const keyword = scanner.word().toLowerCase();
    if (keyword === '*network' || OTHER_OBJECTS.test(keyword)) {
      finish();
      skipping = keyword !== '*network';
      name = scanner.rest();
    } else if (skipping) scanner.nextLine();
    else if (keyword === '*vertices') {
      finish();
      current = new PajekNetwork(scanner, name);
      checkLimit('vertices', (vertices += current.vertices), scanner.place);
    } else if (current) current.readSection(keyword);
    else scanner.unexpected('"*Vertices"', keyword);
  }
  finish();
  return networks.length > 0
    ? networks
    : scanner.fail('found no network with "*Vertices" in this Pajek file');
}

class PajekNetwork {
  private readonly builder: NetworkBuilder;
  readonly vertices: number;
  /** The number of vertices in the first mode; 0 if there is only one. */
  private readonly firstMode: number;
  private hasSections = false;
  /** Whether a link has times, such as `[1-3]`. */
  private timed = false;
  private endsInLink = false;

  /** Reads the `*Vertices` section. */
  constructor(
    private readonly scanner: Scanner,
    name?: string,
  ) {
    this.builder = new NetworkBuilder(scanner.file);
    this.builder.name = name;
    this.builder.conventions.unitWeight = true;
    this.vertices = scanner.count('vertices');
    const firstMode = scanner.digits();
    this.firstMode = firstMode > 0 && firstMode < this.vertices ? firstMode : 0;
    // Vertices without a label need no line.
    while (this.nextRow()) this.readVertex();
  }

  build(): Network {
    const { builder } = this;
    if (!this.hasSections)
      builder.notes.push('There is no *Edges or *Arcs section; the file may be cut off.');
    if (this.timed) builder.notes.push(TIMED_NOTE);
    const weights = builder.recordAttributes.columns.get('weight');
    // Pajek has no count of links, so only a last line that stops short shows a cut.
    if (this.endsInLink && weights?.length === builder.records - 1)
      builder.notes.push('The last link has no weight, unlike the one above; the file may be cut off.');
    if (weights) builder.recordAttributes.fill('weight', builder.records, 1);
    return builder.build(new NumberedIds(this.vertices, 1));
  }

  readSection(keyword: string): void {
    const { scanner } = this;
    this.hasSections = true;
    const relation = /^:\s*(\d+)\s*(?:"(.*)")?/.exec(scanner.rest());
    const first = this.builder.records;
    if (keyword === '*matrix') this.readMatrix();
    else if (/^\*(edges|arcs)(list)?$/.test(keyword)) {
      while (this.nextRow()) this.readLinks(keyword.startsWith('*arcs'), keyword.endsWith('list'));
    } else scanner.fail(`expected a section such as "*Edges", not ${quoted(keyword)}`);
    for (let record = first; relation && record < this.builder.records; record++) {
      this.builder.recordAttributes.column('relation')[record] ??= relation[2] ?? relation[1];
    }
  }

  /** Moves to the section's next row, if it has one. */
  private nextRow(): boolean {
    this.scanner.nextLine();
    return this.scanner.nextContent(PERCENT) && this.scanner.peek() !== STAR;
  }

  private readVertex(): void {
    const { scanner, builder } = this;
    const vertex = scanner.vertex(this.vertices);
    if (!scanner.more()) return;
    builder.vertexAttributes.set('label', vertex, withoutEntities(this.phrase()));
    const [x, y] = [numberOf(scanner.word()), numberOf(scanner.word())];
    // Pajek's y points down. NetworkX writes 0 0 for a vertex without a position.
    if (x !== 0 || y !== 0) builder.position(vertex, x, -y);
  }

  private readLinks(directed: boolean, isList: boolean): void {
    const { scanner, builder } = this;
    const start = scanner.at;
    let relation: string | undefined;
    if (scanner.digits() < 0) relation = /^(\d+):$/.exec(scanner.word())?.[1];
    if (relation === undefined) scanner.at = start;
    const source = this.endOfLink(isList);
    if (isList && !scanner.more()) return;
    do {
      const record = this.link(source, this.endOfLink(isList), directed);
      builder.recordAttributes.set('relation', record, relation);
      if (!isList && scanner.more()) this.readLinkValues(record);
    } while (isList && scanner.more());
    this.endsInLink = !isList && scanner.done;
  }

  /** In a list a number may have a minus sign, which igraph ignores too. */
  private endOfLink(isList: boolean): number {
    const { scanner } = this;
    if (isList && scanner.peek() === MINUS) scanner.at++;
    return scanner.vertex(this.vertices);
  }

  /** A weight, then pairs such as `c Blue` or `capacity 5`. */
  private readLinkValues(record: number): void {
    const { recordAttributes: columns } = this.builder;
    let name = this.phrase();
    if (/^[\d.+-]/.test(name)) {
      // One such as `1,5` stays text, and so is refused as a capacity rather than taken for the default.
      columns.set('weight', record, Number.isNaN(numberOf(name)) ? name : Number(name));
      name = this.phrase();
    }
    this.timed ||= name.startsWith('[');
    for (; /^[a-z]/i.test(name) && this.scanner.more(); name = this.phrase())
      columns.set(name, record, typed(this.phrase()));
  }

  private readMatrix(): void {
    const { scanner, firstMode, vertices } = this;
    for (let row = 0; row < (firstMode || vertices); row++) {
      for (let column = firstMode; column < vertices; column++) {
        scanner.nextContent(PERCENT);
        const weight = scanner.number('an entry of the matrix');
        if (weight !== 0)
          this.builder.recordAttributes.set('weight', this.link(row, column, firstMode === 0), weight);
      }
    }
    if (scanner.more() || this.nextRow()) scanner.fail('the matrix has more entries than its vertices allow');
  }

  private link(u: number, v: number, directed: boolean): number {
    const record = this.builder.link(u, v, this.scanner.line);
    this.builder.direct(record, directed);
    return record;
  }

  /** A word, or several in quotes. */
  private phrase(): string {
    const { scanner } = this;
    if (scanner.peek() !== QUOTE) return scanner.word();
    const { bytes } = scanner;
    const start = scanner.at + 1;
    let end = start;
    while (
      end < bytes.length &&
      bytes[end] !== 10 &&
      bytes[end] !== 13 &&
      (bytes[end] !== QUOTE || bytes[end + 1] > 32)
    )
      end++;
    if (end >= bytes.length) scanner.fail('a quotation mark is never closed; the file may be cut off');
    // Pajek itself lets the end of the line close a label.
    scanner.at = bytes[end] === QUOTE ? end + 1 : end;
    return scanner.text(start, end);
  }
}
