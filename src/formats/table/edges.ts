/** A table with one link a row. */
import type { AttributeValue, Network } from '../../model/network.js';
import { saysDirected, typed, type ColumnsBuilder } from '../../network/attributes.js';
import { NetworkBuilder } from '../../network/builder.js';
import { endsNamed, findEndColumns, means, type EndColumn } from '../../network/names.js';
import { option, present, say, sentence, type Message } from '../../text/message.js';
import { counted, formatted, quoted } from '../../text/words.js';
import { miscount } from '../scanner.js';
import { usualWidth, valuesIn, type Rows } from '../sheet.js';
import type { ReadOptions } from '../source.js';
import { isValue, type EndColumns } from './columns.js';
import { unguarded } from './formulas.js';
import { layOutLinks } from './layout.js';
import { readNumbers } from './numbers.js';
import { doubtsAbout, refuseNonsense } from './sense.js';
import type { Table } from './table.js';

const ADVICE = say`name the ends with ${option('source')} and ${option('target')}, by header or by position from 1`;
const DIRECTION = /^((un)?directed|mutual)$/i;
/** What a column that is itself called `directed` may hold. */
const DIRECTION_OR_TRUTH = /^((un)?directed|true|false|yes|no|[01])$/i;

export function readEdgeTable(table: Table, options: ReadOptions): Network {
  const ends = layOutLinks(table, { ...options, advice: ADVICE, flags: true });
  const isGuess = options.source === undefined && !endsNamed(table.header ?? []);
  if (isGuess && table.body.length > 0) refuseNonsense(table, ends);
  return new EdgeReader(table, ends, options).read();
}

class EdgeReader {
  private readonly builder: NetworkBuilder;
  private readonly names: string[];
  private readonly guarded: boolean;
  /** Whether rows are bare pairs as a rule, so that a third word is likely part of a name. */
  private readonly isPairs: boolean;
  /** The column that says `directed` or `undirected`, as Gephi's `Type` does; −1 if none does. */
  private readonly direction: number;
  /** What that column has said so far. */
  private readonly directions = new Set<boolean>();
  private readonly endColumns: EndColumn[];
  /** The other columns. */
  private readonly kept: number[];
  private readonly lone = { count: 0, line: 0, id: '' };
  private readonly continued = { count: 0, line: 0 };
  private readonly endless = { count: 0, line: 0 };

  constructor(
    private readonly table: Table,
    private readonly ends: EndColumns,
    { source }: ReadOptions,
  ) {
    this.builder = new NetworkBuilder(table.sheet.file);
    const third = ends[1] + 1;
    const unnamed = (column: number): string =>
      column === third && ends[0] < ends[1] ? 'weight' : `column${column + 1}`;
    this.names = table.names(unnamed);
    for (let column = this.names.length; column <= Math.max(third, 2); column++)
      this.names.push(unnamed(column));
    this.guarded = table.guarded;
    this.isPairs = source === undefined && usualWidth(table.body) === 2 && (table.header?.length ?? 2) === 2;
    this.direction = this.names.findLastIndex((name, column) => {
      const values = valuesIn(table.body, column);
      const pattern = means(name, 'directed') ? DIRECTION_OR_TRUTH : DIRECTION;
      return !ends.includes(column) && values.length > 0 && values.every((value) => pattern.test(value));
    });
    this.endColumns = findEndColumns(this.names, ends);
    const taken = [...ends, this.direction, ...this.endColumns.map(({ column }) => column)];
    this.kept = this.names.map((_, column) => column).filter((column) => !taken.includes(column));
  }

  read(): Network {
    const { table, builder } = this;
    const { ends } = this;
    table.walk((rows) => this.readRow(rows), {
      columns: ends,
      areVertices: (row) => table.recurs(row, ends),
    });
    if (builder.ids.count === 0) table.fail('the table has a header but no links');
    const { separator } = table.sheet;
    builder.notes.push(...table.notes, ...this.rowNotes(), ...this.readComments());
    for (const { columns } of [builder.recordAttributes, builder.vertexAttributes]) {
      builder.notes.push(
        ...readNumbers(new Map([...columns].filter(([name]) => name !== 'label')), separator),
      );
    }
    builder.conventions.degrees = means(this.names[ends[0]] ?? '', 'pypsaBus');
    builder.conventions.bothEnds =
      this.directions.size > 1 || (endsNamed(table.header ?? [])?.listsPeers ?? false);
    const network = builder.build();
    return this.guarded ? network : { ...network, notes: [...network.notes, ...doubtsAbout(network)] };
  }

