/** What valves can shut off, as risk groups. O(n + m), and as much again for each other group. */
import type { RiskGroup, Segments } from '../model/failure-model.js';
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

/** For each segment that holds a link, its group and its links. */
export function listSegmentGroups(
  { network, links }: Piped,
  { sites, ofLink }: Segments,
): { group: RiskGroup; links: Int32Array }[] {
  const members = new Partition(sites.count, ofLink);
  const table = linkTable(network);
  const id = findAttribute(table, 'id') ?? findAttribute(table, 'name');
  const isNear = (): boolean => false;
  return members
    .where((segment) => members.bounds[segment] < members.bounds[segment + 1])
    .map((segment) => {
      const [first, inside] = [members.first(segment), sites.at(segment)];
      const ends = (): string =>
        [links.graph.source, links.graph.target].map((end) => network.ids.at(end[first])).join(' – ');
      const name = `segment of link ${id?.(links.record[first]) ?? ends()}`;
      const has: RiskGroup['has'] = (_u, _v, link) => link !== undefined && ofLink[link] === segment;
      return {
        group: { name, isCorridor: true, rate: 1, segment, sites: inside, inside, has, isNear },
        links: members.at(segment),
      };
    });
}

/** A group takes out the whole segments of its members. Its own sites have failed, and the others inside are cut off. */
export function widenToSegments(
  group: RiskGroup,
  { links: { graph } }: Piped,
  { sites, ofLink }: Segments,
): RiskGroup {
  const struck = new Set([
    ...group.sites.map((v) => sites.partOf[v]),
    ...ofLink.filter((_, link) => group.has(graph.source[link], graph.target[link], link)),
  ]);
  const all = Int32Array.from([...struck].flatMap((segment) => [...sites.at(segment)])).sort();
  const own = new Set(group.sites);
  return {
    ...group,
    sites: all,
    inside: all.filter((v) => !own.has(v)),
    hasWhole: undefined,
    has: (u, v, link, entry) =>
      link === undefined ? group.has(u, v, link, entry) : struck.has(ofLink[link]),
  };
}
