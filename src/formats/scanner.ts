import { InputError, type Place } from '../model/errors.js';
import { numberOf } from '../network/attributes.js';
import { checkLimit, LIMITS } from '../network/limits.js';
import { textOf } from '../network/utf8.js';
import { formatted, quoted } from '../text/words.js';
import type { Source } from './source.js';

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const PERCENT = 37;
const ZERO = 48;

/** Reads words and numbers from UTF-8 bytes, line by line. Lines end in LF, CRLF or CR. */
export class Scanner {
  readonly bytes: Uint8Array;
  readonly file?: string;
  at = 0;
  line = 1;

  constructor({ bytes, file }: Pick<Source, 'bytes' | 'file'>) {
    this.bytes = bytes;
    this.file = file;
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  get place(): Place {
    return { file: this.file, line: this.line };
  }

  fail(reason: string, line = this.line): never {
    throw new InputError(reason, { file: this.file, line });
  }

  /** Skips blanks, and gives the byte after them; LF at the end of any line. */
  peek(): number {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] <= SPACE && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.at = at;
    return at >= bytes.length || bytes[at] === CR ? LF : bytes[at];
  }

  /** Whether the line has another word. */
  more(): boolean {
    return this.peek() !== LF;
  }

  /** Moves to the start of the next line. */
  nextLine(): void {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    if (at < bytes.length) this.line++;
    this.at = at + 1 < bytes.length && bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
  }

  /** Skips blank lines and those that start with `comment`. False at the end of the file. */
  nextContent(comment: number): boolean {
    for (let byte = this.peek(); !this.done && (byte === LF || byte === comment); byte = this.peek())
      this.nextLine();
    return !this.done;
  }

  /** Moves to `end`, counting the lines on the way. */
  advance(end: number): void {
    const { bytes } = this;
    for (let { at } = this; at < end; at++) {
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) this.line++;
    }
    this.at = end;
  }

  text(start: number, end = this.at): string {
    if (end - start > LIMITS['bytes in one value']) checkLimit('bytes in one value', end - start, this.place);
    return textOf(this.bytes, start, end);
  }

  /** Empty at the end of the line. */
  word(): string {
    this.peek();
    const { bytes, at: start } = this;
    while (this.at < bytes.length && bytes[this.at] > SPACE) this.at++;
    return this.text(start);
  }

  /** The rest of the line. */
  rest(): string {
    this.peek();
    const { bytes, at: start } = this;
    while (this.at < bytes.length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at++;
    return this.text(start).trimEnd();
  }

  /** The next word if it is all digits; otherwise −1, and the word stays unread. */
  digits(): number {
    this.peek();
    const { bytes, at: start } = this;
    let at = start;
    let value = 0;
    for (; at < bytes.length && bytes[at] > SPACE; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return -1;
      value = 10 * value + digit;
    }
    this.at = at;
    return at > start ? value : -1;
  }

  /** A whole number that is not negative. `what` names it in the error. */
  whole(what: string): number {
    const value = this.digits();
    return value >= 0 ? value : this.unexpected(what, this.word());
  }

  number(what: string): number {
    const whole = this.digits();
    if (whole >= 0) return whole;
    const word = this.word();
    const value = numberOf(word);
    return Number.isNaN(value) ? this.unexpected(what, word) : value;
  }

  /** A vertex that the file numbers from 1 to `count`. */
  vertex(count: number): number {
    const number = this.whole('a vertex number');
    if (number < 1 || number > count)
      this.fail(`there is no vertex ${number}: the header numbers them from 1 to ${formatted(count)}`);
    return number - 1;
  }

  /** A count from a header, within its limit. */
  count(what: 'vertices' | 'link records'): number {
    const count = this.whole(`the number of ${what}`);
    checkLimit(what, count, this.place);
    return count;
  }

  unexpected(what: string, found: string): never {
    if (found !== '') this.fail(`expected ${what}, not ${quoted(found)}`);
    return this.fail(
      this.done
        ? `the file ends where ${what} belongs; it may be cut off`
        : `expected ${what} before the end of the line`,
    );
  }
}

/** The sentence for a header that its body belies. */
export function miscount(what: string, promised: number, found: number): string {
  const cause = found < promised ? '; it may be cut off' : '';
  return `the header promises ${formatted(promised)} ${what}, but the file has ${formatted(found)}${cause}`;
}

export const TIMED_NOTE =
  'The network changes over time. It is read with every link that it ever has, though they may never be there together.';
