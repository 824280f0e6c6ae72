import { OptionError } from './errors.js';
import type { LinkOptions } from './network.js';
import type { RunOptions } from './run.js';
import type { CostOptions, Demand } from './study.js';

/** What the network must survive. Give at most one of `k`, `edge`, `vertex`, `arc` and `demands`. */
export interface RequirementOptions {
  /** (2,k)-connected: 2k paths between any two vertices, at most k through any third. The default, with 2. */
  readonly k?: number;
  /** Edge-connected: this many paths that share no link. */
  readonly edge?: number;
  /** Vertex-connected: this many paths that share no vertex. */
  readonly vertex?: number;
  /** With `vertex`: read the network as a digraph. */
  readonly directed?: boolean;
  /** Arc-connected: this many directed paths that share no arc. */
  readonly arc?: number;
  /** Paths that share no link, pair by pair or vertex by vertex. */
  readonly demands?: readonly Demand[];
}

export interface CheckOptions extends RequirementOptions, LinkOptions, RunOptions {}

export interface AugmentSyncOptions extends CheckOptions {
  /** Say why each new link is needed: `true` for all of them, or a number for the first so many. */
  readonly reasons?: boolean | number;
}

export interface AugmentOptions extends AugmentSyncOptions, CostOptions {}

/** An option given here replaces the one saved in the plan. */
export interface VerifyOptions extends CheckOptions, Omit<CostOptions, 'timeLimit'> {}

interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

const rule = (expected: string, accepts: Rule['accepts']): Rule => ({ expected, accepts });
const oneOf = (...words: string[]): Rule =>
  rule(words.join(' or '), (value) => words.includes(value as string));
const whole = (least: number): Rule =>
  rule(
    `a whole number, ${least} or more`,
    (value) => Number.isSafeInteger(value) && (value as number) >= least,
  );

const FLAG = rule('true or false', (value) => typeof value === 'boolean');
const AMOUNT = rule('a number, 0 or more', (value) => Number.isFinite(value) && (value as number) >= 0);
const LIST = rule('an array', Array.isArray);
const ID = rule('a string or a number', (value) => typeof value === 'string' || Number.isFinite(value));

const CHECK_RULES: Record<keyof CheckOptions, Rule> = {
  k: whole(1),
  edge: whole(1),
  vertex: whole(1),
  arc: whole(1),
  directed: FLAG,
  demands: LIST,
  capacity: rule("an attribute's name", (value) => typeof value === 'string' && value !== ''),
  unit: rule('a number above 0', (value) => AMOUNT.accepts(value) && value !== 0),
  repeats: oneOf('parallel', 'once'),
  engine: oneOf('fast', 'paper', 'naive'),
  seed: rule('a whole number', Number.isSafeInteger),
  onProgress: rule('a function', (value) => typeof value === 'function'),
  signal: rule('an AbortSignal', (value) => isObject(value) && 'aborted' in value),
};

const VERIFY_RULES: Record<keyof VerifyOptions, Rule> = {
  ...CHECK_RULES,
  minimize: oneOf('links', 'cost'),
  candidates: LIST,
  simple: FLAG,
  linkCost: AMOUNT,
  kmCost: AMOUNT,
};

const SYNC_RULES: Record<keyof AugmentSyncOptions, Rule> = {
  ...CHECK_RULES,
  reasons: rule('true, false or a whole number', (value) => FLAG.accepts(value) || whole(0).accepts(value)),
};

const AUGMENT_RULES: Record<keyof AugmentOptions, Rule> = {
  ...VERIFY_RULES,
  ...SYNC_RULES,
  timeLimit: rule('a number of seconds, 0 or more', (value) => typeof value === 'number' && value >= 0),
};

const RULES: Record<'augment' | 'augmentSync' | 'check' | 'verify', Record<string, Rule>> = {
  augment: AUGMENT_RULES,
  augmentSync: SYNC_RULES,
  check: CHECK_RULES,
  verify: VERIFY_RULES,
};

const REQUIREMENT_KEYS = ['k', 'edge', 'vertex', 'arc', 'demands'] as const;

/** The options among `k`, `edge`, `vertex`, `arc` and `demands` that are set. */
export function requirementsIn(options: RequirementOptions): (typeof REQUIREMENT_KEYS)[number][] {
  return REQUIREMENT_KEYS.filter((key) => options[key] !== undefined);
}

/**
 * Refuses unknown keys, bad values and options that exclude each other. `undefined` stands for absent.
 * @param spell how messages name an option, so that the command line can speak of its flags
 */
export function validateOptions(
  job: keyof typeof RULES,
  options: unknown,
  spell: (key: string) => string = (key) => `"${key}"`,
): void {
  if (!isObject(options)) throw new OptionError(`the options must be an object, not ${shown(options)}`);
  const rules = RULES[job];
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, key)) {
      if (job === 'augmentSync' && Object.hasOwn(AUGMENT_RULES, key)) {
        throw new OptionError(`${spell(key)} is for the search, which is asynchronous: call augment`);
      }
      throw new OptionError(`${job} has no option ${spell(key)}; it has ${Object.keys(rules).join(', ')}`);
    }
    demand(rules[key], value, spell(key));
  }
  const { demands, candidates, directed, vertex, arc } = options as AugmentOptions;
  const given = requirementsIn(options);
  if (given.length > 1) throw new OptionError(`give one requirement, not ${given.map(spell).join(' and ')}`);
  // A plan that is being verified may supply the requirement.
  const mayFollow = job === 'verify' && given.length === 0;
  if (directed && vertex === undefined && arc === undefined && !mayFollow) {
    throw new OptionError(
      `${spell('directed')} goes with ${spell('vertex')}; for arcs that may fail, use ${spell('arc')}`,
    );
  }
  if (demands) validateRows('demands', demands, demandRules);
  if (candidates) validateRows('candidates', candidates, () => CANDIDATE_RULES);
}

const optional = ({ expected, accepts }: Rule): Rule =>
  rule(expected, (value) => value === undefined || accepts(value));

const PAIR_RULES = { source: ID, target: ID, k: whole(0) };
const VERTEX_RULES = { vertex: ID, k: whole(0) };
const CANDIDATE_RULES = {
  source: ID,
  target: ID,
  cost: optional(AMOUNT),
  max: optional(rule('a whole number, 0 or more', (value) => value === Infinity || whole(0).accepts(value))),
};

function demandRules(row: object): Record<string, Rule> {
  return 'vertex' in row ? VERTEX_RULES : PAIR_RULES;
}

function validateRows(
  name: string,
  rows: readonly unknown[],
  rulesOf: (row: object) => Record<string, Rule>,
): void {
  for (const [index, row] of rows.entries()) {
    if (!isObject(row)) throw new OptionError(`${name}[${index}] must be an object, not ${shown(row)}`);
    const rules = rulesOf(row);
    for (const field in rules) {
      if (!rules[field].accepts(row[field])) demand(rules[field], row[field], `${name}[${index}].${field}`);
    }
  }
}

function demand({ expected, accepts }: Rule, value: unknown, name: string): void {
  if (!accepts(value) && Number.isInteger(value) && (value as number) > Number.MAX_SAFE_INTEGER) {
    throw new OptionError(`${name} is too large for exact arithmetic: ${shown(value)}`);
  }
  if (!accepts(value)) throw new OptionError(`${name} must be ${expected}, not ${shown(value)}`);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An offending value, short enough for a message. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return isObject(value) ? 'an object' : String(value);
}
