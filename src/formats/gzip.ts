/** Gzip files of one member or several. `DecompressionStream` takes only one, in browsers and newer Nodes. */
import { Gunzip } from 'fflate';
import { InputError, NetbraceError } from '../model/errors.js';
import { checkLimit } from '../network/limits.js';
import { concatenated, startsWith } from './encoding.js';
import { checkExpansion, crc32, HARMLESS, inPieces } from './packing.js';

/** Output past a harmless size is first only measured, so that a refusal takes little memory. */
export function gunzip(packed: Uint8Array, file?: string): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  inflate(packed, file, (chunk, consumed) => {
    size += chunk.length;
    checkExpansion(consumed, size, file);
    checkLimit('bytes', size, { file });
    if (size <= HARMLESS) chunks.push(chunk);
    else chunks.length = 0;
  });
  if (size <= HARMLESS) return concatenated(chunks);
  const bytes = new Uint8Array(size);
  let at = 0;
  inflate(packed, file, (chunk) => {
    bytes.set(chunk, at);
    at += chunk.length;
  });
  return bytes;
}

const lengthUnpadded = (bytes: Uint8Array): number => bytes.findLastIndex((byte) => byte !== 0) + 1;

/** `take` also hears how many packed bytes have gone in. */
function inflate(
  packed: Uint8Array,
  file: string | undefined,
  take: (chunk: Uint8Array, consumed: number) => void,
): void {
  const damaged = new InputError('the gzip file is damaged or cut off', { file });
  let [crc, size, consumed] = [0, 0, 0];
  /** The eight bytes that must end the member read so far; fflate does not check them. */
  const trailer = (): Uint8Array =>
    Uint8Array.from({ length: 8 }, (_, at) => (at < 4 ? crc : size) >>> (8 * (at % 4)));
  const stream = new Gunzip((chunk) => {
    take(chunk, consumed);
    crc = crc32(chunk, crc);
    size += chunk.length;
  });
  stream.onmember = (start) => {
    if (!startsWith(packed.subarray(start - 8), [...trailer()])) throw damaged;
    crc = size = 0;
  };
  // Zeros may pad the last member. Three are kept, since its size may end in as many.
  const end = lengthUnpadded(packed);
  try {
    inPieces(packed.subarray(0, end + 3), (piece, isLast) => {
      consumed += piece.length;
      stream.push(piece, isLast);
    });
  } catch (error) {
    throw error instanceof NetbraceError ? error : damaged;
  }
  const last = trailer();
  if (!startsWith(packed.subarray(end - lengthUnpadded(last)), [...last])) throw damaged;
}
