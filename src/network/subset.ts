/** Some of a network's vertices or records, with all that describes them. */
import type { AttributeValue, Network } from '../model/network.js';
import type { Columns } from './attributes.js';
import { IdTable } from './ids.js';

export function pickRows(
  columns: Columns,
  rows: ArrayLike<number>,
): Map<string, (AttributeValue | undefined)[]> {
  const list = Array.from(rows);
  return new Map(Array.from(columns, ([name, column]) => [name, list.map((row) => column[row])]));
}

/** `kept` has every vertex at which a record ends. */
export function keepVertices(network: Network, kept: readonly number[]): Network {
  const { ids, records, coordinates, labels, nearMisses } = network;
  if (kept.length === ids.count) return network;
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
    vertexAttributes: pickRows(network.vertexAttributes, kept),
    nearMisses: nearMisses?.map((miss) => ({ ...miss, vertex: renumbered[miss.vertex] })),
  };
}
