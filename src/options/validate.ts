/** The options of the library's calls: their types, and the checks that hold values from outside to those. */
import {
  LIMIT_OPTIONS,
  STAKE_OPTIONS,
  type LimitOptions,
  type StakeOptions,
} from '../instance/failure-model.js';
import type { LabelOptions, WithoutOptions } from '../instance/prepare.js';
import { SCOPE_OPTIONS, type ScopeOptions } from '../instance/scope.js';
import { LINKS, SITES } from '../instance/select.js';
import { OptionError } from '../model/errors.js';
import type { CostOptions } from '../model/instance.js';
import type { LinkOptions } from '../model/network.js';
import type { RunOptions } from '../model/run.js';
import { DEFINITIONS, requirementsIn, type RequirementOptions } from '../requirements/list.js';
import {
  AMOUNT,
  arrayOf,
  check,
  FLAG,
  ID,
  isObject,
  mismatch,
  oneOf,
  optional,
  rows,
  whole,
  type Check,
  type Shape,
} from '../schema/schema.js';
import { shown } from '../text/words.js';

export interface CheckOptions
  extends RequirementOptions, ScopeOptions, LinkOptions, WithoutOptions, LabelOptions, RunOptions {}

export interface AugmentSyncOptions extends CheckOptions {
  /** Say why each new link is needed: `true` for all of them, or a number for the first so many. */
  readonly reasons?: boolean | number;
}

export interface AugmentOptions extends AugmentSyncOptions, CostOptions {}

/** An option given here replaces the one saved in the plan. */
export interface VerifyOptions extends CheckOptions, Omit<CostOptions, 'timeLimit'> {}

/** The exposure is no requirement, and has one method. */
type Unasked = keyof RequirementOptions | 'engine' | 'minimize';

export interface AuditOptions extends Omit<CheckOptions, Unasked | 'seed'>, StakeOptions {
  /** 2 adds the worst pairs of failures. */
  readonly depth?: 1 | 2;
  /** List the sites that are cut off: `true` for all failures, or a number for the worst so many. */
  readonly names?: boolean | number;
}

export interface ImproveOptions extends Omit<AugmentOptions, Unasked>, StakeOptions, LimitOptions {
  /** Also find the least exposure at a dozen limits, from nothing to full protection. They share `timeLimit`. */
  readonly curve?: boolean;
}

/** An option given here replaces the one saved in the plan. */
export interface VerifyImprovementOptions extends Omit<VerifyOptions, Unasked>, StakeOptions, LimitOptions {}

type Checks<Options> = Record<keyof Options, Check>;

const REQUIREMENT_OPTIONS = Object.fromEntries(
  DEFINITIONS.flatMap(({ option, table, switches = {} }) => [
    [option, table?.rows ?? whole(1)],
    ...Object.keys(switches).map((key) => [key, FLAG]),
  ]),
) as Checks<RequirementOptions>;

const NAME = check("an attribute's name", (value) => typeof value === 'string' && value !== '');
const POSITIVE = check('a number above 0', (value) => AMOUNT.accepts(value) && value !== 0);

export const CHECK_OPTIONS: Checks<CheckOptions> = {
  ...REQUIREMENT_OPTIONS,
  ...SCOPE_OPTIONS,
  capacity: NAME,
  unit: POSITIVE,
  repeats: oneOf('parallel', 'opposite', 'once'),
  without: LINKS,
  labels: FLAG,
  engine: oneOf('fast', 'paper', 'naive'),
  seed: check('a whole number', Number.isSafeInteger),
  onProgress: check('a function', (value) => typeof value === 'function'),
  signal: check('an AbortSignal', (value) => isObject(value) && 'aborted' in value),
};

const COUNT = whole(0);

const VERIFY_OPTIONS: Checks<VerifyOptions> = {
  ...CHECK_OPTIONS,
  minimize: oneOf('links', 'cost'),
  candidates: rows({
    source: ID,
    target: ID,
    cost: optional(AMOUNT),
    max: optional(check(COUNT.expected, (value) => value === Infinity || COUNT.accepts(value))),
  }),
  simple: FLAG,
  linkCost: AMOUNT,
  kmCost: AMOUNT,
  seaCost: POSITIVE,
  ends: SITES,
  apart: check(
    "an attribute's name (in the library, also an array of arrays of ids)",
    (value) => NAME.accepts(value) || arrayOf('', arrayOf('', ID)).accepts(value),
  ),
  maxLength: AMOUNT,
  maxNew: COUNT,
  build: rows({ source: ID, target: ID, count: optional(whole(1)) }),
  ban: rows({ source: ID, target: ID }),
};

