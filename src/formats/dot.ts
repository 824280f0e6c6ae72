/** Graphviz's DOT. Ports are ignored, subgraphs only group, and `pos` is a drawing position. */
import type { Network } from '../model/network.js';
import { counted } from '../model/words.js';
import { COORDINATE_KIND, TRUE_ID, typed, type ColumnsBuilder } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { IdTable } from '../network/ids.js';
import { checkLimit } from '../network/limits.js';
import { DotTokens } from './dot-tokens.js';
import { withoutEntities } from './entities.js';
import type { Source } from './source.js';

type Attributes = ReadonlyMap<string, string>;
const NONE: Attributes = new Map();

interface Scope {
  node: Attributes;
  edge: Attributes;
  /** The vertices named within a subgraph. Absent for the graph itself. */
  readonly members?: Set<number>;
  readonly depth: number;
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
  private readonly subgraphs = new Map<string, Set<number>>();

  constructor(private readonly tokens: DotTokens) {
    this.builder = new NetworkBuilder(tokens.file);
  }

  read(): Network {
    const { tokens, builder } = this;
    this.strict = tokens.accept('strict');
    builder.directed = tokens.accept('digraph');
    if (!builder.directed) tokens.expect('graph', '"graph" or "digraph"');
    builder.name = tokens.optionalId();
    this.readBlock({ node: NONE, edge: NONE, depth: 0 });
    if (this.repeats > 0) {
      const reason = this.strict ? 'the graph is strict' : 'the key is the same';
      builder.notes.push(`Merged ${counted(this.repeats, 'repeated edge')}, since ${reason}.`);
    }
    const { columns } = builder.vertexAttributes;
    if (columns.has('pos') && !columns.has('x') && !builder.attributes.has(COORDINATE_KIND))
      builder.attributes.set(COORDINATE_KIND, 'drawing');
    const trueIds = columns.get(TRUE_ID) ?? [];
    columns.delete(TRUE_ID);
    return builder.build(builder.renamed(trueIds));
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
        else scope[kind] = new Map([...scope[kind], ...attributes]);
        if (kind !== 'graph') checkLimit('attributes', scope[kind].size, tokens.place);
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
      for (const vertex of chain[0]) this.describe(vertex, attributes);
    for (let i = 1; i < chain.length; i++) {
      const product = chain[i - 1].size * chain[i].size;
      if (product > 1) checkLimit('links between DOT subgraphs', (this.products += product), tokens.place);
      if (product === 0) continue;
      for (const u of chain[i - 1]) for (const v of chain[i]) this.link(u, v, line, scope.edge, attributes);
    }
  }

  /** The vertices of a subgraph, or of a list of nodes whose first id has been read. */
  private readOperand(scope: Scope, firstId: string | undefined): ReadonlySet<number> {
    const { tokens } = this;
    if (firstId === undefined) return this.readSubgraph(scope);
    const vertices = new Set<number>().add(this.readNode(scope, firstId));
    while (tokens.accept(',')) vertices.add(this.readNode(scope, tokens.expect('id', 'a node')));
    return vertices;
  }

  private readNode(scope: Scope, id: string): number {
    const { tokens, builder } = this;
    while (tokens.accept(':')) tokens.expect('id', 'a port');
    const known = builder.ids.count;
    const vertex = builder.ids.intern(id);
    if (vertex === known) this.describe(vertex, scope.node);
    scope.members?.add(vertex);
    return vertex;
  }

  private readSubgraph(scope: Scope): ReadonlySet<number> {
    const { tokens, subgraphs } = this;
    if (tokens.kind !== '{') tokens.expect('subgraph', 'a node, an edge or "}"');
    const name = tokens.optionalId();
    const members = new Set<number>();
    if (tokens.kind === '{' || name === undefined)
      this.readBlock({ ...scope, members, depth: scope.depth + 1 });
    for (const vertex of members) scope.members?.add(vertex);
    if (name === undefined) return members;
    // A subgraph that is named again is the same subgraph.
    const all = subgraphs.get(name) ?? new Set();
    subgraphs.set(name, all);
    for (const vertex of members) all.add(vertex);
    return all;
  }

  private readAttributes(): Attributes {
    const { tokens } = this;
    if (tokens.kind !== '[') return NONE;
    const attributes = new Map<string, string>();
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
  private readValue(): string {
    const { isHtml } = this.tokens;
    const value = this.tokens.expect('id', 'a value');
    if (isHtml)
      return withoutEntities(
        value
          .replace(/<[^<>]*>/g, ' ')
          .replace(/\s+/g, ' ')
          .trim(),
      );
    if (value === '\\N') return '';
    return withoutEntities(
      value.replace(/\\([\\nlr])/g, (_, escape: string) => (escape === '\\' ? escape : '\n')),
    );
  }

  private setGraphAttribute({ depth }: Scope, name: string, value: string): void {
    if (depth === 0) this.builder.attributes.set(name, typed(value));
  }

  private describe(vertex: number, attributes: Attributes): void {
    copy(attributes, this.builder.vertexAttributes, vertex);
  }

  private link(u: number, v: number, line: number, defaults: Attributes, attributes: Attributes): void {
    const { builder } = this;
    const key = this.strict ? '' : attributes.get('key');
    const pair = key !== undefined && (builder.directed || u < v ? `${u} ${v}` : `${v} ${u}`);
    const record = pair
      ? (this.recordOf[this.named.intern(`${pair} ${key}`)] ??= builder.records)
      : builder.records;
    if (record < builder.records) this.repeats++;
    else copy(defaults, builder.recordAttributes, builder.link(u, v, line));
    copy(attributes, builder.recordAttributes, record);
  }
}

function copy(attributes: Attributes, columns: ColumnsBuilder, row: number): void {
  for (const [name, value] of attributes) {
    if (value !== '') columns.set(name, row, name === 'label' || name === TRUE_ID ? value : typed(value));
    else if (columns.columns.has(name)) columns.column(name)[row] = undefined;
  }
}
