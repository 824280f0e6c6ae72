/** The results of `audit` and `improve`, as the library returns and `--json` prints them. */
import type { SavedOptions } from '../options/types.js';
import type { AddedLink } from '../report/links.js';
import type { Claim, FailedPart, Harm, Heading, Joints, Plan, Remarks } from './types.js';

type Opening = Omit<Heading, 'requirement'> & Remarks;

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
export interface CurveEntry extends Joints {
  /** Its limit. The last point has none. */
  budget?: number;
  links?: number;
  total: number;
  cost?: number;
  exposure: number;
  lowerBound: number;
  optimal: boolean;
  added: Pick<AddedLink, 'source' | 'target' | 'route'>[];
}

export interface Improvement
  extends Omit<Opening, 'version'>, Joints, Pick<Plan, 'checked' | 'fingerprint' | 'reading'> {
  /** 1 to 3. The type stays open, so that programs which know only the earlier versions still compile. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  version: any;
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
