import { InputError } from '../../model/errors.js';
import { ADDED, freeName } from '../../network/attributes.js';
import { means } from '../../network/names.js';
import type { Message } from '../../text/message.js';
import { counted, quoted } from '../../text/words.js';
import { cellsOf, sampleOf, usualWidth, valuesIn, type Row, type Rows, type Sheet } from '../sheet.js';
import { unguarded } from './formulas.js';
import { Headings, type Subjects } from './headings.js';
import { isNumeric, isWhole } from './numbers.js';

/** How far down a header may be. */
const TITLE_ROWS = 30;
const NO_SUBJECTS: Subjects = { columns: [], areVertices: () => false };

/** A sheet seen as a title, a header and a body. Its reader settles which row is which, then walks the body. */
export class Table {
  readonly sample: readonly Row[];
  /** The comment lines above the first row. */
  readonly comments: readonly string[];
  readonly notes: Message[];
  /** The header's cells, if there is one. */
  header?: readonly string[];
  /** The index in `sample` of the body's first row. */
  private start = 0;

  constructor(readonly sheet: Sheet) {
    const rows = sheet.rows();
    this.sample = sampleOf(rows);
    this.comments = rows.comments;
    this.notes = [...sheet.notes];
  }

  /** The sampled rows of the body. */
  get body(): readonly Row[] {
    return this.sample.slice(this.start);
  }

  fail(reason: Message, line?: number): never {
    throw new InputError(reason, { file: this.sheet.file, line });
  }

  /** The index of the first row that passes as a header, or −1. */
  findHeader(isHeader: (cells: readonly string[]) => boolean): number {
    return this.sample.slice(0, TITLE_ROWS).findIndex(({ cells }, index) => {
      // Split at its blanks, a title may hold any word.
      const below = this.sample.slice(index + 1);
      const fits =
        this.sheet.separator !== ' ' ||
        below.length === 0 ||
        cells.length <= usualWidth(below) + Number(cells.length <= 4);
      return fits && isHeader(cells);
    });
  }

