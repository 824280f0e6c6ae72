import { InputError } from '../model/errors.js';
import { checkLimit } from '../network/limits.js';
import { textOf } from '../network/utf8.js';
import { asUtf8, type Decoded, startsWith } from './encoding.js';
import { SPACE } from './scanner.js';
import { BY_GDAL, extensionOf, isCompanion, ownerOf, type Content, type FileOptions } from './source.js';

const GZIP = [0x1f, 0x8b];
const ZIP = [0x50, 0x4b, 3, 4];

const ascii = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));

/** Signatures of the files that have to be converted first. */
const FOREIGN: readonly [readonly number[], string][] = [
  [
    [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0],
    'this file is packed with xz; unpack it with "xz -dk FILE", or pipe "xz -dc FILE" to netbrace and give - as the file',
  ],
  [
    [0x42, 0x5a, 0x68],
    'this file is packed with bzip2; unpack it with "bzip2 -dk FILE", or pipe "bzip2 -dc FILE" to netbrace and give - as the file',
  ],
  [[0x28, 0xb5, 0x2f, 0xfd], 'this file is packed with Zstandard; unpack it with "zstd -d FILE"'],
  [[0x37, 0x7a, 0xbc, 0xaf], 'this is a 7-Zip archive; unpack it first'],
  [
    [0xd0, 0xcf, 0x11, 0xe0],
    'this is an old Excel file (.xls), or one with a password; netbrace reads .xlsx without one, and CSV',
  ],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], 'this is a PDF document, not a network'],
  [ascii('fgb\x03'), `this is FlatGeobuf; ${BY_GDAL}`],
  [ascii('PAR1\x15'), 'this is Parquet, which netbrace does not read'],
  [ascii('\0\x01\0\0Standard '), 'this is an Access database, which netbrace does not read'],
  [ascii('MATLAB 5.0 MAT'), 'this is a MAT-file; netbrace reads a MATPOWER case only as text (.m)'],
  [GZIP, 'this file is gzipped twice; unpack it with "gzip -dk FILE"'],
];

export interface Opened extends Decoded {
  /** A zip file, perhaps a workbook. Its bytes are left as they are. */
  readonly zipped: boolean;
}

/** Unpacks and decodes an input: the one way in for every file. */
export async function open(content: Content, options: FileOptions): Promise<Opened> {
  const { file } = options;
  let bytes = bytesOf(content);
  checkLimit('bytes', bytes.length, { file });
  if (startsWith(bytes, GZIP)) bytes = await (await import('./gzip.js')).gunzip(bytes, file);
  if (startsWith(bytes, ZIP)) return { bytes, notes: [], zipped: true };
  if (isCompanion(file))
    throw new InputError(`this file only goes with another; give the .${extensionOf(ownerOf(file))}`, {
      file,
    });
  if (isShapefile(bytes) || isDatabase(bytes) || isPbf(bytes)) return { bytes, notes: [], zipped: false };
  const advice = adviceOn(bytes);
  if (advice) throw new InputError(advice, { file });
  // A sequence of JSON texts (RFC 7464) has a record separator before each.
  if (startsWith(bytes, [0x1e, 0x7b])) bytes = bytes.map((byte) => (byte === 0x1e ? SPACE : byte));
  const decoded = asUtf8(bytes, typeof content === 'string' ? { file } : options);
  if (!decoded.bytes.some((byte) => byte > SPACE)) throw new InputError('the file is empty', { file });
  return { bytes: withoutFence(decoded.bytes), notes: decoded.notes, zipped: false };
}

/** Without the lines of backticks around text that was copied from Markdown. Line numbers stay. */
function withoutFence(bytes: Uint8Array): Uint8Array {
  const opening = /^```\w*(?=[\r\n])/.exec(textOf(bytes.subarray(0, 20)))?.[0].length;
  if (opening === undefined) return bytes;
  const closing =
    /```\s*$/.exec(textOf(bytes.subarray(Math.max(opening, bytes.length - 20))))?.[0].length ?? 0;
  return bytes.subarray(opening, bytes.length - closing);
}

export function isShapefile(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0, 0, 0x27, 0x0a]);
}

/** OpenStreetMap's PBF opens with the length of a block's header, and then its type. */
export function isPbf(bytes: Uint8Array): boolean {
  return startsWith(bytes.subarray(4), ascii('\n\tOSMHeader'));
}

export function isDatabase(bytes: Uint8Array): boolean {
  return startsWith(bytes, ascii('SQLite format 3\0'));
}

export function bytesOf(content: Content): Uint8Array {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  // A plain view, since a Buffer's own methods differ and slow the scanners down.
  if (ArrayBuffer.isView(content))
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  throw new InputError("expected a file's content: a Uint8Array, an ArrayBuffer or a string");
}

function adviceOn(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes.subarray(257), [0x75, 0x73, 0x74, 0x61, 0x72]) && bytes[256] === 0) {
    return 'this is a tar archive; unpack it with "tar xf FILE"';
  }
  // "BZh" could open a table too, but not with the mark of a block or of the end after it.
  const isText = bytes[0] === 0x42 && !startsWith(bytes.subarray(4), [0x31, 0x41, 0x59]) && bytes[4] !== 0x17;
  return isText ? undefined : FOREIGN.find(([signature]) => startsWith(bytes, signature))?.[1];
}
