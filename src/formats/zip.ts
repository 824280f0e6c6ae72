import { Inflate } from 'fflate';
import { InputError, NetbraceError } from '../model/errors.js';
import { checkLimit } from '../network/limits.js';
import { textOf } from '../network/utf8.js';
import { quoted } from '../text/words.js';
import { codePageNamed } from './code-pages.js';
import { concatenated, isUtf8 } from './encoding.js';
import { checkExpansion, crc32, inPieces } from './packing.js';

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_FIELD = 1;
const UNKNOWN = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

interface Member {
  readonly encrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly packed: Uint8Array;
}

/**
 * The files in a zip archive, found by their exact name, or else in any case. An archive's own word on their sizes is not
 * trusted: each is measured as it is unpacked, which `unzipSync` would not allow.
 */
export class Zip {
  private readonly members = new Map<string, Member>();
  private readonly inLowerCase = new Map<string, Member>();
  /** The names of two files that differ. */
  private readonly ambiguous = new Set<string>();
  private unpacked = 0;

  /** `limit` holds for all that is read from the archive together. */
  constructor(
    private readonly bytes: Uint8Array,
    readonly file?: string,
    private readonly limit: 'bytes' | 'bytes in a workbook' = 'bytes',
    /** Of names that are not UTF-8. The format's own tells all bytes apart. */
    private readonly encoding = 'cp437',
  ) {
    this.guard(() => this.readDirectory());
  }

  /** The paths of its files, without folders and the copies that macOS adds. */
  get names(): string[] {
    return [...this.members.keys()].filter((name) => !/\/$|^__MACOSX\//.test(name));
  }

  has(name: string): boolean {
    return this.inLowerCase.has(name.toLowerCase());
  }

  read(name: string): Uint8Array {
    const { file } = this;
    const { encrypted, method, crc, packed } =
      this.members.get(name) ??
      this.inLowerCase.get(name.toLowerCase()) ??
      this.damaged(`it lacks ${quoted(name)}`);
    if (this.ambiguous.has(name)) this.damaged(`it holds two files called ${quoted(name)}`);
    if (encrypted || (method !== STORED && method !== DEFLATED)) {
      const cause = encrypted ? 'has a password' : 'is packed by another method than deflate';
      throw new InputError(`${quoted(name)} in this archive ${cause}; unpack it first`, { file });
    }
    const chunks: Uint8Array[] = [];
    const take = (chunk: Uint8Array): void => {
      this.unpacked += chunk.length;
      checkExpansion(this.bytes.length, this.unpacked, file);
      checkLimit(this.limit, this.unpacked, { file });
      chunks.push(chunk);
    };
    const inflate = new Inflate(take);
    if (method === STORED) take(packed);
    else this.guard(() => inPieces(packed, (piece, isLast) => inflate.push(piece, isLast)));
    const bytes = concatenated(chunks);
    return crc32(bytes) === crc ? bytes : this.damaged(`the checksum of ${quoted(name)} is wrong`);
  }

  damaged(cause?: string): never {
    const reason = `this workbook or zip archive is damaged${cause ? `: ${cause}` : ' or cut off'}`;
    throw new InputError(reason, { file: this.file });
  }

  private readDirectory(): void {
    const { bytes } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const u16 = (at: number): number => view.getUint16(at, true);
    const u32 = (at: number): number => view.getUint32(at, true);
    const { decode } = codePageNamed(this.encoding);
    let end = bytes.length - 22;
    while (u32(end) !== END_OF_DIRECTORY) end--;
    // With zip64 the true figures are in a record that the 20 bytes before the end point to.
    let at = u32(end + 16) === UNKNOWN ? u32(u32(end - 12) + 48) : u32(end + 16);
    let entries = 0;
    while (u32(at) === DIRECTORY_ENTRY) {
      const extra = at + 46 + u16(at + 28);
      const comment = extra + u16(at + 30);
      let wide = extra;
      while (wide < comment && u16(wide) !== ZIP64_FIELD) wide += 4 + u16(wide + 2);
      const [, size, header] = [24, 20, 42].map((field) =>
        u32(at + field) === UNKNOWN ? u32((wide += 8) - 4) : u32(at + field),
      );
      const start = header + 30 + u16(header + 26) + u16(header + 28);
      const spelt = bytes.subarray(at + 46, extra);
      const name = (isUtf8(spelt) ? textOf(spelt) : decode(spelt)).replaceAll('\\', '/');
      const member = {
        encrypted: (u16(at + 8) & 1) === 1,
        method: u16(at + 10),
        crc: u32(at + 16),
        packed: bytes.subarray(start, start + size),
      };
      if ((this.members.get(name) ?? member).crc !== member.crc) this.ambiguous.add(name);
      this.members.set(name, member);
      this.inLowerCase.set(name.toLowerCase(), member);
      at = comment + u16(at + 32);
      entries++;
    }
    // The count has 16 bits, and is at its most where zip64 has the true one.
    if (![entries % 2 ** 16, 0xffff].includes(u16(end + 10)))
      this.damaged('some files are missing from its directory');
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (error instanceof NetbraceError) throw error;
      this.damaged();
    }
  }
}
