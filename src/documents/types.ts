/** The results that the library returns and `--json` prints. Within a version, fields may be added, never changed. */
import type { Outcome, PlanCost, PlanVersion, Warning } from '../model/instance.js';
import type { SavedOptions } from '../options/types.js';
import type { AddedLink } from '../report/links.js';
import type { RequirementKind } from '../requirements/list.js';

/** What every result opens with. */
export interface Heading {
  version: 1;
  /** The kind `mixed` is for `k`, and `local` for `demands`, whose largest is then k. */
  requirement: { kind: RequirementKind; k: number };
  /** The file's link records, and the links that the rules on reading leave of them. */
  network: { vertices: number; records: number; links: number };
  /** The network's name, when its file gives one. */
  name?: string;
  /** With `labels`: each site's label by its id, or the id again where it has none. */
  labels?: Record<string, string>;
}

/** A failure that cuts `inner` off: that of `wall`, and of the links between `inner` and all other vertices. */
export interface Witness {
  inner: string[];
  wall: string[];
  /** What the wall and those links can carry. */
  value: number;
  /** The risk group that fails too. Its sites are in `wall`, and its links carry nothing. */
  group?: string;
}

/** A witness with what it lacks. */
export interface Shortfall extends Witness {
  need: number;
  /** In a digraph, whether the arcs that count leave `inner` or enter it. */
  direction?: 'out' | 'in';
}

export interface CertificateEntry {
  inner: string[];
  wall: string[];
  role?: string;
}

/** What any result may say beside its figures. */
export interface Remarks {
  /** Present when the result depends on something doubtful in the input. */
  warnings?: Warning[];
  /** What the result does not cover, though one might think so. */
  caveats?: string[];
}

/** The vertices that a plan adds, where its links end at no site. */
export interface Joints {
  /** Each cuts the link `on` two sites in two; of parallel links, the `nth`. */
  taps?: { id: string; position: [number, number]; on: [string, string]; nth?: number }[];
  /** Where new links meet only one another. */
  branches?: { id: string; position: [number, number] }[];
}

/** What fails. */
export type FailedPart =
  | { kind: 'site'; site: string }
  | { kind: 'link'; source: string; target: string }
  | { kind: 'group'; group: string };

export interface Harm {
  /** The weight of the sites that are cut off: without `weight`, their number. */
  cutOff: number;
  /** With `weight`: their number. */
  siteCount?: number;
  /** With `rate`: how often it happens. */
  rate?: number;
  /** With `rate`: that times `cutOff`. */
  exposure?: number;
  /** With `repair`: how long it lasts. The exposure is then times that too. */
  hours?: number;
  /** With `names`: the sites. */
  sites?: string[];
}

export interface Plan extends Omit<Heading, 'version'>, Joints, Remarks {
  version: PlanVersion;
  added: AddedLink[];
  /** The sum of the counts. */
  total: number;
  /** No plan has fewer links. */
  lowerBound: number;
  /** Whether `total` is proven to be the least. */
  optimal: boolean;
  /** The proof of `lowerBound`. */
  certificate: { kind: string; family: CertificateEntry[] };
  /** Present when `lowerBound` comes from the integer program: the lower bound that the certificate proves. */
  certificateBound?: number;
  /** Present when links have costs. */
  cost?: PlanCost;
  /** Present only if the requirement is not met in full. Bounds and proofs then speak of the plans that do as much. */
  partial?: {
    /** As in `audit` with the plan built, for the single failures that the requirement asks about. */
    exposure: number;
    failures: (FailedPart & Harm)[];
    /** The sites that stay apart with nothing down. */
    apart?: string[];
    /** One way in which the requirement fails, in words. */
    reason: string;
  };
  /** Why a search ended before it had a proof. */
  stopped?: Outcome['stopped'];
  /** Whether the checker has passed the plan. False only for a plain count past 100,000 sites, without `check`. */
  checked?: boolean;
  /** A hash of the ids, links and capacities, whatever their order or format. It catches a mix-up of files, not a forgery. */
  fingerprint?: string;
  /** The edition of the rules by which the file was read. The first release gave none. */
  reading?: number;
  /** What `verify` holds the plan to. Sites are given by their ids. */
  options?: SavedOptions;
  /** What was assumed or changed on the way. */
  notes?: string[];
}

export interface CheckResult extends Heading, Remarks {
  holds: boolean;
  /** Absent when the requirement holds. With too few vertices for it, its wall is all but one of them. */
  witness?: Witness;
  /** The value that the witness would need. */
  need?: number;
  direction?: 'out' | 'in';
  /** The failure in words. */
  reason?: string;
  /** How many single failures break the requirement, if any do. `audit` ranks them. */
  singleFailures?: number;
  /** Measured when no requirement, protected sites, media or groups are given. */
  edgeConnectivity?: number;
  /** Measured with it: the largest k for which the network is (2,k)-connected, or 0. */
  largestK?: number;
  notes: string[];
}

/** A `CheckResult` that narrows on `holds`. */
export type NarrowingCheckResult = CheckResult &
  ({ holds: true } | { holds: false; witness: Witness; need: number; reason: string });

/** The part of a plan that a remark of `verify` is about. */
export type Claim =
  | 'network'
  | 'added'
  | 'feasible'
  | 'restrictions'
  | 'total'
  | 'certificate'
  | 'lowerBound'
  | 'optimal'
  | 'cost';

export interface Remark {
  claim: Claim;
  message: string;
}

export interface Verdict extends Heading, Remarks {
  /** With protected sites, shared media or risk groups: what the plan was held to, in words. */
  heldTo?: string;
  /** Present when the plan says that it meets the requirement only in part. */
  partial?: true;
  /** True when there are no flaws. */
  valid: boolean;
  /** Claims that are false, or that lack the proof they should carry. */
  flaws: Remark[];
  /** Claims that rest on a search, and that were neither confirmed nor refuted. */
  unproven: Remark[];
  /** Recomputed, not copied. Absent when the plan's links do not fit the network. */
  total?: number;
  lowerBound?: number;
  optimal?: boolean;
  cost?: { total: number; unit: string };
  /** A failure that the network with the plan does not survive. */
  witness?: Witness;
  notes: string[];
}
