import type { Certificate } from './certificate.js';
import type { Cut } from './cut.js';
import { NetbraceError } from './errors.js';
import type { RiskGroup } from './failure-model.js';
import type { Spot } from './ground.js';
import { totalCapacity, type Graph } from './graph.js';
import type { Places } from './places.js';
import type { Rule } from './rule.js';
import type { Run } from './run.js';

/** The algorithms for one rule. The search knows a requirement through this interface alone. */
export interface Problem {
  readonly rule: Rule;

  /**
   * A feasible plan over all pairs, and a bound with its certificate. Where the plan misses the bound, the
   * search can close the gap; where there is no such method, the search does all.
   * @param places a wish: a method keeps to them as far as it can, and its bound may rest on them
   */
  solve?(graph: Graph, run: Run, places?: Places): Solution;
  /** A weaker problem. Its bounds hold here too, and its plans are a start. */
  readonly relaxed?: Problem;
  /** Whether `solve` heeds `run.engine`. */
  readonly hasEngines?: true;
  /** Set where the minimal plans are the bases of a matroid, which proves the greedy plan the cheapest. */
  readonly isMatroid?: true;

  /**
   * Up to `limit` violated cuts; none exactly when the rule holds. They are small where there is a choice,
   * and vary with `run.random`.
   * @param scale for fractional plans: capacities, and the cuts' values and needs, are in units of 1/scale
   */
  violatedCuts(graph: Graph, run: Run, limit: number, scale?: number): Cut[];

  /** Opens a feasible graph for trying out changes. */
  edit(graph: Graph, run: Run): Editor;
}

/** A problem with a method of its own. */
export type Solver = Problem & Required<Pick<Problem, 'solve'>>;

/** A graph under small changes. Its tests cost about as much as the neighbourhood that they need. */
export interface Editor {
  /** Adds `amount` to the capacity from u to v; a negative amount takes capacity away. */
  change(u: number, v: number, amount: number): void;

  /**
   * A violated cut that a link from u to v would cross, if there is one. So a graph that was feasible still
   * is when this finds nothing for each pair that has lost capacity since.
   * Gives up with `'unknown'` after about `budget` arcs.
   */
  violatedCutBetween(u: number, v: number, budget?: number): Cut | 'unknown' | undefined;
}

export interface Solution {
  /** One entry for each pair, with its count as capacity. */
  readonly added: Graph;
  /** What `certificate` is claimed to prove. The checker confirms it before anyone is told. */
  readonly lowerBound: number;
  readonly certificate: Certificate;
}

/** The result of a method whose plans meet their certificates, by a min-max theorem. */
export function exactSolution(added: Graph, certificate: Certificate): Solution {
  return { added, lowerBound: totalCapacity(added), certificate };
}

/** What keeps a plan from existing. */
export interface Blame {
  /** The options to blame: to lift one would do if `eachAlone`, and else it takes all of them. */
  readonly options: readonly string[];
  readonly eachAlone: boolean;
  /** Further cuts that the allowed links cannot cover, though maybe not all. */
  readonly others?: readonly Cut[];
  /** Where no one cut is the proof: one that an attempt leaves short. */
  readonly example?: Cut;
}

/** The sites that miss the requirement even with every allowed link built. */
export interface ShortSites {
  readonly sites: readonly number[];
  /** False when there may be more. */
  readonly isComplete: boolean;
}

/** No plan exists. Raised in vertex numbers; the library's boundary gives it names. */
export class Infeasible extends NetbraceError {
  /** Added once the search has ended. */
  short?: ShortSites;
  /** On ways: failures that cut some sites off whatever is built. */
  bottlenecks?: readonly {
    readonly sites: readonly number[];
    readonly causes: readonly (Spot | RiskGroup)[];
  }[];

  constructor(
    message: string,
    /** A cut that the allowed links cannot cover, with its value once all of them are built. */
    readonly cut?: Cut,
    readonly blame?: Blame,
  ) {
    super('no-plan', message);
  }
}
