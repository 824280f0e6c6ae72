/** Several networks as one: vertices with the same id are one vertex, and every record is kept. */
import type { AttributeValue, Column, Coordinates, Network, Records } from '../model/network.js';
import { valueAt } from '../network/attributes.js';
import { IdTable } from '../network/ids.js';
import { checkLimit } from '../network/limits.js';
import { present } from '../text/message.js';
import { baseName, counted } from '../text/words.js';
import { RoutesBuilder } from '../geometry/routes.js';

const KINDS: readonly Coordinates['kind'][] = ['geographic', 'planar', 'drawing'];

/** Where both say something of a vertex, the second holds. Messages give line numbers only for the first. */
export function mergedNetworks(first: Network, second: Network): Network {
  const parts = [first, second];
  const ids = new IdTable();
  const vertexOf = parts.map((part) =>
    new Int32Array(part.ids.count).map((_, vertex) => ids.intern(part.ids.at(vertex))),
  );
  const offset = first.records.source.length;
  const size = offset + second.records.source.length;
  checkLimit('vertices', ids.count, { file: second.file });
  checkLimit('link records', size, { file: second.file });
  const byVertex = (part: number, vertex: number): number => vertexOf[part][vertex];
  const byRecord = (part: number, record: number): number => part * offset + record;
  const joined = (
    columns: readonly (Column | undefined)[],
    rowOf: typeof byVertex,
  ): (AttributeValue | undefined)[] => {
    const values: (AttributeValue | undefined)[] = [];
    columns.forEach((column = [], part) => {
      for (let row = 0; row < column.length; row++)
        values[rowOf(part, row)] = valueAt(column, row) ?? values[rowOf(part, row)];
    });
    return values;
  };
  const columnsOf = (
    key: 'vertexAttributes' | 'recordAttributes',
    rowOf: typeof byVertex,
  ): Map<string, Column> => {
    const names = new Set(parts.flatMap((part) => [...part[key].keys()]));
    checkLimit('attributes', names.size, { file: second.file });
    return new Map(
      [...names].map((name) => [
        name,
        joined(
          parts.map((part) => part[key].get(name)),
          rowOf,
        ),
      ]),
    );
  };
  const kind = KINDS.find((each) => parts.some(({ coordinates }) => coordinates?.kind === each));
  const placed = parts.map((part) => (part.coordinates?.kind === kind ? part : undefined));
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const values = joined(
      placed.map((part) => part?.coordinates?.[axis]),
      byVertex,
    );
    return new Float64Array(ids.count).map((_, vertex) => Number(values[vertex]));
  });
  const [source, target] = (['source', 'target'] as const).map((end) =>
    new Int32Array(size).map((_, at) =>
      at < offset ? first.records[end][at] : vertexOf[1][second.records[end][at - offset]],
    ),
  );
  const line = new Int32Array(size);
  line.set(first.records.line ?? []);
  const labels = parts.some((part) => part.labels)
    ? joined(
        parts.map((part) => part.labels),
        byVertex,
      )
    : undefined;
  return {
    name: first.name,
    file: first.file,
    only: first.only,
    ids,
    labels: labels && Array.from({ length: ids.count }, (_, vertex) => labels[vertex]?.toString()),
    coordinates: kind && { kind, x, y },
    records: { source, target, line, directed: directionsOf(parts), routes: routesOf(parts, placed) },
    attributes: new Map([...second.attributes, ...first.attributes]),
    vertexAttributes: columnsOf('vertexAttributes', byVertex),
    recordAttributes: columnsOf('recordAttributes', byRecord),
    nested: new Set(parts.flatMap(({ nested = [] }) => [...nested])),
    conventions: {
      ...(size === offset && first.conventions),
      bothEnds: parts.some(({ conventions }) => conventions?.bothEnds),
      degrees: parts.some(({ conventions }) => conventions?.degrees),
      oneway: parts.some(({ conventions }) => conventions?.oneway),
    },
    nearMisses: placed.flatMap(
      (part, at) => part?.nearMisses?.map((miss) => ({ ...miss, vertex: byVertex(at, miss.vertex) })) ?? [],
    ),
    notes: [...first.notes, ...second.notes, ...notesOn(first, second, ids.count)],
  };
}

/** Records that say nothing count as arcs beside others that are, which never adds redundancy. */
function directionsOf(parts: readonly Network[]): Records['directed'] {
  const linked = parts.map(({ records }) => records).filter(({ source }) => source.length > 0);
  if (linked.every(({ directed }) => directed === false)) return false;
  if (!linked.some(({ directed }) => directed)) return undefined;
  const isArc = linked.flatMap(({ directed = true, source }) =>
    Array.from(source, (_, record) => Number(typeof directed === 'object' ? directed[record] : directed)),
  );
  return isArc.includes(0) ? Uint8Array.from(isArc) : true;
}

function routesOf(parts: readonly Network[], placed: readonly (Network | undefined)[]): Records['routes'] {
  if (!placed.some((part) => part?.records.routes)) return undefined;
  const builder = new RoutesBuilder();
  parts.forEach(({ records }, part) => {
    const routes = placed[part]?.records.routes;
    records.source.forEach((_, record) => {
      if (routes) builder.copy(routes, routes.start[record], routes.start[record + 1]);
      builder.close();
    });
  });
  return builder.build();
}

function notesOn(first: Network, second: Network, vertices: number): string[] {
  // Notes go into pictures, which get passed around, so they do not tell which folder a file was in.
  const name = baseName(second.file ?? 'the further file');
  const kinds = [first, second].map(({ coordinates }) => coordinates?.kind);
  const { length } = second.records.source;
  const added = vertices - first.ids.count;
  return present([
    length > 0 && `Added ${counted(length, 'link record')} from ${name}.`,
    added === second.ids.count && `No vertex of ${name} has the id of one in the network before it.`,
    !kinds.includes(undefined) &&
      kinds[0] !== kinds[1] &&
      `The coordinates of ${name} are of another kind than those before it, so only one set is used.`,
  ]);
}
