/** A network with further vertices, some of which cut records in parts. */
import { RoutesBuilder } from '../geometry/routes.js';
import type { AttributeValue, Coordinates, Network, Routes } from '../model/network.js';
import { JOINT, numberOf, PART_OF, SHARE, valueAt } from './attributes.js';
import { IdTable } from './ids.js';
import { pickRows } from './subset.js';

/** Between the two ids of `PART_OF`, in which it is escaped as in a URL. */
const BETWEEN = '|';

export interface NewVertex {
  readonly id: string;
  readonly kind: 'tap' | 'branch';
  readonly position: readonly number[];
}

export interface Part {
  readonly source: number;
  readonly target: number;
  /** x, y, x, y, …; none for a part that runs as the crow flies. */
  readonly route: readonly number[];
  /** Of the record's length. */
  readonly share: number;
}

/** A record keeps its number for its first part. The other parts follow the records, in the order given. */
export function cutRecords(
  network: Network,
  vertices: readonly NewVertex[],
  cuts: ReadonlyMap<number, readonly Part[]>,
): Network {
  const { ids, records, labels } = network;
  const coordinates = network.coordinates as Coordinates;
  const rows = [
    ...Array.from(records.source, (_, record) => ({ record, part: cuts.get(record)?.[0] })),
    ...[...cuts].flatMap(([record, parts]) => parts.slice(1).map((part) => ({ record, part }))),
  ];
  const origin = Int32Array.from(rows, ({ record }) => record);
  const recordAttributes = pickRows(network.recordAttributes, origin);
  const rewrite = (
    name: string,
    value: (part: Part, record: number, own?: AttributeValue) => AttributeValue | undefined,
  ): void => {
    const own = recordAttributes.get(name);
    recordAttributes.set(
      name,
      rows.map(({ part, record }, row) =>
        part ? value(part, record, valueAt(own, row)) : valueAt(own, row),
      ),
    );
  };
  if (cuts.size > 0) {
    rewrite(SHARE, ({ share }, record) => share * shareOf(network, record));
    rewrite(
      PART_OF,
      (_, record, own) =>
        own ??
        [records.source[record], records.target[record]]
          .map((v) => ids.at(v).replace(/[%|]/g, encodeURIComponent))
          .join(BETWEEN),
    );
  }
  const appended = <T>(
    column: ArrayLike<T> | undefined,
    value: (vertex: NewVertex) => T | undefined,
  ): (T | undefined)[] => [
    ...Array.from({ length: ids.count }, (_, v) => column?.[v]),
    ...vertices.map(value),
  ];
  const vertexAttributes = new Map(
    Array.from(network.vertexAttributes, ([name, column]) => [name, appended(column, () => undefined)]),
  );
  const axis = (own: Float64Array, at: number): Float64Array =>
    Float64Array.from([...own, ...vertices.map(({ position }) => position[at])]);
  return {
    ...network,
    ids: IdTable.of([
      ...Array.from({ length: ids.count }, (_, v) => ids.at(v)),
      ...vertices.map(({ id }) => id),
    ]),
    labels: labels && appended(labels, () => undefined),
    coordinates: { ...coordinates, x: axis(coordinates.x, 0), y: axis(coordinates.y, 1) },
    vertexAttributes: vertexAttributes.set(
      JOINT,
      appended(vertexAttributes.get(JOINT), ({ kind }) => kind),
    ),
    recordAttributes,
    ties: network.ties && Uint8Array.from(origin, (record) => network.ties?.[record] ?? 0),
    uncut: { records, vertices: ids.count, origin },
    records: {
      source: Int32Array.from(rows, ({ record, part }) => part?.source ?? records.source[record]),
      target: Int32Array.from(rows, ({ record, part }) => part?.target ?? records.target[record]),
      directed:
        typeof records.directed === 'object'
          ? Uint8Array.from(origin, (record) => (records.directed as Uint8Array)[record])
          : records.directed,
      line: records.line && origin.map((record) => records.line?.[record] ?? 0),
      routes: packRoutes(rows.map(({ record, part }) => part?.route ?? routeOf(records.routes, record))),
    },
  };
}

export function routeOf(routes: Routes | undefined, record: number): number[] {
  const route: number[] = [];
  for (let at = routes?.start[record] ?? 0; routes && at < routes.start[record + 1]; at++)
    route.push(routes.x[at], routes.y[at]);
  return route;
}

/** Undefined if all are empty. */
export function packRoutes(all: readonly (readonly number[])[]): Routes | undefined {
  const builder = new RoutesBuilder();
  for (const route of all) builder.close(route);
  return all.some(({ length }) => length > 0) ? builder.build() : undefined;
}

/** For a part, the ends of the link that it was cut from. */
export function findUncutEnds({ recordAttributes, ids }: Network, record: number): number[] | undefined {
  const names = String(valueAt(recordAttributes.get(PART_OF), record) ?? '').split(BETWEEN);
  const ends = names.map((name) => ids.indexOf(name.replaceAll('%7C', '|').replaceAll('%25', '%')));
  return ends.length === 2 && !ends.includes(-1) ? ends : undefined;
}

/** The part of its link's rate that a record has. */
export function shareOf({ recordAttributes }: Network, record: number): number {
  const share = numberOf(recordAttributes.get(SHARE)?.[record]);
  return share >= 0 ? share : 1;
}
