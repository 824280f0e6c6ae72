import type { CertificateKind } from './certificate.js';
import type { Cut } from './cut.js';
import type { KeepOut, RiskGroup } from './failure-model.js';
import type { Graph } from './graph.js';
import type { Itemized } from './itemized.js';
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

/** Where new links may go. */
export interface RestrictionOptions {
  /** New links end only at these sites: `ATTR=A,B`, `ATTR!=A,B`, or their ids. */
  readonly ends?: string | readonly VertexId[];
  /** No new link joins two sites with the same value in this attribute, or two in the same list of ids. */
  readonly apart?: string | readonly (readonly VertexId[])[];
  /** No new link is longer, in kilometres or in the unit of planar distance. */
  readonly maxLength?: number;
  /** No site takes more new links. */
  readonly maxNew?: number;
  /** Every plan has these links, once each or `count` times. */
  readonly build?: readonly (Pair & { readonly count?: number })[];
  /** No plan has these. */
  readonly ban?: readonly Pair[];
}

/**
 * A member of a risk group: a site; every link between two sites, old or new; or a polygon in the network's
 * coordinates, as rings of positions [x, y], which takes the sites in it and the links that touch it.
 */
export type Risk = { readonly group: string | number; readonly rate?: number } & (
  { readonly site: VertexId } | Pair | { readonly polygon: readonly (readonly (readonly number[])[])[] }
);

/** What a plan may use, and what makes one better than another. */
export interface CostOptions extends RestrictionOptions {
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
  /** The factor on the cost of a kilometre over sea. 1 by default. */
  readonly seaCost?: number;
  /** Seconds for the searches that are NP-hard: 10 by default, and `Infinity` for no limit. */
  readonly timeLimit?: number;
}

/** Which sites matter and what fails together, in vertex numbers. It shapes a requirement and the exposure alike. */
export interface Scope {
  /** 1 for the sites that need the requirement among themselves. Absent when all do. No medium is among them. */
  readonly terminals?: Uint8Array;
  /** 1 for each shared medium: it counts as one link that fails as a whole, and takes no new link. */
  readonly media?: Uint8Array;
  /** Their indices of links are those of the instance's graph. */
  readonly groups: readonly RiskGroup[];
  /** What was assumed or found in making it, as sentences. */
  readonly notes?: readonly string[];
}

export const EVERYTHING: Scope = { groups: [] };

/** A network and a requirement, ready for any command. */
export interface Instance {
  readonly network: Network;
  readonly links: Links;
  readonly scope: Scope;
  readonly requirement: Requirement;
  /** Whether its documents carry the sites' labels. */
  readonly isLabelled?: boolean;
  /** The same study on another reading's links. Present with risk groups, which know links by their indices. */
  readonly withLinks?: (links: Links) => Instance;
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

/** `RestrictionOptions` in vertex numbers. */
export interface Restrictions extends Omit<Places, 'room'>, Pick<RestrictionOptions, 'maxLength' | 'maxNew'> {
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
  /** No link that costs more may be built. */
  readonly maxCost?: number;
  /** With a position for every vertex, where distances mean something. */
  readonly coordinates?: Coordinates;
  /** As in `PlanCost`. Undefined when links have no costs. */
  readonly unit?: string;
  readonly notes: readonly string[];
  readonly warnings: readonly Warning[];
}

export interface PlanCost {
  readonly total: number;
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
  /** Counts the single failures that break the requirement without the plan. Only a report for people asks. */
  readonly singleFailures?: () => number;
  /** Why a search ended before it had a proof. */
  readonly stopped?: 'time-limit' | 'cancelled' | 'size';
  readonly notes: readonly string[];
  readonly warnings?: readonly Warning[];
}

/** The result of `check`, in vertex numbers. */
export interface Finding {
  /** Absent when the requirement holds. */
  readonly failure?: { readonly cut: Cut } | { readonly reason: string };
  /** How many single failures break it, if any do. The worst is the one above, unless sites are apart anyway. */
  readonly singleFailures?: number;
  /** Measured when no requirement was given. */
  readonly strength?: { readonly edgeConnectivity: number; readonly largestK: number };
  readonly warnings?: readonly Warning[];
}
