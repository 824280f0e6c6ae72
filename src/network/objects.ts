import { InputError } from '../model/errors.js';
import type { AttributeValue, Network } from '../model/network.js';
import { ID } from '../schema/schema.js';
import { quoted, quotedList } from '../text/words.js';
import { numberOf, plainName, saysDirected, type ColumnsBuilder } from './attributes.js';
import { NetworkBuilder } from './builder.js';
import { checkLimit } from './limits.js';
import {
  contentOf,
  endNamesOf,
  endsOf,
  isAdjacencyList,
  isFields,
  isMatrix,
  nodeList,
  sortedElements,
  type Fields,
} from './shapes.js';

const ID_NAMES = ['id', 'key', 'name', 'v'];
const NO_NAMES: readonly string[] = [];

/**
 * The network in parsed JSON or plain objects: node-link data as NetworkX, d3, sigma.js, vis.js and
 * graphology export it, NetworkX's adjacency data, Cytoscape elements, or a bare list of edges.
 */
export function networkOfObjects(data: unknown, file?: string): Network {
  return new ObjectReader(file).read(data);
}

class ObjectReader {
  private readonly builder: NetworkBuilder;
  /** Whether a number at a link's end is a position in the list of nodes, as in d3 before version 4. */
  private byIndex = false;
  private declaredCount = 0;
  /** NetworkX gives Cytoscape a node's id as text, but names it in links by the `value` that it had. */
  private readonly byValue = new Map<string, number>();

  constructor(file?: string) {
    this.builder = new NetworkBuilder(file);
  }

  read(data: unknown): Network {
    const { nodes, edges } = this.partsOf(data);
    nodes?.forEach((node, index) => this.readNode(node, index));
    this.declaredCount = this.builder.ids.count;
    this.byIndex = nodes !== undefined && this.refersByIndex(nodes, edges);
    for (let index = 0; index < edges.length; index++) this.readEdge(edges[index], index);
    if (Array.isArray(edges[0]) && /^(source,target|from,to)$/i.test(edges[0].slice(0, 2).join()))
      this.builder.notes.push(
        `Read the first pair, ${quotedList(edges[0].slice(0, 2))}, as a link. If it is a header, remove it.`,
      );
    if (nodes && nodes.length > 0) this.builder.noteUndeclared();
    return this.builder.build();
  }

  private partsOf(data: unknown): { nodes?: readonly unknown[]; edges: readonly unknown[] } {
    if (Array.isArray(data) && isMatrix(data))
      this.fail('this looks like an adjacency matrix; give a list of edges');
    if (Array.isArray(data) && isAdjacencyList(data))
      this.fail('this looks like a list of neighbours for each vertex; give a list of edges');
    if (Array.isArray(data)) return sortedElements(data);
    if (!isFields(data))
      return this.fail('expected a list of edges, or an object with "nodes" and "edges" or "links"');
    // The JSON Graph Format wraps everything in "graph", where NetworkX keeps only attributes.
    const top = !('nodes' in data) && isFields(data.graph) && 'nodes' in data.graph ? data.graph : data;
    this.readHeader(top);
    if (Array.isArray(top.elements)) return sortedElements(top.elements);
    const parts = isFields(top.elements) ? top.elements : top;
    const nodes = nodeList(parts.nodes ?? parts.vertices);
    if (nodes && Array.isArray(parts.adjacency))
      return { nodes, edges: this.adjacencyEdges(nodes, parts.adjacency) };
    const lists = [parts.edges, parts.links].filter((list) => Array.isArray(list));
    if (lists.length === 2 && lists.every((list) => list.length > 0))
      this.fail('there are both "edges" and "links"; keep one');
    if (lists.length === 0 && !(nodes && parts !== top)) this.fail('found no list called "edges" or "links"');
    return { nodes, edges: lists.find((list) => list.length > 0) ?? [] };
  }

