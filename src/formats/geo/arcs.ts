import type { Path } from './layer.js';

const TURN = 2 * Math.PI;
/** The widest angle of one chord, which then keeps within 0.04% of the radius. */
const STEP = TURN / 120;

/**
 * A circular string as short chords. Each arc has a start, any point on it, and an end at which the next starts.
 * One that ends at its start is a whole circle, with the point between lying opposite.
 */
export function followArcs(string: Path): Path {
  const path = string.slice(0, 2);
  let at = 0;
  for (; at + 5 < string.length; at += 4) {
    const [x, y] = string.slice(at, at + 2);
    const [bx, by, cx, cy] = [string[at + 2] - x, string[at + 3] - y, string[at + 4] - x, string[at + 5] - y];
    const [b, c, cross] = [bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)];
    const isStraight = c > 0 && !(Math.abs(cross) > 1e-9 * Math.max(b, c));
    // From the start to the centre.
    const [dx, dy] = c === 0 ? [bx / 2, by / 2] : [(cy * b - by * c) / cross, (bx * c - cx * b) / cross];
    const [radius, sense] = [Math.hypot(dx, dy), cross < 0 ? -1 : 1];
    for (const from of [at, at + 2]) {
      const [start, end] = [from, from + 2].map((i) =>
        Math.atan2(string[i + 1] - y - dy, string[i] - x - dx),
      );
      const sweep = (sense * (end - start) + TURN) % TURN;
      const chords = isStraight ? 1 : Math.ceil(sweep / STEP);
      for (let chord = 1; chord < chords; chord++) {
        const angle = start + (sense * sweep * chord) / chords;
        path.push(x + dx + radius * Math.cos(angle), y + dy + radius * Math.sin(angle));
      }
      path.push(string[from + 2], string[from + 3]);
    }
  }
  return path.concat(string.slice(at + 2));
}
