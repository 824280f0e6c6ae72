import { BisetFamily, NO_VERTICES } from '../model/cut.js';
import type { Graph } from '../model/graph.js';
import { longestRow, rowBounds } from './rows.js';
import { UnionFind } from './union-find.js';

/** Items sorted into the parts 0 to `count` − 1. Within a part they ascend. */
export class Partition {
  /** The items, part after part. */
  readonly members: Int32Array;
  /** Part i is `members[bounds[i]]` to `members[bounds[i + 1] − 1]`. */
  readonly bounds: Int32Array;

  constructor(
    readonly count: number,
    readonly partOf: Int32Array,
  ) {
    this.bounds = rowBounds(count, [partOf]);
    this.members = new Int32Array(partOf.length);
    const free = this.bounds.slice();
    for (let item = 0; item < partOf.length; item++) this.members[free[partOf[item]]++] = item;
  }

  /** The sets of the items 0 to `size` − 1, in the order of their lowest items. */
  static of(sets: UnionFind, size: number): Partition {
    const partOf = new Int32Array(size).fill(-1);
    let count = 0;
    for (let item = 0; item < size; item++) {
      const root = sets.find(item);
      if (partOf[root] < 0) partOf[root] = count++;
      partOf[item] = partOf[root];
    }
    return new Partition(count, partOf);
  }

  /** Lists of `values` by their `keys`. Only `at`, `bounds` and `members` speak of those. */
  static listing(count: number, keys: Int32Array, values: ArrayLike<number>): Partition {
    const lists = new Partition(count, keys);
    lists.members.forEach((entry, at) => (lists.members[at] = values[entry]));
    return lists;
  }

  /** A view, not a copy. */
  at(part: number): Int32Array {
    return this.members.subarray(this.bounds[part], this.bounds[part + 1]);
  }

  first(part: number): number {
    return this.members[this.bounds[part]];
  }

  last(part: number): number {
    return this.members[this.bounds[part + 1] - 1];
  }

  largest(): number {
    return longestRow(this.bounds);
  }

  /** The parts that pass a test. */
  where(wanted: (part: number) => boolean): number[] {
    const parts: number[] = [];
    for (let part = 0; part < this.count; part++) if (wanted(part)) parts.push(part);
    return parts;
  }

  /** These parts as inner sets, all with the same wall. */
  family(parts: readonly number[], wall = NO_VERTICES): BisetFamily {
    const family = new BisetFamily();
    for (const part of parts) family.add(this.at(part), wall);
    return family;
  }
}

/** The components once the vertices of `wall` have failed. Each of those is a part by itself. O(n + m). */
export function componentsOf({ vertices, source, target }: Graph, wall = NO_VERTICES): Partition {
  const failed = new Uint8Array(vertices);
  for (const v of wall) failed[v] = 1;
  const sets = new UnionFind(vertices);
  for (let link = 0; link < source.length; link++) {
    if (!failed[source[link]] && !failed[target[link]]) sets.union(source[link], target[link]);
  }
  return Partition.of(sets, vertices);
}

/**
 * All components beside the wall but a largest one, as bisets: each stands for one link that is missing.
 * @param matters 0 for the components to leave out
 */
export function looseComponents(
  components: Partition,
  wall = NO_VERTICES,
  matters?: Uint8Array,
): BisetFamily {
  const parts = components.where((part) => matters?.[part] !== 0 && !wall.includes(components.first(part)));
  const { bounds } = components;
  const sizeOf = (index: number): number => bounds[parts[index] + 1] - bounds[parts[index]];
  let largest = 0;
  for (let index = 1; index < parts.length; index++) if (sizeOf(index) > sizeOf(largest)) largest = index;
  parts.splice(largest, 1);
  return components.family(parts, wall);
}