  private readRow(rows: Rows): void {
    const { builder, ends } = this;
    if (this.isPairs && rows.width > 2 && !isValue(rows.text(2))) {
      this.table.fail(
        say`this row has more than two names; if one holds the separator, put it in double quotes, or else ${ADVICE}`,
        rows.line,
      );
    }
    if (rows.isMerged?.(ends[0]) && rows.isMerged(ends[1])) {
      if (this.continued.count++ === 0) this.continued.line = rows.line;
      return;
    }
    const u = this.vertexIn(rows, ends[0]);
    const v = this.vertexIn(rows, ends[1]);
    for (const { column, end, name } of this.endColumns) {
      if ((end ? v : u) >= 0) builder.vertexAttributes.set(name, end ? v : u, this.valueIn(rows, column));
    }
    if (u < 0 || v < 0) return this.readPartialRow(rows, Math.max(u, v));
    const record = builder.link(u, v, rows.line);
    if (this.direction >= 0 && rows.text(this.direction) !== '') {
      const isArc = saysDirected(rows.text(this.direction));
      builder.direct(record, isArc);
      this.directions.add(isArc);
    }
    for (const column of this.kept) {
      if (column >= rows.width) break;
      const value = this.valueIn(rows, column);
      if (!this.table.header && typeof value === 'string' && value.startsWith('{'))
        readDictionary(value, builder.recordAttributes, record);
      else builder.recordAttributes.set(this.names[column], record, value);
    }
  }

  private vertexIn(rows: Rows, column: number): number {
    if (!this.guarded) return rows.intern(column, this.builder.ids);
    const id = rows.text(column);
    return id === '' ? -1 : this.builder.ids.intern(unguarded(id));
  }

  private valueIn(rows: Rows, column: number): string | number | undefined {
    const cell = rows.value(column);
    return cell === '' ? undefined : this.guarded && typeof cell === 'string' ? unguarded(cell) : cell;
  }

  /** A name by itself is a vertex. With anything beside it, it is a link that has lost an end. */
  private readPartialRow(rows: Rows, vertex: number): void {
    const { table, lone, endless } = this;
    if (vertex < 0) {
      if (endless.count++ === 0) endless.line = rows.line;
      return;
    }
    const id = this.builder.ids.at(vertex);
    const unsplit = rows.cells < 2 && !['', ' '].includes(table.sheet.separator);
    if (unsplit || this.kept.some((column) => rows.text(column) !== '')) {
      table.fail(
        `this row has only one end, ${quoted(id)}${rows.unfinished ? '; the file may be cut off' : ''}`,
        rows.line,
      );
    }
    if (lone.count++ === 0) Object.assign(lone, { line: rows.line, id });
  }

  private rowNotes(): Message[] {
    const { lone, endless, continued } = this;
    return present([
      continued.count > 0 &&
        `Read ${counted(continued.count, 'row')} whose ends are both merged with those above as the same link, first line ${continued.line}.`,
      lone.count > 0 &&
        !this.guarded &&
        `Read ${counted(lone.count, 'row')} with only one end as a vertex, not a link, first ${quoted(lone.id)} on line ${lone.line}.`,
      endless.count > 0 &&
        `Skipped ${counted(endless.count, 'row')} with neither end of a link, first line ${endless.line}.`,
      this.countLineNote(),
    ]);
  }

  /** Contest problems and textbooks open an edge list with `n m`, which looks just like a link. */
  private countLineNote(): Message | undefined {
    const { builder, table } = this;
    const [{ cells, line }] = table.body;
    if (table.header || cells.length !== 2 || cells[1] !== String(builder.records - 1)) return undefined;
    if (!(Number(cells[0]) >= builder.ids.count - 2) || builder.records < 3) return undefined;
    return say`Read line ${line} (${cells.join(' ')}) as a link. If it counts the vertices and links, give ${option('header', true)}.`;
  }

  /** SNAP and KONECT state the direction and the size of a network in comments. */
  private readComments(): string[] {
    const { builder } = this;
    const comments = this.table.comments.join('\n');
    const stated = /^(?:#\s*(un)?directed\b|%\s*(?:asym|(sym|bip))\s)/im.exec(comments);
    if (stated) builder.directed = !stated[1] && !stated[2];
    const promised = Number(/^#\s*Nodes: \d+\s+Edges: (\d+)/im.exec(comments)?.[1] ?? builder.records);
    const notes = [promised, 2 * promised].includes(builder.records)
      ? []
      : [sentence(miscount('links', promised, builder.records))];
    if (stated?.[2] === 'bip') {
      this.table.fail(
        `this two-mode KONECT file numbers each side from 1, so its ${formatted(builder.ids.count)} ids are ambiguous; give the two sides different ids`,
      );
    }
    return notes;
  }
}

/** The plain entries of the `{'weight': 3}` that NetworkX writes after each edge. */
export function readDictionary(text: string, columns: ColumnsBuilder, record: number): void {
  for (const [, , name, raw] of text.matchAll(/(['"])([^'"]{1,200})\1: *('[^']*'|"[^"]*"|[^,}]*)/g)) {
    const value: AttributeValue = /^['"]/.test(raw)
      ? raw.slice(1, -1)
      : typed(raw.replace(/^np\.\w+\((.*)\)$/, '$1'));
    columns.set(name, record, value);
  }
}
