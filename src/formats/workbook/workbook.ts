/** An Excel workbook's parts, found through their relationships as ECMA-376 has it. */
import { InputError } from '../../model/errors.js';
import { positionOf } from '../../network/attributes.js';
import { checkLimit } from '../../network/limits.js';
import { quoted, quotedList } from '../../text/words.js';
import { asUtf8 } from '../encoding.js';
import type { Sheet } from '../sheet.js';
import type { Source } from '../source.js';
import { parseXml, type XmlHandler } from '../xml.js';
import { Zip } from '../zip.js';
import { NumberFormats } from './number-formats.js';
import { isCellText, WorksheetReader } from './worksheet.js';

interface Relationship {
  readonly id?: string;
  /** The last word of its type, such as `worksheet`. */
  readonly type: string;
  readonly path: string;
}

export class Workbook {
  readonly sheets: { readonly name: string; readonly path: string; readonly hidden: boolean }[] = [];
  private readonly zip: Zip;
  private readonly strings: string[] = [];
  private readonly formats = new NumberFormats();
  private readonly parsed: Sheet[] = [];
  private cells = 0;

  constructor({ bytes, file }: Pick<Source, 'bytes' | 'file'>) {
    const zip = (this.zip = new Zip(bytes, file, 'bytes in a workbook'));
    const main = this.relationshipsOf('').find(({ type }) => type === 'officeDocument')?.path;
    const path = main ?? 'xl/workbook.xml';
    if (path.endsWith('.bin') || zip.has('content.xml') || zip.has('xl/workbook.bin'))
      this.fail('this kind of spreadsheet is not read; netbrace reads .xlsx and CSV');
    if (zip.names.some((name) => /(^|\/)stop_times\.txt$/i.test(name)))
      this.fail('this is a GTFS feed, which netbrace does not read');
    if (!main && !zip.has(path)) this.fail('this is a zip archive; unpack it with "unzip FILE"');
    const parts = this.relationshipsOf(path);
    this.readSheetList(path, parts);
    const [strings, styles] = ['sharedStrings', 'styles'].map((wanted) =>
      parts.find(({ type, path: part }) => type === wanted && zip.has(part)),
    );
    if (strings) this.readStrings(strings.path);
    if (styles) this.parse(styles.path, this.formats);
  }

  /** The index of the sheet with this name, or at this position from 1. */
  indexOf(sheet: string | number): number {
    const names = this.sheets.map(({ name }) => name);
    const named = typeof sheet === 'string' ? positionOf(names, sheet) : -1;
    const index = named >= 0 ? named : Number(sheet) - 1;
    if (names[index] === undefined)
      this.fail(`there is no sheet ${quoted(sheet)}; choose from ${quotedList(names)}`);
    return index;
  }

  /** A sheet is parsed when it is first asked for. */
  sheet(index: number): Sheet {
    if (this.parsed[index]) return this.parsed[index];
    const { zip, formats, strings } = this;
    const reader = new WorksheetReader({
      file: zip.file,
      formats,
      sharedString: (at) => strings[at] ?? zip.damaged('a cell refers to a text that it lacks'),
      count: (cells) => checkLimit('values', (this.cells += cells), { file: zip.file }),
    });
    this.parse(this.sheets[index].path, reader);
    return (this.parsed[index] = reader.finish());
  }

  private readSheetList(path: string, parts: readonly Relationship[]): void {
    const paths = new Map(
      parts.filter(({ type }) => type === 'worksheet').map((part) => [part.id, part.path]),
    );
    this.parse(path, {
      open: ({ name, attributes }) => {
        if (name === 'workbookPr') this.formats.from1904 = /^(1|true)$/.test(attributes.date1904 ?? '');
        const part = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
        if (name !== 'sheet' || !part) return;
        const hidden = /hidden/i.test(attributes.state ?? '');
        this.sheets.push({ name: attributes.name ?? '', path: part, hidden });
      },
    });
    if (this.sheets.length === 0) this.fail('this Office document has no worksheets');
  }

  /** Those of the part at `path`, or of the whole package for an empty one. */
  private relationshipsOf(path: string): Relationship[] {
    const listing = path.replace(/[^/]*$/, '_rels/$&.rels');
    const found: Relationship[] = [];
    if (!this.zip.has(listing)) return found;
    this.parse(listing, {
      open: ({ attributes: { Id: id, Type = '', Target } }) => {
        if (Target === undefined) return;
        found.push({ id, type: Type.slice(Type.lastIndexOf('/') + 1), path: this.resolved(Target, path) });
      },
    });
    return found;
  }

  /** A target is a URI relative to its part. Archives name a file with or without its percent escapes. */
  private resolved(target: string, from: string): string {
    const steps = /^[/\\]/.test(target) ? [] : from.split('/').slice(0, -1);
    for (const step of target.split(/[/\\]/)) {
      if (step === '..') steps.pop();
      else if (step !== '.' && step !== '') steps.push(step);
    }
    const path = steps.join('/');
    try {
      return this.zip.has(path) ? path : decodeURIComponent(path);
    } catch {
      return path;
    }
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

  private parse(path: string, handler: XmlHandler): void {
    const { file } = this.zip;
    parseXml({ file, bytes: asUtf8(this.zip.read(path), { file }).bytes }, handler);
  }

  private fail(reason: string): never {
    throw new InputError(reason, { file: this.zip.file });
  }
}
