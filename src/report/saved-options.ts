/**
 * The options that a plan saves, and the format version that each takes. A reader of version 1 passes over keys
 * that it does not know, and would take a plan with one for something that it is not. So such a plan has version 2,
 * whose readers refuse what they do not know.
 */
import type { Study } from '../model/study.js';
import { DEFINITIONS, SWITCHES } from '../requirements/list.js';
import type { AugmentOptions } from '../study/options.js';
import type { PlanVersion, SavedOptions } from './documents.js';

interface Entry {
  readonly version: PlanVersion;
  /** The value as JSON that means the same to `verify`, where that is not the given one. */
  readonly toSave?: (options: AugmentOptions, study: Pick<Study, 'network'>) => unknown;
}

const OWN = {
  capacity: { version: 1 },
  unit: { version: 1 },
  // The first release refuses the value "opposite" by itself.
  repeats: { version: 1 },
  minimize: { version: 1 },
  candidates: {
    version: 1,
    // Rows keep their documented fields alone, and JSON has no Infinity.
    toSave: ({ candidates }) =>
      candidates?.map(({ source, target, cost, max = Infinity }) => ({
        source: String(source),
        target: String(target),
        ...(cost !== undefined && { cost }),
        ...(max < Infinity && { max }),
      })),
  },
  simple: { version: 1 },
  linkCost: { version: 1 },
  kmCost: { version: 1 },
} as const satisfies Record<Exclude<keyof SavedOptions, 'directed' | 'demands'>, Entry>;

export const SAVED_OPTIONS: ReadonlyMap<string, Entry> = new Map([
  ...SWITCHES.map((key): [string, Entry] => [key, { version: 1 }]),
  ...DEFINITIONS.flatMap(({ option, table }): [string, Entry][] =>
    table ? [[option, { version: 1, toSave: (options) => table.toSave({ ...options }) }]] : [],
  ),
  ...Object.entries<Entry>(OWN),
]);

/** The options that make a plan one of version 2. */
export type Version2Key = {
  [K in keyof typeof OWN]: (typeof OWN)[K]['version'] extends 2 ? K : never;
}[keyof typeof OWN];

export function savedOptions(study: Pick<Study, 'network'>, options: AugmentOptions): SavedOptions {
  const given: Record<string, unknown> = { ...options };
  return Object.fromEntries(
    [...SAVED_OPTIONS]
      .filter(([key]) => given[key] !== undefined)
      .map(([key, { toSave }]) => [key, toSave ? toSave(options, study) : given[key]]),
  );
}

/** The lowest version that can hold these options. */
export function versionFor(options: object): PlanVersion {
  const isNew = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && SAVED_OPTIONS.get(key)?.version === 2;
  return Object.entries(options).some(isNew) ? 2 : 1;
}
