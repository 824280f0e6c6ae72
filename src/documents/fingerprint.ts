import type { Instance } from '../model/instance.js';

/**
 * 64 bits that depend on the ids, the links and their capacities, but not on their order or on the file's
 * format. They catch a mix-up of files and are no defence against forgery; `verify` recomputes all else.
 * Saved plans hold this value, so it must never change.
 */
export function computeFingerprint({ network: { ids }, links: { graph }, directed }: Instance): string {
  const { vertices, source, target, capacity } = graph;
  const hashes = new Int32Array(vertices);
  let low = 0;
  let high = 0;
  for (let v = 0; v < vertices; v++) {
    const hash = (hashes[v] = hashOf(ids.at(v)));
    low = (low + hash) | 0;
    high = (high + mix(hash)) | 0;
  }
  for (let link = 0; link < source.length; link++) {
    const a = hashes[source[link]];
    const b = hashes[target[link]];
    const first = directed ? a : Math.min(a, b);
    const second = directed ? b : Math.max(a, b);
    const size = mix(capacity[link] | 0) + ((capacity[link] / 2 ** 32) | 0);
    low = (low + mix(mix(first + size) ^ second)) | 0;
    high = (high + mix(mix(second - size) + first)) | 0;
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

/** FNV-1a over UTF-16 code units, then mixed. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return mix(hash);
}

/** MurmurHash3's finalizer. */
function mix(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
