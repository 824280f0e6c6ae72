/** ESRI shapefiles: shapes in the .shp, their properties in the .dbf, and their coordinate system in the .prj. */
import { InputError } from '../../model/errors.js';
import { checkLimit } from '../../network/limits.js';
import { textOf } from '../../network/utf8.js';
import { formatted } from '../../text/words.js';
import { bytesOf } from '../open.js';
import { extensionOf, type COMPANIONS, type Source } from '../source.js';
import { dbaseRows } from './dbase.js';
import { emptyShape, type Feature, type Layer, type Layers, type Path, type Shape } from './layer.js';

const HEADER = 100;
/** A shape's type without its tens, which add heights and measures. */
const [POINT, LINE, MULTIPOINT, MULTIPATCH] = [1, 3, 8, 31];
const TYPES = [1, 3, 5, 8, 11, 13, 15, 18, 21, 23, 25, 28, 31];

/** A .shp, with its neighbours among the further files. */
export function read({ bytes, file, encoding, with: files = [] }: Source): Layers[] {
  const beside = (extension: string): Uint8Array | undefined => {
    const wanted = `${file?.replace(/\.shp(\.gz)?$/i, '')}.${extension}`.toLowerCase();
    const found = files.find((other) =>
      file === undefined ? extensionOf(other.file) === extension : other.file?.toLowerCase() === wanted,
    );
    return found && bytesOf(found.content);
  };
  return [{ layers: [shapefileLayer({ file, shp: bytes, beside }, encoding)] }];
}

export interface Shapefile {
  readonly file?: string;
  readonly shp: Uint8Array;
  /** The file of the same name with this extension, if there is one. */
  beside(extension: (typeof COMPANIONS)[number]): Uint8Array | undefined;
}

export function shapefileLayer({ file, shp, beside }: Shapefile, encoding?: string): Layer {
  const shapes = shapesIn(shp, file);
  const [prj, cpg] = [beside('prj'), beside('cpg')].map(
    (bytes) => bytes && textOf(bytes.subarray(0, 65536)).trim(),
  );
  const dbf = beside('dbf');
  const table = dbf && dbaseRows(dbf, { file: file?.replace(/\.shp$/i, '.dbf'), encoding }, cpg);
  if (table && table.rows.length !== shapes.length) {
    const counts = `${formatted(shapes.length)} shapes, and its .dbf ${formatted(table.rows.length)} rows`;
    throw new InputError(`the shapefile has ${counts}; they do not belong together`, { file });
  }
  const features: Feature[] = [];
  shapes.forEach((shape, at) => {
    const properties = table ? table.rows[at] : {};
    if (properties) features.push({ properties, shape });
  });
  const notes = table?.notes ?? ['The shapefile came without its .dbf, so it has no names or attributes.'];
  return { file, features, crs: prj || undefined, notes };
}

function shapesIn(bytes: Uint8Array, file?: string): Shape[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const shapes: Shape[] = [];
  const damaged = (): never => {
    throw new InputError(`the shapefile is damaged or cut off, at shape ${formatted(shapes.length + 1)}`, {
      file,
    });
  };
  // Lengths count 16-bit words.
  const size = bytes.length >= HEADER && view.getInt32(0) === 9994 ? 2 * view.getUint32(24) : Infinity;
  if (size === Infinity) throw new InputError('this is not a shapefile', { file });
  for (let at = HEADER; at < size;) {
    const start = at + 8;
    at = start + 4 <= bytes.length ? start + 2 * view.getUint32(at + 4) : damaged();
    if (at > bytes.length || at < start + 4) damaged();
    shapes.push(shapeOf(new DataView(bytes.buffer, bytes.byteOffset + start, at - start), damaged));
    checkLimit('features in a layer', shapes.length, { file });
  }
  return shapes;
}

function shapeOf(record: DataView, damaged: () => never): Shape {
  const whole = (at: number): number =>
    at + 4 <= record.byteLength ? record.getUint32(at, true) : damaged();
  const pathOf = (at: number, count: number): Path => {
    if (count < 0 || at + 16 * count > record.byteLength) damaged();
    const path: Path = [];
    for (let i = 0; i < 2 * count; i++) path.push(record.getFloat64(at + 8 * i, true));
    return path.every(Number.isFinite) ? path : damaged();
  };
  const shape = emptyShape();
  const type = whole(0);
  if (type === 0) return shape;
  if (!TYPES.includes(type)) damaged();
  // All but a point open with their bounding box, up to byte 36.
  if (type % 10 === POINT && type !== MULTIPATCH) shape.points.push(pathOf(4, 1));
  else if (type % 10 === MULTIPOINT)
    for (let i = 0; i < whole(36); i++) shape.points.push(pathOf(40 + 16 * i, 1));
  else if (type === MULTIPATCH) shape.polygons.push([]);
  else {
    const parts = whole(36);
    // A polygon's rings do not overlap, so outer ones and holes can stay in one list.
    const paths = type % 10 === LINE ? shape.lines : (shape.polygons[0] = []);
    for (let part = 0; part < parts; part++) {
      const [from, to] = [whole(44 + 4 * part), whole(part + 1 < parts ? 48 + 4 * part : 40)];
      paths.push(pathOf(44 + 4 * parts + 16 * from, to - from));
    }
  }
  return shape;
}
