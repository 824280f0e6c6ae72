/** From a network and validated options to what a job works on. */
import { LimitError } from '../model/errors.js';
import type { ExposureInstance } from '../model/exposure.js';
import { graphOf, joined, numbersBelow, type Graph } from '../model/graph.js';
import type { Ground } from '../model/ground.js';
import {
  EVERYTHING,
  type ConnectivityInstance,
  type Instance,
  type Requirement,
  type Scope,
} from '../model/instance.js';
import type { Routing } from '../model/layout.js';
import { packRoutes, routeOf } from '../network/cut-records.js';
import type { Links, Network } from '../model/network.js';
import { ADDED, numberOf } from '../network/attributes.js';
import { resolveLinks } from '../network/links.js';
import type { Options } from '../options/types.js';
import { listFailureKinds } from '../options/values.js';
import { buildRequirement } from '../requirements/list.js';
import { option, say, type Message } from '../text/message.js';
import { counted } from '../text/words.js';
import { groundLayer } from './along.js';
import { measuredBy } from './failure-model.js';
import { buildScope, withSources } from './scope.js';
import { inScopeWords } from './scope-words.js';
import { selectRecords } from './select.js';
import { markTies } from './ties.js';
import { refuseBareSwitching } from './timing.js';

/** The records that the options take away, or that reading it with `only` did. A plan's links need not pass `only`. */
export function recordsWithout(
  network: Network,
  { only, without }: Options,
  notes: Message[] = [],
): Int32Array | undefined {
  if ((without ?? only ?? network.only) === undefined) return undefined;
  const all = numbersBelow(network.records.source.length);
  const isOut = new Uint8Array(all.length);
  const leaveOut = (records: Int32Array, key: string): void => {
    for (const record of records) isOut[record] = 1;
    if (records.length > 0)
      notes.push(say`Left out ${counted(records.length, 'record')}, as ${option(key)} asks.`);
  };
  const added = network.recordAttributes.get(ADDED);
  for (const links of new Set([network.only, only])) {
    if (links === undefined) continue;
    const isIn = new Uint8Array(all.length);
    for (const record of selectRecords(network, links, option('only'), notes)) isIn[record] = 1;
    leaveOut(
      all.filter((record) => !isIn[record] && !(numberOf(added?.[record]) > 0)),
      'only',
    );
  }
  if (without !== undefined) leaveOut(selectRecords(network, without, option('without'), notes), 'without');
  const omitted = all.filter((record) => isOut[record]);
  const { source, target } = network.records;
  const isStranded = new Uint8Array(network.ids.count);
  for (const record of omitted) isStranded[source[record]] = isStranded[target[record]] = 1;
  for (const record of all) if (!isOut[record]) isStranded[source[record]] = isStranded[target[record]] = 0;
  const stranded = isStranded.reduce((sum, flag) => sum + flag, 0);
  if (stranded > 0)
    notes.push(
      `That leaves ${counted(stranded, 'site')} without a link. Such a site still counts as part of the network.`,
    );
  return omitted;
}

function linksIn(network: Network, options: Options, directed: boolean): Links {
  const notes: Message[] = [];
  const omitted = recordsWithout(network, options, notes);
  const links = resolveLinks(network, { ...options, omitted }, directed);
  return { ...links, notes: [...notes, ...links.notes] };
}

/** The network by itself, with no job in mind. */
export function prepareBare(given: Network): Instance {
  const withLinks = (links: Links, network = given): Instance => ({
    network,
    links,
    directed: false,
    scope: buildScope(network, links, {}),
    withLinks,
  });
  return withLinks(resolveLinks(given));
}

/** @param scopeOn which sites matter and what fails together */
export function prepare(
  given: Network,
  options: Options = {},
  scopeOn?: (links: Links, network: Network) => Scope,
): ConnectivityInstance {
  const plain = buildRequirement(options, given.ids);
  const { directed } = plain;
  const lay = groundLayer(options);
  const failing = { stretches: true, junctions: plain.vertexCapacity < Infinity };
  const withLinks = (links: Links, network = given, ground?: Ground): ConnectivityInstance => {
    const scope =
      scopeOn?.(links, network) ??
      withSources(
        buildScope(network, links, options, ground ? { ground } : lay(network, links), failing),
        network,
        options,
      );
    const requirement =
      scope === EVERYTHING
        ? plain
        : inScopeWords(buildRequirement(options, network.ids, scope, links.graph.source.length), scope);
    return { network, links, directed, scope: withIdleDemands(scope, requirement), requirement, withLinks };
  };
  return withLinks(linksIn(given, options, directed));
}