  private readHeader(top: Fields): void {
    const { builder } = this;
    const options = isFields(top.options) ? top.options : {};
    // NetJSON.
    if (typeof top.type === 'string' && plainName(top.type) === 'networkgraph')
      builder.conventions.bothEnds = true;
    const directed = top.directed ?? options.directed;
    if (directed !== undefined && directed !== null) builder.directed = saysDirected(directed);
    // In graphology an edge is an arc unless it, or its graph, says otherwise.
    else if (typeof options.type === 'string') builder.directed = options.type !== 'undirected';
    for (const fields of [top.graph, top.attributes, top.data, top.metadata]) {
      if (!isFields(fields)) continue;
      for (const name of Object.keys(fields)) {
        const value = this.attributeValue(name, fields[name]);
        if (value !== undefined) builder.attributes.set(name, value);
      }
    }
  }

  /** An undirected graph's adjacency lists name each link from both ends. */
  private adjacencyEdges(nodes: readonly unknown[], adjacency: readonly unknown[]): Fields[] {
    return adjacency.flatMap((neighbours, index) => {
      const node = nodes[index];
      if (!Array.isArray(neighbours) || !neighbours.every(isFields) || !isFields(node)) {
        return this.fail(`"adjacency" entry ${index + 1} is not a node's list of neighbours`);
      }
      return neighbours.map(({ id, ...fields }) => ({ ...fields, source: node.id, target: id }));
    });
  }

  private readNode(node: unknown, index: number): void {
    const { builder } = this;
    if (!isFields(node)) {
      builder.declare(this.idOf(node, 'node', index));
      return;
    }
    const fields = contentOf(node);
    const idName = ID_NAMES.find((name) => fields[name] !== undefined);
    // Without ids, nodes are known by position, and two may share a name.
    const named = idName !== undefined && (idName !== 'name' || builder.ids.indexOf(String(fields.name)) < 0);
    const vertex = builder.declare(named ? this.idOf(fields[idName], 'node', index) : String(index));
    this.copyAttributes(fields, builder.vertexAttributes, vertex, named ? [idName] : NO_NAMES);
    if (fields !== node && ID.accepts(fields.parent)) builder.groups.add(String(fields.parent));
    if (fields !== node && Array.isArray(fields.value)) this.byValue.set(this.jsonOf(fields.value), vertex);
    if (isFields(node.position))
      builder.position(vertex, numberOf(node.position.x), -numberOf(node.position.y));
  }

  private refersByIndex(nodes: readonly unknown[], edges: readonly unknown[]): boolean {
    const { ids } = this.builder;
    let strangers = 0;
    for (const edge of edges) {
      for (const end of endsOf(edge) ?? []) {
        if (typeof end !== 'number' || !Number.isInteger(end)) return false;
        if (strangers === 0 && ids.indexOf(String(end)) < 0) strangers++;
      }
    }
    const hasIds = nodes.some((node) => !isFields(node) || 'id' in contentOf(node) || 'key' in node);
    if (!hasIds)
      return (
        nodes.length > 0 &&
        (strangers > 0 || nodes.every((node) => typeof (node as Fields).name !== 'number'))
      );
    if (strangers === 0) return false;
    const inRange = (end: unknown): boolean => Number(end) >= 0 && Number(end) < nodes.length;
    if (!edges.every((edge) => endsOf(edge)?.every(inRange))) return false;
    this.builder.notes.push(
      'The links name numbers that are not ids, so they are read as positions in the list of nodes, counted from 0.',
    );
    return true;
  }

