/** Geometries as a GeoPackage holds them: a header, and then well-known binary (OGC Simple Features). */
import { InputError, type Place } from '../../model/errors.js';
import { emptyShape, type Path, type Shape } from './layer.js';
import { wktShape } from './wkt.js';

/** By their numbers, from 1. */
const TYPES =
  'POINT LINESTRING POLYGON MULTIPOINT MULTILINESTRING MULTIPOLYGON GEOMETRYCOLLECTION CIRCULARSTRING COMPOUNDCURVE CURVEPOLYGON MULTICURVE MULTISURFACE'.split(
    ' ',
  );
/** "GP" */
export const MAGIC = 0x4750;
/** The bytes of the box in the header, by the three bits that say which axes it has. */
const BOX_SIZES = [0, 32, 48, 48, 64];
const MOST_DEPTH = 8;

/** It has either positions or parts. A polygon's rings have no type. */
interface Geometry {
  readonly type: string;
  readonly path: Path;
  readonly parts: readonly Geometry[];
}

/** @param owner names the feature in messages */
export function wkbShape(bytes: Uint8Array, place: Place, owner: () => string): Shape {
  const fail = (reason = 'is damaged'): never => {
    throw new InputError(`the geometry of ${owner()} ${reason}`, place);
  };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 8 || view.getUint16(0) !== MAGIC) fail();
  let at = 8 + (BOX_SIZES[(bytes[3] >> 1) & 7] ?? fail());
  const take = (size: number): number => (at + size > bytes.length ? fail() : (at += size) - size);

  const readGeometry = (depth: number): Geometry => {
    if (depth > MOST_DEPTH) fail('is nested too deeply');
    const isLittle = bytes[take(1)] === 1;
    const readWhole = (): number => view.getUint32(take(4), isLittle);
    // Heights and measures are told by the thousands, or by the two highest bits.
    const code = readWhole();
    const plain = code & 0x3fffffff;
    const axes = [2, 3, 3, 4][Math.floor(plain / 1000) | (code >>> 30)];
    const type =
      (axes && TYPES[(plain % 1000) - 1]) || fail(`has the type ${code}, which netbrace does not read`);
    const readPath = (count: number): Path => {
      const path: Path = [];
      for (let from = take(8 * axes * count); from < at; from += 8 * axes)
        path.push(view.getFloat64(from, isLittle), view.getFloat64(from + 8, isLittle));
      // An empty point is written as two that are not numbers.
      return path.every(Number.isFinite) ? path : type === 'POINT' && path.every(Number.isNaN) ? [] : fail();
    };
    if (type === 'POINT' || /^(LINE|CIRCULAR)STRING/.test(type))
      return { type, path: readPath(type === 'POINT' ? 1 : readWhole()), parts: [] };
    const parts: Geometry[] = [];
    for (let count = readWhole(); count > 0; count--)
      parts.push(
        type === 'POLYGON' ? { type: '', path: readPath(readWhole()), parts: [] } : readGeometry(depth + 1),
      );
    return { type, path: [], parts: parts.filter(isFilled) };
  };

  const shape = emptyShape();
  const add = (geometry: Geometry): void => {
    const { type, path, parts } = geometry;
    if (type === 'POINT') shape.points.push(path);
    else if (type === 'LINESTRING') shape.lines.push(path);
    else if (type === 'POLYGON') shape.polygons.push(parts.map((ring) => ring.path));
    else if (/^(MULTI|GEOMETRY)/.test(type)) parts.forEach(add);
    else {
      // Curves are rare, and the reader of text knows how to draw them.
      const { lines, polygons } = wktShape(spell(geometry), place, owner());
      for (const line of lines) shape.lines.push(line);
      for (const polygon of polygons) shape.polygons.push(polygon);
    }
  };
  [readGeometry(0)].filter(isFilled).forEach(add);
  return shape;
}

function isFilled({ path, parts }: Geometry): boolean {
  return path.length + parts.length > 0;
}

/** Within a curve, a straight part has no keyword. */
function spell({ type, path, parts }: Geometry): string {
  const positions = path.flatMap((x, at) => (at % 2 ? [] : `${x} ${path[at + 1]}`));
  return `${type === 'LINESTRING' ? '' : type}(${[...positions, ...parts.map(spell)].join()})`;
}