  /** A header in the last comment above the rows, such as `# source target km`. */
  commentedHeader(isHeader: (cells: readonly string[]) => boolean): readonly string[] | undefined {
    const comment = this.comments.at(-1) ?? '';
    const readings = [comment.replace(/^[#%]+/, ''), comment.replace(/^#/, 'No')].map((line) =>
      this.sheet.split(line),
    );
    return readings.find((cells) => cells.length === usualWidth(this.sample) && isHeader(cells));
  }

  /** The index of the first row that is shaped like the rest, and so is no title. */
  firstRegularRow(): number {
    const width = usualWidth(this.sample);
    const index = this.sample.slice(0, TITLE_ROWS).findIndex(({ cells }, at) => {
      if (cells.filter((cell) => cell !== '').length < Math.min(2, width)) return false;
      if (this.isMetadata(at)) return false;
      if (this.sheet.separator !== ' ' || cells.length === width || isNumeric(cells[0])) return true;
      const later = new Set(this.sample.slice(at + 1).flatMap((row) => row.cells.slice(0, 2)));
      return (
        later.has(cells[0]) || later.has(cells[1]) || (cells.length <= 3 && cells.slice(2).every(isNumeric))
      );
    });
    return Math.max(0, index);
  }

  /** A key and its value, such as `nodes 30` or `version 1.2`, above links between numbers. */
  private isMetadata(index: number): boolean {
    const [key, value = '', ...rest] = this.sample[index].cells;
    if (rest.length > 0 || /\d/.test(key) || !/^\d/.test(value)) return false;
    if (means(key, 'size')) return true;
    const last = this.sample.slice(index + 1).slice(-3);
    const areNumbered = last.length === 3 && last.every(({ cells }) => cells.slice(0, 2).every(isWhole));
    return areNumbered && !isWhole(value) && !this.recurs(this.sample[index], [0, 1]);
  }

  /** The first few rows below a line. Takes a pass over the table. */
  rowsBelow(line: number): Row[] {
    const found: Row[] = [];
    for (const rows = this.sheet.rows(); found.length < 5 && rows.next();)
      if (rows.line > line) found.push({ line: rows.line, cells: cellsOf(rows) });
    return found;
  }

  /** Whether the row has words above a column of numbers. */
  standsOut(index: number): boolean {
    const below = this.sample.slice(index + 1);
    return this.sample[index].cells.some((cell, column) => {
      const values = valuesIn(below, column);
      return cell !== '' && !isNumeric(cell) && values.length > 0 && values.every(isNumeric);
    });
  }

  /** The rows above `index` are a title. The row itself is the header, or else the first of the body. */
  begin(index: number, isHeader: boolean): void {
    this.start = Math.min(this.sample.length, index + Number(isHeader));
    if (isHeader) this.header = this.sample[index]?.cells;
    if (index === 0) return;
    const [{ line, cells }] = this.sample;
    this.notes.push(
      `Skipped ${counted(index, 'row')} above the table as a title, from line ${line}: ${quoted(cells.join(' ').trim())}.`,
    );
  }

  /** Whether netbrace wrote the table, and so has guarded text that looks like a formula. */
  get guarded(): boolean {
    return this.header?.includes(ADDED) ?? false;
  }

  /** A distinct name for each column. */
  names(unnamed: (column: number) => string = (column) => `column${column + 1}`): string[] {
    const header = this.header ?? [];
    const width = this.body.reduce((most, { cells }) => Math.max(most, cells.length), header.length);
    const { guarded } = this;
    const taken = new Set<string>();
    for (let column = 0; column < width; column++) {
      const name = header[column]?.trim() ? header[column] : unnamed(column);
      const plain = guarded ? unguarded(name) : name;
      taken.add(freeName(taken.has(plain) ? `${plain}_${column + 1}` : plain, taken));
    }
    return [...taken];
  }

  /** Whether another row names, in one of these columns, what this row does. Takes a pass over the table. */
  recurs({ line, cells }: Row, columns: readonly number[]): boolean {
    const names = columns.map((column) => cells[column]).filter(Boolean);
    const top = Math.min(line, this.body[0]?.line ?? 0);
    for (const rows = this.sheet.rows(); rows.next();) {
      if (rows.line < top || rows.line === line) continue;
      if (!columns.some((column) => names.some((name) => rows.is(column, name)))) continue;
      // Files that were joined repeat their header.
      if (cells.some((cell, column) => rows.text(column) !== cell)) return true;
    }
    return false;
  }

  /** Visits each row of the body that is data. A row wider than `widest` is an error. */
  walk(visit: (rows: Rows) => void, subjects = NO_SUBJECTS, widest = this.widest()): void {
    const { header, notes } = this;
    const rows = this.sheet.rows();
    // netbrace writes nothing but data, and any text may be an id.
    const headings = this.guarded ? undefined : new Headings(this, subjects);
    let repeatedHeaders = 0;
    let previousCells = 0;
    for (let index = 0; rows.next(); index++) {
      if (index < this.start) continue;
      if (header && repeats(rows, header)) {
        repeatedHeaders++;
        continue;
      }
      const verdict = headings?.judge(rows) ?? 'data';
      if (verdict === 'stop') break;
      if (verdict === 'skip') continue;
      if (rows.width > widest) {
        this.fail(
          `this row has ${rows.width} cells, where ${widest} are expected; if a name holds the separator, put it in double quotes`,
          rows.line,
        );
      }
      visit(rows);
      if (rows.unfinished && (rows.cells < previousCells || /^\{[^}]*$/.test(rows.text(2)))) {
        notes.push(
          `The last row, line ${rows.line}, is shorter than the one above; the file may be cut off.`,
        );
      }
      previousCells = rows.cells;
    }
    if (repeatedHeaders > 0)
      notes.push(`Skipped ${counted(repeatedHeaders, 'row that repeats', 'rows that repeat')} the header.`);
    notes.push(...rows.notes());
  }

  /** A row wider than this has been split in the wrong place. Workbooks have no such trouble. */
  private widest(): number {
    if (this.sheet.separator === '') return Infinity;
    const width = this.header ? Math.max(this.header.length, usualWidth(this.body)) : this.names().length;
    return this.header && this.sheet.separator !== ' '
      ? Math.max(width, this.headerCells())
      : Math.max(width, 3);
  }

  /** The header's cells with its empty last ones, which stand over unnamed columns. */
  private headerCells(): number {
    const rows = this.sheet.rows();
    for (let index = 0; index < this.start; index++) rows.next();
    return rows.cells;
  }
}

/** Files that were joined repeat their header. */
function repeats(rows: Rows, header: readonly string[]): boolean {
  return rows.width === header.length && header.every((name, column) => rows.is(column, name));
}
