/** What gzip files and zip archives share: a checksum, and a limit on how far they may expand. */
import { LimitError } from '../model/errors.js';

/** Up to this size, whatever a packed file holds is accepted. */
export const HARMLESS = 64 * 2 ** 20;
/** Networks pack to a tenth or a fiftieth; deflate can reach a thousandth. */
const MOST_EXPANSION = 200;
/** Packed bytes go in a piece at a time, so that what comes out is measured before it is large. */
const PIECE = 16384;

export function checkExpansion(packed: number, unpacked: number, file?: string): void {
  if (unpacked > HARMLESS && unpacked > MOST_EXPANSION * packed) {
    const reason = `this unpacks past the limit of ${MOST_EXPANSION} times its size; if you trust it, unpack it first`;
    throw new LimitError(reason, { file });
  }
}

export function inPieces(packed: Uint8Array, push: (piece: Uint8Array, isLast: boolean) => void): void {
  for (let at = 0; at < packed.length; at += PIECE)
    push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** The CRC-32 of RFC 1952, continued from that of the bytes before. */
export function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
