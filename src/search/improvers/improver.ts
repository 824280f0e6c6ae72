/** A search for a better plan that proves nothing, and needs only numbers. So it can run in a thread of its own. */
export interface Improver {
  /** The best so far. */
  readonly best: Int32Array;
  /**
   * Goes on for some milliseconds.
   * @param progress the share of its time that has passed
   */
  advance(progress: number): void;
}
