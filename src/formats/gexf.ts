/** GEXF 1.0 to 1.3. A dynamic network is read with everything that is ever in it. */
import { InputError } from '../model/errors.js';
import type { AttributeValue, Network } from '../model/network.js';
import { COORDINATE_KIND, numberOf, saysDirected, type ColumnsBuilder } from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { checkLimit } from '../network/limits.js';
import { sentence } from '../text/message.js';
import { quoted } from '../text/words.js';
import { miscount, TIMED_NOTE } from './scanner.js';
import type { Source } from './source.js';
import { parseXml, required, valueOfType, type Element, type XmlHandler } from './xml.js';

interface Declaration {
  readonly name: string;
  readonly type?: string;
  fallback?: AttributeValue;
}

interface Owner {
  readonly kind: 'node' | 'edge';
  readonly row: number;
}

export function read(source: Source): Network[] {
  const reader = new GexfReader(source.file);
  parseXml(source, reader);
  if (reader.networks.length === 0)
    throw new InputError('found no <graph> in this GEXF file', { file: source.file });
  return reader.networks;
}

const TIMES = ['start', 'end', 'startopen', 'endopen', 'timestamp', 'timestamps', 'intervals'];
const isTimed = ({ attributes }: Element): boolean => TIMES.some((name) => name in attributes);

class GexfReader implements XmlHandler {
  readonly networks: Network[] = [];
  private builder: NetworkBuilder;
  private readonly declared = { node: new Map<string, Declaration>(), edge: new Map<string, Declaration>() };
  private latest?: Declaration;
  /** The open nodes and edges, each with its vertex or record. Nodes may nest. */
  private readonly owners: Owner[] = [];
  private timed = false;
  /** The links' attributes that have several values over time. */
  private readonly varying = new Set<string>();

  constructor(private readonly file?: string) {
    this.builder = new NetworkBuilder(file);
  }

  open(element: Element): void {
    const { builder } = this;
    const { name, attributes, parent } = element;
    const owner = this.owners.at(-1);
    this.timed ||= owner !== undefined && (name === 'spell' || name === 'slice');
    if (name === 'node') this.openNode(element);
    else if (name === 'edge') this.openEdge(element);
    else if (name === 'attvalue' && owner) this.readValue(element, owner);
    else if (name === 'parent' && attributes.for !== undefined) builder.groups.add(attributes.for);
    else if (name === 'position' && owner?.kind === 'node')
      builder.position(owner.row, numberOf(attributes.x), numberOf(attributes.y));
    else if (name === 'attribute') {
      const id = required(element, 'id', this.file);
      const kind = parent?.attributes.class === 'edge' ? 'edge' : 'node';
      // An attribute with this id is the edges' own weight, over time.
      const title = kind === 'edge' && id === 'weight' ? id : (attributes.title ?? id);
      this.latest = { name: title, type: attributes.type?.toLowerCase() };
      this.declared[kind].set(id, this.latest);
    } else if (name === 'graph') {
      builder.conventions.unitWeight = builder.dropsGroups = true;
      builder.directed = saysDirected(attributes.defaultedgetype);
      if (attributes.name) builder.attributes.set('name', attributes.name);
    }
  }

  close({ name, text, parent, attributes }: Element): void {
    const { builder } = this;
    if (name === 'node' || name === 'edge') this.owners.pop();
    else if (name === 'default' && this.latest) this.latest.fallback = valueOfType(text, this.latest.type);
    else if (name === 'graph') this.closeGraph();
    else if (
      name === 'edges' &&
      parent?.name === 'graph' &&
      Number(attributes.count ?? builder.records) !== builder.records
    ) {
      builder.notes.push(sentence(miscount('links', Number(attributes.count), builder.records)));
    } else if (parent?.name === 'meta' && text.trim() !== '') {
      if (name === 'keywords' && text.startsWith(`${COORDINATE_KIND}=`))
        builder.attributes.set(COORDINATE_KIND, text.split('=')[1]);
      else builder.attributes.set(name, text);
    }
  }

  /** Of a link's numbers over time the least holds, since only that much is always there. */
  private readValue({ attributes }: Element, { kind, row }: Owner): void {
    const id = attributes.for ?? attributes.id ?? '';
    const { name, type } = this.declared[kind].get(id) ?? { name: id };
    const columns = this.columnsOf(kind);
    const value = valueOfType(attributes.value ?? '', type);
    const earlier = kind === 'edge' ? numberOf(columns.columns.get(name)?.[row]) : NaN;
    if (Math.abs(earlier - numberOf(value)) > 0) this.varying.add(name);
    if (!(earlier < numberOf(value))) columns.set(name, row, value);
  }

  private openNode(element: Element): void {
    const { builder } = this;
    const row = builder.declare(required(element, 'id', this.file), element.line);
    builder.vertexAttributes.set('label', row, element.attributes.label);
    const around = this.owners.at(-1);
    const group = around?.kind === 'node' ? builder.ids.at(around.row) : element.attributes.pid;
    if (group !== undefined) builder.groups.add(group);
    this.timed ||= isTimed(element);
    this.owners.push({ kind: 'node', row });
  }

  private openEdge(element: Element): void {
    const { builder, file } = this;
    const { id, type, label, kind, weight } = element.attributes;
    const source = builder.ids.intern(required(element, 'source', file));
    const row = builder.link(source, builder.ids.intern(required(element, 'target', file)), element.line);
    if (type !== undefined) builder.direct(row, saysDirected(type));
    const columns = builder.recordAttributes;
    columns.set('id', row, id);
    columns.set('label', row, label);
    columns.set('kind', row, kind);
    if (weight !== undefined) columns.set('weight', row, valueOfType(weight, 'double'));
    this.timed ||= isTimed(element);
    this.owners.push({ kind: 'edge', row });
  }

  private closeGraph(): void {
    const { builder } = this;
    for (const kind of ['node', 'edge'] as const) {
      for (const { name, fallback } of this.declared[kind].values()) {
        if (fallback !== undefined)
          this.columnsOf(kind).fill(name, kind === 'node' ? builder.ids.count : builder.records, fallback);
      }
    }
    // The format's own default, which Gephi leaves out.
    if (builder.recordAttributes.columns.has('weight'))
      builder.recordAttributes.fill('weight', builder.records, 1);
    if (this.timed) builder.notes.push(TIMED_NOTE);
    for (const name of this.varying) {
      builder.notes.push(`The links' ${quoted(name)} changes over time. Each is read with its least value.`);
    }
    this.varying.clear();
    builder.noteUndeclared();
    checkLimit('graphs in one file', this.networks.push(builder.build()), { file: this.file });
    this.builder = new NetworkBuilder(this.file);
  }

  private columnsOf(kind: 'node' | 'edge'): ColumnsBuilder {
    return kind === 'node' ? this.builder.vertexAttributes : this.builder.recordAttributes;
  }
}
