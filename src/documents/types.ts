/** The results that the library returns and `--json` prints. Within a version, fields may be added, never changed. */
import type { ScopeOptions } from '../instance/scope.js';
import type { LinkSelection } from '../instance/select.js';
import type { Candidate, CostOptions, Demand, Outcome, PlanCost, Warning } from '../model/instance.js';
import type { LinkOptions } from '../model/network.js';
import type { RequirementKind } from '../requirements/list.js';

/** What every result opens with. */
export interface Heading {
  version: 1;
  /** For `local`, k is the largest demand. */
  requirement: { kind: RequirementKind; k: number };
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

export interface AddedLink {
  source: string;
  target: string;
  count: number;
  /** Of one such link. */
  cost?: number;
  length?: number;
  /** Present when an end has no coordinates, so that the length is an estimate. */
  estimated?: true;
  /** The kilometres that it runs over sea, from 10 up. */
  overSea?: number;
  /** Present when `build` asks for it. */
  required?: true;
  /** Present when the network already links the pair. */
  parallel?: true;
  /** The risk groups that its route must keep out of. */
  keepOut?: string[];
  /** With `reasons`: a failure that the plan would not survive with one such link less. */
  reason?: string;
}

export interface CertificateEntry {
  inner: string[];
  wall: string[];
  role?: string;
}

/** The options that decide whether a plan is right. `verify` reads them back. */
export interface SavedOptions
  extends LinkOptions, ScopeOptions, Omit<CostOptions, 'timeLimit' | 'candidates'> {
  without?: LinkSelection;
  directed?: boolean;
  demands?: readonly Demand[];
  candidates?: readonly Candidate[];
}

/** 2 when a plan saves an option that the first release does not know. */
export type PlanVersion = 1 | 2;

export interface Plan extends Omit<Heading, 'version'> {
  version: PlanVersion;
  added: AddedLink[];
  /** The sum of the counts. */
  total: number;
  /** No plan has fewer links. */
  lowerBound: number;
  /** Whether `total` is proven to be the least. */
  optimal: boolean;
  certificate: { kind: string; family: CertificateEntry[] };
  /** Present when `lowerBound` comes from the integer program: the lower bound that the certificate proves. */
  certificateBound?: number;
  cost?: PlanCost;
  /** Why a search ended before it had a proof. */
  stopped?: Outcome['stopped'];
  /** Present when the result depends on something doubtful in the input. */
  warnings?: Warning[];
  fingerprint?: string;
  /** The edition of the rules by which the file was read. The first release gave none. */
  reading?: number;
  options?: SavedOptions;
  notes?: string[];
}

export interface CheckResult extends Heading {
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
  /** These two are measured when no requirement is given. */
  edgeConnectivity?: number;
  largestK?: number;
  warnings?: Warning[];
  notes: string[];
}

/** A `CheckResult` that narrows on `holds`. */
export type Checked = CheckResult &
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

export interface Verdict extends Heading {
  /** With protected sites, shared media or risk groups: what the plan was held to, in words. */
  heldTo?: string;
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
  warnings?: Warning[];
  notes: string[];
}
