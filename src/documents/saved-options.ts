/**
 * The options that a plan saves, and the format version that each takes. A reader of version 1 passes over keys
 * that it does not know, and would take a plan with one for something that it is not. So such a plan has version 2,
 * whose readers refuse what they do not know.
 */
import { classifySites } from '../instance/restrictions.js';
import { valueOf } from '../instance/risks.js';
import { scopeToSave } from '../instance/scope.js';
import { selectSites } from '../instance/select.js';
import type { Candidate, Instance, Pair } from '../model/instance.js';
import { NO_CLASS } from '../model/places.js';
import type { AugmentOptions } from '../options/validate.js';
import { DEFINITIONS, SWITCHES } from '../requirements/list.js';
import { grouped } from '../structures/grouped.js';
import { idsOf } from './heading.js';
import type { PlanVersion, SavedOptions } from './types.js';

interface Entry {
  readonly version: PlanVersion;
  /** The value as JSON that means the same to `verify`, where that is not the given one. */
  readonly toSave?: (options: AugmentOptions, instance: Pick<Instance, 'network'>) => unknown;
}

const pairOf = ({ source, target }: Pair): Pair => ({ source: String(source), target: String(target) });

function isAsSaved(candidate: Candidate): boolean {
  const { source, target, cost, max } = candidate;
  const fields = 2 + Number(cost !== undefined) + Number(Number.isFinite(max));
  return typeof source === 'string' && typeof target === 'string' && Object.keys(candidate).length === fields;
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
    toSave: ({ candidates, risk }) =>
      candidates?.map((candidate) => {
        const { cost, max = Infinity } = candidate;
        return {
          ...(risk !== undefined &&
            valueOf(candidate, risk) !== undefined && { [risk]: valueOf(candidate, risk) }),
          ...pairOf(candidate),
          ...(cost !== undefined && { cost }),
          ...(max < Infinity && { max }),
        };
      }),
  },
  simple: { version: 1 },
  linkCost: { version: 1 },
  kmCost: { version: 1 },
  seaCost: { version: 2 },
  // Sites are saved by their ids: their attributes may have come from a table that `verify` is not given.
  ends: {
    version: 2,
    toSave: ({ ends = [] }, { network }) => idsOf(network.ids, selectSites(network, ends, '--ends')),
  },
  apart: {
    version: 2,
    toSave({ apart = [] }, { network }) {
      const classOf = classifySites(network, apart);
      const classes = grouped(classOf.keys(), (v) => classOf[v]);
      classes.delete(NO_CLASS);
      return Array.from(classes.values(), (members) => members.map((v) => network.ids.at(v)));
    },
  },
  maxLength: { version: 2 },
  maxNew: { version: 2 },
  build: {
    version: 2,
    toSave: ({ build }) => build?.map((row) => ({ ...pairOf(row), count: row.count ?? 1 })),
  },
  ban: { version: 2, toSave: ({ ban }) => ban?.map(pairOf) },
  without: {
    version: 2,
    toSave: ({ without = [] }) =>
      typeof without === 'string'
        ? without
        : without.map((link) => (typeof link === 'object' ? pairOf(link) : link)),
  },
  protect: { version: 2 },
  shared: { version: 2 },
  risks: { version: 2 },
  risk: { version: 2 },
  corridor: { version: 2 },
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

/** @param isPrinted whether the result is only printed, so that it may share the candidates, which come in millions */
export function savedOptions(
  instance: Pick<Instance, 'network' | 'scope'>,
  options: AugmentOptions,
  isPrinted = false,
): SavedOptions {
  const shared = isPrinted && options.candidates?.every(isAsSaved) ? 'candidates' : undefined;
  const given: Record<string, unknown> = { ...options, ...scopeToSave(instance, options) };
  return Object.fromEntries(
    [...SAVED_OPTIONS]
      .filter(([key]) => given[key] !== undefined)
      .map(([key, { toSave }]) => [key, toSave && key !== shared ? toSave(options, instance) : given[key]]),
  );
}

/** The lowest version that can hold these options. */
export function versionFor(options: object): PlanVersion {
  const isNew = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && SAVED_OPTIONS.get(key)?.version === 2;
  return Object.entries(options).some(isNew) ? 2 : 1;
}
