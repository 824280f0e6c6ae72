/** Graphviz's DOT. Ports are attributes, subgraphs only group and set defaults, and `pos` is a drawing position. */
import type { Network, DotLiteral, DotLiterals } from '../model/network.js';
import { COORDINATE_KIND, TRUE_ID, typed, type ColumnsBuilder } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { IdTable } from '../network/ids.js';
import { checkLimit } from '../network/limits.js';
import { counted, quoted } from '../text/words.js';
import { DotTokens } from './dot-tokens.js';
import { withoutEntities } from './entities.js';
import type { Source } from './source.js';

/** Most values are plain text. One with escapes or markup keeps its spelling, to be written back. */
type Value = string | DotLiteral;
type Attributes = ReadonlyMap<string, Value>;
const NONE: Attributes = new Map();

/** A graph or subgraph. One that is named again within the same parent is the same, with its defaults. */
interface Scope {
  readonly parent?: Scope;
  readonly depth: number;
  /** The defaults that it sets itself. */
  readonly own: Record<'node' | 'edge', Attributes>;
  /** Those, over the ones that its parent had when it was last opened. */
  node: Attributes;
  edge: Attributes;
  readonly members: Set<number>;
  readonly subgraphs: Map<string, Scope>;
}

function scopeIn(parent?: Scope): Scope {
  const depth = parent ? parent.depth + 1 : 0;
  const own = { node: NONE, edge: NONE };
  return { parent, depth, own, ...own, members: new Set(), subgraphs: new Map() };
}

const overlaid = (below: Attributes, above: Attributes): Attributes =>
  above.size === 0 ? below : new Map([...below, ...above]);

/** The nodes at one end of an edge statement, with the ports that some are joined at. */
interface Operand {
  readonly vertices: ReadonlySet<number>;
  readonly ports?: ReadonlyMap<number, string>;
}

export function read(source: Source): Network[] {
  const tokens = new DotTokens(source);
  const networks: Network[] = [];
  tokens.step();
  do {
    checkLimit('graphs in one file', networks.push(new DotReader(tokens).read()), tokens.place);
    tokens.accept(';');
  } while (tokens.kind !== 'end');
  return networks;
}

class DotReader {
  private readonly builder: NetworkBuilder;
  private strict = false;
  /** The edges that can be named again: those with a `key`, and all of a strict graph. */
  private readonly named = new IdTable();
  private readonly recordOf: number[] = [];
  private repeats = 0;
  private products = 0;
  private readonly spellings: Record<'graph' | 'vertex' | 'record', DotLiterals> = {
    graph: new Map(),
    vertex: new Map(),
    record: new Map(),
  };

  constructor(private readonly tokens: DotTokens) {
    this.builder = new NetworkBuilder(tokens.file);
  }

  read(): Network {
    const { tokens, builder } = this;
    this.strict = tokens.accept('strict');
    builder.directed = tokens.accept('digraph');
    if (!builder.directed) tokens.expect('graph', '"graph" or "digraph"');
    builder.name = tokens.optionalId();
    this.readBlock(scopeIn());
    if (this.repeats > 0) {
      const reason = this.strict ? 'the graph is strict' : 'the key is the same';
      builder.notes.push(`Merged ${counted(this.repeats, 'repeated edge')}, since ${reason}.`);
    }
    const { columns } = builder.vertexAttributes;
    if (columns.has('pos') && !columns.has('x') && !builder.attributes.has(COORDINATE_KIND))
      builder.attributes.set(COORDINATE_KIND, 'drawing');
    const trueIds = columns.get(TRUE_ID) ?? [];
    columns.delete(TRUE_ID);
    this.noteArrows();
    return { ...builder.build(builder.renamed(trueIds)), spellings: this.spellings };
  }

