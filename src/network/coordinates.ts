import type { Column, Coordinates, Network, VertexIds } from '../model/network.js';
import { quoted } from '../model/words.js';
import { COORDINATE_KIND, numberOf, type Columns } from './attributes.js';
import { attributeMeaning } from './names.js';

/** What Gephi, sigma.js and d3-force save beside their x and y. */
const EDITOR_TRACES = [
  ['r', 'g', 'b'],
  ['size', 'color'],
  ['vx', 'vy'],
];

type Points = Pick<Coordinates, 'x' | 'y'>;
type Described = Pick<Network, 'ids' | 'records' | 'attributes' | 'vertexAttributes' | 'recordAttributes'>;

export interface Located {
  readonly coordinates?: Coordinates;
  readonly notes: readonly string[];
}

/**
 * The coordinates that a network's attributes hold: longitude and latitude, else x and y or `pos`.
 * Unnamed axes are degrees only on evidence, since small planar numbers look just the same.
 */
export function locate(network: Described): Located {
  const { vertexAttributes: columns, ids } = network;
  const [longitude, latitude, x, y] = (['longitude', 'latitude', 'x', 'y'] as const).map((axis) =>
    attributeMeaning(columns, axis),
  );
  const points = pointsOf(x, y, ids.count) ?? pairsOf(attributeMeaning(columns, 'position'), ids.count);
  const overruled = points && network.attributes.get(COORDINATE_KIND) === 'planar';
  const degrees = overruled ? undefined : pointsOf(longitude, latitude, ids.count);
  const notes = unreadableNotes(longitude && latitude ? [longitude, latitude] : x && y ? [x, y] : [], ids);
  if (degrees) {
    const kind = fitsGlobe(degrees) ? 'geographic' : 'planar';
    if (kind === 'planar')
      notes.push(
        'Some longitudes or latitudes are out of range, or the two are swapped, so all are read as planar coordinates.',
      );
    return { coordinates: { kind, ...degrees }, notes };
  }
  if (!points) return { notes };
  const kind =
    statedKind(network, points) ?? (lengthsAreGreatCircles(network, points) ? 'geographic' : undefined);
  if (!kind && mayBeDegrees(points))
    notes.push(
      'The coordinates are read as planar. If they are degrees, name them "longitude" and "latitude".',
    );
  return { coordinates: { kind: kind ?? 'planar', ...points }, notes };
}

const ANGLE =
  /^([+-]?)([\d.]{1,20}) ?°? ?(?:([\d.]{1,20}) ?['′] ?)?(?:([\d.]{1,20}) ?(?:["″]|'') ?)?([NSEW]?)$/;

/** A number, or an angle such as `47.5° N` or `8°32'30"W`. */
function coordinateOf(value: unknown): number {
  const plain = numberOf(value);
  const angle = Number.isNaN(plain) && typeof value === 'string' && ANGLE.exec(value.replace(',', '.'));
  if (!angle) return plain;
  const [, sign, degrees, minutes = 0, seconds = 0, hemisphere] = angle;
  return (
    (sign === '-' || /[SW]/.test(hemisphere) ? -1 : 1) *
    (Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600)
  );
}

function unreadableNotes(axes: readonly Column[], ids: VertexIds): string[] {
  for (const axis of axes) {
    for (let vertex = 0; vertex < axis.length; vertex++) {
      const value = axis[vertex];
      if (typeof value !== 'string' || value === '' || !Number.isNaN(coordinateOf(value))) continue;
      return [
        `A vertex has no position where a coordinate is not a number, such as ${quoted(value)} of ${quoted(ids.at(vertex))}.`,
      ];
    }
  }
  return [];
}

function statedKind(
  { attributes, vertexAttributes }: Described,
  points: Points,
): Coordinates['kind'] | undefined {
  const stated = attributes.get(COORDINATE_KIND);
  if (stated === 'planar' || stated === 'drawing') return stated;
  const crs = attributes.get('crs');
  if (stated === 'geographic' || crs !== undefined) {
    const inDegrees =
      stated === 'geographic' || /\b(4326|4269|4258|crs84|longlat)\b|^wgs ?84$/i.test(String(crs));
    return inDegrees && fitsGlobe(points) ? 'geographic' : 'planar';
  }
  return savedByEditor(vertexAttributes) ? 'drawing' : undefined;
}

function savedByEditor(columns: Columns): boolean {
  return EDITOR_TRACES.some((names) => names.every((name) => columns.has(name)));
}

/** Undefined when no vertex has both. */
export function pointsOf(
  xs: Column | undefined,
  ys: Column | undefined,
  vertices: number,
): Points | undefined {
  if (!xs || !ys) return undefined;
  const x = new Float64Array(vertices).fill(NaN);
  const y = new Float64Array(vertices).fill(NaN);
  let placed = false;
  for (let vertex = 0; vertex < vertices; vertex++) {
    const east = coordinateOf(xs[vertex]);
    const north = coordinateOf(ys[vertex]);
    if (!Number.isFinite(east) || !Number.isFinite(north)) continue;
    x[vertex] = east;
    y[vertex] = north;
    placed = true;
  }
  return placed ? { x, y } : undefined;
}

/** Points from values such as `[1.5, 2]`, `(1.5, 2)` and `1.5,2!`. */
export function pairsOf(column: Column | undefined, vertices: number): Points | undefined {
  if (!column) return undefined;
  const xs: string[] = [];
  const ys: string[] = [];
  for (let vertex = 0; vertex < vertices; vertex++) {
    [xs[vertex], ys[vertex]] = String(column[vertex])
      .replace(/[[\]()!]/g, '')
      .trim()
      .split(/[\s,]+/, 2);
  }
  return pointsOf(xs, ys, vertices);
}

/** Longitudes may run from 0 to 360, as they do in data centred on the Pacific. */
export function fitsGlobe({ x, y }: Points): boolean {
  return !x.some((east) => east < -180 || east > 360) && !y.some((north) => Math.abs(north) > 90);
}

function mayBeDegrees(points: Points): boolean {
  return fitsGlobe(points) && points.x.some((east) => Math.abs(east) > 1 && east % 1 !== 0);
}

/** Whether most links' own lengths, in kilometres or metres, are what the points give as degrees. */
function lengthsAreGreatCircles({ records, recordAttributes }: Described, points: Points): boolean {
  const lengths = attributeMeaning(recordAttributes, 'length');
  if (!lengths || !fitsGlobe(points)) return false;
  const { x, y } = points;
  const sample = Math.min(records.source.length, 200);
  let agreeing = 0;
  for (let record = 0; record < sample; record++) {
    const u = records.source[record];
    const v = records.target[record];
    // A flat map of the link's neighbourhood is exact enough to tell kilometres from degrees.
    const eastward = (x[u] - x[v]) * Math.cos(((y[u] + y[v]) * Math.PI) / 360);
    const ratio = numberOf(lengths[record]) / (111.2 * Math.hypot(eastward, y[u] - y[v]));
    if (Math.abs(ratio - 1) < 0.1 || Math.abs(ratio / 1000 - 1) < 0.1) agreeing++;
  }
  return 2 * agreeing > sample;
}
