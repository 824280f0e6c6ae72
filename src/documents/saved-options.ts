/**
 * The options that a plan saves. A reader of version 1 passes over keys that it does not know, and would take a plan
 * with one for something that it is not. So such a plan has a later version, whose readers refuse what they do not know.
 */
import { classifySites } from '../instance/restrictions.js';
import { risksToSave, valueOf } from '../instance/risks.js';
import { selectSites } from '../instance/select.js';
import { numbersBelow } from '../model/graph.js';
import type { Candidate, Instance, Pair, PlanVersion } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { NO_CLASS } from '../model/places.js';
import { OPTIONS, optionsWhere, picked } from '../options/table.js';
import type { Options, SavedOptions } from '../options/types.js';
import { SITES, type LinkSelection, type SiteSelection } from '../options/values.js';
import { requirementsIn } from '../requirements/list.js';
import { grouped } from '../structures/grouped.js';
import { option } from '../text/message.js';
import { computeFingerprint } from './fingerprint.js';
import { idsOf } from './heading.js';
import type { ListMaker } from './json-bytes.js';
import type { Plan } from './types.js';

/** The commands that make plans. */
export type Planner = 'augment' | 'improve';

/** The edition of the rules by which files become networks. It goes up when they give some file another one. */
export const READING = 2;

export function savedKeys(planner: Planner): string[] {
  return optionsWhere(({ since, commands }) => since && commands.includes(planner));
}

/** What `verify` needs to judge a plan, and the lowest version that can hold it. */
export function savedFields(
  planner: Planner,
  instance: Instance,
  given: Options,
  list: ListMaker,
): Required<Pick<Plan, 'version' | 'fingerprint' | 'reading' | 'options'>> {
  const options = picked({ ...given, ...selfContained(instance, given, list) }, savedKeys(planner));
  const version = Math.max(1, ...Object.keys(options).map((key) => OPTIONS[key].since ?? 1)) as PlanVersion;
  return { version, fingerprint: computeFingerprint(instance), reading: READING, options };
}

/**
 * The options whose given values would not mean the same to `verify`. Sites are saved by their ids, since their
 * attributes may have come from a table that it is not given. Rows keep their documented fields alone.
 */
function selfContained({ network, scope }: Instance, options: Options, list: ListMaker): SavedOptions {
  const { ids } = network;
  const { candidates, risk, apart, build, ban, only = network.only, without } = options;
  const savedLinks = (links?: LinkSelection): LinkSelection | undefined =>
    typeof links === 'object'
      ? links.map((link) => (typeof link === 'object' ? savedPair(link) : link))
      : links;
  const selections = Object.entries(
    picked(
      options,
      optionsWhere(({ value }) => value === SITES),
    ),
  ).map(([key, sites]) => [key, idsOf(ids, selectSites(network, sites as SiteSelection, option(key)))]);
  const tables = requirementsIn(options).map(({ option: key, table }) => [
    key,
    table?.toSave({ ...options }),
  ]);
  return {
    ...Object.fromEntries([...selections, ...tables]),
    // The file's own hyperedges are among them.
    shared:
      scope.media &&
      idsOf(
        ids,
        numbersBelow(ids.count).filter((v) => scope.media?.[v]),
      ),
    ...risksToSave(network, options),
    candidates:
      candidates && list({ length: candidates.length, at: (row) => savedCandidate(candidates[row], risk) }),
    apart: apart && savedClasses(network, apart),
    build: build?.map((row) => ({ ...savedPair(row), count: row.count ?? 1 })),
    ban: ban?.map(savedPair),
    only: savedLinks(only),
    without: savedLinks(without),
  };
}

function savedPair({ source, target }: Pair): Pair {
  return { source: String(source), target: String(target) };
}

function savedCandidate(candidate: Candidate, risk?: string): Candidate {
  const { source, target, cost, max = Infinity } = candidate;
  const saved: Record<string, unknown> & Pair = { source: String(source), target: String(target) };
  if (cost !== undefined) saved.cost = cost;
  // JSON has no Infinity.
  if (max < Infinity) saved.max = max;
  if (risk === undefined || valueOf(candidate, risk) === undefined) return saved;
  return { [risk]: valueOf(candidate, risk), ...saved };
}

function savedClasses(network: Network, apart: NonNullable<Options['apart']>): string[][] {
  const classOf = classifySites(network, apart);
  const classes = grouped(classOf.keys(), (v) => classOf[v]);
  classes.delete(NO_CLASS);
  return Array.from(classes.values(), (members) => members.map((v) => network.ids.at(v)));
}
