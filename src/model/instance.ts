import type { Message } from '../text/message.js';
import type { CertificateKind } from './certificate.js';
import type { Cut } from './cut.js';
import type { KeepOut, RiskGroup } from './failure-model.js';
import type { Graph } from './graph.js';
import type { Ground } from './ground.js';
import type { Itemized } from './itemized.js';
import type { Joint } from './layout.js';
import type { Coordinates, Doubt, Links, Network } from './network.js';
import type { Places } from './places.js';
import type { Solution } from './problem.js';
import type { Rule } from './rule.js';

export type VertexId = string | number;

/** Paths needed between two vertices, or by one: a pair then needs the smaller of its two. */
export type Demand =
  | { readonly source: VertexId; readonly target: VertexId; readonly k: number }
  | { readonly vertex: VertexId; readonly k: number };

/** What a requirement is called. With `capacities`, links are counted in units of capacity. */
export interface RequirementWords {
  /** The mathematical name, fit to follow "the network is". */
  readonly name: string;
  /** The failures, fit to follow "survives": `any one link cut`. Undefined where it only asks for paths. */
  survived(capacities: boolean): string | undefined;
}

/** A requirement with its parameters, such as "3-edge-connected", on the vertices of one network. */
export interface Requirement extends Rule, RequirementWords {
  /** As the JSON documents give them. */
  readonly kind: string;
  readonly k: number;
  /** What its scope adds to that, or takes from it, as sentences. */
  readonly caveats?: string;
  /** Whether it is here only because none was given. */
  readonly isDefault?: boolean;
  /** The arguments that bound its plans. */
  readonly certificates: readonly CertificateKind[];
  /** Whether a theorem says that one of those always meets the optimum, when any link may be built. */
  readonly hasMinMax: boolean;
  /** Why no links at all can meet it on so few vertices, if that is so. */
  readonly impossible?: string;
  /** How many rows of demands ask nothing, since they name a medium or an unprotected site. Absent if none. */
  readonly idleDemands?: number;
}

/** A link that may be built, at most `max` times. */
export interface Candidate {
  readonly source: VertexId;
  readonly target: VertexId;
  readonly cost?: number;
  readonly max?: number;
  /** @internal Its line in a table, for messages. */
  readonly line?: number;
}

/** Two sites. For a directed requirement it is the arc from `source` to `target`. */
export interface Pair {
  readonly source: VertexId;
  readonly target: VertexId;
}

/**
 * A member of a risk group: a site; every link between two sites, old or new; or a polygon in the network's
 * coordinates, as rings of positions [x, y], which takes the sites in it and the links that touch it.
 */
export type Risk = { readonly group: string | number; readonly rate?: number } & (
  { readonly site: VertexId } | Pair | { readonly polygon: readonly (readonly (readonly number[])[])[] }
);

/** A valve on the link with this id, at its end at this site. */
export interface Valve {
  readonly link: string | number;
  readonly node: VertexId;
}

export interface SearchOptions {
  readonly minimize?: 'links' | 'cost';
  /** In seconds. */
  readonly timeLimit?: number;
}

/** The lowest version of the format that knows all the options that a plan saves. */
export type PlanVersion = 1 | 2 | 3;

/** Which sites matter and what fails together, in vertex numbers. It shapes a requirement and the exposure alike. */
export interface Scope {
  /** 1 for the sites that need the requirement among themselves. Absent when all do. No medium is among them. */
  readonly terminals?: Uint8Array;
  /** 1 for each source of a requirement. The terminals then need paths to these, and none of these is a terminal. */
  readonly sources?: Uint8Array;
  /** 1 for each shared medium: it counts as one link that fails as a whole, and takes no new link. */
  readonly media?: Uint8Array;
  /** How many sites are no terminals only because they are joints, or out of service in another reading. */
  readonly excused?: number;
  /** Their indices of links are those of the instance's graph. */
  readonly groups: readonly RiskGroup[];
  /** The metres within which links that run side by side were made a group. */
  readonly corridor?: number;
  /** Present with `along`. */
  readonly ground?: Ground;
  /** 1 for each joint in the junction of a site. It fails only with that junction, and so with the site. */
  readonly sheltered?: Uint8Array;
  /** What was assumed or found in making it, as sentences. */
  readonly notes?: readonly Message[];
}

export const EVERYTHING: Scope = { groups: [] };