  private readEdge(edge: unknown, index: number): void {
    const { builder } = this;
    const ends = endsOf(edge) ?? this.fail(`link ${index + 1} has no "source" and "target"`);
    const record = builder.link(this.vertexOf(ends[0], index), this.vertexOf(ends[1], index), 0);
    if (Array.isArray(edge)) {
      const extra: unknown = edge.length > 2 ? edge.at(-1) : undefined;
      // NetworkX puts a key before the attributes of a multigraph's edge.
      if (edge.length > (isFields(extra) ? 4 : 3))
        this.fail(
          `link ${index + 1} has ${edge.length} items; expected two ends, and perhaps a weight or attributes`,
        );
      if (extra !== undefined)
        this.copyAttributes(
          isFields(extra) ? extra : { weight: extra },
          builder.recordAttributes,
          record,
          NO_NAMES,
        );
      return;
    }
    const fields = contentOf(edge as Fields);
    const directed = typeof fields.undirected === 'boolean' ? !fields.undirected : fields.directed;
    let skipped: readonly string[] = endNamesOf(fields) ?? NO_NAMES;
    if (typeof directed === 'boolean') {
      builder.direct(record, directed);
      // graphology marks only the undirected edges of a mixed graph.
      if (fields.undirected === true) builder.directed ??= true;
      skipped = [...skipped, 'directed', 'undirected'];
    }
    this.copyAttributes(fields, builder.recordAttributes, record, skipped);
  }

  private vertexOf(end: unknown, index: number): number {
    const { ids } = this.builder;
    if (this.byIndex) {
      const vertex = Number(end);
      if (vertex >= 0 && vertex < this.declaredCount) return vertex;
      this.fail(
        `link ${index + 1} names position ${vertex}, but the nodes are numbered 0 to ${this.declaredCount - 1}`,
      );
    }
    // A d3 simulation replaces each end by its node.
    const id = isFields(end)
      ? (ID_NAMES.map((name) => end[name]).find((value) => value !== undefined) ?? end.index)
      : end;
    const name = this.idOf(id, 'link', index);
    const aliased = Array.isArray(id) && ids.indexOf(name) < 0 ? this.byValue.get(name) : undefined;
    return aliased ?? ids.intern(name);
  }

  /** NetworkX writes a tuple, such as a grid's `(0, 1)`, as a list. */
  private idOf(value: unknown, owner: string, index: number): string {
    if (typeof value === 'string') return value;
    if (
      typeof value === 'bigint' ||
      (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER)
    )
      return String(value);
    if (Array.isArray(value)) return this.jsonOf(value);
    if (Number.isFinite(value))
      this.fail(`${owner} ${index + 1} has a number too large to be an exact id; write it as a string`);
    return this.fail(
      `${owner} ${index + 1} has ${isFields(value) ? 'an object' : quoted(value)} where an id, a string or a number, belongs`,
    );
  }

  private copyAttributes(
    fields: Fields,
    columns: ColumnsBuilder,
    row: number,
    skipped: readonly string[],
  ): void {
    for (const name of Object.keys(fields)) {
      const value = fields[name];
      if (skipped.includes(name)) continue;
      if ((name === 'attributes' || name === 'metadata') && isFields(value)) {
        for (const inner of Object.keys(value))
          columns.set(inner, row, this.attributeValue(inner, value[inner]));
      } else columns.set(name, row, this.attributeValue(name, value));
    }
  }

  private attributeValue(name: string, value: unknown): AttributeValue | undefined {
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
    if (typeof value === 'bigint') return String(value);
    if (value instanceof Date) return value.toJSON() ?? undefined;
    if (typeof value !== 'object' || value === null) return undefined;
    try {
      const text = this.jsonOf(value);
      this.builder.nested.add(name);
      return text;
    } catch (error) {
      // A program's own objects may refer to each other; they are no data of the network's.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private jsonOf(value: object): string {
    try {
      return JSON.stringify(value) ?? '';
    } catch (error) {
      if (error instanceof RangeError) checkLimit('levels of nesting', Infinity, this.builder.placeOf());
      return this.fail('an id cannot be written as JSON');
    }
  }

  private fail(reason: string): never {
    throw new InputError(reason, this.builder.placeOf());
  }
}
