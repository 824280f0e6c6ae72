import { InputError, type Place } from '../model/errors.js';
import { grown } from '../model/graph.js';
import type {
  AttributeValue,
  Column,
  Conventions,
  Coordinates,
  Network,
  Records,
  VertexIds,
} from '../model/network.js';
import type { Message } from '../text/message.js';
import { counted, quoted, quotedList } from '../text/words.js';
import { ColumnsBuilder } from './attributes.js';
import { locate, pointsOf } from './coordinates.js';
import { directByCosts } from './directions.js';
import { groupNotes, withoutGroups } from './groups.js';
import { IdTable, lookalikes } from './ids.js';
import { checkLimit, LIMITS, pastLimit } from './limits.js';
import { labelsOf } from './names.js';

/** Collects what a reader finds. A line of 0 stands for an input without lines. */
export class NetworkBuilder {
  readonly ids = new IdTable();
  readonly attributes = new Map<string, AttributeValue>();
  readonly vertexAttributes: ColumnsBuilder;
  readonly recordAttributes: ColumnsBuilder;
  readonly nested = new Set<string>();
  readonly notes: Message[] = [];
  readonly conventions: Conventions = {};
  /** The ids of the nodes that hold other nodes. */
  readonly groups = new Set<string>();
  /** Whether such a node is a vertex only where links end. */
  dropsGroups = false;
  name?: string;
  /** What the input says of the records that do not speak for themselves. */
  directed?: boolean;
  /** The kind of the positions given to `position`. */
  positionKind: Coordinates['kind'] = 'drawing';
  records = 0;

  private source = new Int32Array(16);
  private target = new Int32Array(16);
  private line = new Int32Array(16);
  /** For each record, 1 + whether it says that it is an arc; 0 when it says nothing. */
  private stated?: Uint8Array;
  private declared = new Uint8Array(16);
  private readonly x: number[] = [];
  private readonly y: number[] = [];

  constructor(readonly file?: string) {
    this.vertexAttributes = new ColumnsBuilder({ file });
    this.recordAttributes = new ColumnsBuilder({ file });
  }

  placeOf(line?: number): Place {
    return { file: this.file, line: line || undefined };
  }

  /** A vertex from the input's list of vertices. Two with one id would pool their links, so that is an error. */
  declare(id: string, line?: number): number {
    const vertex = this.ids.intern(id);
    if (vertex >= this.declared.length) this.declared = grown(this.declared, vertex + 1);
    if (this.declared[vertex])
      throw new InputError(`two vertices have the id ${quoted(id)}`, this.placeOf(line));
    this.declared[vertex] = 1;
    return vertex;
  }

  /** Warns of the ids that links name but the list of vertices lacks. */
  noteUndeclared(): void {
    const missing: string[] = [];
    for (let vertex = 0; vertex < this.ids.count; vertex++) {
      if (!this.declared[vertex]) missing.push(this.ids.at(vertex));
    }
    if (missing.length === 0) return;
    this.notes.push(
      `Added ${counted(missing.length, 'vertex', 'vertices')} that links name but the list of vertices lacks: ${quotedList(missing, 5)}.`,
    );
  }

  /** A position that the format has a place of its own for. Coordinates among the attributes come first. */
  position(vertex: number, x: number, y: number): void {
    this.x[vertex] = x;
    this.y[vertex] = y;
  }

  /** Makes room for this many records. */
  reserve(records: number): void {
    if (records <= this.source.length) return;
    this.source = grown(this.source, records);
    this.target = grown(this.target, records);
    this.line = grown(this.line, records);
  }

  /** Returns the record's index. */
  link(u: number, v: number, line: number): number {
    const record = this.records++;
    if (record >= LIMITS['link records']) throw pastLimit('link records', this.placeOf(line));
    if (record === this.source.length) this.reserve(record + 1);
    this.source[record] = u;
    this.target[record] = v;
    this.line[record] = line;
    return record;
  }

  /** Records that one record says whether it is an arc. */
  direct(record: number, directed: boolean): void {
    this.stated ??= new Uint8Array(16);
    if (record >= this.stated.length) this.stated = grown(this.stated, record + 1);
    this.stated[record] = directed ? 2 : 1;
  }