  /** `dir` moves the arrowheads and nothing else, though it is often meant to. */
  private noteArrows(): void {
    const { recordAttributes, directed, notes } = this.builder;
    const usual = directed ? 'forward' : 'none';
    const odd =
      recordAttributes.columns.get('dir')?.filter((dir) => dir !== undefined && dir !== usual) ?? [];
    if (odd.length === 0) return;
    const reading = directed ? 'runs as its "->" does' : 'is a two-way link';
    notes.push(
      `The "dir" of ${counted(odd.length, 'edge')}, such as ${quoted(odd[0])}, only draws arrowheads: each ${reading}. For a directed requirement, write the arcs that exist.`,
    );
  }

  private readBlock(scope: Scope): void {
    const { tokens } = this;
    checkLimit('levels of nesting', scope.depth, tokens.place);
    tokens.expect('{');
    while (!tokens.accept('}')) {
      const { kind } = tokens;
      if (kind === 'node' || kind === 'edge' || kind === 'graph') {
        tokens.step();
        const attributes = this.readAttributes();
        if (kind === 'graph') attributes.forEach((value, name) => this.setGraphAttribute(scope, name, value));
        else {
          scope.own[kind] = overlaid(scope.own[kind], attributes);
          scope[kind] = overlaid(scope[kind], attributes);
          checkLimit('attributes', scope[kind].size, tokens.place);
        }
      } else if (!tokens.accept(';')) this.readStatement(scope);
    }
  }

  private readStatement(scope: Scope): void {
    const { tokens, builder } = this;
    const { line } = tokens;
    const id = tokens.optionalId();
    if (id !== undefined && tokens.accept('=')) return this.setGraphAttribute(scope, id, this.readValue());
    const chain = [this.readOperand(scope, id)];
    while (tokens.kind === '--' || tokens.kind === '->') {
      tokens.expect(
        builder.directed ? '->' : '--',
        builder.directed ? '"->" in a digraph' : '"--" in a graph',
      );
      chain.push(this.readOperand(scope, tokens.optionalId()));
    }
    const attributes = this.readAttributes();
    if (chain.length === 1 && id !== undefined)
      for (const vertex of chain[0].vertices) this.describe(vertex, attributes);
    for (let i = 1; i < chain.length; i++) {
      const [tail, head] = [chain[i - 1], chain[i]];
      const product = tail.vertices.size * head.vertices.size;
      if (product > 1) checkLimit('links between DOT subgraphs', (this.products += product), tokens.place);
      if (product === 0) continue;
      for (const u of tail.vertices) {
        for (const v of head.vertices) {
          const record = this.link(u, v, line, scope.edge, attributes);
          builder.recordAttributes.set('tailport', record, tail.ports?.get(u));
          builder.recordAttributes.set('headport', record, head.ports?.get(v));
        }
      }
    }
  }

  /** A subgraph, or a list of nodes whose first id has been read. */
  private readOperand(scope: Scope, firstId: string | undefined): Operand {
    const { tokens } = this;
    if (firstId === undefined) return { vertices: this.readSubgraph(scope) };
    const vertices = new Set<number>();
    let ports: Map<number, string> | undefined;
    for (let id = firstId; ; id = tokens.expect('id', 'a node')) {
      const vertex = this.readNode(scope, id);
      vertices.add(vertex);
      let port = '';
      while (tokens.accept(':')) port += `:${tokens.expect('id', 'a port')}`;
      if (port !== '') (ports ??= new Map()).set(vertex, port.slice(1));
      if (!tokens.accept(',')) return { vertices, ports };
    }
  }

  private readNode(scope: Scope, id: string): number {
    const { ids } = this.builder;
    const known = ids.count;
    const vertex = ids.intern(id);
    if (vertex === known) this.describe(vertex, scope.node);
    for (let around = scope; around.parent && !around.members.has(vertex); around = around.parent)
      around.members.add(vertex);
    return vertex;
  }

  private readSubgraph(parent: Scope): ReadonlySet<number> {
    const { tokens } = this;
    if (tokens.kind !== '{') tokens.expect('subgraph', 'a node, an edge or "}"');
    const name = tokens.optionalId();
    const earlier = name === undefined ? undefined : parent.subgraphs.get(name);
    const scope = earlier ?? scopeIn(parent);
    if (name !== undefined) parent.subgraphs.set(name, scope);
    scope.node = overlaid(parent.node, scope.own.node);
    scope.edge = overlaid(parent.edge, scope.own.edge);
    if (tokens.kind === '{' || name === undefined) this.readBlock(scope);
    return scope.members;
  }

