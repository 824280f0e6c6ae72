import type { IdTable } from '../../network/ids.js';
import { checkLimit, LIMITS } from '../../network/limits.js';
import { present } from '../../text/message.js';
import { counted } from '../../text/words.js';
import { CR, HASH, LF, PERCENT, QUOTE, Scanner, SPACE, TAB } from '../scanner.js';
import type { Rows } from '../sheet.js';
import type { Source } from '../source.js';

const APOSTROPHE = 39;
const OPEN_BRACE = 123;
/** In a table split by blanks, these keep a Python tuple or dictionary in one cell. */
const BRACKETS = new Map([
  [40, 41],
  [OPEN_BRACE, 125],
]);

/** Splits text into cells without making strings of them. Quoting is that of RFC 4180, read leniently. */
export class DelimitedRows implements Rows {
  line = 0;
  width = 0;
  cells = 0;
  unfinished = false;
  readonly comments: string[] = [];
  private readonly scanner: Scanner;
  private readonly bytes: Uint8Array;
  /** The separator's byte, or −1 when `gap` blanks or a tab separate. */
  private readonly byte: number;
  private readonly gap: number;
  private readonly lastContent: number;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** The quotation mark that is doubled within the cell; 0 if none is. */
  private readonly escaped: number[] = [];
  private readonly doubtful = { rows: 0, firstRow: 0, tails: 0, firstTail: 0 };

  /** Without `apostrophes`, only double quotes enclose a cell. */
  constructor(
    source: Pick<Source, 'bytes' | 'file'>,
    separator: string,
    private readonly apostrophes = true,
  ) {
    this.scanner = new Scanner(source);
    this.bytes = source.bytes;
    this.byte = separator.startsWith(' ') ? -1 : separator.charCodeAt(0);
    this.gap = separator.length;
    this.lastContent = source.bytes.findLastIndex(
      (code) => code > 127 || /\w/.test(String.fromCharCode(code)),
    );
  }

  next(): boolean {
    const { scanner, bytes } = this;
    while (!scanner.done) {
      const start = scanner.at;
      const first = scanner.peek();
      scanner.at = start;
      this.width = this.cells = 0;
      if (first === HASH || first === PERCENT) this.skipComment();
      else if (first !== LF) {
        const { line } = scanner;
        this.splitLine();
        if (this.width > 0) this.line = line;
      }
      this.unfinished = scanner.at >= bytes.length;
      scanner.nextLine();
      if (this.width > 0) return true;
    }
    return false;
  }

  get isLast(): boolean {
    return this.scanner.at > this.lastContent;
  }

  is(column: number, text: string): boolean {
    const differs =
      column < this.width &&
      text.charCodeAt(0) < 0x80 &&
      this.bytes[this.starts[column]] !== text.charCodeAt(0);
    return !differs && this.text(column) === text;
  }

  text(column: number): string {
    if (column >= this.width) return '';
    const text = this.scanner.text(this.starts[column], this.ends[column]);
    if (this.escaped[column] === 0) return text;
    const mark = String.fromCharCode(this.escaped[column]);
    return text.replaceAll(mark + mark, mark);
  }

  value(column: number): string {
    return this.text(column);
  }

  startsWithLetter(column: number): boolean {
    return (
      column < this.width && this.ends[column] > this.starts[column] && this.bytes[this.starts[column]] > 64
    );
  }

  intern(column: number, ids: IdTable): number {
    if (column >= this.width || this.starts[column] === this.ends[column]) return -1;
    if (this.escaped[column]) return ids.intern(this.text(column));
    return ids.internBytes(this.bytes, this.starts[column], this.ends[column]);
  }

  notes(): string[] {
    const { rows, firstRow, tails, firstTail } = this.doubtful;
    const advice = 'If that is part of a name, put the name in double quotes.';
    return present([
      rows > 0 &&
        `Skipped ${counted(rows, 'line')} starting with # or % as a comment, first line ${firstRow}. ${advice}`,
      tails > 0 &&
        `Read # as the start of a comment within ${counted(tails, 'line')}, first line ${firstTail}. ${advice}`,
    ]);
  }

