/** Nodes that only hold other nodes, as editors draw regions and racks. */
import type { Column, Network, VertexIds } from '../model/network.js';
import { counted, quotedList } from '../text/words.js';
import { IdTable } from './ids.js';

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
  const { ids, records, coordinates, labels } = network;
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
  const renumbered = new Int32Array(ids.count);
  kept.forEach((vertex, at) => (renumbered[vertex] = at));
  const picked = <T>(values: ArrayLike<T>): T[] => kept.map((vertex) => values[vertex]);
  return {
    ...network,
    ids: IdTable.of(kept.map((vertex) => ids.at(vertex))),
    labels: labels && picked(labels),
    coordinates: coordinates && {
      ...coordinates,
      x: Float64Array.from(picked(coordinates.x)),
      y: Float64Array.from(picked(coordinates.y)),
    },
    records: {
      ...records,
      source: records.source.map((vertex) => renumbered[vertex]),
      target: records.target.map((vertex) => renumbered[vertex]),
    },
    vertexAttributes: new Map<string, Column>(
      [...network.vertexAttributes].map(([name, column]) => [name, picked(column)]),
    ),
    notes,
  };
}
