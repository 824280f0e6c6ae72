import type { Graph } from './graph.js';

/** What is known of a plan's links beside their ends. */
export interface Itemized {
  /** For each entry, the cost of one such link, and its length where there are coordinates. */
  readonly linkCosts?: Float64Array;
  readonly linkLengths?: Float64Array;
  /** The links that every plan had to have. */
  readonly built?: Graph;
}
