/** GML, as loosely as its writers use it: repeated edges and labels, missing labels, text as ids. */
import type { AttributeValue, Network } from '../model/network.js';
import { numberOf, saysDirected, TRUE_ID, typed, type ColumnsBuilder } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { IdTable } from '../network/ids.js';
import { checkLimit } from '../network/limits.js';
import { quoted } from '../text/words.js';
import { withoutEntities } from './entities.js';
import { HASH, QUOTE, Scanner, SPACE } from './scanner.js';
import type { Source } from './source.js';

/** Where GML cannot hold a label or an attribute's name, the writer keeps the true one under these keys. */
export const TRUE_LABEL = 'netbrace_label';
export const TRUE_NAMES = 'netbrace_names';

const OPEN = '['.charCodeAt(0);
const CLOSE = ']'.charCodeAt(0);

/** A key that is repeated has a list of values. */
type Value = AttributeValue | Value[] | Entries;
type Entries = Map<string, Value>;

export function read(source: Source): Network[] {
  const parser = new GmlParser(source);
  const networks: Network[] = [];
  for (let key = parser.key(true); key !== undefined; key = parser.key(true)) {
    if (key.toLowerCase() === 'graph' && parser.opens()) networks.push(new GraphReader(parser).read());
    else parser.value(key, 0);
    checkLimit('graphs in one file', networks.length, parser.place);
  }
  if (networks.length === 0) parser.fail('found no "graph [ ... ]" in this GML file');
  return networks;
}

class GmlParser extends Scanner {
  private readonly keys = new IdTable();

  /** The next key of a list; undefined after its last. */
  key(outermost = false): string | undefined {
    if (!this.nextContent(HASH))
      return outermost ? undefined : this.fail('the file ends before its last "]"; it may be cut off');
    if (this.peek() === CLOSE && !outermost) {
      this.at++;
      return undefined;
    }
    const start = this.skipWord();
    const letter = this.bytes[start] | 0x20;
    if (this.at === start || (letter < 97 && this.bytes[start] !== 95) || (letter > 122 && letter < 128)) {
      this.at = start;
      this.unexpected('a key such as "node"', this.word());
    }
    checkLimit('bytes in one value', this.at - start);
    return this.keys.at(this.keys.internBytes(this.bytes, start, this.at));
  }

  /** Enters a list, if one is next. */
  opens(): boolean {
    if (!this.nextContent(HASH) || this.peek() !== OPEN) return false;
    this.at++;
    return true;
  }

  value(key: string, depth: number): Value {
    if (this.opens()) return this.entries(depth + 1);
    if (this.peek() === QUOTE) return this.string();
    const word = this.text(this.skipWord());
    if (word === '') this.unexpected(`a value for ${quoted(key)}`, this.word());
    // Ids are text, however they look.
    return depth === 1 && (key === 'id' || key === 'source' || key === 'target') ? word : typed(word);
  }

  /** The rest of a list that has been entered. */
  entries(depth: number): Entries {
    checkLimit('levels of nesting', depth);
    const entries: Entries = new Map();
    for (let key = this.key(); key !== undefined; key = this.key()) {
      addEntry(entries, key, this.value(key, depth));
    }
    return entries;
  }

  private string(): string {
    const { bytes } = this;
    const start = this.at + 1;
    let end = bytes.indexOf(QUOTE, start);
    // GML has no backslash escapes, yet some writers use them. A closing quote is followed by a blank.
    while (end > 0 && bytes[end - 1] === 92 && bytes[end + 1] > SPACE && bytes[end + 1] !== CLOSE)
      end = bytes.indexOf(QUOTE, end + 1);
    if (end < 0) this.fail('a quotation mark is never closed; the file may be cut off');
    this.advance(end + 1);
    return withoutEntities(this.text(start, end).replaceAll('\\"', '"'));
  }

  /** Returns where the word began. */
  private skipWord(): number {
    const { bytes, at: start } = this;
    let at = start;
    while (
      at < bytes.length &&
      bytes[at] > SPACE &&
      bytes[at] !== OPEN &&
      bytes[at] !== CLOSE &&
      bytes[at] !== QUOTE
    )
      at++;
    this.at = at;
    return start;
  }
}

