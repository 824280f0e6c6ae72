import type { Message } from '../text/message.js';
import type { FailedLinks } from './cut.js';
import type { Graph } from './graph.js';
import type { Spot } from './ground.js';
import type { Itemized } from './itemized.js';

/** Links and sites that fail together: a duct, a bridge, a flood zone. */
export interface RiskGroup extends FailedLinks {
  readonly sites: Int32Array;
  /** The network's links for which `has` holds, in ascending order. */
  readonly links: Int32Array;
  /** Set where it takes new links on just these pairs, by their `pairKey`. */
  readonly newPairs?: ReadonlySet<number>;
  readonly rate: number;
  /** Set where that is the 1 of a group that was given none. */
  readonly isUnrated?: boolean;
  /** Those of its sites that are only shut in by valves. They count as cut off, and no link helps them. */
  readonly inside?: Int32Array;
  /** For a group that is one segment, its number. */
  readonly segment?: number;
  /** For a group that is a place: whether the route of a new link might well lead through it. */
  readonly isNear?: (u: number, v: number) => boolean;
  /** For a group that the ground has made: each spot in which just these links and sites lie. */
  readonly spots?: readonly Spot[];
  /** For several groups that fail at once: those. At most one has no `spots`. */
  readonly parts?: readonly RiskGroup[];
  /** Whether a row names the pair, and so takes a new link on any route. Absent if none names any. */
  readonly hasPair?: (u: number, v: number) => boolean;
  /** For a group with polygons: whether it takes all of a link, and not just the parts in those. */
  readonly hasWhole?: (link: number) => boolean;
  /** On ways, for a group with polygons: the stretches that touch them. */
  readonly stretches?: Int32Array;
  /** For pictures, in the network's coordinates: its polygons, each as rings of x, y, x, y, … */
  readonly polygons?: readonly (readonly number[][])[];
  /** Likewise where its links run side by side: x and y of one end, then of the other, for each segment. */
  readonly stretch?: readonly number[];
}

/**
 * What can fail, how often, and what is lost then. An *event* is the failure of one link, site or group. In
 * each component that it strikes, the *main piece* is the heaviest that remains, and of equals the one with the
 * lowest vertex; the other pieces are *cut off*. With sources, a site is cut off when it reached one before and
 * reaches none after. The *exposure* is the sum over events of their rate times the weight cut off.
 */
export interface FailureModel {
  /** Each site's weight times `scale`. They are whole numbers with an exact sum, so that ties are exact. */
  readonly weight: Float64Array;
  readonly scale: number;
  readonly sources?: Int32Array;
  /** By vertex and by link; 0 for what does not fail. */
  readonly siteRate: Float64Array;
  readonly linkRate: Float64Array;
  readonly groups: readonly RiskGroup[];
  readonly segments?: Segments;
  /** With segments, by link: a segment's rate comes from its links in these proportions. */
  readonly breakRate?: Float64Array;
  /** By link: 1 for a tie that is open with nothing down. Present only with sources. */
  readonly ties?: Uint8Array;
  /**
   * With hours of repair, by event number. The rates above are then the hours a year that a new link can save:
   * those of the repair, less those of `switching`.
   */
  readonly timing?: {
    /** Failures a year. */
    readonly frequency: Float64Array;
    /** Hours a year until ties are closed. For these, all is out that the event cuts off with the ties open. */
    readonly switching?: Float64Array;
  };
}

/** A segment is all that can be reached without passing a valve. They are in the order of their lowest sites. */
export interface Segments {
  readonly sites: { readonly count: number; readonly partOf: Int32Array; at(segment: number): Int32Array };
  readonly ofLink: Int32Array;
}

/** For each entry of a plan, the names of the groups in which it would not do its job. */
export type KeepOut = readonly (readonly string[])[];

/** What may be spent: Infinity for no limit. */
export interface Limits {
  readonly budget: number;
  readonly links: number;
  /** What may be spent by the end of each phase. The last is `budget`. */
  readonly phases?: readonly number[];
}

/** The limit that varies along a curve. */
export type Axis = 'budget' | 'links';

/** When a plan's links are built. Its aim is the least sum of the exposures after each phase. */
export interface Phasing {
  /** For each entry, from 0. It never falls. */
  readonly phaseOf: readonly number[];
  /** No plan within the limits has a smaller sum. */
  readonly lowerBound: number;
}

/** The result of `improve`, in vertex numbers. */
export interface Improvement extends Itemized {
  /** One link for each entry, in the order to build them. */
  readonly added: Graph;
  /** The exposure that each removes once those before it stand. */
  readonly gains: Float64Array;
  readonly exposure: {
    readonly before: number;
    readonly after: number;
    /** No plan within the limits leaves less. */
    readonly lowerBound: number;
    readonly optimal: boolean;
  };
  /** When links have costs. `optimal`: no plan within the limits that leaves as little is cheaper. */
  readonly cost?: { readonly total: number; readonly optimal: boolean; readonly unit: string };
  readonly keepOut?: KeepOut;
  readonly phasing?: Phasing;
  /** Why the search ended before it had its proofs. */
  readonly stopped?: 'time-limit' | 'cancelled' | 'size';
  readonly notes: readonly Message[];
}
