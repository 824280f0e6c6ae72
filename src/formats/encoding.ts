import { InputError } from '../model/errors.js';
import { textOf } from '../network/utf8.js';
import { option, say, type Message } from '../text/message.js';
import { counted, quoted } from '../text/words.js';
import { codePageNamed } from './code-pages.js';
import { Scanner } from './scanner.js';
import type { FileOptions } from './source.js';

const CHUNK = 2 ** 20;

export interface Decoded {
  readonly bytes: Uint8Array;
  readonly notes: readonly Message[];
}

export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

/** The same text in UTF-8, without a byte-order mark. */
export function asUtf8(bytes: Uint8Array, { file, encoding }: FileOptions): Decoded {
  const wide = wideEncoding(bytes);
  const chosen = wide ?? (startsWith(bytes, [0xef, 0xbb, 0xbf]) ? undefined : encoding);
  if (chosen !== undefined && !/^utf-?8$/i.test(chosen)) {
    const text = withoutMark(transcoded(bytes, chosen));
    // One flag serves all the files of a run, and what netbrace writes is UTF-8.
    const isUnicode = !/^utf/i.test(chosen) && bytes.some((byte) => byte >= 0x80) && isUtf8(bytes);
    if (!isUnicode) return { bytes: text, notes: [] };
    return {
      bytes: withoutMark(bytes),
      notes: [say`The file is UTF-8, so ${option('encoding')} does not apply to it.`],
    };
  }
  if (bytes.subarray(0, 4096).includes(0))
    throw new InputError(
      'the file has NUL bytes, so it is not text, nor any other format that netbrace reads',
      { file },
    );
  if (isUtf8(bytes)) return { bytes: withoutMark(bytes), notes: [] };
  const declared = /^\s*<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(textOf(bytes.subarray(0, 200)))?.[1];
  if (declared) return { bytes: transcoded(bytes, declared), notes: [] };
  return withStraysMended(withoutMark(bytes));
}

/** The length of the UTF-8 character at `at`, or 0 if there is none. */
function characterLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = lead < 0x80 ? 1 : lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  for (let i = 1; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  if (length < 3) return length;
  // Overlong forms, surrogates and codes past U+10FFFF would all decode to one replacement character.
  const pair = (lead << 8) | bytes[at + 1];
  return pair < 0xe0a0 ||
    (pair >= 0xeda0 && pair < 0xee00) ||
    (pair >= 0xf000 && pair < 0xf090) ||
    pair >= 0xf490
    ? 0
    : length;
}

/**
 * Reads as Windows-1252 the whole of a file that is not UTF-8, or just the stray bytes of one that mostly
 * is, as when rows were pasted in from elsewhere.
 */
function withStraysMended(bytes: Uint8Array): Decoded {
  let [characters, strays, first] = [0, 0, 0];
  for (let at = 0; at < bytes.length;) {
    const length = characterLength(bytes, at);
    if (length > 1) characters++;
    else if (length === 0 && strays++ === 0) first = at;
    at += length || 1;
  }
  const mixed = characters >= strays;
  const spellings = Array.from({ length: 128 }, (_, low) =>
    transcoded(Uint8Array.of(128 + low), 'windows-1252'),
  );
  const utf8 = mixed ? new Uint8Array(bytes.length + 2 * strays) : transcoded(bytes, 'windows-1252');
  let size = mixed ? 0 : utf8.length;
  for (let at = 0; mixed && at < bytes.length;) {
    const length = characterLength(bytes, at);
    if (length === 0) for (const byte of spellings[bytes[at++] - 128]) utf8[size++] = byte;
    for (let i = 0; i < length; i++) utf8[size++] = bytes[at++];
  }
  const scanner = new Scanner({ bytes });
  scanner.advance(first);
  const word = /\w*[^ -~\s][^\s,;"<]*/.exec(
    textOf(utf8.subarray(Math.max(0, first - 12), Math.min(size, first + 40))),
  )?.[0];
  const note = mixed
    ? `The file is UTF-8 but for ${counted(strays, 'byte')}, first on line ${scanner.line}, read as Windows-1252.`
    : say`The file is not UTF-8, so it is read as Windows-1252. If ${quoted(word)} on line ${scanner.line} is misspelt, name the code page with ${option('encoding')}.`;
  return { bytes: utf8.subarray(0, size), notes: [note] };
}

/** UTF-16 and UTF-32 show by their mark, or by the zero bytes of ASCII text. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0])) return 'utf-32le';
  if (startsWith(bytes, [0, 0, 0xfe, 0xff])) return 'utf-32be';
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= head.length / 8 || Math.min(...zeros) > head.length / 32) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function withoutMark(bytes: Uint8Array): Uint8Array {
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  // DOS programs end a text with Ctrl-Z.
  return bytes.subarray(start, bytes.at(-1) === 0x1a ? -1 : undefined);
}

export function isUtf8(bytes: Uint8Array): boolean {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length;) {
    const length =
      at + 4 <= bytes.length && (words.getInt32(at) & 0x80808080) === 0 ? 4 : characterLength(bytes, at);
    if (length === 0) return false;
    at += length;
  }
  return true;
}

function transcoded(bytes: Uint8Array, encoding: string): Uint8Array {
  const decode = decoderFor(encoding);
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK)
    chunks.push(encoder.encode(decode(bytes.subarray(start, start + CHUNK))));
  return concatenated(chunks);
}

function decoderFor(encoding: string): (chunk: Uint8Array) => string {
  if (encoding.startsWith('utf-32')) return (chunk) => decodeUtf32(chunk, encoding.endsWith('le'));
  const { decode } = codePageNamed(encoding);
  return (chunk) => decode(chunk, true);
}

function decodeUtf32(chunk: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
  return Array.from({ length: chunk.length >> 2 }, (_, i) => {
    const code = view.getUint32(4 * i, littleEndian);
    return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }).join('');
}

export function concatenated(chunks: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    all.set(chunk, at);
    at += chunk.length;
  }
  return all;
}
