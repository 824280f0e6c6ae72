/** A forest under one further root, with its nodes numbered in preorder. That root is 0. */
export class Preorder {
  /** By node of the forest: its number. */
  readonly numberOf: Int32Array;
  /** By number. */
  readonly parent: Int32Array;
  /** Level k has the least parent among the 2^k numbers from each on. */
  private readonly levels: Int32Array[];

  /**
   * O(n log n).
   * @param parents negative for a root
   * @param upwards every node, each after all its descendants
   */
  constructor(parents: Int32Array, upwards: Int32Array) {
    const size = new Int32Array(parents.length).fill(1);
    for (const node of upwards) if (parents[node] >= 0) size[parents[node]] += size[node];
    this.numberOf = new Int32Array(parents.length);
    this.parent = new Int32Array(parents.length + 1);
    const free = new Int32Array(parents.length + 1).fill(1);
    for (const node of upwards.toReversed()) {
      const above = this.numberOf[parents[node]] ?? 0;
      const number = (this.numberOf[node] = free[above]);
      this.parent[number] = above;
      free[above] += size[node];
      free[number] = number + 1;
    }
    this.levels = [this.parent];
    for (let span = 1, level = this.parent; span < level.length; span *= 2) {
      const below = level;
      this.levels.push((level = below.slice(span).map((later, at) => Math.min(later, below[at]))));
    }
  }

  /** The lowest common ancestor of two numbers. O(1). */
  meet(a: number, b: number): number {
    if (a === b) return a;
    const first = Math.min(a, b) + 1;
    const end = Math.max(a, b) + 1;
    const level = 31 - Math.clz32(end - first);
    return Math.min(this.levels[level][first], this.levels[level][end - (1 << level)]);
  }
}
