/** Puts a network of any format on the map: by `--crs`, and by the WKT among its attributes. */
import { Metric } from '../../geometry/metric.js';
import { InputError } from '../../model/errors.js';
import type { Column, Coordinates, Network, Routes } from '../../model/network.js';
import { fitsGlobe } from '../../network/coordinates.js';
import type { Message } from '../../text/message.js';
import { counted, quoted } from '../../text/words.js';
import { inSystem, resolveSystem } from './crs.js';
import { emptyShape, type Shape } from './layer.js';
import { chained, fitRoutes, gapTo, RoutesBuilder, uncut } from './routes.js';
import { findWktColumn, wktShape, wktSystem } from './wkt.js';

/** The network, and the system that its WKT states. */
interface Drawn {
  readonly network: Network;
  readonly crs?: string;
}

export async function placed(given: Network, flag?: string): Promise<Network> {
  const withSites = withPoints(given);
  const { network, crs = withSites.crs } = withRoutes(withSites.network);
  const { coordinates, file } = network;
  const isSettled =
    given.coordinates && flag === undefined && (crs === undefined || given.coordinates.kind !== 'planar');
  if (!coordinates || isSettled) return network;
  const system = await resolveSystem(
    coordinates,
    { file, crs: given.coordinates?.kind === 'geographic' ? 'WGS 84' : crs },
    flag,
  );
  const without = (columns: Network['recordAttributes']): Network['recordAttributes'] => {
    const stale = system.toDegrees && findWktColumn(columns);
    return stale ? new Map([...columns].filter(([name]) => name !== stale)) : columns;
  };
  return inSystem(
    {
      ...network,
      // Geometries in the old system would be written beside coordinates in the new one.
      recordAttributes: without(network.recordAttributes),
      // The reader's doubt about the kind of the coordinates is settled now.
      notes: network.notes.filter((note) => note !== coordinates.doubt),
    },
    system,
  );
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
  for (const { lines } of shapes) builder.close(chained(uncut(lines).filter((path) => path.length >= 4)));
  const routes = builder.build();
  if (routes.x.length === 0) return { network };
  const metric = fitsGlobe(routes) ? Metric.DEGREES : new Metric(1);
  const [x, y] = [coordinates?.x, coordinates?.y].map((axis) =>
    Array.from({ length: ids.count }, (_, vertex) => axis?.[vertex] ?? NaN),
  );
  fitRoutes({ ...records, routes }, { x, y }, metric);
  if (coordinates && !startAtSources(network, routes, coordinates, metric)) return { network };
  return {
    network: {
      ...network,
      coordinates: coordinates ?? { kind: 'planar', x: Float64Array.from(x), y: Float64Array.from(y) },
      records: { ...records, routes },
      notes: [...network.notes, ...notes],
    },
    crs,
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
