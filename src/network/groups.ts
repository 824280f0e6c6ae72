/** Nodes that only hold other nodes, as editors draw regions and racks. */
import type { Network, VertexIds } from '../model/network.js';
import { counted, quotedList } from '../text/words.js';
import { keepVertices } from './subset.js';

/** For the formats whose programs count a group as a node. */
export function groupNotes(ids: VertexIds, groups: readonly number[]): string[] {
  if (groups.length === 0) return [];
  const names = quotedList(
    groups.map((vertex) => ids.at(vertex)),
    5,
  );
  return [
    `The node around each group is a vertex too, and needs links like any other: ${names}. Remove those that are no sites.`,
  ];
}

/** The network without those of the groups that have no link of their own, since they are no sites. */
export function withoutGroups(network: Network, groups: readonly number[]): Network {
  const { ids, records, labels } = network;
  if (groups.length === 0) return network;
  const dropped = new Set(groups);
  const all = dropped.size;
  for (const ends of [records.source, records.target]) for (const vertex of ends) dropped.delete(vertex);
  const notes = [...network.notes];
  if (dropped.size < all)
    notes.push(`Kept ${counted(all - dropped.size, 'group')} of nodes as a vertex, since links end there.`);
  if (dropped.size === 0) return { ...network, notes };
  const names = [...dropped].map((vertex) => labels?.[vertex] ?? ids.at(vertex));
  notes.push(
    `Left out ${counted(dropped.size, 'group')} of nodes without links, since a group is no site: ${quotedList(names, 5)}.`,
  );
  const kept = Array.from({ length: ids.count }, (_, vertex) => vertex).filter(
    (vertex) => !dropped.has(vertex),
  );
  return keepVertices({ ...network, notes }, kept);
}
