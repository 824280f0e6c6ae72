/** What the tables of nodes, candidates, demands and risks share. */
import type { AttributeValue, Network } from '../../model/network.js';
import { VertexFinder } from '../../model/vertex-finder.js';
import { quoted, quotedList } from '../../model/words.js';
import { numberOf } from '../../network/attributes.js';
import { checkLimit } from '../../network/limits.js';
import { means } from '../../network/names.js';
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
export function notesOn({ notes, sheet }: Table, origin = sheet.file): string[] {
  return notes.map((note) => (origin === undefined ? note : `${origin}: ${note}`));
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

/** A table's body by column, with the line of each row. */
export class Body {
  readonly lines: number[] = [];
  readonly names: string[];
  readonly columns: (AttributeValue | undefined)[][];

  /** `columns` name vertices. They, the `texts` and the labels are never read as numbers. */
  constructor(
    private readonly table: Table,
    columns: readonly number[],
    private readonly finder?: VertexFinder,
    texts: readonly number[] = [],
  ) {
    this.names = table.names();
    checkLimit('attributes', this.names.length, { file: table.sheet.file });
    this.columns = this.names.map(() => []);
    const { guarded } = table;
    const asText = [...this.names.keys()].filter(
      (at) => columns.includes(at) || texts.includes(at) || means(this.names[at], 'label'),
    );
    const subjects: Subjects = {
      columns,
      areVertices: (row) =>
        finder ? columns.some((at) => finder.knows(row.cells[at] ?? '')) : table.recurs(row, columns),
    };
    table.walk((rows) => {
      const row = this.lines.push(rows.line) - 1;
      for (let column = 0; column < Math.min(rows.width, this.columns.length); column++) {
        const cell = asText.includes(column) ? rows.text(column) : rows.value(column);
        if (cell !== '')
          this.columns[column][row] = guarded && typeof cell === 'string' ? unguarded(cell) : cell;
      }
    }, subjects);
    const numeric = this.names
      .map((name, column) => [name, this.columns[column]] as const)
      .filter((_, column) => !asText.includes(column));
    table.notes.push(...readNumbers(new Map(numeric), table.sheet.separator));
  }

  text(row: number, column: number, what: string): string {
    return String(this.columns[column]?.[row] ?? this.table.fail(`this row has no ${what}`, this.lines[row]));
  }

  /** The id of the vertex that a cell names. With a network, an unknown one is an error. */
  id(row: number, column: number, what: string): string {
    const name = this.text(row, column, what);
    return this.finder ? this.finder.idOf(name, this.table.sheet.file, this.lines[row]) : name;
  }

  /** A number that is not negative; undefined for an empty cell. */
  amount(row: number, column: number, what: string, whole: boolean): number | undefined {
    const value = this.columns[column]?.[row];
    if (value === undefined) return undefined;
    const amount = numberOf(value);
    if (amount >= 0 && (whole ? Number.isSafeInteger(amount) : Number.isFinite(amount))) return amount;
    return this.table.fail(
      `${what} must be a ${whole ? 'whole ' : ''}number from 0 up, not ${quoted(value)}`,
      this.lines[row],
    );
  }
}
