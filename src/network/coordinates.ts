import type { Column, Coordinates, Network, VertexIds } from '../model/network.js';
import { option, say, type Message } from '../text/message.js';
import { listed, quoted } from '../text/words.js';
import { COORDINATE_KIND, numberOf, type Columns } from './attributes.js';
import { attributeMeaning } from './names.js';
import { medianOf, outlierNotes } from './outliers.js';

/** What Gephi, sigma.js and d3-force save beside their x and y. */
const EDITOR_TRACES = [
  ['r', 'g', 'b'],
  ['size', 'color'],
  ['vx', 'vy'],
];

type Points = Pick<Coordinates, 'x' | 'y'>;
type Described = Pick<
  Network,
  'ids' | 'records' | 'attributes' | 'vertexAttributes' | 'recordAttributes' | 'conventions'
>;

export interface Located {
  readonly coordinates?: Coordinates;
  readonly notes: readonly Message[];
}

const OFF_GLOBE = 'Many longitudes or latitudes are out of range, so all are read as planar coordinates.';
const MAY_BE_DEGREES = say`The coordinates are read as planar, though they may be degrees. If so, give ${option('crs', 'EPSG:4326')}, or name them "longitude" and "latitude"; if not, ${option('crs', 'planar')}.`;

/**
 * The coordinates that a network's attributes hold: longitude and latitude, else x and y or `pos`.
 * Unnamed axes are degrees only on evidence, since small planar numbers look just the same.
 */
export function locate(network: Described, lines?: ArrayLike<number>): Located {
  const { vertexAttributes: columns, ids } = network;
  const [longitude, latitude, x, y] = (['longitude', 'latitude', 'x', 'y'] as const).map((axis) =>
    attributeMeaning(columns, axis),
  );
  const unnamed = pointsOf(x, y, ids.count) ?? pairsOf(attributeMeaning(columns, 'position'), ids.count);
  const overruled = unnamed && network.attributes.get(COORDINATE_KIND) === 'planar';
  const degrees = overruled ? undefined : pointsOf(longitude, latitude, ids.count);
  const notes = unreadableNotes(longitude && latitude ? [longitude, latitude] : x && y ? [x, y] : [], ids);
  let points = degrees ?? unnamed;
  if (!points) return { notes };
  const stated = degrees ? 'geographic' : statedKind(network);
  const strays = stated === 'drawing' ? [] : straysIn(points, stated === 'geographic');
  if (strays.length > 0) notes.push(unplace(points, strays, ids, lines));
  const isSwapped = stated === 'geographic' && !fitsGlobe(points) && looksSwapped(points);
  if (isSwapped) {
    points = { x: points.y, y: points.x };
    notes.push(
      'The latitudes are out of range and the longitudes would fit as latitudes, so the two are read as swapped.',
    );
  }
  const isInferred = !stated && (network.conventions?.degrees || lengthsAreGreatCircles(network, points));
  const wanted = isInferred ? 'geographic' : (stated ?? 'planar');
  const kind = wanted === 'geographic' && !fitsGlobe(points) ? 'planar' : wanted;
  const doubt =
    kind === 'planar' && (degrees ? OFF_GLOBE : !stated && mayBeDegrees(points) && MAY_BE_DEGREES);
  const coordinates = { kind, ...points, ...(doubt && { doubt }) };
  return {
    coordinates,
    notes: [...notes, ...outlierNotes(network, coordinates), ...(doubt ? [doubt] : [])],
  };
}

/** The vertices at a placeholder such as -999,-999, and the few that are off the globe where the rest are on it. */
function straysIn({ x, y }: Points, inDegrees: boolean): number[] {
  const placeholders: number[] = [];
  const outside: number[] = [];
  let fitting = 0;
  for (let vertex = 0; vertex < x.length; vertex++) {
    if (x[vertex] === y[vertex] && /^-9{3,}(\.9+)?$/.test(String(x[vertex]))) placeholders.push(vertex);
    else if (isOffGlobe(x[vertex], y[vertex])) outside.push(vertex);
    else if (!Number.isNaN(x[vertex])) fitting++;
  }
  if (!inDegrees || outside.length === 0 || outside.length > fitting) return placeholders;
  // A plane whose axes were merely named so runs past the globe's edge by degrees, not by a leap.
  const [east, north] = [medianOf(x), medianOf(y)];
  const radii = x.map((value, vertex) => Math.hypot(value - east, y[vertex] - north));
  const usual = medianOf(radii);
  const areStrays = 50 * outside.length <= fitting || outside.every((vertex) => radii[vertex] > 3 * usual);
  return areStrays ? [...placeholders, ...outside] : placeholders;
}

/** Takes these vertices' positions away, and returns the note on it. */
function unplace({ x, y }: Points, vertices: number[], ids: VertexIds, lines?: ArrayLike<number>): string {
  const describe = (vertex: number): string => {
    const swapped = isOffGlobe(y[vertex], x[vertex]) ? '' : ', perhaps swapped';
    const line = lines?.[vertex] ? ` on line ${lines[vertex]}` : '';
    return `${quoted(ids.at(vertex))}${line} (${x[vertex]}, ${y[vertex]}${swapped})`;
  };
  const note = `Read as having no position, since the coordinates are a placeholder or out of range: ${listed(vertices, describe, 20)}.`;
  for (const vertex of vertices) x[vertex] = y[vertex] = NaN;
  return note;
}

/** Most latitudes are past a pole, and all points fit the globe the other way round. */
function looksSwapped({ x, y }: Points): boolean {
  return (
    Math.abs(medianOf(y)) > 90 && fitsGlobe({ x: y, y: x }) && y.some((north) => north % 1 > 0 || north < 0)
  );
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

function unreadableNotes(axes: readonly Column[], ids: VertexIds): Message[] {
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

function statedKind({ attributes, vertexAttributes }: Described): Coordinates['kind'] | undefined {
  const stated = attributes.get(COORDINATE_KIND);
  if (stated === 'planar' || stated === 'drawing' || stated === 'geographic') return stated;
  const crs = attributes.get('crs');
  if (crs === undefined) return savedByEditor(vertexAttributes) ? 'drawing' : undefined;
  return /\b(4326|4269|4258|crs84|longlat)\b|^wgs ?84$/i.test(String(crs)) ? 'geographic' : 'planar';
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
function isOffGlobe(east: number, north: number): boolean {
  return east < -180 || east > 360 || Math.abs(north) > 90;
}

export function fitsGlobe({ x, y }: Points): boolean {
  return !x.some((east, vertex) => isOffGlobe(east, y[vertex]));
}

/** A unit square, and whole numbers around the origin, are sketches. */
function mayBeDegrees(points: Points): boolean {
  const axes = [points.x, points.y];
  const hasFractions = axes.some((axis) => axis.some((value) => Math.abs(value) > 1 && value % 1 !== 0));
  return (
    fitsGlobe(points) && (hasFractions || axes.some((axis) => !axis.some((value) => Math.abs(value) < 10)))
  );
}

/** Whether most links' own lengths, in kilometres or metres, are what the points give as degrees, or a detour. */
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
    if ([ratio, ratio / 1000].some((detour) => detour > 0.9 && detour < 2)) agreeing++;
  }
  return 2 * agreeing > sample;
}
