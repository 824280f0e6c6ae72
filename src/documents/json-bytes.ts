import { grown } from '../model/graph.js';
import type { VertexIds } from '../model/network.js';

const CHUNK_BYTES = 1 << 20;
const encoder = new TextEncoder();
const [QUOTE, COMMA, BACKSLASH, ZERO] = encoder.encode('",\\0');

/** JSON in UTF-8, for lists too long to make an object of each item. A chunk is valid until the next is asked for. */
export class JsonBytes {
  private buffer: Uint8Array = new Uint8Array(1 << 12);
  private size = 0;

  constructor(private readonly ids: VertexIds) {}

  /** Writes `count` items with commas between them, and yields each chunk that fills up. */
  *list(count: number, write: (index: number) => void): Generator<Uint8Array> {
    for (let index = 0; index < count; index++) {
      if (index > 0) this.byte(COMMA);
      write(index);
      if (this.size >= CHUNK_BYTES) yield this.take();
    }
  }

  byte(byte: number): void {
    this.reserve(1)[this.size++] = byte;
  }

  bytes(bytes: Uint8Array): void {
    const buffer = this.reserve(bytes.length);
    const { size } = this;
    for (let i = 0; i < bytes.length; i++) buffer[size + i] = bytes[i];
    this.size += bytes.length;
  }

  text(text: string): void {
    if (this.plain(text)) return;
    this.size += encoder.encodeInto(text, this.reserve(3 * text.length).subarray(this.size)).written;
  }

  /** A whole number from 0 to 2^31 − 1. */
  count(value: number): void {
    let end = this.size + 1;
    for (let rest = value; rest >= 10; rest = (rest / 10) | 0) end++;
    const buffer = this.reserve(10);
    for (let at = end, rest = value; at > this.size; rest = (rest / 10) | 0)
      buffer[--at] = ZERO + (rest % 10);
    this.size = end;
  }

  id(vertex: number): void {
    const id = this.ids.at(vertex);
    this.byte(QUOTE);
    if (!this.plain(id)) this.text(JSON.stringify(id).slice(1, -1));
    this.byte(QUOTE);
  }

  take(): Uint8Array {
    const chunk = this.buffer.subarray(0, this.size);
    this.size = 0;
    return chunk;
  }

  /** Writes the text if it is all ASCII that JSON need not escape. */
  private plain(text: string): boolean {
    const buffer = this.reserve(text.length);
    const { size } = this;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < 0x20 || code > 0x7e || code === QUOTE || code === BACKSLASH) return false;
      buffer[size + i] = code;
    }
    this.size += text.length;
    return true;
  }

  private reserve(length: number): Uint8Array {
    if (this.size + length > this.buffer.length) this.buffer = grown(this.buffer, this.size + length);
    return this.buffer;
  }
}
