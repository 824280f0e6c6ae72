/** What the tables of nodes, candidates, demands and risks share. */
import { grown } from '../../model/graph.js';
import type { AttributeValue, Network } from '../../model/network.js';
import { VertexFinder } from '../../model/vertex-finder.js';
import { numberOf } from '../../network/attributes.js';
import { IdTable } from '../../network/ids.js';
import { checkLimit } from '../../network/limits.js';
import { means } from '../../network/names.js';
import { say, type Message } from '../../text/message.js';
import { quoted, quotedList } from '../../text/words.js';
import { open } from '../open.js';
import { usualWidth } from '../sheet.js';
import type { Content, FileOptions } from '../source.js';
import { unguarded } from './formulas.js';
import type { Subjects } from './headings.js';
import { isNumeric, readNumbers } from './numbers.js';
import { tablesIn } from './open.js';
import type { HeaderTest } from './separator.js';
import type { Table } from './table.js';

export interface SideOptions extends FileOptions {
  /** With it, an unknown vertex is an error that names its line, and a label may stand for an id. */
  readonly network?: Network;
}

export async function openTable(
  content: Content,
  options: FileOptions,
  isHeader: HeaderTest,
): Promise<Table> {
  const { bytes, notes, zipped } = await open(content, options);
  const { table } = await tablesIn({ ...options, bytes, zipped, format: undefined }, isHeader);
  if (table.sample.length === 0) table.fail('the file has no rows, only comments or empty cells');
  table.notes.unshift(...notes);
  return table;
}

/** The notes on a table, which say which file they are about. */
export function notesOn({ notes, sheet }: Table, origin = sheet.file): Message[] {
  return notes.map((note) => (origin === undefined ? note : say`${origin}: ${note}`));
}

/** Settles the header of a table with one vertex a row: one with known names, or else a first row that is unlike the rest. */
export function settleVertexHeader(
  table: Table,
  isHeader: HeaderTest,
  finder?: VertexFinder,
  header?: boolean,
): void {
  const width = Math.min(2, usualWidth(table.sample));
  const index = header === false ? -1 : table.findHeader((cells) => cells.length >= width && isHeader(cells));
  if (index >= 0) return table.begin(index, true);
  const first = table.firstRegularRow();
  const { cells, line } = table.sample[first];
  const isStrange = !cells.some((cell) => isNumeric(cell) || finder?.knows(cell));
  table.begin(first, header ?? (isStrange && table.standsOut(first)));
  if (table.header) table.notes.push(`Read line ${line} (${quotedList(cells, 3)}) as a header.`);
}

const EMPTY = -1;

/** A table's body, with the line of each row. A column holds each of its texts once, since rows come in millions. */
export class Body {
  readonly lines: number[] = [];
  readonly names: string[];
  /** For each column, its values, and for each row the index of one plus 1, or 0 for an empty cell. */
  private readonly values: AttributeValue[][];
  private readonly codes: Int32Array[];
  /** For the values of a column that have been looked up as vertices, their ids. */
  private readonly ids: string[][];

  /** `columns` name vertices. They, the `texts` and the labels are never read as numbers. */
  constructor(
    private readonly table: Table,
    columns: readonly number[],
    private readonly finder?: VertexFinder,
    texts: readonly number[] = [],
  ) {
    const names = (this.names = table.names());
    checkLimit('attributes', names.length, { file: table.sheet.file });
    const values = (this.values = names.map((): AttributeValue[] => []));
    const codes = (this.codes = names.map((): Int32Array => new Int32Array(0)));
    this.ids = names.map(() => []);
    const { guarded, sheet } = table;
    const isText = names.map(
      (name, at) => columns.includes(at) || texts.includes(at) || means(name, 'label'),
    );
    // A workbook's numbers are not its texts.
    const seen = isText.map((is) => (is || sheet.separator !== '' ? new IdTable() : undefined));
    const subjects: Subjects = {
      columns,
      areVertices: (row) =>
        finder ? columns.some((at) => finder.knows(row.cells[at] ?? '')) : table.recurs(row, columns),
    };
    table.walk((rows) => {
      const row = this.lines.push(rows.line) - 1;
      for (let column = 0; column < Math.min(rows.width, names.length); column++) {
        const known = seen[column];
        const cell = known ? undefined : rows.value(column);
        const code = known ? rows.intern(column, known) : cell === '' ? EMPTY : values[column].length;
        if (code === EMPTY) continue;
        if (code === values[column].length) {
          const value = cell ?? (known as IdTable).at(code);
          values[column].push(guarded && typeof value === 'string' ? unguarded(value) : value);
        }
        if (row >= codes[column].length) codes[column] = grown(codes[column], row + 16);
        codes[column][row] = code + 1;
      }
    }, subjects);
    const numeric = names
      .map((name, column) => [name, values[column]] as const)
      .filter((_, column) => !isText[column]);
    table.notes.push(...readNumbers(new Map(numeric), sheet.separator));
  }

  /** Undefined for an empty cell, and in a column that the table lacks. */
  value(row: number, column: number): AttributeValue | undefined {
    const code = this.codeAt(row, column);
    return code === EMPTY ? undefined : this.values[column][code];
  }

  text(row: number, column: number, what: string): string {
    return String(this.value(row, column) ?? this.table.fail(`this row has no ${what}`, this.lines[row]));
  }

  /** The id of the vertex that a cell names. With a network, an unknown one is an error. */
  id(row: number, column: number, what: string): string {
    const { finder, table, lines } = this;
    const name = this.text(row, column, what);
    if (!finder) return name;
    return (this.ids[column][this.codeAt(row, column)] ??= finder.idOf(name, table.sheet.file, lines[row]));
  }

  /** A number that is not negative; undefined for an empty cell. */
  amount(row: number, column: number, what: string, whole: boolean): number | undefined {
    const value = this.value(row, column);
    if (value === undefined) return undefined;
    const amount = numberOf(value);
    if (amount >= 0 && (whole ? Number.isSafeInteger(amount) : Number.isFinite(amount))) return amount;
    return this.table.fail(
      `${what} must be a ${whole ? 'whole ' : ''}number from 0 up, not ${quoted(value)}`,
      this.lines[row],
    );
  }

  private codeAt(row: number, column: number): number {
    const codes = column >= 0 && column < this.codes.length ? this.codes[column] : undefined;
    return codes && row < codes.length ? codes[row] - 1 : EMPTY;
  }
}
