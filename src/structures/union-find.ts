/** Sets of the numbers 0 to `size` − 1 that can only merge. An operation takes nearly constant time. */
export class UnionFind {
  /** An item's parent, or for the root of a set, minus the set's size. */
  private parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).fill(-1);
  }

  /** Adds items, each a set by itself, up to `size` in all. */
  grow(size: number): void {
    const parent = new Int32Array(size).fill(-1);
    parent.set(this.parent);
    this.parent = parent;
  }

  /** The item that stands for this one's set. */
  find(item: number): number {
    const { parent } = this;
    let root = item;
    for (; parent[root] >= 0; root = parent[root]) {
      if (parent[parent[root]] >= 0) parent[root] = parent[parent[root]];
    }
    return root;
  }

  sizeOf(item: number): number {
    return -this.parent[this.find(item)];
  }

  /** Returns false if the two were in one set already. */
  union(first: number, second: number): boolean {
    const { parent } = this;
    const a = this.find(first);
    const b = this.find(second);
    if (a === b) return false;
    const larger = parent[a] <= parent[b] ? a : b;
    const smaller = a + b - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = larger;
    return true;
  }
}