  private skipComment(): void {
    const { line } = this.scanner;
    const text = this.scanner.rest();
    if (this.line === 0 && this.comments.length < 100) this.comments.push(text);
    const separated =
      this.byte < 0 ? /^\S+\s+\S+(\s+[\d.]+)?$/.test(text) : text.includes(String.fromCharCode(this.byte));
    if (/^.[^\s#%]/.test(text) && separated && this.doubtful.rows++ === 0) this.doubtful.firstRow = line;
  }

  /** Leaves the scanner within the row's last line. */
  private splitLine(): void {
    const { scanner, bytes, byte } = this;
    for (;;) {
      const start = (scanner.at = this.afterBlanks(scanner.at));
      if (byte < 0 && (this.endsLine(start) || bytes[start] === HASH)) return;
      if (!this.readEnclosed(start)) {
        scanner.at = byte < 0 ? this.endOfWords(start) : this.endOfCell(start);
        this.addCell(start, this.beforeBlanks(start, scanner.at));
      }
      if (byte >= 0 && bytes[scanner.at] !== byte) return;
      if (byte >= 0) scanner.at++;
    }
  }

  private endOfCell(start: number): number {
    const { bytes, byte } = this;
    let comment = -1;
    let at = start;
    for (; at < bytes.length; at++) {
      const code = bytes[at];
      if (code === byte) return at;
      if (code > HASH) continue;
      if (code === LF || code === CR) break;
      if (code === HASH && comment < 0 && bytes[at - 1] <= SPACE && bytes[at + 1] === SPACE) comment = at;
    }
    // "Rack #1" is a name. Only a lone # in the last cell starts a comment.
    if (comment < 0) return at;
    if (this.doubtful.tails++ === 0) this.doubtful.firstTail = this.scanner.line;
    return comment;
  }

  private endOfWords(start: number): number {
    const { bytes, gap } = this;
    let at = start + 1;
    while (
      at < bytes.length &&
      (bytes[at] > SPACE || (gap > 1 && bytes[at] === SPACE && bytes[at + 1] > SPACE))
    )
      at++;
    return at;
  }

  /** Reads a cell in quotes or brackets. False if there is none, or if the mark turns out to be part of a name. */
  private readEnclosed(start: number): boolean {
    const { scanner, bytes, byte } = this;
    const opener = bytes[start];
    if (opener !== QUOTE && !(opener === APOSTROPHE && this.apostrophes))
      return byte < 0 && (opener === 40 || opener === OPEN_BRACE) && this.readGroup(start);
    let escaped = 0;
    let end = this.nextMark(opener, start + 1);
    for (; end > 0 && bytes[end + 1] === opener; end = this.nextMark(opener, end + 2)) escaped = opener;
    if (end < 0 && opener === APOSTROPHE) return false;
    if (end < 0) scanner.fail('a quotation mark is never closed; the file may be cut off');
    const after = this.afterBlanks(end + 1);
    if (
      this.endsLine(after) ||
      (byte < 0 ? after > end + 1 : bytes[after] === byte || bytes[after] === HASH)
    ) {
      this.addCell(start + 1, end, escaped);
      scanner.advance(after);
      return true;
    }
    if (bytes.subarray(start, end).some((code) => code === LF || code === CR))
      scanner.fail('a quotation mark is not closed at the end of its cell');
    return false;
  }

  /** −1 if there is none. An apostrophe may as well begin a name, as in 't Zand, so it must close on its line. */
  private nextMark(mark: number, from: number): number {
    if (mark === QUOTE) return this.bytes.indexOf(mark, from);
    for (let at = from; !this.endsLine(at); at++) if (this.bytes[at] === mark) return at;
    return -1;
  }

  private readGroup(start: number): boolean {
    const { bytes } = this;
    const opener = bytes[start];
    const closer = BRACKETS.get(opener);
    // The bound keeps a line of unclosed brackets linear.
    const bound = start + (opener === OPEN_BRACE && this.cells === 2 ? 65536 : 200);
    for (let at = start + 1, depth = 1; !this.endsLine(at) && at < bound; at++) {
      if (bytes[at] !== closer) depth += Number(bytes[at] === opener);
      else if (--depth === 0) {
        if (bytes[at + 1] > SPACE) return false;
        this.addCell(start, (this.scanner.at = at + 1));
        return true;
      }
    }
    return false;
  }

  private addCell(start: number, end: number, escaped = 0): void {
    const column = this.cells++;
    if (column >= LIMITS.columns || end - start > LIMITS['bytes in one value']) {
      checkLimit('columns', this.cells, this.scanner.place);
      checkLimit('bytes in one value', end - start, this.scanner.place);
    }
    this.starts[column] = start;
    this.ends[column] = end;
    this.escaped[column] = escaped;
    if (end > start) this.width = this.cells;
  }

  private endsLine(at: number): boolean {
    return at >= this.bytes.length || this.bytes[at] === LF || this.bytes[at] === CR;
  }

  /** Blanks include the no-break space, C2 A0, of pasted text, and the byte-order mark, EF BB BF, of joined files. */
  private afterBlanks(start: number): number {
    const { bytes, byte } = this;
    for (let at = start; ; at++) {
      if (at >= bytes.length) return at;
      const code = bytes[at];
      if (code === 0xc2 && bytes[at + 1] === 0xa0) at++;
      else if (code === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 2;
      else if (code > SPACE || code === byte || code === LF || code === CR) return at;
    }
  }

  private beforeBlanks(start: number, end: number): number {
    const { bytes } = this;
    let at = end;
    while (at > start) {
      if (bytes[at - 1] === SPACE || bytes[at - 1] === TAB) at--;
      else if (bytes[at - 1] === 0xa0 && bytes[at - 2] === 0xc2) at -= 2;
      else break;
    }
    return at;
  }
}
