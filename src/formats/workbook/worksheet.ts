/** The cells of one worksheet. Rows stay sparse, so a stray cell far out costs nothing. */
import { InputError } from '../../model/errors.js';
import type { IdTable } from '../../network/ids.js';
import { checkLimit } from '../../network/limits.js';
import { present } from '../../text/message.js';
import { counted, quoted } from '../../text/words.js';
import type { Rows, Sheet } from '../sheet.js';
import type { Element, XmlHandler } from '../xml.js';
import type { NumberFormats, Shown } from './number-formats.js';

interface SheetRow {
  readonly line: number;
  /** Has holes where cells are empty. */
  readonly cells: (string | number | Shown)[];
  /** The columns that a merged cell reaches into from above. */
  merged?: Set<number>;
}

/** What a sheet needs of its workbook. */
interface Book {
  readonly file?: string;
  readonly formats: NumberFormats;
  sharedString(index: number): string;
  /** Holds cells, with the empty ones to the left of each, against the limit. */
  count(cells: number): void;
}

export class WorksheetReader implements XmlHandler {
  private readonly rows: SheetRow[] = [];
  private readonly mergedRanges: string[] = [];
  /** Lines, for the notes. */
  private readonly hidden: number[] = [];
  private readonly uncomputed: number[] = [];
  private row: SheetRow = { line: 0, cells: [] };
  private column = -1;
  private content = '';
  private isFormula = false;

  constructor(private readonly book: Book) {}

  open({ name, attributes }: Element): void {
    if (name === 'c') {
      this.column = columnOf(attributes.r) ?? this.column + 1;
      this.content = '';
      this.isFormula = false;
    } else if (name === 'row') {
      this.row = { line: Number(attributes.r) || this.row.line + 1, cells: [] };
      this.column = -1;
    } else if (name === 'f') this.isFormula = true;
    else if (name === 'mergeCell') this.mergedRanges.push(attributes.ref ?? '');
  }

  close(element: Element): void {
    const { name, attributes } = element;
    const { row } = this;
    if (name === 'v' || isCellText(element)) this.content += element.text;
    else if (name === 'c') {
      checkLimit('columns', this.column, { file: this.book.file, line: row.line });
      const cell = this.cellOf(attributes);
      if (cell !== '') row.cells[this.column] = cell;
      else if (this.isFormula && attributes.t !== 'str') this.uncomputed.push(row.line);
    } else if (name === 'row' && row.cells.length > 0) {
      this.rows.push(row);
      this.book.count(row.cells.length);
      if (/^(1|true)$/.test(attributes.hidden ?? '') || attributes.ht === '0') this.hidden.push(row.line);
    }
  }

  finish(): Sheet {
    const { rows, hidden, uncomputed } = this;
    for (const range of this.mergedRanges) this.fillDown(range);
    const notes = present([
      uncomputed.length > 0 &&
        `Read ${counted(uncomputed.length, 'formula')} without a saved result as empty, first in row ${uncomputed[0]}. Open the workbook in a spreadsheet and save it again.`,
      hidden.length > 0 &&
        `Read ${counted(hidden.length, 'hidden row')} like any other, first row ${hidden[0]}. Delete the rows that do not count: links that do not exist overstate the redundancy.`,
    ]);
    return {
      file: this.book.file,
      separator: '',
      notes,
      hidden: new Set(hidden),
      rows: () => new SheetRows(rows),
      split: () => [],
    };
  }

  private cellOf({ t: type = 'n', s: style }: Element['attributes']): SheetRow['cells'][number] {
    const { content, book } = this;
    if (content === '') return '';
    if (type === 'b') return content === '1' ? 'TRUE' : 'FALSE';
    if (type === 'd') return content.replace(/T00:00:00(\.0*)?Z?$/, '');
    if (type !== 'n') {
      return (type === 's' ? book.sharedString(Number(content)) : content)
        .replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
        .trim();
    }
    // A long whole number is an id, and keeps its digits.
    if (/^-?\d{16,}$/.test(content)) return content;
    const value = Number(content);
    if (!Number.isFinite(value)) {
      const reason = `the workbook is damaged: a numeric cell holds ${quoted(content)}`;
      throw new InputError(reason, { file: book.file, line: this.row.line });
    }
    // Excel shows fifteen digits of the seventeen that it saves.
    return book.formats.cell(
      Number.isInteger(value) ? value : Number(value.toPrecision(15)),
      Number(style ?? 0),
    );
  }

  /** A merged cell holds for each of its rows that has anything else. Across columns it stays one cell. */
  private fillDown(range: string): void {
    const { rows } = this;
    const [top, bottom] = (range.match(/\d+/g) ?? []).map(Number);
    const column = columnOf(range) ?? 0;
    let [at, end] = [0, rows.length];
    while (at < end) {
      const middle = (at + end) >> 1;
      if (rows[middle].line < top) at = middle + 1;
      else end = middle;
    }
    const cell = rows[at]?.line === top ? rows[at].cells[column] : undefined;
    while (cell !== undefined && rows[++at]?.line <= bottom) {
      this.book.count(Math.max(1, column + 1 - rows[at].cells.length));
      rows[at].cells[column] = cell;
      (rows[at].merged ??= new Set()).add(column);
    }
  }
}

/** Text, but not the pronunciation that Japanese workbooks add to it. */
export function isCellText({ name, parent }: Element): boolean {
  return name === 't' && parent?.name !== 'rPh';
}

/** `AB12` is in column 27, counted from 0. */
function columnOf(reference = ''): number | undefined {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  return column > 0 ? column - 1 : undefined;
}

class SheetRows implements Rows {
  line = 0;
  width = 0;
  cells = 0;
  readonly unfinished = false;
  readonly comments = [];
  private index = -1;

  constructor(private readonly rows: readonly SheetRow[]) {}

  next(): boolean {
    const row = this.rows.at(++this.index);
    this.line = row?.line ?? this.line;
    this.width = this.cells = row?.cells.length ?? 0;
    return row !== undefined;
  }

  get isLast(): boolean {
    return this.index === this.rows.length - 1;
  }

  is(column: number, text: string): boolean {
    return this.text(column) === text;
  }

  text(column: number): string {
    const cell = this.rows[this.index].cells[column] ?? '';
    return typeof cell === 'object' ? cell.text : String(cell);
  }

  value(column: number): string | number {
    const cell = this.rows[this.index].cells[column] ?? '';
    return typeof cell === 'object' ? cell.value : cell;
  }

  startsWithLetter(column: number): boolean {
    const cell = this.rows[this.index].cells[column];
    return typeof cell === 'string' && cell.charCodeAt(0) > 64;
  }

  isMerged(column: number): boolean {
    return this.rows[this.index].merged?.has(column) ?? false;
  }

  intern(column: number, ids: IdTable): number {
    const text = this.text(column);
    return text === '' ? -1 : ids.intern(text);
  }

  notes(): string[] {
    return [];
  }
}
