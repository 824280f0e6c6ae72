/** Building routes, and finding the vertices that they share. */
import { grown } from '../model/graph.js';
import type { Routes } from '../model/network.js';

export class RoutesBuilder {
  private x: Float64Array;
  private y: Float64Array;
  private readonly start = [0];
  private size = 0;

  /** @param room for so many positions */
  constructor(room = 16) {
    [this.x, this.y] = [new Float64Array(room), new Float64Array(room)];
  }

  push(x: number, y: number): void {
    if (this.size === this.x.length) [this.x, this.y] = [grown(this.x), grown(this.y)];
    this.x[this.size] = x;
    this.y[this.size++] = y;
  }

  /** Takes the positions from `from` up to `to` of other routes. */
  copy({ x, y }: Routes, from: number, to: number): void {
    for (let at = from; at < to; at++) this.push(x[at], y[at]);
  }

  /** Ends a record's route, after the positions of `path`. */
  close(path: readonly number[] = []): void {
    for (let at = 0; at < path.length; at += 2) this.push(path[at], path[at + 1]);
    this.start.push(this.size);
  }

  build(): Routes {
    const { x, y, size } = this;
    return { start: Int32Array.from(this.start), x: x.subarray(0, size), y: y.subarray(0, size) };
  }
}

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

export function positionsOf(path: readonly number[]): number[][] {
  return Array.from({ length: path.length / 2 }, (_, at) => path.slice(2 * at, 2 * at + 2));
}
