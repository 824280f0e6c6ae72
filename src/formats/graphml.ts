/** GraphML, as NetworkX, igraph, Gephi, yEd and OSMnx write it. */
import { InputError } from '../model/errors.js';
import type { AttributeValue, Network } from '../model/network.js';
import {
  freeName,
  numberOf,
  plainName,
  saysDirected,
  SHARED,
  type ColumnsBuilder,
} from '../network/attributes.js';
import { NetworkBuilder } from '../network/builder.js';
import { checkLimit } from '../network/limits.js';
import { counted } from '../text/words.js';
import type { Source } from './source.js';
import { parseXml, required, valueOfType, type Element, type XmlHandler } from './xml.js';

interface Key {
  readonly name: string;
  readonly domain: string;
  readonly type?: string;
  fallback?: AttributeValue;
}

interface Hyperedge {
  readonly element: Element;
  readonly ends: Element[];
  readonly data: [name: string, value: AttributeValue][];
}

export function read(source: Source): Network[] {
  const reader = new GraphmlReader(source.file);
  parseXml(source, reader);
  if (reader.networks.length === 0)
    throw new InputError('found no <graph> in this GraphML file', { file: source.file });
  return reader.networks;
}

/** The vertices and edges of a graph inside a node belong to the outermost graph. */
class GraphmlReader implements XmlHandler {
  readonly networks: Network[] = [];
  private readonly keys = new Map<string, Key>();
  private builder: NetworkBuilder;
  /** The `edgedefault` of each open graph. */
  private readonly directions: (boolean | undefined)[] = [];
  /** The open nodes and edges, each with its vertex or record. */
  private readonly owners: { element: Element; row: number }[] = [];
  /** yEd's labels, which count where no attribute is a label. */
  private drawnLabels: string[] = [];
  /** They become vertices last, when it is known which ids are free. */
  private readonly hyperedges: Hyperedge[] = [];
  /** The open `<data>`, within which any element is the editor's own. */
  private data?: Element;

  constructor(private readonly file?: string) {
    this.builder = new NetworkBuilder(file);
  }

  open(element: Element): void {
    const { builder, file } = this;
    const { name, attributes, line } = element;
    if (this.data) return this.openDrawing(element);
    if (name === 'data') this.data = element;
    else if (name === 'key') {
      const id = required(element, 'id', file);
      checkLimit('attributes', this.keys.size / 3, { file, line });
      this.keys.set(id, {
        name: attributes['attr.name'] ?? id,
        domain: attributes.for ?? 'all',
        type: attributes['attr.type'],
      });
    } else if (name === 'graph') this.openGraph(element);
    else if (name === 'node')
      this.owners.push({ element, row: builder.declare(required(element, 'id', file), line) });
    else if (name === 'edge') this.openEdge(element);
    else if (name === 'hyperedge') this.hyperedges.push({ element, ends: [], data: [] });
    else if (name === 'endpoint') this.hyperedges.at(-1)?.ends.push(element);
  }

  close(element: Element): void {
    const { name, parent, text } = element;
    if (element === this.data) this.closeData(element);
    else if (this.data) this.closeDrawing(element);
    else if (element === this.owners.at(-1)?.element) this.owners.pop();
    else if (name === 'graph') this.closeGraph();
    else if (name === 'default') {
      const key = this.keys.get(parent?.attributes.id ?? '');
      if (key && !element.hasChildren) key.fallback = valueOfType(text, key.type);
    }
  }

  private openGraph({ attributes: { edgedefault }, parent }: Element): void {
    const directed = edgedefault === undefined ? this.directions.at(-1) : saysDirected(edgedefault);
    if (this.directions.push(directed) === 1) this.builder.directed = directed;
    const owner = this.owners.at(-1);
    if (owner && parent?.name === 'node') this.builder.groups.add(this.builder.ids.at(owner.row));
  }

  private openEdge(element: Element): void {
    const { builder, file } = this;
    const { id, directed } = element.attributes;
    const source = builder.ids.intern(required(element, 'source', file));
    const row = builder.link(source, builder.ids.intern(required(element, 'target', file)), element.line);
    const isArc = directed === undefined ? this.directions.at(-1) : saysDirected(directed);
    if (isArc !== builder.directed) builder.direct(row, isArc === true);
    builder.recordAttributes.set('id', row, id);
    this.owners.push({ element, row });
  }