/** A network read under some options: what all jobs work on. */
export interface Instance {
  readonly network: Network;
  readonly links: Links;
  readonly directed: boolean;
  readonly scope: Scope;
  /** Where a plan's joints have been put into the network: those, and the instance without them. */
  readonly joints?: readonly Joint[];
  readonly base?: Instance;
  /**
   * The same options on other links: those of another reading, or of a network with more records.
   * @param ground where these links lie, if the caller has laid them
   */
  withLinks(links: Links, network?: Network, ground?: Ground): this;
}

/** What `check` and `augment` work on. */
export interface ConnectivityInstance extends Instance {
  readonly requirement: Requirement;
}

/** What may make a result wrong. Unlike a note, it stands in the report itself. */
export interface Warning {
  readonly kind: Doubt['kind'] | 'blank-price';
  readonly message: string;
  /** The result under the other reading of the file: whether it meets the requirement, and the links that it needs. */
  readonly otherwise?: {
    readonly holds: boolean;
    readonly lowerBound?: number;
    readonly total?: number;
    /** From `audit` and `improve`, where `holds` says that nothing is exposed. */
    readonly exposure?: number;
  };
}

/** One without a `kind` doubts no input: it says what the result does not cover. Documents list it under `caveats`. */
export interface UnspeltWarning extends Partial<Omit<Warning, 'message'>> {
  readonly message: Message;
}

/** Where new links may go, in vertex numbers. */
export interface Restrictions extends Omit<Places, 'room'> {
  /**
   * Each vertex's classes: a new link joins only two that share one. A plan's branch has no entry, and all that meets
   * through branches must share one.
   */
  readonly same?: readonly (readonly number[] | undefined)[];
  readonly maxLength?: number;
  readonly maxNew?: number;
  /** These have one entry for each pair. */
  readonly built?: Graph;
  readonly banned?: Graph;
}

/** The options on costs and restrictions, in vertex numbers. The search and the checker both start from them. */
export interface CostModel extends Restrictions, Pick<Scope, 'media'> {
  /** Only these may be built, each up to its capacity. A pair may have several. */
  readonly candidates?: Graph & {
    /** NaN where the length sets it. */
    readonly cost: Float64Array;
  };
  readonly simple: boolean;
  readonly linkCost: number;
  readonly kmCost: number;
  /** Present when a kilometre over sea costs `factor` times as much. */
  readonly sea?: { readonly factor: number; covers(longitude: number, latitude: number): boolean };
  /** What a tap costs. Absent where there may be none. */
  readonly tapCost?: number;
  /** 1 for the vertices that are taps of the plan. */
  readonly taps?: Uint8Array;
  /** For a search among taps: whether it is to try this pair. */
  readonly isOffered?: (u: number, v: number) => boolean;
  /** Whether the straight line between two vertices enters an area that is to be avoided. */
  readonly isAvoided?: (u: number, v: number) => boolean;
  /** No link that costs more may be built. */
  readonly maxCost?: number;
  /** With a position for every vertex, where distances mean something. */
  readonly coordinates?: Coordinates;
  /** As in `PlanCost`. Undefined when links have no costs. */
  readonly unit?: string;
  readonly notes: readonly Message[];
  readonly warnings: readonly UnspeltWarning[];
}

export interface PlanCost {
  readonly total: number;
  /** Unless the cost was minimized first, it holds among the plans with as few links. */
  readonly lowerBound: number;
  readonly optimal: boolean;
  /** `km`, `distance` (planar coordinates) or `cost` (the user's own unit). */
  readonly unit: string;
}

/** The result of `augment`, in vertex numbers. */
export interface Outcome extends Itemized {
  /** The plan, with the bound that its certificate proves. */
  readonly solution: Solution;
  /** A bound on the count above the certificate's, when the integer program has proven one. */
  readonly searchBound?: number;
  readonly cost?: PlanCost;
  readonly keepOut?: KeepOut;
  /** Set when no allowed links meet the requirement, and these do what they can. */
  readonly isPartial?: boolean;
  /** Counts the single failures that break the requirement without the plan. Only a report for people asks. */
  readonly singleFailures?: () => number;
  /** Why a search ended before it had a proof. */
  readonly stopped?: 'time-limit' | 'cancelled' | 'size';
  readonly notes: readonly Message[];
  readonly warnings?: readonly UnspeltWarning[];
}

/** The result of `check`, in vertex numbers. */
export interface Finding {
  /** Absent when the requirement holds. */
  readonly failure?: { readonly cut: Cut } | { readonly reason: string };
  /** How many single failures break it, if any do. The worst is the one above, unless sites are apart anyway. */
  readonly singleFailures?: number;
  /** Measured when no requirement was given. */
  readonly strength?: { readonly edgeConnectivity: number; readonly largestK: number };
  readonly warnings?: readonly UnspeltWarning[];
}
