/** A priority queue of vertices by their attachment, which only grows: a binary heap that knows each place. */
export class Attachments {
  size = 0;
  readonly of: Float64Array;
  private readonly heap: Int32Array;
  /** Each vertex's index in `heap`, or −1 while it is not queued. */
  private readonly place: Int32Array;

  constructor(vertices: number) {
    this.of = new Float64Array(vertices);
    this.heap = new Int32Array(vertices);
    this.place = new Int32Array(vertices).fill(-1);
  }

  add(v: number, attachment: number): void {
    this.of[v] = attachment;
    this.rise(v, this.size++);
  }

  /** Does nothing to a vertex that is not queued. */
  increase(v: number, amount: number): void {
    if (this.place[v] < 0) return;
    this.of[v] += amount;
    this.rise(v, this.place[v]);
  }

  /** Removes and returns the most attached vertex. */
  take(): number {
    const { heap, of } = this;
    const top = heap[0];
    const last = heap[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; at = child, child = 2 * at + 1) {
      if (child + 1 < this.size && of[heap[child + 1]] > of[heap[child]]) child++;
      if (of[heap[child]] <= of[last]) break;
      this.put(heap[child], at);
    }
    this.put(last, at);
    this.place[top] = -1;
    return top;
  }

  private rise(v: number, from: number): void {
    const { heap, of } = this;
    let at = from;
    for (; at > 0 && of[heap[(at - 1) >> 1]] < of[v]; at = (at - 1) >> 1) this.put(heap[(at - 1) >> 1], at);
    this.put(v, at);
  }

  private put(v: number, at: number): void {
    this.heap[at] = v;
    this.place[v] = at;
  }
}
