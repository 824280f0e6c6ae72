import type { Cut } from './cut.js';
import type { Links, Network } from './network.js';
import type { Problem, Solution } from './problem.js';

export type VertexId = string | number;

/** Paths needed between two vertices, or by one: a pair then needs the smaller of its two. */
export type Demand =
  | { readonly source: VertexId; readonly target: VertexId; readonly k: number }
  | { readonly vertex: VertexId; readonly k: number };

export type Requirement =
  | { readonly kind: 'mixed' | 'edge' | 'arc'; readonly k: number }
  | { readonly kind: 'vertex'; readonly k: number; readonly directed?: boolean }
  | { readonly kind: 'local'; readonly demands: readonly Demand[] };

/** A link that may be built, at most `max` times. */
export interface Candidate {
  readonly source: VertexId;
  readonly target: VertexId;
  readonly cost?: number;
  readonly max?: number;
}

/** What a plan may use, and what makes one better than another. */
export interface CostOptions {
  /** `links` (the default): fewest links, then least cost. `cost`: least cost, then fewest links. */
  readonly minimize?: 'links' | 'cost';
  /** Only these may be built. */
  readonly candidates?: readonly Candidate[];
  /** No new link is parallel to another link, old or new. */
  readonly simple?: boolean;
  /** A fixed cost for each new link. 0 by default. */
  readonly linkCost?: number;
  /** The cost of one kilometre, or of one unit of planar distance. 1 by default. */
  readonly kmCost?: number;
  /** Seconds for the searches that are NP-hard. */
  readonly timeLimit?: number;
}

/** A network and a requirement, ready for any of the three commands. */
export interface Study {
  readonly network: Network;
  readonly links: Links;
  readonly requirement: Requirement;
  readonly problem: Problem;
}

export interface PlanCost {
  readonly total: number;
  readonly lowerBound: number;
  readonly optimal: boolean;
  /** `km`, `distance` (planar coordinates) or `cost` (the user's own unit). */
  readonly unit: string;
}

/** The result of `augment`, in vertex numbers. */
export interface Outcome {
  /** The plan, with the bound that its certificate proves. */
  readonly solution: Solution;
  /** A bound on the count above the certificate's, when the integer program has proven one. */
  readonly searchBound?: number;
  readonly cost?: PlanCost;
  /** For each entry of `solution.added`, the cost of one such link, and its length where there are coordinates. */
  readonly linkCosts?: Float64Array;
  readonly linkLengths?: Float64Array;
  /** Why a search ended before it had a proof. */
  readonly stopped?: 'time-limit' | 'cancelled' | 'size';
  readonly notes: readonly string[];
}

/** The result of `check`, in vertex numbers. */
export interface Finding {
  /** Absent when the requirement holds. */
  readonly failure?: { readonly cut: Cut } | { readonly reason: string };
  /** Measured when no requirement was given. */
  readonly strength?: { readonly edgeConnectivity: number; readonly largestK: number };
}
