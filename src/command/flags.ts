import type { ReadOptions } from '../formats/read.js';
import { OptionError } from '../model/errors.js';
import { endsIn } from '../options/link-flag.js';
import { flagFor } from '../options/spelling.js';
import {
  validateOptions,
  type AuditOptions,
  type AugmentOptions,
  type Call,
  type ImproveOptions,
} from '../options/validate.js';
import { shown } from '../text/words.js';

/** The commands that work on one network. */
export type Job = 'augment' | 'check' | 'audit' | 'improve';

/** The flags that say how a file becomes a network. */
export interface InputFlags extends Omit<ReadOptions, 'file' | 'with'> {
  readonly with?: readonly string[];
  readonly nodes?: string;
  readonly graph?: number;
}

/** The options that are the same as flags and in the library. */
export type PlainOptions = Omit<
  AugmentOptions & AuditOptions & ImproveOptions,
  'demands' | 'candidates' | 'build' | 'ban' | 'risks' | 'reasons' | 'names' | 'onProgress' | 'signal'
>;

/** As commander gives them. */
export interface Flags extends InputFlags, PlainOptions {
  readonly demands?: string;
  readonly candidates?: string;
  readonly build?: string;
  readonly ban?: string;
  /** Further rows of `build` and `ban`, each as `A,B`. */
  readonly buildLink?: readonly string[];
  readonly banLink?: readonly string[];
  readonly risks?: readonly string[];
  readonly json?: boolean;
  readonly all?: boolean;
  readonly output?: readonly string[];
}

export const READING_KEYS = [
  'format',
  'source',
  'target',
  'encoding',
  'header',
  'sheet',
  'crs',
  'snap',
  'split',
] as const;

const OWN_KEYS: readonly string[] = [
  ...READING_KEYS,
  'with',
  'nodes',
  'graph',
  'demands',
  'candidates',
  'build',
  'ban',
  'buildLink',
  'banLink',
  'risks',
  'json',
  'all',
  'output',
];

/** Validates the flags before any file is read, and returns those that the library takes as they are. */
export function plainOptionsOf(job: Call, flags: Flags): PlainOptions {
  const { graph, demands } = flags;
  if (graph !== undefined && !(Number.isInteger(graph) && graph >= 1)) {
    throw new OptionError(`--graph must be a whole number, 1 or more, not ${shown(graph)}`);
  }
  for (const key of ['buildLink', 'banLink'] as const)
    flags[key]?.forEach((link) => endsIn(link, flagFor(key)));
  const options = Object.fromEntries(Object.entries(flags).filter(([key]) => !OWN_KEYS.includes(key)));
  validateOptions(job, { ...options, demands: demands === undefined ? undefined : [] }, flagFor);
  return options;
}

export function filesNamedBy(flags: Flags): string[] {
  const { nodes, demands, candidates, build, ban, risks } = flags;
  return [flags.with, nodes, demands, candidates, build, ban, risks].flatMap((paths) => paths ?? []);
}

/** Those of `keys` that are set. */
export function picked<T extends object, K extends keyof T>(object: T, keys: readonly K[]): Pick<T, K> {
  return Object.fromEntries(
    keys.filter((key) => object[key] !== undefined).map((key) => [key, object[key]]),
  ) as Pick<T, K>;
}