  private closeData({ attributes, parent, text, hasChildren }: Element): void {
    this.data = undefined;
    const key = this.keys.get(attributes.key ?? '') ?? { name: attributes.key ?? 'data', type: undefined };
    const value = hasChildren || text === '' ? undefined : valueOfType(text, key.type);
    const owner = this.owners.at(-1);
    if (value === undefined) return;
    if (parent?.name === 'hyperedge') this.hyperedges.at(-1)?.data.push([key.name, value]);
    else if (owner && owner.element === parent) this.columnsOf(parent.name).set(key.name, owner.row, value);
    else if (parent?.name === 'graph' && this.directions.length === 1)
      this.builder.attributes.set(key.name, value);
  }

  /** yEd's y points down, and its position is a corner. */
  private openDrawing({ name, attributes }: Element): void {
    const owner = this.owners.at(-1);
    if (name !== 'Geometry' || owner?.element.name !== 'node') return;
    const [x, y, width, height] = [
      attributes.x,
      attributes.y,
      attributes.width ?? '0',
      attributes.height ?? '0',
    ].map(numberOf);
    this.builder.position(owner.row, x + width / 2, -(y + height / 2));
  }

  private closeDrawing({ name, text, attributes }: Element): void {
    const owner = this.owners.at(-1);
    const label = (name === 'Label' ? (attributes.Text ?? '') : text).trim();
    if (!owner || label === '' || !['NodeLabel', 'EdgeLabel', 'Label', 'Label.Text'].includes(name)) return;
    if (owner.element.name === 'node') this.drawnLabels[owner.row] ??= label;
    else this.builder.recordAttributes.column('label')[owner.row] ??= label;
  }

  private closeGraph(): void {
    const { builder } = this;
    this.directions.pop();
    if (this.directions.length > 0) return;
    this.applyDefaults();
    this.addHyperedges();
    if (this.drawnLabels.length > 0) {
      const { columns } = builder.vertexAttributes;
      const named = [...columns.keys()].some((name) => plainName(name) === 'label');
      columns.set(named ? freeName('drawn_label', columns) : 'label', this.drawnLabels);
    }
    builder.noteUndeclared();
    checkLimit('graphs in one file', this.networks.push(builder.build()), { file: this.file });
    this.builder = new NetworkBuilder(this.file);
    this.drawnLabels = [];
  }

  /** A hyperedge is a shared medium: a vertex with a link to each end. An end of the type `in` or `out` is an arc. */
  private addHyperedges(): void {
    const { builder, file } = this;
    const { ids, vertexAttributes } = builder;
    const hyperedges = this.hyperedges.splice(0);
    const members = hyperedges.map(({ ends }) => ends.map((end) => ids.intern(required(end, 'node', file))));
    hyperedges.forEach(({ element, ends, data }, at) => {
      const id = freeName(element.attributes.id ?? `hyperedge ${at + 1}`, {
        has: (name) => ids.indexOf(name) >= 0,
      });
      const medium = builder.declare(id, element.line);
      for (const [name, value] of data) vertexAttributes.set(name, medium, value);
      vertexAttributes.set(SHARED, medium, true);
      ends.forEach(({ attributes: { type }, line }, end) => {
        const site = members[at][end];
        const row = type === 'in' ? builder.link(medium, site, line) : builder.link(site, medium, line);
        const isArc = type === 'in' || type === 'out';
        if (isArc !== builder.directed) builder.direct(row, isArc);
      });
    });
    if (hyperedges.length > 0)
      builder.notes.push(
        `Read ${counted(hyperedges.length, 'hyperedge as a shared medium', 'hyperedges as shared media')}: each is a vertex with a link to every end, and fails as one link.`,
      );
  }

  private applyDefaults(): void {
    const { builder } = this;
    for (const { name, domain, fallback } of this.keys.values()) {
      if (fallback === undefined || fallback === '') continue;
      if (domain === 'node' || domain === 'all')
        builder.vertexAttributes.fill(name, builder.ids.count, fallback);
      if (domain === 'edge' || domain === 'all')
        builder.recordAttributes.fill(name, builder.records, fallback);
    }
  }

  private columnsOf(element: string): ColumnsBuilder {
    return element === 'node' ? this.builder.vertexAttributes : this.builder.recordAttributes;
  }
}