  private readAttributes(): Attributes {
    const { tokens } = this;
    if (tokens.kind !== '[') return NONE;
    const attributes = new Map<string, Value>();
    while (tokens.accept('[')) {
      while (!tokens.accept(']')) {
        const name = tokens.expect('id', 'an attribute or "]"');
        attributes.set(name, tokens.accept('=') ? this.readValue() : 'true');
        if (!tokens.accept(',')) tokens.accept(';');
      }
    }
    return attributes;
  }

  /** The text that Graphviz would show, but for `\N`, which needs its node. */
  private readValue(): Value {
    const { isHtml } = this.tokens;
    const value = this.tokens.expect('id', 'a value');
    if (isHtml) {
      const text = value
        .replace(/<[^<>]*>/g, ' ')
        .replace(/\s+/g, ' ')
        .trim();
      return { text: withoutEntities(text), literal: `<${value}>` };
    }
    if (value !== '' && !/[\\&]/.test(value)) return value;
    const shown = (all: string, escaped: string): string =>
      escaped === 'N' ? NODE_NAME : /[nlr]/.test(escaped) ? '\n' : /\w/.test(escaped) ? all : escaped;
    const text = value === '\\N' ? '' : withoutEntities(value.replace(/\\([^])/g, shown));
    return { text, literal: `"${value.replaceAll('"', '\\"')}"` };
  }

  private setGraphAttribute({ depth }: Scope, name: string, value: Value): void {
    if (depth > 0) return;
    this.builder.attributes.set(name, typed(spelt(value, name, this.spellings.graph, 0)));
  }

  private describe(vertex: number, attributes: Attributes): void {
    const { vertexAttributes, ids } = this.builder;
    if (attributes.size > 0)
      copy(attributes, vertexAttributes, this.spellings.vertex, vertex, ids.at(vertex));
  }

  /** Returns the edge's record. */
  private link(u: number, v: number, line: number, defaults: Attributes, attributes: Attributes): number {
    const { builder, spellings } = this;
    const given = this.strict ? '' : attributes.get('key');
    const key = typeof given === 'object' ? given.literal : given;
    const pair = key !== undefined && (builder.directed || u < v ? `${u} ${v}` : `${v} ${u}`);
    const record = pair
      ? (this.recordOf[this.named.intern(`${pair} ${key}`)] ??= builder.records)
      : builder.records;
    if (record < builder.records) this.repeats++;
    else copy(defaults, builder.recordAttributes, spellings.record, builder.link(u, v, line));
    copy(attributes, builder.recordAttributes, spellings.record, record);
    return record;
  }
}

/** Stands for `\N` until the node is known. It is a noncharacter, which no text has. */
const NODE_NAME = '\ufdd0';

/** The value's text. Its spelling, if it has one of its own, goes into `spellings`. */
function spelt(value: Value, name: string, spellings: DotLiterals, row: number, node = '\\N'): string {
  let column = spellings.get(name);
  if (typeof value === 'string') {
    if (column) column[row] = undefined;
    return value;
  }
  if (!column) checkLimit('attributes', spellings.set(name, (column = [])).size);
  const text = value.text.replaceAll(NODE_NAME, () => node);
  column[row] = { ...value, text };
  return text;
}

function copy(
  attributes: Attributes,
  columns: ColumnsBuilder,
  spellings: DotLiterals,
  row: number,
  node?: string,
): void {
  for (const [name, value] of attributes) {
    const text = spelt(value, name, spellings, row, node);
    if (text !== '') columns.set(name, row, name.endsWith('label') || name === TRUE_ID ? text : typed(text));
    else if (columns.columns.has(name)) columns.column(name)[row] = undefined;
  }
}
