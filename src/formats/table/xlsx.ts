/** The cells of an Excel workbook as text. Rows stay sparse, so a stray cell far out costs nothing. */
import { InputError } from '../../model/errors.js';
import { counted, quotedList, quoted } from '../../model/words.js';
import { positionOf } from '../../network/attributes.js';
import type { IdTable } from '../../network/ids.js';
import { checkLimit } from '../../network/limits.js';
import { asUtf8 } from '../encoding.js';
import type { Source } from '../source.js';
import { parseXml, type Element, type XmlHandler } from '../xml.js';
import type { HeaderTest } from './separator.js';
import { sampleOf, type Rows, type Sheet } from './sheet.js';
import { Zip } from './zip.js';

const WORKBOOK = 'xl/workbook.xml';

/** The sheet that the user named, else the first with the wanted header, else the first with a table. */
export function workbookSheet(source: Source, isHeader: HeaderTest): Sheet {
  const { file } = source;
  const workbook = new Workbook(source);
  const names = workbook.sheets.map(({ name }) => name);
  let index = source.sheet === undefined ? -1 : chosenSheet(names, source.sheet, file);
  const notes: string[] = [];
  if (index < 0) {
    const samples = (at: number): readonly (readonly string[])[] =>
      sampleOf(new SheetRows(workbook.rowsOf(at))).map(({ cells }) => cells);
    const visible = names.map((_, at) => at).filter((at) => !workbook.sheets[at].hidden);
    index =
      visible.find((at) => samples(at).slice(0, 30).some(isHeader)) ??
      visible.find((at) => samples(at).some((cells) => cells.filter(Boolean).length > 1)) ??
      0;
    if (names.length > 1)
      notes.push(
        `Read the sheet ${quoted(names[index])}, of ${quotedList(names)}. To choose another, give --sheet.`,
      );
  }
  const rows = workbook.rowsOf(index);
  const uncomputed = workbook.uncomputed.get(workbook.sheets[index].path);
  if (uncomputed)
    notes.push(
      `Read ${counted(uncomputed.count, 'formula')} without a saved result as empty, first in row ${uncomputed.line}. Open the workbook in a spreadsheet and save it again.`,
    );
  return { file, separator: '', notes, rows: () => new SheetRows(rows), split: () => [] };
}

function chosenSheet(names: readonly string[], sheet: string | number, file?: string): number {
  const named = typeof sheet === 'string' ? positionOf(names, sheet) : -1;
  const index = named >= 0 ? named : Number(sheet) - 1;
  if (names[index] === undefined)
    throw new InputError(`there is no sheet ${quoted(sheet)}; choose from ${quotedList(names)}`, { file });
  return index;
}

interface SheetRow {
  readonly line: number;
  /** Has holes where cells are empty. */
  readonly cells: string[];
}

class Workbook {
  readonly sheets: { name: string; path: string; hidden: boolean }[] = [];
  /** By sheet's path, the formulas that a program wrote and no spreadsheet has computed. */
  readonly uncomputed = new Map<string, { count: number; line: number }>();
  private readonly zip: Zip;
  private readonly strings: string[] = [];
  /** The cells read so far, with the empty ones to the left of each. */
  private area = 0;
  private readonly parsed: SheetRow[][] = [];

  constructor(private readonly source: Source) {
    this.zip = new Zip(source.bytes, source.file);
    if (!this.zip.has(WORKBOOK)) {
      const advice =
        this.zip.has('content.xml') || this.zip.has('xl/workbook.bin')
          ? 'this kind of spreadsheet is not read; save it as .xlsx or CSV'
          : 'this is a zip archive; unpack it with "unzip FILE"';
      throw new InputError(advice, { file: source.file });
    }
    const paths = new Map<string, string>();
    let stringsPath: string | undefined;
    this.parse('xl/_rels/workbook.xml.rels', {
      open({ attributes: { Id, Type = '', Target = '' } }) {
        const path = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
        if (Type.endsWith('/worksheet')) paths.set(Id ?? '', path);
        if (Type.endsWith('/sharedStrings')) stringsPath = path;
      },
    });
    this.parse(WORKBOOK, {
      open: ({ name, attributes }) => {
        const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
        if (name === 'sheet' && path)
          this.sheets.push({
            name: attributes.name ?? '',
            path,
            hidden: /hidden/i.test(attributes.state ?? ''),
          });
      },
    });
    if (this.sheets.length === 0) throw new InputError('the workbook has no sheets', { file: source.file });
    if (stringsPath && this.zip.has(stringsPath)) this.readStrings(stringsPath);
  }

  rowsOf(index: number): SheetRow[] {
    return (this.parsed[index] ??= this.readRows(this.sheets[index].path));
  }

  private readStrings(path: string): void {
    let text = '';
    this.parse(path, {
      close: (element) => {
        if (isCellText(element)) text += element.text;
        if (element.name !== 'si') return;
        this.strings.push(text);
        text = '';
      },
    });
  }

  private readRows(path: string): SheetRow[] {
    const rows: SheetRow[] = [];
    let row: SheetRow = { line: 0, cells: [] };
    let column = -1;
    let content = '';
    let isFormula = false;
    this.parse(path, {
      open: ({ name, attributes }) => {
        if (name === 'row') [row, column] = [{ line: Number(attributes.r) || row.line + 1, cells: [] }, -1];
        if (name === 'c') [column, content, isFormula] = [columnOf(attributes.r) ?? column + 1, '', false];
        if (name === 'f') isFormula = true;
      },
      close: (element) => {
        if (element.name === 'v' || isCellText(element)) content += element.text;
        else if (element.name === 'row' && row.cells.length > 0) {
          rows.push(row);
          checkLimit('values', (this.area += row.cells.length), { file: this.source.file });
        } else if (element.name === 'c') {
          const text = this.cellText(element.attributes.t, content);
          checkLimit('columns', column, { file: this.source.file, line: row.line });
          if (text !== '') row.cells[column] = text;
          else if (isFormula && element.attributes.t !== 'str') {
            const { count, line } = this.uncomputed.get(path) ?? { count: 0, line: row.line };
            this.uncomputed.set(path, { count: count + 1, line });
          }
        }
      },
    });
    return rows;
  }

  private cellText(type: string | undefined, content: string): string {
    if (content === '') return '';
    if (type === 'b') return content === '1' ? 'TRUE' : 'FALSE';
    // Excel shows fifteen digits of the seventeen that it saves.
    if (type === undefined || type === 'n')
      return /^-?\d+$/.test(content) ? content : String(Number(Number(content).toPrecision(15)));
    const text = type === 's' ? (this.strings[Number(content)] ?? '') : content;
    return text
      .replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      .trim();
  }

  private parse(path: string, handler: XmlHandler): void {
    const { file } = this.source;
    parseXml({ file, bytes: asUtf8(this.zip.read(path), { file }).bytes }, handler);
  }
}

/** Text, but not the pronunciation that Japanese workbooks add to it. */
function isCellText({ name, parent }: Element): boolean {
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
    return this.rows[this.index].cells[column] ?? '';
  }

  intern(column: number, ids: IdTable): number {
    const text = this.text(column);
    return text === '' ? -1 : ids.intern(text);
  }

  notes(): string[] {
    return [];
  }
}