function addEntry(entries: Entries, key: string, value: Value): void {
  const earlier = entries.get(key);
  if (earlier === undefined) entries.set(key, value);
  else if (Array.isArray(earlier)) earlier.push(value);
  else entries.set(key, [earlier, value]);
}

class GraphReader {
  private readonly builder: NetworkBuilder;
  private readonly trueNames = new Map<string, string>();
  private readonly trueIds: string[] = [];

  constructor(private readonly parser: GmlParser) {
    this.builder = new NetworkBuilder(parser.file);
  }

  read(): Network {
    const { parser, builder } = this;
    const header: Entries = new Map();
    for (let key = parser.key(); key !== undefined; key = parser.key()) {
      const { line } = parser;
      if (key === 'node' && parser.opens()) this.readNode(parser.entries(1), line);
      else if (key === 'edge' && parser.opens()) this.readEdge(parser.entries(1), line);
      else if (key === TRUE_NAMES && parser.opens()) {
        for (const [alias, name] of parser.entries(1))
          if (typeof name !== 'object') this.trueNames.set(alias, String(name));
      } else addEntry(header, key, parser.value(key, 1));
    }
    const miscased = [...header.keys()].find(
      (key) => /^(node|edge)$/i.test(key) && key !== key.toLowerCase(),
    );
    if (miscased && typeof header.get(miscased) === 'object')
      parser.fail(`GML's keys are in lower case; write ${quoted(miscased)} as "${miscased.toLowerCase()}"`);
    builder.directed = [header.get('directed')].flat().some(saysDirected);
    header.delete('directed');
    header.delete('multigraph');
    for (const [key, value] of header) builder.attributes.set(this.nameOf(key), this.flattened(key, value));
    builder.noteUndeclared();
    return builder.build(builder.renamed(this.trueIds));
  }

  private readNode(entries: Entries, line: number): void {
    const { builder } = this;
    if (!entries.has('id') && entries.has('label')) entries.set('id', entries.get('label') ?? '');
    const vertex = builder.declare(this.takeId(entries, 'id', line), line);
    if (entries.has(TRUE_ID)) this.trueIds[vertex] = this.takeId(entries, TRUE_ID, line);
    const label = entries.get(TRUE_LABEL);
    if (label === '') entries.delete('label');
    else if (label !== undefined) entries.set('label', label);
    entries.delete(TRUE_LABEL);
    // yEd marks a group so.
    if (entries.get('isGroup') === 1) builder.groups.add(builder.ids.at(vertex));
    const graphics = entries.get('graphics');
    if (graphics instanceof Map)
      builder.position(vertex, numberOf(graphics.get('x')), -numberOf(graphics.get('y')));
    this.copy(entries, builder.vertexAttributes, vertex);
  }

  private readEdge(entries: Entries, line: number): void {
    const { builder } = this;
    const source = builder.ids.intern(this.takeId(entries, 'source', line));
    const record = builder.link(source, builder.ids.intern(this.takeId(entries, 'target', line)), line);
    // Gephi states the direction of each edge.
    const directed = entries.get('directed');
    if (directed === 0 || directed === 1) {
      builder.direct(record, directed === 1);
      entries.delete('directed');
    }
    this.copy(entries, builder.recordAttributes, record);
  }

  private takeId(entries: Entries, key: string, line: number): string {
    const id = entries.get(key);
    if (id === undefined || typeof id === 'object') {
      this.parser.fail(
        `this ${key === 'source' || key === 'target' ? 'edge' : 'node'} needs one ${quoted(key)}`,
        line,
      );
    }
    entries.delete(key);
    return String(id);
  }

  private copy(entries: Entries, columns: ColumnsBuilder, row: number): void {
    for (const [key, value] of entries) columns.set(this.nameOf(key), row, this.flattened(key, value));
  }

  private nameOf(key: string): string {
    return this.trueNames.get(key) ?? key;
  }

  private flattened(key: string, value: Value): AttributeValue {
    if (typeof value !== 'object') return value;
    this.builder.nested.add(this.nameOf(key));
    return JSON.stringify(value, (_, part: unknown) =>
      part instanceof Map ? Object.fromEntries(part) : part,
    );
  }
}
