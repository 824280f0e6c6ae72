import type { Flaw } from '../flow/family-values.js';
import type { BisetFamily, Cut } from './cut.js';
import { NetbraceError } from './errors.js';
import { totalCapacity, type Graph } from './graph.js';
import type { Run } from './run.js';

/**
 * One requirement with its parameters, such as "3-edge-connected". The commands, the search for cheap
 * plans and the pictures know a requirement through this interface alone.
 */
export interface Problem {
  /** Whether graphs are read as digraphs. */
  readonly directed: boolean;
  /** True when a link parallel to another never helps: a pair then counts once, whatever its capacity. */
  readonly simple: boolean;
  /** The largest `need` of any cut, and so the most that a plan can use of one pair. */
  readonly target: number;

  /**
   * A feasible plan over all pairs, and a bound with its certificate. Where the plan misses the bound,
   * the search can close the gap.
   * @throws Infeasible when no plan exists
   */
  solve(graph: Graph, run: Run): Solution;

  /**
   * Up to `limit` cuts that fall short; none exactly when the requirement holds. They are small where
   * there is a choice, and vary with `run.random`.
   * @param scale for fractional plans: capacities, and the cuts' values and needs, are in units of 1/scale
   * @throws Infeasible when the requirement fails and no cut shows it, as with too few vertices
   */
  shortCuts(graph: Graph, run: Run, limit: number, scale?: number): Cut[];

  /** Opens a graph that meets the requirement for trying out changes. */
  edit(graph: Graph, run: Run): Editor;

  /** The lower bound that a certificate proves, recomputed from the graph, or why it proves none. */
  bound(graph: Graph, certificate: Certificate): number | { readonly flaw: string };
}

/** A graph under local changes. Its tests cost about as much as the neighbourhood that they need. */
export interface Editor {
  /** Adds `amount` to the capacity from u to v; a negative amount takes capacity away. */
  change(u: number, v: number, amount: number): void;

  /**
   * A short cut that a link from u to v would cross, if there is one. So a graph that met the requirement
   * still does when this finds nothing for each pair that has lost capacity since.
   * Gives up with `'unknown'` after about `budget` arcs.
   */
  shortCutBetween(u: number, v: number, budget?: number): Cut | 'unknown' | undefined;
}

export interface Solution {
  /** One entry for each pair, with its count as capacity. */
  readonly added: Graph;
  /** Proven by `certificate`. */
  readonly lowerBound: number;
  readonly certificate: Certificate;
}

/** Every certificate is a family of bisets; `kind` says by which argument they bound a plan. */
export interface Certificate {
  readonly kind: string;
  readonly family: BisetFamily;
  /** For kinds whose bisets play different parts: one word for each, such as `in` or `out`. */
  readonly roles?: readonly string[];
}

/** What `bound` answers to a certificate that is meant for another requirement. */
export function foreignCertificate(kind: string): Flaw {
  return { flaw: `a certificate of kind "${kind}" proves nothing for this requirement` };
}

/** The result of an exact method, held against the bound that was recomputed from its certificate. */
export function proven(added: Graph, certificate: Certificate, bound: number | Flaw): Solution {
  if (bound !== totalCapacity(added)) throw new Error('the plan does not meet its certificate');
  return { added, lowerBound: bound, certificate };
}

/** No plan exists. Raised in vertex numbers; the library's boundary gives it names. */
export class Infeasible extends NetbraceError {
  constructor(
    message: string,
    /** A cut that the allowed links cannot cover, with its value once all of them are built. */
    readonly cut?: Cut,
  ) {
    super('no-plan', message);
  }
}
