/** Lines that share a vertex of their routes. */
import type { Routes } from '../../model/network.js';
import { PiecesBuilder, type Lines, type Pieces } from './routes.js';

/** For each position of the routes, the first that has the very same coordinates. Expected O(n), by hashing. */
export function numberPlaces({ x, y }: Routes): Int32Array {
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * x.length + 2))).fill(-1);
  const key = new Float64Array(2);
  const words = new Int32Array(key.buffer);
  return new Int32Array(x.length).map((_, at) => {
    // Adding 0 makes −0 the same as 0.
    key[0] = x[at] + 0;
    key[1] = y[at] + 0;
    let slot = 0;
    for (const word of words) {
      slot = Math.imul(slot ^ word, 0x9e3779b1);
      slot ^= slot >>> 15;
    }
    for (slot &= slots.length - 1; slots[slot] >= 0; slot = (slot + 1) & (slots.length - 1))
      if (x[slots[slot]] === x[at] && y[slots[slot]] === y[at]) return slots[slot];
    return (slots[slot] = at);
  });
}

/**
 * The positions within routes, in ascending order, whose place some route comes to another time.
 * @param placeOf a number for each position, below `places`
 */
export function findJunctions(start: Int32Array, placeOf: Int32Array, places = placeOf.length): number[] {
  const visits = new Int32Array(places);
  const junctions: number[] = [];
  const eachVisit = (visit: (at: number, isInner: boolean) => void): void => {
    for (let line = 0; line + 1 < start.length; line++) {
      let last = start[line + 1] - 1;
      // A position that repeats the one before it is no further visit.
      while (last > start[line] && placeOf[last] === placeOf[last - 1]) last--;
      for (let at = start[line]; at <= last; at++)
        if (at === start[line] || placeOf[at] !== placeOf[at - 1]) visit(at, at > start[line] && at < last);
    }
  };
  eachVisit((at) => visits[placeOf[at]]++);
  eachVisit((at, isInner) => isInner && visits[placeOf[at]] > 1 && junctions.push(at));
  return junctions;
}

/** The new ends are open. */
export function cutAtJunctions({ source, target, routes }: Lines, junctions: readonly number[]): Pieces {
  const pieces = new PiecesBuilder(routes.x.length + junctions.length);
  for (let line = 0, next = 0; line < source.length; line++) {
    let [from, at] = [source[line], routes.start[line]];
    for (; junctions[next] < routes.start[line + 1]; next++) {
      pieces.routes.copy(routes, at, (at = junctions[next]) + 1);
      pieces.close(line, from, (from = -1));
    }
    pieces.routes.copy(routes, at, routes.start[line + 1]);
    pieces.close(line, from, target[line]);
  }
  return pieces.build();
}
