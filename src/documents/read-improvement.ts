/** From the JSON of `improve`, which may hold anything, to its options. */
import { InputError, OptionError } from '../model/errors.js';
import { validateOptions, type VerifyImprovementOptions } from '../options/validate.js';
import {
  AMOUNT,
  fields,
  FLAG,
  ID,
  isObject,
  mismatch,
  NUMBER,
  optional,
  rows,
  TEXT,
  whole,
} from '../schema/schema.js';
import type { Improvement } from './exposure-types.js';
import { OWN_SAVED_KEYS } from './improvement.js';
import { ADDED_LINK, COMMON_FIELDS, versionProblem } from './read-plan.js';
import { SAVED_OPTIONS } from './saved-options.js';

const IMPROVEMENT = fields({
  ...COMMON_FIELDS,
  added: rows({ ...ADDED_LINK, count: optional(NUMBER), gain: NUMBER }),
  cost: optional(fields({ total: NUMBER, unit: TEXT, optimal: optional(FLAG) })),
  exposure: fields({ before: NUMBER, after: NUMBER, lowerBound: NUMBER, optimal: FLAG }),
  curve: optional(
    rows({
      budget: optional(AMOUNT),
      links: optional(whole(0)),
      total: NUMBER,
      cost: optional(NUMBER),
      exposure: NUMBER,
      lowerBound: NUMBER,
      optimal: FLAG,
      added: rows({ source: ID, target: ID }),
    }),
  ),
});

/** Whether a value presents itself as a result of `improve`, rather than of `augment`. */
export function isImprovement(value: unknown): value is Improvement {
  return isObject(value) && 'added' in value && 'exposure' in value && !('requirement' in value);
}

/** @throws InputError when it does not have the shape of one. Whether what it says is true is for `verify` to find. */
export function assertImprovement(plan: Improvement, file?: string): void {
  const problem = mismatch(plan, IMPROVEMENT, 'plan') ?? optionsProblem(plan);
  if (problem) throw new InputError(`not a plan that netbrace can read: ${problem}`, { file });
}

function optionsProblem(plan: Improvement): string | undefined {
  const others = Object.entries(plan.options ?? {}).filter(([key]) => !OWN_SAVED_KEYS.includes(key));
  try {
    validateOptions('verifyImprovement', improvementOptionsFor(plan), (key) => `options.${key}`);
  } catch (error) {
    if (error instanceof OptionError) return error.message;
    throw error;
  }
  return versionProblem({ version: plan.version, options: Object.fromEntries(others) });
}

/** The options that the plan was made with, with each that is given in place of the saved one. */
export function improvementOptionsFor(
  { options = {} }: Improvement,
  given: VerifyImprovementOptions = {},
): VerifyImprovementOptions {
  const saved = Object.entries(options).filter(
    ([key]) => SAVED_OPTIONS.has(key) || OWN_SAVED_KEYS.includes(key),
  );
  return Object.fromEntries([...saved, ...Object.entries(given).filter(([, value]) => value !== undefined)]);
}
