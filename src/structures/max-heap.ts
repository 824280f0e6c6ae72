/** A priority queue of the numbers below `items`: a binary heap that knows each one's place. */
export class MaxHeap {
  size = 0;
  readonly key: Float64Array;
  private readonly heap: Int32Array;
  /** Each item's index in `heap`, or −1 while it is not queued. */
  private readonly place: Int32Array;

  constructor(items: number) {
    this.key = new Float64Array(items);
    this.heap = new Int32Array(items);
    this.place = new Int32Array(items).fill(-1);
  }

  /** Queues an item, or gives a queued one a key that is no less. */
  add(item: number, key: number): void {
    this.key[item] = key;
    this.rise(item, this.place[item] < 0 ? this.size++ : this.place[item]);
  }

  /** Does nothing to an item that is not queued. */
  increase(item: number, amount: number): void {
    if (this.place[item] < 0) return;
    this.key[item] += amount;
    this.rise(item, this.place[item]);
  }

  clear(): void {
    while (this.size > 0) this.place[this.heap[--this.size]] = -1;
  }

  /** The largest key; −Infinity when it is empty. */
  get top(): number {
    return this.size > 0 ? this.key[this.heap[0]] : -Infinity;
  }

  /** Removes and returns the item with the largest key. */
  take(): number {
    const { heap, key } = this;
    const top = heap[0];
    const last = heap[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; at = child, child = 2 * at + 1) {
      if (child + 1 < this.size && key[heap[child + 1]] > key[heap[child]]) child++;
      if (key[heap[child]] <= key[last]) break;
      this.put(heap[child], at);
    }
    this.put(last, at);
    this.place[top] = -1;
    return top;
  }

  private rise(item: number, from: number): void {
    const { heap, key } = this;
    let at = from;
    for (; at > 0 && key[heap[(at - 1) >> 1]] < key[item]; at = (at - 1) >> 1)
      this.put(heap[(at - 1) >> 1], at);
    this.put(item, at);
  }

  private put(item: number, at: number): void {
    this.heap[at] = item;
    this.place[item] = at;
  }
}
