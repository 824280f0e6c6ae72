/** Disjoint sets of vertices. The smaller of two is relabelled, so all merges take O(n log n). */
export class Clusters {
  /** A member that stands for each vertex's set. */
  readonly label: Int32Array;
  /** The members of a set form a cycle. */
  private readonly next: Int32Array;
  private readonly size: Int32Array;

  constructor(vertices: number) {
    this.label = new Int32Array(vertices).map((_, v) => v);
    this.next = this.label.slice();
    this.size = new Int32Array(vertices).fill(1);
  }

  /** The two vertices, that of the smaller set first. */
  bySize(u: number, v: number): [number, number] {
    return this.size[this.label[u]] <= this.size[this.label[v]] ? [u, v] : [v, u];
  }

  merge(u: number, v: number): void {
    const { label, next, size } = this;
    const [small, large] = this.bySize(u, v).map((end) => label[end]);
    if (small === large) return;
    for (let member = small; label[member] !== large; member = next[member]) label[member] = large;
    [next[small], next[large]] = [next[large], next[small]];
    size[large] += size[small];
  }
}
