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
  /** With `cutsPerKm` or `repair`: that of the exposure, such as `site-hours a year`. */
  unit?: string;
  /** With `unit`: what the figures leave out, in words. */
  leftOut?: string;
  /** With `repair`: each site that a counted failure cuts off, worst first, with its outages and hours a year. */
  availability?: { site: string; outages: number; hours: number }[];
  /** Their means by weight, over all sites that are served: SAIFI and SAIDI. */
  mean?: { outages: number; hours: number };
  /**
   * With `ties` and `sources`: the failures after which ties bring back the weight `restored`, worst first. `exposure`
   * is that until they are closed, and is part of the whole. On a large network only the first rows name their `ties`, or as many as `names` asks.
   */
  switching?: (FailedPart & {
    restored: number;
    rate: number;
    exposure: number;
    ties?: { source: string; target: string }[];
  })[];
  /** The options that the file's format suggests. */
  suggested?: { sources?: string; weight?: string; ties?: string };
  notes: string[];
}

/** The best plan that was found for one budget, or for one number of links. */
export interface CurveEntry extends Joints {
  /** Its limit is this, or `links`. The last point has none. */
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
  added: (AddedLink & { gain: number; phase?: number })[];
  /**
   * No plan within the limits leaves less than `lowerBound`. `audited` is what `audit` finds with the links built,
   * where that is more than `after`.
   */
  exposure: { before: number; after: number; lowerBound: number; optimal: boolean; audited?: number };
  /**
   * With `phases`: what stands at the end of each, and the `sum` of their exposures. No programme has a smaller sum
   * than `lowerBound`. Each link then has its `phase`, from 1, and `cost.optimal` is among programmes with this sum.
   */
  programme?: {
    phases: { budget: number; total: number; cost: number; exposure: number }[];
    sum: number;
    lowerBound: number;
    optimal: boolean;
  };
  /** With `cutsPerKm` or `repair`: that of the exposure and the gains. */
  unit?: string;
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
