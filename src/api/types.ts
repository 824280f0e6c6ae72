/** The public types that differ from those within. */
import type * as documents from '../documents/types.js';
import type { PlanVersion } from '../model/instance.js';
import type * as model from '../model/network.js';
import type * as options from '../options/types.js';

export interface Network extends model.Network {
  /** What the reader assumed or found odd, as sentences. */
  readonly notes: readonly string[];
}

/** `Plan<2>` or `Plan<3>` takes in that version of the format too. What `augment` returns serves as any. */
export interface Plan<Version extends PlanVersion = 1> extends documents.Plan {
  version: 1 | Version;
}

/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unused-vars */
/** The version follows from the options' values, which their type does not tell. So it serves as any `Plan`. */
export type NewPlan = Plan<any>;

// Programs may give these a version too. It changes nothing.
export type AugmentOptions<Version extends PlanVersion = 1> = options.AugmentOptions;
export type CheckOptions<Version extends PlanVersion = 1> = options.CheckOptions;
export type AugmentSyncOptions<Version extends PlanVersion = 1> = CheckOptions &
  Pick<AugmentOptions, 'reasons' | 'check'>;
/** An option given here replaces the one saved in the plan. */
export type VerifyOptions<Version extends PlanVersion = 1> = Omit<
  AugmentOptions,
  'reasons' | 'timeLimit' | 'check'
>;
