/** Coordinate reference systems. proj4 and the EPSG definitions load only for one that is not WGS 84 in degrees. */
import { Metric } from '../../geometry/metric.js';
import { InputError } from '../../model/errors.js';
import type { Coordinates, Network } from '../../model/network.js';
import { fitsGlobe } from '../../network/coordinates.js';
import { option, say, type Message } from '../../text/message.js';
import { quoted } from '../../text/words.js';
import type { Layer } from './layer.js';

type Points = Pick<Coordinates, 'x' | 'y'>;
type Transform = (x: number, y: number) => number[];

export interface System {
  /** What the coordinates are once they have been through `toDegrees`, where there is one. */
  readonly kind: Coordinates['kind'];
  readonly toDegrees?: Transform;
  /** For the coordinates as they are written. */
  readonly metric: Metric;
  readonly note?: Message;
}

const DEGREES: System = { kind: 'geographic', metric: Metric.DEGREES };
const PLANAR: System = { kind: 'planar', metric: new Metric(1) };
const WGS84 = /^(epsg:(4326|4979)|.*crs:?84h?|wgs ?84|degrees|GEOGCS\["(GCS_)?WGS[ _](19)?84".*)$/is;

/**
 * The system of some points, which the user's flag or else the file states. Where neither does, they are
 * degrees if they can be. One that is unknown, or does not fit them, is planar.
 */
export async function resolveSystem(
  points: Points,
  { file, crs: stated }: Pick<Layer, 'file' | 'crs'>,
  flag?: string,
): Promise<System> {
  const name = (flag ?? stated)?.trim();
  const planar = (reason: string): System => ({
    ...PLANAR,
    note: say`${reason}, so the coordinates are taken as planar and distances are in their own unit. Name the system with ${option('crs')}, as in ${option('crs', 'EPSG:32633')}.`,
  });
  if (name === undefined) {
    if (!fitsGlobe(points)) return planar('The file names no coordinate system');
    return {
      ...DEGREES,
      note: say`The file names no coordinate system, so the coordinates are taken as longitude and latitude. If they are not, give ${option('crs', 'planar')}.`,
    };
  }
  if (/^(planar|drawing)$/i.test(name)) return name === 'drawing' ? { ...PLANAR, kind: name } : PLANAR;
  const code = name.length > 100 ? undefined : /^(?:.*?\bepsg\b.*?[:/# ])?(\d{4,6})$/i.exec(name)?.[1];
  const title = quoted(/^\w+\["([^"]*)/.exec(name)?.[1] ?? name);
  const definition = code ? `EPSG:${code}` : name;
  const found = WGS84.test(definition) ? DEGREES : await findSystem(definition, title, points, file);
  if (!found) return planar(`The coordinate system ${title} is unknown`);
  // One flag serves all the files of a run, and some of them may be in degrees.
  if (!found.metric.inDegrees && WGS84.test(stated ?? '') && fitsGlobe(points))
    return {
      ...DEGREES,
      note: say`The coordinates are longitude and latitude, so ${option('crs')} does not apply to them.`,
    };
  if (found.metric.northward > 0 && (!found.metric.inDegrees || fitsGlobe(points))) return found;
  if (flag !== undefined)
    throw new InputError(say`${option('crs')} is ${title}, but the coordinates are out of its range`, {
      file,
    });
  return planar(`Some positions are out of the range of ${title}`);
}

async function findSystem(
  name: string,
  title: string,
  { x, y }: Points,
  file?: string,
): Promise<System | undefined> {
  const projection = (await import('./projection.js')).findProjection(name);
  if (!projection) return undefined;
  const toDegrees: Transform = (east, north) => {
    try {
      const [longitude, latitude] = projection.toDegrees(east, north);
      if (Number.isFinite(longitude) && Math.abs(latitude) <= 90) return [longitude, latitude];
    } catch {
      // Some projections throw where others give no number.
    }
    throw new InputError(
      say`the position ${east}, ${north} is out of the range of its coordinate system; name the right one with ${option('crs')}, or give ${option('crs', 'planar')}`,
      { file },
    );
  };
  const note = x.some((east, at) => Number.isFinite(east) && projection.lacksShift(east, y[at]))
    ? `No shift to WGS 84 is known for the datum of ${title} in this place. Lengths hold, but on a map, or against a file in another system, positions may be off by hundreds of metres.`
    : undefined;
  const system = { ...DEGREES, toDegrees, note };
  if (projection.isGeographic) return system;
  const at = x.findIndex(Number.isFinite);
  if (at < 0) return { ...system, metric: PLANAR.metric };
  const [[x1, y1], [x2, y2]] = [toDegrees(x[at], y[at]), toDegrees(x[at], y[at] + 1)];
  return { ...system, metric: new Metric(Metric.DEGREES.distance(x1, y1, x2, y2)) };
}

/** The points as the system's `kind` has them. */
function converted<P extends Points>(points: P, { toDegrees }: System): P {
  if (!toDegrees) return points;
  const [x, y] = [points.x.slice(), points.y.slice()];
  x.forEach((east, at) => {
    if (!Number.isNaN(east)) [x[at], y[at]] = toDegrees(east, y[at]);
  });
  return { ...points, x, y };
}

/** The network with all its positions, which are in `system`, converted. */
export function inSystem(network: Network, system: System): Network {
  const { coordinates, records, nearMisses } = network;
  return {
    ...network,
    coordinates: coordinates && { ...converted(coordinates, system), kind: system.kind, doubt: undefined },
    records: { ...records, routes: records.routes && converted(records.routes, system) },
    nearMisses: nearMisses?.map((miss) => {
      const [x, y] = system.toDegrees?.(miss.x, miss.y) ?? [miss.x, miss.y];
      return { ...miss, x, y };
    }),
    notes: system.note && coordinates ? [...network.notes, system.note] : network.notes,
  };
}
