/** The dBASE table beside a shapefile. */
import { InputError } from '../../model/errors.js';
import type { AttributeValue } from '../../model/network.js';
import { numberOf } from '../../network/attributes.js';
import { checkLimit } from '../../network/limits.js';
import type { Fields } from '../../network/shapes.js';
import { textOf } from '../../network/utf8.js';
import { option, say, type Message } from '../../text/message.js';
import { counted } from '../../text/words.js';
import type { FileOptions } from '../source.js';

const NO_CODE_PAGE = say`The .dbf names no code page, so it is read as Windows-1252. If names are misspelt, give ${option('encoding')}.`;

const DESCRIPTOR = 32;
const END_OF_HEADER = 0x0d;
const DELETED = 0x2a;

/** The code pages of the usual language drivers, which byte 29 names. */
const DRIVERS: Record<number, string> = {
  0x03: '1252',
  0x13: '932',
  0x26: '866',
  0x4d: '936',
  0x4e: '949',
  0x4f: '950',
  0x50: '874',
  0x57: '1252',
  0x65: '866',
  0x7d: '1255',
  0x7e: '1256',
  0xc8: '1250',
  0xc9: '1251',
  0xca: '1254',
  0xcb: '1253',
  0xcc: '1257',
};
const CODE_PAGES: Record<string, string> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  65001: 'utf-8',
};

/** A deleted row is undefined. `codePage` is the text of the .cpg file. */
export function dbaseRows(
  bytes: Uint8Array,
  { file, encoding }: FileOptions,
  codePage?: string,
): { rows: (Fields | undefined)[]; notes: Message[] } {
  const damaged = (): never => {
    throw new InputError('the table is damaged or cut off', { file });
  };
  if (bytes.length < DESCRIPTOR) damaged();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [count, start, width] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (width === 0 || start + count * width > bytes.length) damaged();
  const notes = new Set<Message>();
  const textAt = textReader(bytes, decoderOf(encoding ?? codePage ?? DRIVERS[bytes[29]]), notes);
  const fields: { name: string; type: string; from: number; to: number }[] = [];
  for (
    let at = DESCRIPTOR, to = 1;
    at + DESCRIPTOR <= start && bytes[at] !== END_OF_HEADER;
    at += DESCRIPTOR
  ) {
    fields.push({
      name: textAt(at, at + 11),
      type: textOf(bytes, at + 11, at + 12),
      from: to,
      to: (to += bytes[at + 16]),
    });
    if (to > width) damaged();
  }
  checkLimit('values', count * Math.max(2, fields.length), { file });
  const rows = Array.from({ length: count }, (_, row) => {
    const at = start + row * width;
    if (bytes[at] === DELETED) return undefined;
    return Object.fromEntries(
      fields.map(({ name, type, from, to }) => [name, valueOf(textAt(at + from, at + to), type)]),
    );
  });
  const deleted = rows.filter((row) => !row).length;
  if (deleted > 0) notes.add(`Left out ${counted(deleted, 'shape')} that the .dbf marks as deleted.`);
  return { rows, notes: [...notes] };
}

function valueOf(text: string, type: string): AttributeValue | undefined {
  if (text === '') return undefined;
  if (type === 'L') return /^[ty]/i.test(text) || (/^[fn]/i.test(text) ? false : undefined);
  if (type === 'D') return /^0+$/.test(text) ? undefined : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (type !== 'N' && type !== 'F') return text;
  // Asterisks stand for no number, and a long id would lose its last digits as one.
  return text.startsWith('*')
    ? undefined
    : /^\d{16,}$/.test(text) || Number.isNaN(numberOf(text))
      ? text
      : Number(text);
}

function decoderOf(name = ''): TextDecoder | undefined {
  const page = /^(?:ansi |cp|oem )?(\d+)$/i.exec(name)?.[1];
  try {
    return new TextDecoder(
      page ? (CODE_PAGES[page] ?? page.replace(/^8859-?/, 'iso-8859-').replace(/^\d/, 'windows-$&')) : name,
    );
  } catch {
    return undefined;
  }
}

/** Text that is valid UTF-8 is taken as that, since programs write it whatever their language driver says. */
function textReader(
  bytes: Uint8Array,
  stated: TextDecoder | undefined,
  notes: Set<Message>,
): (from: number, to: number) => string {
  const western = new TextDecoder('windows-1252');
  return (from, to) => {
    let end = from;
    while (end < to && bytes[end] !== 0) end++;
    while (end > from && bytes[end - 1] === 32) end--;
    const text = textOf(bytes, from, end);
    if (!text.includes('\ufffd')) return text.trim();
    if (!stated) notes.add(NO_CODE_PAGE);
    return (stated ?? western).decode(bytes.subarray(from, end)).trim();
  };
}