  reverse(record: number): void {
    [this.source[record], this.target[record]] = [this.target[record], this.source[record]];
  }

  /** The ids, but for those that `trueIds` replaces. */
  renamed(trueIds: Column): IdTable {
    const { ids } = this;
    if (trueIds.length === 0) return ids;
    const renamed = new IdTable();
    for (let vertex = 0; vertex < ids.count; vertex++) {
      const id = String(trueIds[vertex] ?? ids.at(vertex));
      if (renamed.intern(id) < vertex)
        throw new InputError(`two vertices have the id ${quoted(id)}`, this.placeOf());
    }
    return renamed;
  }

  /** Takes other `ids` from a reader that numbers the vertices itself. */
  build(ids: VertexIds = this.ids): Network {
    checkLimit('vertices', ids.count, this.placeOf());
    directByCosts(this);
    const described = {
      ids,
      conventions: this.conventions,
      records: this.builtRecords(),
      attributes: this.attributes,
      vertexAttributes: this.vertexAttributes.columns,
      recordAttributes: this.recordAttributes.columns,
    };
    const { coordinates, notes } = locate(described);
    const positions = this.x.length > 0 ? pointsOf(this.x, this.y, ids.count) : undefined;
    const name = this.name ?? this.attributes.get('name') ?? this.attributes.get('label');
    const network = {
      ...described,
      name: name === undefined || name === '' ? undefined : String(name),
      file: this.file,
      labels: labelsOf(described.vertexAttributes, ids.count),
      coordinates: coordinates ?? (positions && { kind: this.positionKind, ...positions }),
      nested: this.nested,
      notes: [
        ...this.notes,
        ...notes,
        ...(ids instanceof IdTable ? [...lookalikeNotes(ids), ...decimalNotes(ids)] : []),
      ],
    };
    const groups = [...this.groups].map((id) => this.ids.indexOf(id)).filter((vertex) => vertex >= 0);
    if (this.dropsGroups) return withoutGroups(network, groups);
    network.notes.push(...groupNotes(ids, groups));
    return network;
  }

  private builtRecords(): Records {
    const { records } = this;
    return {
      source: this.source.subarray(0, records),
      target: this.target.subarray(0, records),
      line: this.line.subarray(0, records),
      directed: this.directions(),
    };
  }

  private directions(): Records['directed'] {
    const { stated, records } = this;
    if (!stated) return this.directed;
    const isArc = new Uint8Array(records);
    for (let record = 0; record < records; record++) {
      isArc[record] = stated[record] ? stated[record] - 1 : Number(this.directed ?? false);
    }
    return isArc.includes(0) && isArc.includes(1) ? isArc : isArc[0] === 1;
  }
}

const NO_ATTRIBUTES: ReadonlyMap<string, never> = new Map<string, never>();

/** A network that has nothing but ids and links. */
export function bareNetwork(ids: VertexIds, records: Records, file?: string): Network {
  return {
    file,
    ids,
    records,
    attributes: NO_ATTRIBUTES,
    vertexAttributes: NO_ATTRIBUTES,
    recordAttributes: NO_ATTRIBUTES,
    notes: [],
  };
}

function lookalikeNotes(ids: VertexIds): string[] {
  const pairs = lookalikes(ids);
  if (pairs.length === 0) return [];
  const others = pairs.length > 2 ? ` The same goes for ${counted(pairs.length / 2 - 1, 'more pair')}.` : '';
  return [
    `The ids ${quoted(ids.at(pairs[0]))} and ${quoted(ids.at(pairs[1]))} differ only in case or spacing, and are read as two vertices.${others}`,
  ];
}

/** pandas writes a column of whole numbers with `.0` once a cell of it is empty. */
function decimalNotes(ids: VertexIds): string[] {
  for (let vertex = 0; vertex < ids.count; vertex++) {
    const id = ids.at(vertex);
    const whole = id.endsWith('0') && /^(\d+)[.,]0+$/.exec(id)?.[1];
    if (whole && ids.indexOf(whole) >= 0)
      return [`Ids are text, so ${quoted(whole)} and ${quoted(id)} are read as two vertices.`];
  }
  return [];
}
