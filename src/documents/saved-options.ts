/**
 * The options that a plan saves. A reader of version 1 passes over keys that it does not know, and would take a plan
 * with one for something that it is not. So such a plan has a later version, whose readers refuse what they do not know.
 */
import { classifySites } from '../instance/restrictions.js';
import { valueOf, withRiskSitesAsRows } from '../instance/risks.js';
import { listClasses } from '../instance/same.js';
import { selectSites } from '../instance/select.js';
import { listMarked } from '../model/graph.js';
import type { Instance, PlanVersion } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { NO_CLASS } from '../model/places.js';
import { OPTIONS, optionsWhere, picked } from '../options/table.js';
import type { Options } from '../options/types.js';
import { PAIRS, SITES, type SiteSelection } from '../options/values.js';
import { isObject, type Check } from '../schema/schema.js';
import { grouped } from '../structures/grouped.js';
import { option } from '../text/message.js';
import { computeFingerprint } from './fingerprint.js';
import { idsOf } from './heading.js';
import type { ListMaker } from './json-bytes.js';
import type { Plan } from './types.js';

/** The commands that make plans. */
export type Planner = 'augment' | 'improve';

/** The edition of the rules by which files become networks. It goes up when they give some file another one. */
export const READING = 3;

export function savedKeys(planner: Planner): string[] {
  return optionsWhere(({ since, commands }) => since && commands.includes(planner));
}

/** What `verify` needs to judge a plan, and the lowest version that can hold it. */
export function savedFields(
  planner: Planner,
  whole: Instance,
  given: Options,
  list: ListMaker,
): Required<Pick<Plan, 'version' | 'fingerprint' | 'reading' | 'options'>> {
  const instance = whole.base ?? whole;
  /** Sites are saved by their ids, since their attributes may have come from a table that `verify` is not given. */
  const toSave = (key: string, value: unknown): unknown => {
    const { network } = instance;
    const check = OPTIONS[key].value;
    if (check === SITES) return idsOf(network.ids, selectSites(network, value as SiteSelection, option(key)));
    if (!Array.isArray(value)) return value;
    const further = key === 'candidates' ? given.risk : undefined;
    const { shape = PAIRS.shape } = check;
    return list({ length: value.length, at: (row) => savedRow(value[row], shape, further) });
  };
  const entries = Object.entries(
    picked({ ...given, ...explicitOptions(instance, given) }, savedKeys(planner)),
  );
  const options = Object.fromEntries(entries.map(([key, value]) => [key, toSave(key, value)]));
  // Earlier releases know sources only in plans of `improve`, and no demands in a digraph.
  const since = (key: string): number =>
    (key === 'sources' && planner === 'augment') || (key === 'demands' && instance.directed)
      ? 3
      : (OPTIONS[key].since ?? 1);
  const version = Math.max(1, ...Object.keys(options).map(since)) as PlanVersion;
  return { version, fingerprint: computeFingerprint(instance), reading: READING, options };
}

/** What the sites' attributes and the defaults have said, spelt out. */
function explicitOptions({ network, scope: { media } }: Instance, options: Options): Options {
  return {
    // The file's own hyperedges are among them.
    shared: media && idsOf(network.ids, listMarked(media)),
    only: options.only ?? network.only,
    // A town's streets are too many to save.
    along: options.along && [],
    apart: options.apart && savedClasses(network, options.apart),
    same:
      options.same &&
      listClasses(network, options.same).map((members) => members.map((v) => network.ids.at(v))),
    build: options.build?.map((row) => ({ ...row, count: row.count ?? 1 })),
    ...withRiskSitesAsRows(network, options),
  };
}

/** A row keeps its documented fields alone, and one `further`. JSON has no Infinity. */
function savedRow(row: unknown, shape: Check['shape'] = {}, further?: string): unknown {
  if (!isObject(row)) return row;
  const saved: Record<string, unknown> =
    further && Object.hasOwn(row, further) ? { [further]: valueOf(row, further) } : {};
  const checks = typeof shape === 'function' ? shape(row) : shape;
  for (const field in checks) {
    const value = row[field];
    if (value !== undefined && value !== Infinity)
      saved[field] = checks[field].isName ? String(row[field]) : value;
  }
  return saved;
}

function savedClasses(network: Network, apart: NonNullable<Options['apart']>): string[][] {
  const classOf = classifySites(network, apart);
  const classes = grouped(classOf.keys(), (v) => classOf[v]);
  classes.delete(NO_CLASS);
  return Array.from(classes.values(), (members) => members.map((v) => network.ids.at(v)));
}
