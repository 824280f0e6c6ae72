import { grown, mapped } from './graph.js';

/** A biset X as its inner set X_I and its wall X_O − X_I. Everything else is outside. */
export interface Biset {
  readonly inner: Int32Array;
  readonly wall: Int32Array;
}

/**
 * A biset that violates a requirement: the failure of its wall and of the links between its inner
 * set and the outside cuts the inner set off. Every plan adds at least `need` − `value` such links.
 */
export interface Cut extends Biset {
  /** f(X): what the wall can pass, plus the capacity between the inner set and the outside. */
  readonly value: number;
  readonly need: number;
  /** In a digraph, whether the arcs that count leave the inner set or enter it. */
  readonly direction?: 'out' | 'in';
  /** Links that are down together with the wall. They add nothing to `value`, and a new one does not help. */
  readonly failed?: FailedLinks;
  /** Set when people are to be told that the inner set is cut off, though it may be the larger side. */
  readonly isCutOff?: true;
  /** Where a pair counts once and yet may take a parallel link: whether one would add nothing here. */
  readonly isLinked?: (u: number, v: number) => boolean;
}

/** Links that fail as one, as those in a duct do. */
export interface FailedLinks {
  /** For people. It tells such sets apart. */
  readonly name: string;
  /** Whether they were found to run side by side. The name then says by itself what it names. */
  readonly isCorridor?: boolean;
  /** The sites that fail with them. */
  readonly sites?: Int32Array;
  /**
   * @param link the index of a link of the network; absent for a new link
   * @param entry that of a new link in its plan, where the pair does not tell its route
   */
  readonly has: (u: number, v: number, link?: number, entry?: number) => boolean;
}

export const NO_VERTICES: Int32Array = new Int32Array(0);
export const EMPTY_BISET: Biset = { inner: NO_VERTICES, wall: NO_VERTICES };

/** The same biset with vertex v called `name[v]`. */
export function renamedBiset<T extends Biset>(biset: T, name: Int32Array): T {
  return { ...biset, inner: mapped(biset.inner, name), wall: mapped(biset.wall, name) };
}

/** A list of bisets in two flat arrays, since a certificate may hold millions. */
export class BisetFamily implements Iterable<Biset> {
  size = 0;
  /** Biset i has its inner set at `bounds[2i]` to `bounds[2i + 1]`, and its wall from there to `bounds[2i + 2]`. */
  bounds: Int32Array;
  members: Int32Array;

  constructor(expectedSize = 7) {
    this.bounds = new Int32Array(2 * expectedSize + 1);
    this.members = new Int32Array(2 * expectedSize);
  }

  static of(bisets: Iterable<{ inner: ArrayLike<number>; wall: ArrayLike<number> }>): BisetFamily {
    const family = new BisetFamily();
    for (const { inner, wall } of bisets) family.add(inner, wall);
    return family;
  }

  add(inner: ArrayLike<number>, wall: ArrayLike<number> = NO_VERTICES): void {
    const at = this.append(inner.length, wall.length);
    const { members } = this;
    for (let i = 0; i < inner.length; i++) members[at + i] = inner[i];
    for (let i = 0; i < wall.length; i++) members[at + inner.length + i] = wall[i];
  }

  /** Copies a biset of another family, without the cost of a view. */
  addFrom({ bounds, members }: BisetFamily, index: number): void {
    const first = bounds[2 * index];
    const end = bounds[2 * index + 2];
    const at = this.append(bounds[2 * index + 1] - first, end - bounds[2 * index + 1]);
    for (let i = first; i < end; i++) this.members[at + i - first] = members[i];
  }

  /** The biset is a view: copy it before changing it. */
  at(index: number): Biset {
    const { bounds, members } = this;
    return {
      inner: members.subarray(bounds[2 * index], bounds[2 * index + 1]),
      wall: members.subarray(bounds[2 * index + 1], bounds[2 * index + 2]),
    };
  }

  /** Calls vertex v `name[v]` from now on. */
  rename(name: Int32Array): this {
    this.members = mapped(this.members.subarray(0, this.bounds[2 * this.size]), name);
    return this;
  }

  *[Symbol.iterator](): Iterator<Biset> {
    for (let index = 0; index < this.size; index++) yield this.at(index);
  }

  /** Makes room for one more biset, and returns where its members start. */
  private append(innerSize: number, wallSize: number): number {
    const at = this.bounds[2 * this.size];
    const end = at + innerSize + wallSize;
    if (end > this.members.length) this.members = grown(this.members, end);
    if (2 * this.size + 3 > this.bounds.length) this.bounds = grown(this.bounds);
    this.bounds[2 * this.size + 1] = at + innerSize;
    this.bounds[2 * ++this.size] = end;
    return at;
  }
}
