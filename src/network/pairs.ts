/** Lists of records, one for each pair of vertices that has several. */
export interface Repeats {
  /** The earliest record of each list. */
  readonly heads: number[];
  /** The next record on the same pair, or −1. */
  readonly next: Int32Array;
}

/** Finds the records that join the same two vertices, in either order. Loops are left out. O(n + m). */
export function findRepeats(vertices: number, source: Int32Array, target: Int32Array): Repeats {
  // `next` first chains the records by their lower end, and is rechained by pair one vertex at a time.
  const next = new Int32Array(source.length);
  const first = new Int32Array(vertices).fill(-1);
  for (let record = source.length - 1; record >= 0; record--) {
    if (source[record] === target[record]) continue;
    const lower = Math.min(source[record], target[record]);
    next[record] = first[lower];
    first[lower] = record;
  }
  const heads: number[] = [];
  /** For each higher end: the lower end that last reached it, plus 1, and the record that did. */
  const latest = new Int32Array(2 * vertices);
  const follows = new Uint8Array(source.length);
  for (let lower = 0; lower < vertices; lower++) {
    for (let record = first[lower]; record >= 0;) {
      const following = next[record];
      const slot = 2 * (source[record] + target[record] - lower);
      next[record] = -1;
      if (latest[slot] === lower + 1) {
        const previous = latest[slot + 1];
        if (!follows[previous]) heads.push(previous);
        next[previous] = record;
        follows[record] = 1;
      }
      latest[slot] = lower + 1;
      latest[slot + 1] = record;
      record = following;
    }
  }
  return { heads, next };
}
