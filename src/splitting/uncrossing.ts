/**
 * Uncrosses the tight bisets of a minimal extension into a family with disjoint inner sets that holds all of
 * m. Each lacks the m inside it, so together they lack m(V): the certificate of the min-max theorems of Frank
 * (1992) and of Durand de Gevigney and Szigeti (2019). Linear in the bisets' sizes, unless many of them meet.
 */
import { BisetAlgebra } from '../model/algebra.js';
import { BisetFamily, EMPTY_BISET, type Biset } from '../model/cut.js';
import type { Extension } from '../model/extension.js';
import type { Minimal } from './minimal-extension.js';

const NOBODY = -1;

export interface Uncrossed {
  /** In the graph's own numbers. */
  readonly family: BisetFamily;
  /**
   * Whether two tight bisets covered all vertices, so that the family is their two complements. In a digraph
   * those lack as much in the other direction.
   */
  readonly isComplemented: boolean;
}

interface Tight extends Pick<Minimal, 'vertices' | 'bisets'> {
  readonly extension: Pick<Extension, 'm' | 'original' | 'isTightUnion'>;
}

export function uncrossed({ extension, vertices, bisets }: Tight): Uncrossed {
  const cover = new Cover(bisets, extension.m.length, (union) => extension.isTightUnion(union));
  // A later biset may hold an earlier vertex but not the other way round, so the latest cover the most.
  for (let index = vertices.length - 1; index >= 0; index--) {
    if (!cover.holds(vertices[index])) cover.take(index);
  }
  const family = cover.family();
  return {
    family: extension.original ? family.rename(extension.original) : family,
    isComplemented: cover.isComplemented,
  };
}

/** Bisets with disjoint inner sets, each known by the index of the tight biset that it began as. */
class Cover {
  isComplemented = false;
  private readonly owner: Int32Array;
  private readonly taken: Uint8Array;
  /** The few that uncrossing has changed. */
  private readonly changed = new Map<number, Biset>();
  private readonly algebra: BisetAlgebra;

  constructor(
    private readonly tight: BisetFamily,
    vertices: number,
    private readonly isTight: (union: Biset) => boolean,
  ) {
    this.owner = new Int32Array(vertices).fill(NOBODY);
    this.taken = new Uint8Array(tight.size);
    this.algebra = new BisetAlgebra(vertices);
  }

  holds(vertex: number): boolean {
    return this.owner[vertex] !== NOBODY;
  }

  take(index: number): void {
    const { bounds, members } = this.tight;
    this.taken[index] = 1;
    let at = bounds[2 * index];
    while (at < bounds[2 * index + 1] && !this.holds(members[at])) at++;
    if (at < bounds[2 * index + 1]) this.put(index, this.makeWayFor(this.tight.at(index)));
    else while (at > bounds[2 * index]) this.owner[members[--at]] = index;
  }

  family(): BisetFamily {
    const family = new BisetFamily(this.tight.size);
    for (let index = 0; index < this.tight.size; index++) {
      if (!this.taken[index]) continue;
      const changed = this.changed.size > 0 ? this.changed.get(index) : undefined;
      if (!changed) family.addFrom(this.tight, index);
      else if (changed.inner.length > 0) family.add(changed.inner, changed.wall);
    }
    return family;
  }

  /** Replaces X and each Y that it meets by their union, or else by X − Y and Y − X. Returns what becomes of X. */
  private makeWayFor(biset: Biset): Biset {
    const { algebra } = this;
    let x = biset;
    for (let shared; (shared = x.inner.find((v) => this.holds(v))) !== undefined;) {
      const index = this.owner[shared];
      const y = this.changed.get(index) ?? this.tight.at(index);
      const union = algebra.union(x, y);
      let [nextX, nextY] = [union, EMPTY_BISET];
      const isTrivial = !algebra.isNontrivial(union);
      if (isTrivial || !this.isTight(union)) {
        [nextX, nextY] = [algebra.difference(x, y), algebra.difference(y, x)];
        if (nextX.inner.length === 0) nextY = y;
        else if (nextY.inner.length === 0) nextX = x;
        else this.isComplemented ||= isTrivial;
      }
      for (const v of y.inner) this.owner[v] = NOBODY;
      this.put(index, nextY);
      x = nextX;
    }
    return x;
  }

  private put(index: number, biset: Biset): void {
    this.changed.set(index, biset);
    for (const v of biset.inner) this.owner[v] = index;
  }
}
