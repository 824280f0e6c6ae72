import { Inflate } from 'fflate';
import { InputError, NetbraceError } from '../../model/errors.js';
import { checkLimit } from '../../network/limits.js';
import { textOf } from '../../network/utf8.js';
import { concatenated } from '../encoding.js';
import { checkExpansion } from '../gzip.js';

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const UNKNOWN = 0xffffffff;

/**
 * The files in a zip archive. An archive's own word on their sizes is not trusted: each is unpacked a piece
 * at a time and measured as it comes, which `unzipSync` would not allow.
 */
export class Zip {
  /** Each entry's packed bytes, by its name in lower case. */
  private readonly entries = new Map<string, { deflated: boolean; packed: Uint8Array }>();
  private unpacked = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file?: string,
  ) {
    this.guard(() => this.readDirectory());
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  read(name: string): Uint8Array {
    const entry = this.entries.get(name.toLowerCase()) ?? this.damaged();
    const chunks: Uint8Array[] = [];
    const take = (chunk: Uint8Array): void => {
      this.unpacked += chunk.length;
      checkExpansion(this.bytes.length, this.unpacked, this.file);
      checkLimit('bytes in a workbook', this.unpacked, { file: this.file });
      chunks.push(chunk);
    };
    const { deflated, packed } = entry;
    if (!deflated) take(packed);
    const inflate = new Inflate(take);
    for (let at = 0; deflated && at < packed.length; at += 16384) {
      this.guard(() => inflate.push(packed.subarray(at, at + 16384), at + 16384 >= packed.length));
    }
    return concatenated(chunks);
  }

  private readDirectory(): void {
    const { bytes } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const u16 = (at: number): number => view.getUint16(at, true);
    const u32 = (at: number): number => view.getUint32(at, true);
    let end = bytes.length - 22;
    while (u32(end) !== END_OF_DIRECTORY) end--;
    // With zip64 the true figures are in a record that the 20 bytes before the end point to.
    let at = u32(end + 16) === UNKNOWN ? u32(u32(end - 12) + 48) : u32(end + 16);
    while (u32(at) === DIRECTORY_ENTRY) {
      const extra = at + 46 + u16(at + 28);
      let wide = extra + 4;
      const [, size, header] = [24, 20, 42].map((field) =>
        u32(at + field) === UNKNOWN ? u32((wide += 8) - 8) : u32(at + field),
      );
      const start = header + 30 + u16(header + 26) + u16(header + 28);
      const name = textOf(bytes, at + 46, extra)
        .replaceAll('\\', '/')
        .toLowerCase();
      this.entries.set(name, { deflated: u16(at + 10) !== 0, packed: bytes.subarray(start, start + size) });
      at = extra + u16(at + 30) + u16(at + 32);
    }
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (error instanceof NetbraceError) throw error;
      this.damaged();
    }
  }

  private damaged(): never {
    throw new InputError('this workbook or zip archive is damaged or cut off', { file: this.file });
  }
}