const SYNC_OPTIONS: Checks<AugmentSyncOptions> = {
  ...CHECK_OPTIONS,
  reasons: check('true, false or a whole number', (value) => FLAG.accepts(value) || COUNT.accepts(value)),
};

const AUGMENT_OPTIONS: Checks<AugmentOptions> = {
  ...VERIFY_OPTIONS,
  ...SYNC_OPTIONS,
  timeLimit: check('a number of seconds, 0 or more', (value) => typeof value === 'number' && value >= 0),
};

function without<Table extends object, Key extends string>(
  table: Table,
  keys: readonly Key[],
): Omit<Table, Key> {
  return Object.fromEntries(Object.entries(table).filter(([key]) => !keys.includes(key as Key))) as Omit<
    Table,
    Key
  >;
}

const UNASKED = [...Object.keys(REQUIREMENT_OPTIONS), 'engine', 'minimize'] as Unasked[];

const AUDIT_OPTIONS: Checks<AuditOptions> = {
  ...without(CHECK_OPTIONS, [...UNASKED, 'seed']),
  ...STAKE_OPTIONS,
  depth: check('1 or 2', (value) => value === 1 || value === 2),
  names: SYNC_OPTIONS.reasons,
};

const IMPROVE_OPTIONS: Checks<ImproveOptions> = {
  ...without(AUGMENT_OPTIONS, UNASKED),
  ...STAKE_OPTIONS,
  ...LIMIT_OPTIONS,
  curve: FLAG,
};

/** One object serves a search and the calls that look at its network or its plan: those pass over the rest. */
const CALLS = {
  audit: { ...AUDIT_OPTIONS, ...IMPROVE_OPTIONS },
  improve: IMPROVE_OPTIONS,
  verifyImprovement: IMPROVE_OPTIONS,
  augment: AUGMENT_OPTIONS,
  augmentSync: SYNC_OPTIONS,
  check: AUGMENT_OPTIONS,
  verify: AUGMENT_OPTIONS,
  view: { ...AUDIT_OPTIONS, ...IMPROVE_OPTIONS, ...AUGMENT_OPTIONS },
};

export type Call = keyof typeof CALLS;

/**
 * Refuses unknown keys, bad values and options that exclude each other. `undefined` stands for absent.
 * @param spell how messages name an option, so that the command line can speak of its flags
 */
export function validateOptions(
  call: Call | { readonly name: string; readonly options: Shape },
  given: unknown,
  spell: (key: string) => string = (key) => `"${key}"`,
): void {
  const { name, options } =
    typeof call === 'string'
      ? { name: call.replace('Improvement', ''), options: CALLS[call] as Shape }
      : call;
  if (!isObject(given)) throw new OptionError(`the options must be an object, not ${shown(given)}`);
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(options, key)) {
      if (call === 'augmentSync' && Object.hasOwn(AUGMENT_OPTIONS, key)) {
        throw new OptionError(`${spell(key)} is for the search, which is asynchronous: call augment`);
      }
      if (call === 'verifyImprovement' && Object.hasOwn(VERIFY_OPTIONS, key))
        throw new OptionError(`${spell(key)} is for a plan of augment, and this is one of improve`);
      if (call === 'verify' && Object.hasOwn(IMPROVE_OPTIONS, key))
        throw new OptionError(`${spell(key)} is for a plan of improve, and this is one of augment`);
      throw new OptionError(`${name} has no option ${spell(key)}; it has ${Object.keys(options).join(', ')}`);
    }
    const fault = mismatch(
      value,
      options[key],
      options[key].shape && Array.isArray(value) ? key : spell(key),
    );
    if (fault) throw new OptionError(fault);
  }

  const chosen = requirementsIn(given);
  if (chosen.length > 1) {
    throw new OptionError(
      `give one requirement, not ${chosen.map(({ option }) => spell(option)).join(' and ')}`,
    );
  }
  // A plan that is being verified may supply the requirement.
  if (call === 'verify' && chosen.length === 0) return;
  for (const owner of DEFINITIONS) {
    for (const key of Object.keys(owner.switches ?? {})) {
      if (!given[key] || chosen[0] === owner || chosen[0]?.implies?.includes(key)) continue;
      const others = DEFINITIONS.filter(({ implies }) => implies?.includes(key));
      const hints = others.map(({ option }) => `; ${spell(option)} implies it`).join('');
      throw new OptionError(`${spell(key)} goes with ${spell(owner.option)}${hints}`);
    }
  }
}
