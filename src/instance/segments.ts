/** What valves can shut off, as risk groups. O(n + m). */
import type { RiskGroup, Segments } from '../model/failure-model.js';
import { mapped } from '../model/graph.js';
import { NO_PAIRS } from '../model/group-links.js';
import type { Instance, Valve } from '../model/instance.js';
import { locateValves } from '../network/valves.js';
import { Partition } from '../structures/partition.js';
import { UnionFind } from '../structures/union-find.js';
import { findAttribute, linkTable } from './select.js';

type Piped = Pick<Instance, 'network' | 'links'>;

/** A tie and a new link can be shut at both ends. */
export function findSegments(
  { network, links: { graph, record } }: Piped,
  valves: readonly Valve[],
): Segments {
  const { records, ties, firstNew = Infinity } = network;
  const hasValve = new Uint8Array(2 * records.source.length);
  for (const end of locateValves(network, valves)) hasValve[end] = 1;
  const size = graph.vertices + record.length;
  const sets = new UnionFind(size);
  record.forEach((own, link) => {
    if (ties?.[own] || own >= firstNew) return;
    if (!hasValve[2 * own]) sets.union(graph.vertices + link, records.source[own]);
    if (!hasValve[2 * own + 1]) sets.union(graph.vertices + link, records.target[own]);
  });
  const { count, partOf } = Partition.of(sets, size);
  return {
    sites: new Partition(count, partOf.subarray(0, graph.vertices)),
    ofLink: partOf.subarray(graph.vertices),
  };
}

/** By segment: its group, if it holds a link. */
export function listSegmentGroups(
  { network, links }: Piped,
  { sites, ofLink }: Segments,
): (RiskGroup | undefined)[] {
  const members = new Partition(sites.count, ofLink);
  const table = linkTable(network);
  const id = findAttribute(table, 'id') ?? findAttribute(table, 'name');
  const isNear = (): boolean => false;
  return Array.from({ length: sites.count }, (_, segment) => {
    if (members.bounds[segment] === members.bounds[segment + 1]) return undefined;
    const [first, inside] = [members.first(segment), sites.at(segment)];
    const ends = (): string =>
      [links.graph.source, links.graph.target].map((end) => network.ids.at(end[first])).join(' – ');
    const name = `segment of link ${id?.(links.record[first]) ?? ends()}`;
    const has: RiskGroup['has'] = (_u, _v, link) => link !== undefined && ofLink[link] === segment;
    return {
      name,
      isCorridor: true,
      rate: 1,
      segment,
      sites: inside,
      inside,
      links: members.at(segment),
      newPairs: NO_PAIRS,
      has,
      isNear,
    };
  });
}

/** A group takes out the whole segments of its members. Its own sites have failed, and the others inside are cut off. */
export function widenToSegments(
  group: RiskGroup,
  { sites, ofLink }: Segments,
  bySegment: readonly (RiskGroup | undefined)[],
): RiskGroup {
  const struck = new Set([...mapped(group.sites, sites.partOf), ...mapped(group.links, ofLink)]);
  const gather = (membersOf: (segment: number) => Iterable<number>): Int32Array =>
    Int32Array.from([...struck].flatMap((segment) => [...membersOf(segment)])).sort();
  const all = gather((segment) => sites.at(segment));
  const own = new Set(group.sites);
  return {
    ...group,
    sites: all,
    inside: all.filter((v) => !own.has(v)),
    links: gather((segment) => bySegment[segment]?.links ?? []),
    hasWhole: undefined,
    has: (u, v, link, entry) =>
      link === undefined ? group.has(u, v, link, entry) : struck.has(ofLink[link]),
  };
}
