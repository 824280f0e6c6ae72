import { grown } from '../model/graph.js';
import type { VertexIds } from '../model/network.js';
import { isObject } from '../schema/schema.js';

const CHUNK_BYTES = 1 << 20;
const ITEMS_AT_ONCE = 2000;
const encoder = new TextEncoder();
const [QUOTE, COMMA, BACKSLASH, ZERO] = encoder.encode('",\\0');

/** A list in a document that may have millions of items. */
export interface LongList<Item> {
  readonly length: number;
  at(index: number): Item;
  /** Writes the same item without making an object. */
  readonly write?: (out: JsonBytes, index: number) => void;
}

export type ListMaker = <Item>(list: LongList<Item>) => Item[];

export const inMemory: ListMaker = ({ length, at }) => Array.from({ length }, (_, index) => at(index));

/** A document as JSON in UTF-8, whose long lists are never held whole. A chunk is valid until the next is asked for. */
export function* streamJson(ids: VertexIds, build: (list: ListMaker) => object): Generator<Uint8Array> {
  // An empty array stands in the document for each list.
  const lists = new Map<unknown, LongList<unknown>>();
  const document = build((list) => {
    const standIn: never[] = [];
    lists.set(standIn, list);
    return standIn;
  });
  const holdsList = (value: unknown): boolean =>
    lists.has(value) || (isObject(value) && Object.values(value).some(holdsList));
  const out = new JsonBytes(ids);
  function* write(value: unknown): Generator<Uint8Array> {
    const list = lists.get(value);
    if (list) return yield* out.list(list);
    if (!holdsList(value)) return out.text(JSON.stringify(value));
    const fields = Object.entries(value as object).filter(([, field]) => field !== undefined);
    for (const [at, [key, field]] of fields.entries()) {
      out.text(`${at === 0 ? '{' : ','}${JSON.stringify(key)}:`);
      yield* write(field);
    }
    out.text('}');
  }
  yield* write(document);
  yield out.take();
}

export class JsonBytes {
  private buffer: Uint8Array = new Uint8Array(1 << 12);
  private size = 0;

  constructor(private readonly ids: VertexIds) {}

  /** Yields each chunk that fills up. */
  *list({ length, at, write }: LongList<unknown>): Generator<Uint8Array> {
    this.text('[');
    for (let first = 0; first < length; first += write ? 1 : ITEMS_AT_ONCE) {
      if (first > 0) this.byte(COMMA);
      if (write) write(this, first);
      else {
        const items = inMemory({
          length: Math.min(ITEMS_AT_ONCE, length - first),
          at: (index) => at(first + index),
        });
        this.text(JSON.stringify(items).slice(1, -1));
      }
      if (this.size >= CHUNK_BYTES) yield this.take();
    }
    this.text(']');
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

export function encodeAll(...texts: readonly string[]): Uint8Array[] {
  return texts.map((text) => encoder.encode(text));
}
