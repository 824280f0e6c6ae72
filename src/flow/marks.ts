const LAST_BASE = 2 ** 30;

/** Numbers the items that one search meets, 0 upwards, and forgets them all in constant time. */
export class Marks {
  size = 0;
  /** The marked items, in the order in which they were met. */
  readonly items: Int32Array;
  /** An item's index plus `base`. Smaller values are left over from earlier searches. */
  private readonly stamp: Int32Array;
  private base = 1;

  constructor(universe: number) {
    this.items = new Int32Array(universe);
    this.stamp = new Int32Array(universe);
  }

  clear(): void {
    this.base += this.size;
    this.size = 0;
    if (this.base < LAST_BASE) return;
    this.stamp.fill(0);
    this.base = 1;
  }

  /** Negative for an item that is not marked. */
  indexOf(item: number): number {
    return this.stamp[item] - this.base;
  }

  /** Marks an item that is not marked yet, and returns its index. */
  add(item: number): number {
    this.stamp[item] = this.base + this.size;
    this.items[this.size] = item;
    return this.size++;
  }
}
