/** The number formats that make a numeric cell something else than an amount: a date, or a code such as `007`. */
import { format, isDateFormat } from 'numfmt';
import type { Element, XmlHandler } from '../xml.js';

const DAYS_FROM_1900_TO_1904 = 1462;
const ISO_DATE = 'yyyy-mm-dd';

/** The built-in formats of dates and times. Those that follow the reader's locale are taken as ISO 8601. */
function builtIn(id: number): string | undefined {
  const times = ['d-mmm-yy', 'd-mmm', 'mmm-yy', 'h:mm AM/PM', 'h:mm:ss AM/PM', 'h:mm', 'h:mm:ss'];
  if (id === 14 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return ISO_DATE;
  return id === 22 ? `${ISO_DATE} hh:mm` : (times[id - 15] ?? ['mm:ss', '[h]:mm:ss', 'mm:ss.0'][id - 45]);
}

/** Digits padded with zeros, or after letters as in `"N"0`, with nothing that rounds or groups them. */
const CODE = /^(?=.*00|"[a-z]|\\[a-z])("[^"]*"|\\.|[0 ()-])+(;@)?$/i;
/** Without zeros to pad it, the `EUR 5` of such a format may be an amount too. */
const PADDED = /00/;

/** A numeric cell whose format shows it in a way of its own. */
export interface Shown {
  readonly text: string;
  readonly value: string | number;
}

interface Style {
  readonly pattern: string;
  readonly isDate: boolean;
}

/** Reads a workbook's styles. */
export class NumberFormats implements XmlHandler {
  from1904 = false;
  private readonly patterns = new Map<number, string | undefined>();
  private readonly styles: (Style | undefined)[] = [];

  open({ name, parent, attributes }: Element): void {
    const id = Number(attributes.numFmtId);
    if (name === 'numFmt' && parent?.name === 'numFmts') this.patterns.set(id, attributes.formatCode);
    if (name !== 'xf' || parent?.name !== 'cellXfs') return;
    // Excel allows a format 255 characters.
    const pattern = (this.patterns.get(id) ?? builtIn(id) ?? '').slice(0, 255);
    const isDate = pattern !== '' && isDateFormat(pattern);
    this.styles.push(isDate || CODE.test(pattern) ? { pattern, isDate } : undefined);
  }

  /** Other formats only round or adorn a number, and are ignored. */
  cell(value: number, styleIndex: number): Shown | number {
    const style = this.styles[styleIndex];
    if (!style || value < 0 || !(style.isDate || Number.isInteger(value))) return value;
    const { pattern, isDate } = style;
    const shift = isDate && this.from1904 && /[dy]/i.test(pattern) ? DAYS_FROM_1900_TO_1904 : 0;
    const text = format(pattern, value + shift, { throws: false, nbsp: false }).trim();
    if (text.startsWith('##')) return value;
    return { text, value: isDate || PADDED.test(pattern) ? text : value };
  }
}
