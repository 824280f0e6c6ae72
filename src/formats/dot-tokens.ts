import { quoted } from '../text/words.js';
import { HASH, QUOTE, Scanner } from './scanner.js';

const BACKSLASH = 92;
const SLASH = 47;
const STAR = 42;
const MINUS = 45;
const KEYWORDS = new Set(['strict', 'graph', 'digraph', 'subgraph', 'node', 'edge']);

/** Letters, digits, `_`, `.` and anything beyond ASCII. */
const IN_NAME = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte > 127 || /[\w.]/.test(String.fromCharCode(byte))),
);

/** The tokens of the DOT language, one ahead. */
export class DotTokens extends Scanner {
  /** `id`, `end`, a keyword in lower case, or the punctuation itself. */
  kind = '';
  /** The text of an id. */
  value = '';
  /** Whether the id was written as `<...>`. */
  isHtml = false;

  step(): void {
    this.skipTrivia();
    const { bytes, at: start } = this;
    const byte = bytes[start];
    this.kind = 'id';
    this.isHtml = byte === 60;
    if (this.done) this.kind = 'end';
    else if (byte === QUOTE) this.value = this.strings();
    else if (this.isHtml) this.value = this.html();
    else if (byte === MINUS && (bytes[start + 1] === MINUS || bytes[start + 1] === 62))
      this.kind = this.text(start, (this.at += 2));
    else if (byte === MINUS || IN_NAME[byte]) {
      for (this.at++; IN_NAME[bytes[this.at]];) this.at++;
      this.value = this.text(start);
      if (byte > 64 && this.value.length <= 8 && KEYWORDS.has(this.value.toLowerCase()))
        this.kind = this.value.toLowerCase();
    } else this.kind = String.fromCharCode(bytes[this.at++]);
  }

  /** Steps over a token of this kind, if it is next. */
  accept(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.step();
    return true;
  }

  /** Steps over a token that must be of this kind, and returns its text. */
  expect(kind: string, what = quoted(kind)): string {
    const { value } = this;
    if (!this.accept(kind))
      this.unexpected(what, this.kind === 'end' ? '' : this.kind === 'id' ? value || '""' : this.kind);
    return value;
  }

  optionalId(): string | undefined {
    return this.kind === 'id' ? this.expect('id') : undefined;
  }

  private skipTrivia(): void {
    const { bytes } = this;
    while (this.nextContent(HASH) && bytes[this.at] === SLASH) {
      if (bytes[this.at + 1] === SLASH) this.nextLine();
      else if (bytes[this.at + 1] === STAR) {
        let end = bytes.indexOf(SLASH, this.at + 3);
        while (end > 0 && bytes[end - 1] !== STAR) end = bytes.indexOf(SLASH, end + 1);
        if (end < 0) this.fail('a comment is never closed; the file may be cut off');
        this.advance(end + 1);
      } else return;
    }
  }

  /** Quoted strings joined by `+`. Only `\"` and a backslash before a line break are escapes. */
  private strings(): string {
    const { bytes } = this;
    for (let text = ''; ;) {
      const start = this.at + 1;
      let end = start;
      while (end < bytes.length && bytes[end] !== QUOTE) end += bytes[end] === BACKSLASH ? 2 : 1;
      if (end >= bytes.length) this.fail('a quotation mark is never closed; the file may be cut off');
      this.advance(end + 1);
      const raw = this.text(start, end);
      text += raw.includes('\\')
        ? raw.replace(/\\(\r\n|[^])/g, (all, next: string) =>
            next === '"' ? next : /[\r\n]/.test(next) ? '' : all,
          )
        : raw;
      this.skipTrivia();
      if (bytes[this.at] !== 43) return text;
      this.at++;
      this.skipTrivia();
      if (bytes[this.at] !== QUOTE) this.unexpected('a quoted string after "+"', this.word());
    }
  }

  private html(): string {
    const { bytes, at: start } = this;
    let end = start + 1;
    for (let depth = 1; depth > 0; end++) {
      if (end >= bytes.length) this.fail('a "<" is never closed; the file may be cut off');
      depth += bytes[end] === 60 ? 1 : bytes[end] === 62 ? -1 : 0;
    }
    this.advance(end);
    return this.text(start + 1, end - 1);
  }
}
