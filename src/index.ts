/** The library. It loads no parser and nothing of Node's; WebAssembly comes only with a search. */
export { audit, augment, augmentSync, check, improve, verify } from './api/library.js';
export { CancelledError, InputError, LimitError, NetbraceError, OptionError } from './model/errors.js';
export { NoPlanError } from './documents/check.js';

export type { ErrorCode, Place } from './model/errors.js';
export type { AugmentOptions, AugmentSyncOptions, CheckOptions, Plan, VerifyOptions } from './api/types.js';
export type { Candidate, Demand, PlanCost, Risk, Valve, VertexId, Warning } from './model/instance.js';
export type { NetworkInput } from './network/input.js';
export type { CheckResult, Remark, Shortfall, Verdict, Witness } from './documents/types.js';
export type { AddedLink } from './report/links.js';
export type { AuditResult, Improvement, ImprovementVerdict } from './documents/exposure-types.js';
export type { AuditOptions, ImproveOptions } from './options/types.js';
export type { Progress } from './model/run.js';
