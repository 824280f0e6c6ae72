import type { Graph } from './graph.js';
import type { Routing } from './layout.js';

/** What is known of a plan's links beside their ends. */
export interface Itemized {
  /** For each entry, the cost of one such link, and its length where there are coordinates. */
  readonly linkCosts?: Float64Array;
  readonly linkLengths?: Float64Array;
  /** Present on ways. */
  readonly routing?: Routing;
  /** The links that every plan had to have. */
  readonly built?: Graph;
}
