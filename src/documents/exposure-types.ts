/** The results of `audit` and `improve`, as the library returns and `--json` prints them. */
import type { SavedOptions } from '../options/types.js';
import type { AddedLink } from '../report/links.js';
import type { Claim, Heading, Plan, Remarks } from './types.js';

type Opening = Omit<Heading, 'requirement'> & Remarks;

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
  /** With `rate`: how often it happens, and that times `cutOff`. */
  rate?: number;
  exposure?: number;
  /** With `names`: the sites. */
  sites?: string[];
}

export interface AuditResult extends Opening {
  /** The sum over all single failures of their rate times the weight that they cut off. */
  exposure: number;
  /** Every one that cuts something off, worst first. */
  failures: (FailedPart & Harm)[];
  /** With `depth: 2`: the worst pairs, each with what it cuts off that neither failure does alone. */
  pairs?: ({ failures: FailedPart[] } & Harm)[];
  notes: string[];
}

/** The best plan that was found for one budget, or for one number of links. */
export interface CurveEntry {
  /** Its limit. The last point has none. */
  budget?: number;
  links?: number;
  total: number;
  cost?: number;
  exposure: number;
  lowerBound: number;
  optimal: boolean;
  added: { source: string; target: string }[];
}

export interface Improvement
  extends Omit<Opening, 'version'>, Pick<Plan, 'version' | 'checked' | 'fingerprint' | 'reading'> {
  total: number;
  /** `optimal`: no plan within the limits that leaves as little exposure is cheaper. */
  cost?: { total: number; unit: string; optimal?: boolean };
  /** In the order to build in. `gain` is the exposure that a link removes once those before it stand. */
  added: (AddedLink & { gain: number })[];
  /**
   * No plan within the limits leaves less than `lowerBound`. `audited` is what `audit` finds with the links built,
   * where that is more than `after`.
   */
  exposure: { before: number; after: number; lowerBound: number; optimal: boolean; audited?: number };
  curve?: CurveEntry[];
  stopped?: Plan['stopped'];
  options?: SavedOptions;
  notes?: string[];
}

export interface ImprovementRemark {
  claim: Claim | 'exposure' | 'gain' | 'curve';
  message: string;
}

export interface ImprovementVerdict extends Opening {
  valid: boolean;
  flaws: ImprovementRemark[];
  /** Claims that rest on the search. */
  unproven: ImprovementRemark[];
  /** Recomputed, not copied. Absent when the links do not fit the network. */
  total?: number;
  cost?: { total: number; unit: string };
  exposure?: { before: number; after: number };
  notes: string[];
}
