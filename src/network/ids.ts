import { grown } from '../model/graph.js';
import type { VertexIds } from '../model/network.js';
import { spells, textOf } from './utf8.js';

const ZERO = 0x30;

/** The ids `first`, `first` + 1 and so on, with no string kept. */
export class NumberedIds implements VertexIds {
  constructor(
    readonly count: number,
    readonly first = 0,
  ) {}

  at(vertex: number): string {
    return String(vertex + this.first);
  }

  indexOf(id: string): number {
    let number = 0;
    for (let i = 0; i < id.length; i++) {
      const digit = id.charCodeAt(i) - ZERO;
      if (digit < 0 || digit > 9 || (i > 0 && number === 0)) return -1;
      number = 10 * number + digit;
    }
    const vertex = number - this.first;
    return id !== '' && vertex >= 0 && vertex < this.count ? vertex : -1;
  }
}

/** Numbering does not depend on it; it only keeps a file from being made to collide. */
const HASH_SEED = (Math.random() * 2 ** 32) | 0;

function hashStep(hash: number, code: number): number {
  const mixed = Math.imul(hash ^ code, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/**
 * Numbers ids in order of appearance. Unlike a Map, it looks an id up straight from a file's bytes, and
 * holds more than 2^24 of them.
 */
export class IdTable implements VertexIds {
  private readonly texts: string[] = [];
  /** Open addressing, at most half full. Each slot is a hash, then its vertex + 1, or 0 when free. */
  private slots = new Int32Array(32);

  static of(ids: Iterable<string>): IdTable {
    const table = new IdTable();
    for (const id of ids) table.intern(id);
    return table;
  }

  get count(): number {
    return this.texts.length;
  }

  at(vertex: number): string {
    return this.texts[vertex];
  }

  indexOf(id: string): number {
    return this.slots[this.slotOf(id, hashOf(id)) + 1] - 1;
  }

  /** The id's vertex, which is new if the id is. */
  intern(id: string): number {
    const hash = hashOf(id);
    const slot = this.slotOf(id, hash);
    return this.slots[slot + 1] === 0 ? this.insert(id, hash, slot) : this.slots[slot + 1] - 1;
  }

  /** As `intern`, for UTF-8 text. Makes no string for an ASCII id that it already has. */
  internBytes(bytes: Uint8Array, start: number, end: number): number {
    let hash = HASH_SEED;
    for (let i = start; i < end; i++) {
      if (bytes[i] >= 0x80) return this.intern(textOf(bytes, start, end));
      hash = hashStep(hash, bytes[i]);
    }
    const { slots, texts } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const vertex = slots[slot + 1] - 1;
      if (slots[slot] === hash && spells(bytes, start, end, texts[vertex])) return vertex;
    }
    return this.insert(textOf(bytes, start, end), hash, slot);
  }

  /** The slot that holds the id, or else the free one where it belongs. */
  private slotOf(id: string, hash: number): number {
    const { slots, texts } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0 && (slots[slot] !== hash || texts[slots[slot + 1] - 1] !== id)) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private insert(id: string, hash: number, slot: number): number {
    const count = this.texts.push(id);
    this.slots[slot] = hash;
    this.slots[slot + 1] = count;
    if (4 * count > this.slots.length) this.rehash();
    return count - 1;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

function hashOf(id: string): number {
  let hash = HASH_SEED;
  for (let i = 0; i < id.length; i++) hash = hashStep(hash, id.charCodeAt(i));
  return hash;
}

/** An id without its case and spacing. */
export function withoutCaseOrSpaces(id: string): string {
  if (/^[!-@[-~]*$/.test(id)) return id;
  return id
    .normalize()
    .toLowerCase()
    .replace(/[\s\u200b]+/g, '');
}

/** The pairs of ids that differ only in case or spacing, as a flat list of vertices. */
export function lookalikes(ids: VertexIds): Int32Array {
  const seen = new IdTable();
  let firstOf = new Int32Array(16);
  const pairs: number[] = [];
  for (let vertex = 0; vertex < ids.count; vertex++) {
    const id = ids.at(vertex);
    const key = withoutCaseOrSpaces(id);
    if (key === id) continue;
    const known = seen.count;
    const entry = seen.intern(key);
    if (entry === firstOf.length) firstOf = grown(firstOf);
    const twin = entry < known ? firstOf[entry] : ids.indexOf(key);
    if (entry === known) firstOf[entry] = vertex;
    if (twin >= 0) pairs.push(Math.min(twin, vertex), Math.max(twin, vertex));
  }
  return Int32Array.from(pairs);
}
