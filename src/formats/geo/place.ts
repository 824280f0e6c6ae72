/** Puts a network of any format on the map: by `--crs`, and by the WKT among its attributes. Its routes are joined like a map's lines. */
import { Metric } from '../../geometry/metric.js';
import { RoutesBuilder } from '../../geometry/routes.js';
import { InputError } from '../../model/errors.js';
import type { Column, Coordinates, Network, Routes } from '../../model/network.js';
import { ADDED, valueAt } from '../../network/attributes.js';
import { fitsGlobe } from '../../network/coordinates.js';
import type { Message } from '../../text/message.js';
import { counted, quoted } from '../../text/words.js';
import { asksToJoin, type MapOptions } from '../source.js';
import { inSystem, resolveSystem } from './crs.js';
import { joinLines, type Sketch } from './join.js';
import { emptyShape, type Shape } from './layer.js';
import { chained, fitRoutes, gapTo, partsOf } from './routes.js';
import { findWktColumn, wktShape, wktSystem } from './wkt.js';

/** The network, and the system that its WKT states. */
interface Drawn {
  readonly network: Network;
  readonly crs?: string;
  /** Of the records, if the WKT gave their routes. */
  readonly shapes?: readonly Shape[];
}

export async function placed(given: Network, options: MapOptions): Promise<Network> {
  const withSites = withPoints(given);
  const { network, shapes, crs = withSites.crs } = withRoutes(withSites.network);
  const { coordinates, records, file } = network;
  if (!coordinates) return network;
  const isSettled =
    given.coordinates &&
    options.crs === undefined &&
    (crs === undefined || given.coordinates.kind !== 'planar');
  const system = isSettled
    ? { kind: coordinates.kind, metric: Metric.of(coordinates) }
    : await resolveSystem(
        coordinates,
        { file, crs: given.coordinates?.kind === 'geographic' ? 'WGS 84' : crs },
        options.crs,
      );
  const { routes } = records;
  // A network that has its near misses has been joined.
  const joined =
    routes && !network.nearMisses && (shapes || asksToJoin(options))
      ? joinLines(
          sketchOf({ ...network, records: { ...records, routes } }, withSites.network.coordinates, shapes),
          system,
          options,
        )
      : network;
  // Geometries that are whole, or in the old system, would be written beside the pieces or the new coordinates.
  const isStale = system.toDegrees || joined.records.source.length !== records.source.length;
  const stale = isStale && findWktColumn(joined.recordAttributes);
  const fresh = {
    ...joined,
    recordAttributes: new Map([...joined.recordAttributes].filter(([name]) => name !== stale)),
  };
  // The reader's doubt about the kind of the coordinates is settled now.
  return isSettled
    ? fresh
    : inSystem({ ...fresh, notes: fresh.notes.filter((note) => note !== coordinates.doubt) }, system);
}

/** A file lists the vertices of which it says anything, such as the `stated` positions, and those without links. */
function sketchOf(network: Sketch['network'], stated?: Coordinates, shapes?: readonly Shape[]): Sketch {
  const { ids, records, vertexAttributes, recordAttributes } = network;
  const isWritten = recordAttributes.has(ADDED);
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    Array.from({ length: ids.count }, (_, v) => (isWritten ? network.coordinates : stated)?.[axis][v] ?? NaN),
  );
  const columns = [x, ...vertexAttributes.values()];
  const listed = x.map(() => true);
  for (const ends of [records.source, records.target])
    for (const vertex of ends)
      listed[vertex] = columns.some((column) => valueAt(column, vertex) !== undefined);
  return {
    network,
    positions: { x, y },
    listed,
    partsOf: shapes && ((record) => partsOf(shapes[record])),
    author: isWritten ? 'netbrace' : undefined,
  };
}

/** A geometry that cannot be read is left out, since the ends of its link are named. */
function shapesOf(
  name: string,
  column: Column,
  rows: number,
): { shapes: Shape[]; crs?: string; notes: Message[] } {
  let [crs, unreadable]: [string | undefined, number] = [undefined, 0];
  const shapes = Array.from({ length: rows }, (_, row) => {
    const text = String(column[row] ?? '');
    crs ??= wktSystem(text);
    try {
      return text === '' ? emptyShape() : wktShape(text, {});
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unreadable++;
      return emptyShape();
    }
  });
  const note = `Could not read ${counted(unreadable, 'geometry', 'geometries')} in ${quoted(name)}; a spreadsheet may have cut the text short.`;
  return { shapes, crs, notes: unreadable > 0 ? [note] : [] };
}

function withPoints(network: Network): Drawn {
  const { vertexAttributes, ids } = network;
  const name = network.coordinates ? undefined : findWktColumn(vertexAttributes);
  if (name === undefined) return { network };
  const { shapes, crs, notes } = shapesOf(name, vertexAttributes.get(name) ?? [], ids.count);
  const [x, y] = [0, 1].map((axis) => Float64Array.from(shapes, ({ points }) => points[0]?.[axis] ?? NaN));
  if (!x.some(Number.isFinite)) return { network };
  return {
    network: { ...network, coordinates: { kind: 'planar', x, y }, notes: [...network.notes, ...notes] },
    crs,
  };
}

function withRoutes(network: Network): Drawn {
  const { recordAttributes, records, coordinates, ids } = network;
  const name = records.routes ? undefined : findWktColumn(recordAttributes);
  if (name === undefined) return { network };
  const { shapes, crs, notes } = shapesOf(name, recordAttributes.get(name) ?? [], records.source.length);
  const builder = new RoutesBuilder();
  for (const shape of shapes) builder.close(chained(partsOf(shape)));
  const routes = builder.build();
  const others = shapes.filter(({ points, polygons }) => points.length + polygons.length > 0).length;
  if (others > 0)
    notes.push(
      `Left out the points and polygons of ${counted(others, 'link')} in ${quoted(name)}, since a route is a line.`,
    );
  const undrawn = (...more: Message[]): Drawn => ({
    network: { ...network, notes: [...network.notes, ...notes, ...more] },
  });
  if (routes.x.length === 0) return undrawn();
  const metric = fitsGlobe(routes) ? Metric.DEGREES : new Metric(1);
  const [x, y] = [coordinates?.x, coordinates?.y].map((axis) =>
    Array.from({ length: ids.count }, (_, vertex) => axis?.[vertex] ?? NaN),
  );
  fitRoutes({ ...records, routes }, { x, y }, metric);
  if (coordinates && !startAtSources(network, routes, coordinates, metric))
    return undrawn(`The lines in ${quoted(name)} lie apart from the sites, so they are not taken as routes.`);
  return {
    network: {
      ...network,
      coordinates: coordinates ?? { kind: 'planar', x: Float64Array.from(x), y: Float64Array.from(y) },
      records: { ...records, routes },
      notes: [...network.notes, ...notes],
    },
    crs,
    shapes,
  };
}

/** Whether the routes are in the same system as the coordinates. */
function startAtSources(
  { records }: Network,
  routes: Routes,
  { x, y }: Coordinates,
  metric: Metric,
): boolean {
  let lead = 0;
  records.source.forEach((u, record) => {
    const v = records.target[record];
    lead +=
      Math.sign(metric.distance(x[u], y[u], x[v], y[v]) - gapTo(routes, 2 * record, x[u], y[u], metric)) || 0;
  });
  return lead >= 0;
}
