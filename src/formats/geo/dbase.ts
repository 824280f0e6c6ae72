/** The dBASE table beside a shapefile. */
import { InputError } from '../../model/errors.js';
import type { AttributeValue } from '../../model/network.js';
import { numberOf } from '../../network/attributes.js';
import { checkLimit } from '../../network/limits.js';
import type { Fields } from '../../network/shapes.js';
import { textOf } from '../../network/utf8.js';
import { option, say, type Message } from '../../text/message.js';
import { counted, quoted } from '../../text/words.js';
import { codePageNamed, findCodePage, type CodePage } from '../code-pages.js';
import { isUtf8 } from '../encoding.js';
import type { FileOptions } from '../source.js';

const DESCRIPTOR = 32;
const END_OF_HEADER = 0x0d;
const DELETED = 0x2a;

/** For each code page, the language drivers that stand for it in byte 29. */
const DRIVERS: Record<number, readonly number[]> = {
  437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  737: [106, 134],
  850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  852: [31, 34, 35, 64, 100, 135],
  857: [107, 136],
  860: [36],
  861: [103],
  863: [28, 108],
  865: [8, 23, 102],
  866: [38, 101],
  874: [80, 124],
  932: [19, 123],
  936: [77, 122],
  949: [78, 121],
  950: [79, 120],
  1250: [200],
  1251: [201],
  1252: [3, 87, 88, 89],
  1253: [203],
  1254: [202],
  1255: [125],
  1256: [126],
  1257: [204],
  10000: [4],
  10007: [150],
};

/** Text in these can be valid UTF-8 by chance. */
const MULTIBYTE = /^(gb|big5|euc|shift)/;

interface Field {
  readonly header: number;
  readonly type: string;
  readonly from: number;
  readonly to: number;
}

/** A deleted row is undefined. `cpg` is the text of the .cpg file. */
export function dbaseRows(
  bytes: Uint8Array,
  { file, encoding }: FileOptions,
  cpg?: string,
): { rows: (Fields | undefined)[]; notes: Message[] } {
  const damaged = (): never => {
    throw new InputError('the table is damaged or cut off', { file });
  };
  if (bytes.length < DESCRIPTOR) damaged();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [count, start, width] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (width === 0 || start + count * width > bytes.length) damaged();
  const fields: Field[] = [];
  for (
    let at = DESCRIPTOR, to = 1;
    at + DESCRIPTOR <= start && bytes[at] !== END_OF_HEADER;
    at += DESCRIPTOR
  ) {
    fields.push({
      header: at,
      type: textOf(bytes, at + 11, at + 12),
      from: to,
      to: (to += bytes[at + 16]),
    });
    if (to > width) damaged();
  }
  checkLimit('values', count * Math.max(2, fields.length), { file });
  const starts = Array.from({ length: count }, (_, row) => start + row * width);
  function* texts(): Iterable<Uint8Array> {
    for (const { header } of fields) yield cell(bytes, header, header + 11);
    const textual = fields.filter(({ type }) => type === 'C');
    for (const at of starts)
      if (bytes[at] !== DELETED) for (const { from, to } of textual) yield cell(bytes, at + from, at + to);
  }
  const driver = Object.entries(DRIVERS).find(([, drivers]) => drivers.includes(bytes[29]))?.[0];
  const { page, notes } = chooseCodePage(texts(), { encoding, cpg, driver });
  const textAt = (from: number, to: number): string => {
    const text = cell(bytes, from, to);
    return (page && !isAscii(text) ? page.decode(text) : textOf(text)).trim();
  };
  const names = fields.map(({ header }) => textAt(header, header + 11));
  const rows = starts.map((at) =>
    bytes[at] === DELETED
      ? undefined
      : Object.fromEntries(
          fields.map(({ type, from, to }, field) => [
            names[field],
            valueOf(textAt(at + from, at + to), type),
          ]),
        ),
  );
  const deleted = rows.filter((row) => !row).length;
  if (deleted > 0) notes.push(`Left out ${counted(deleted, 'shape')} that the .dbf marks as deleted.`);
  return { rows, notes };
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

/** Without its padding. */
function cell(bytes: Uint8Array, from: number, to: number): Uint8Array {
  let end = from;
  while (end < to && bytes[end] !== 0) end++;
  while (end > from && bytes[end - 1] === 32) end--;
  return bytes.subarray(from, end);
}

function isAscii(text: Uint8Array): boolean {
  return text.every((byte) => byte < 0x80);
}

/**
 * One for all the texts of a table, and none for UTF-8. Programs write that whatever their language driver says, and one
 * flag serves all the files of a run, so only a .cpg is believed against it.
 */
function chooseCodePage(
  texts: Iterable<Uint8Array>,
  { encoding, cpg, driver }: Partial<Record<'encoding' | 'cpg' | 'driver', string>>,
): { page?: CodePage; notes: Message[] } {
  let [whole, broken, cut] = [0, 0, 0];
  for (const text of texts) {
    if (isAscii(text)) continue;
    // The width of a field may cut its last character.
    const rest = textOf(text).replace(/\ufffd$/, '');
    if (rest.includes('\ufffd') && !isUtf8(text)) broken++;
    else if (/[^\0-~]/.test(rest)) whole++;
    else cut++;
  }
  const stated = findCodePage(cpg ?? '');
  const saysUtf8 = stated?.name === 'utf-8';
  const page =
    encoding === undefined
      ? ((saysUtf8 ? undefined : stated) ?? findCodePage(driver ?? ''))
      : codePageNamed(encoding);
  const mayBeUtf8 = broken === 0 && (whole > 0 || cut === 0);
  if (mayBeUtf8 && (saysUtf8 || (!stated && !MULTIBYTE.test(page?.name ?? '')))) return { notes: [] };
  if (page && (encoding !== undefined || !cpg || page === stated)) return { page, notes: [] };
  const cause = !cpg
    ? 'names no code page'
    : saysUtf8
      ? 'is not in UTF-8, as its .cpg says'
      : `has the unknown code page ${quoted(cpg)}`;
  const note = say`The .dbf ${cause}, so it is read as ${page?.name ?? 'Windows-1252'}. If names are misspelt, give ${option('encoding')}.`;
  return { page: page ?? codePageNamed('1252'), notes: [note] };
}
