/**
 * The public types by the version of the plan format. Without an argument each is as it was when there was only
 * version 1, so that programs written then still compile; with `2` it takes in what has come since.
 */
import type { Version2Key } from '../documents/saved-options.js';
import type { Plan as AnyPlan, PlanVersion } from '../documents/types.js';
import type * as all from '../options/validate.js';

export interface Plan<Version extends PlanVersion = 1> extends AnyPlan {
  version: 1 | Version;
}

type UpTo<Version, Options> = Version extends 1 ? Omit<Options, Version2Key> : Options;

export type AugmentOptions<Version extends PlanVersion = 1> = UpTo<Version, all.AugmentOptions>;
export type AugmentSyncOptions<Version extends PlanVersion = 1> = UpTo<Version, all.AugmentSyncOptions>;
export type CheckOptions<Version extends PlanVersion = 1> = UpTo<Version, all.CheckOptions>;
export type VerifyOptions<Version extends PlanVersion = 1> = UpTo<Version, all.VerifyOptions>;

/** Rules out the options of version 2, which a wider object might hold. */
export type Version1Only = Partial<Record<Version2Key, undefined>>;