function withIdleDemands(scope: Scope, { idleDemands }: Requirement): Scope {
  if (!idleDemands) return scope;
  const note = say`Left out ${counted(idleDemands, 'demand')} of a site that needs nothing: a shared medium, or one outside ${option('protect')}.`;
  return { ...scope, notes: [...(scope.notes ?? []), note] };
}

/** The same for `audit` and `improve`, to which links are two-way. */
export function prepareExposure(read: Network, options: Options): ExposureInstance {
  const given = markTies(read, options);
  return measureOn(given, options)(linksIn(given, options, false));
}

/** The network of a plan of `augment`, as `audit` reads it. On ways it keeps the plan's ground, whose stretches the new links name. */
export function prepareAudit(planned: Instance, options: Options): ExposureInstance {
  const {
    directed,
    scope: { ground },
  } = planned;
  const network = markTies(planned.network, options);
  const links = directed && !ground ? linksIn(network, options, false) : planned.links;
  return measureOn(network, options, planned.joints?.length)(links, network, ground);
}

/** @param joints how many of the last vertices are a plan's taps and branches, which do not fail by themselves */
function measureOn(
  given: Network,
  options: Options,
  joints = 0,
): (links: Links, network?: Network, ground?: Ground) => ExposureInstance {
  refuseBareSwitching(options);
  const lay = groundLayer(options);
  const kinds = listFailureKinds(options.fail);
  const failing = options.valves
    ? { stretches: true, junctions: false }
    : { stretches: kinds.includes('links'), junctions: kinds.includes('sites') };
  const withLinks = (links: Links, network = given, ground?: Ground): ExposureInstance => {
    const scope = buildScope(network, links, options, ground ? { ground } : lay(network, links), failing);
    const instance = { network, links, directed: false, scope };
    const measured = measuredBy(instance, options);
    measured.failureModel.siteRate.fill(0, given.ids.count - joints);
    return { ...instance, ...measured, withLinks };
  };
  return withLinks;
}

/** The instance as it will be read once a plan stands. A new link without a route runs as the crow flies. */
export function withPlanBuilt<Kind extends Instance>(instance: Kind, added: Graph, routing?: Routing): Kind {
  const { network, links, scope } = instance;
  // Parallel new links are two records, so that they can share a corridor. One at an idle site carries nothing.
  const rows = Array.from(added.capacity).flatMap((count, entry) => {
    const ends = [added.source[entry], added.target[entry]];
    const shares = ends.some((v) => links.idleSites?.has(v)) ? [] : count > 1 ? [1, count - 1] : [1];
    return shares.map((share) => ({ entry, link: [...ends, share] }));
  });
  const built = graphOf(
    added.vertices,
    rows.map(({ link }) => link),
  );
  const { source, target, routes } = network.records;
  const appended = (old: Int32Array, more: Int32Array): Int32Array => Int32Array.from([...old, ...more]);
  const records = {
    source: appended(source, built.source),
    target: appended(target, built.target),
    routes:
      (routes ?? routing) &&
      packRoutes([
        ...Array.from(source, (_, record) => routeOf(routes, record)),
        ...rows.map(({ entry }) => routing?.routes[entry] ?? []),
      ]),
  };
  const record = appended(
    links.record,
    built.source.map((_, link) => source.length + link),
  );
  const ground = scope.ground && {
    ...scope.ground,
    courses: [
      ...scope.ground.courses,
      ...rows.map(({ entry }) => routing?.courses[entry] ?? new Int32Array()),
    ],
  };
  return instance.withLinks(
    { ...links, graph: joined(links.graph, built), record },
    { ...network, records, uncut: undefined, firstNew: source.length },
    ground,
  );
}

/** The limit on corridors must not lose a plan. */
export function builtIfPossible<Kind extends Instance>(
  instance: Kind,
  added: Graph,
  routing?: Routing,
): Kind | undefined {
  try {
    return withPlanBuilt(instance, added, routing);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
