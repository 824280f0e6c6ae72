/** ESRI shapefiles: shapes in the .shp, their properties in the .dbf, and their coordinate system in the .prj. */
import { InputError } from '../../model/errors.js';
import { checkLimit } from '../../network/limits.js';
import { formatted } from '../../text/words.js';
import { bytesOf } from '../open.js';
import { extensionOf, goesWith, type COMPANIONS, type Source } from '../source.js';
import { dbaseRows } from './dbase.js';
import { emptyShape, type Feature, type Layer, type Layers, type Path, type Shape } from './layer.js';

const HEADER = 100;
/** A shape's type without its tens, which add heights and measures. */
const [POINT, LINE, MULTIPOINT, MULTIPATCH] = [1, 3, 8, 31];
const NEEDS_INDEX = 'it was edited and needs its .shx';
const TYPES = [1, 3, 5, 8, 11, 13, 15, 18, 21, 23, 25, 28, 31];

/** A .shp, with its neighbours among the further files. */
export function read({ bytes, file, encoding, with: files = [] }: Source): Layers[] {
  const beside = (extension: string): Uint8Array | undefined => {
    const names = files.map((other) => other.file ?? '');
    const found = files[findBeside(names, file, extension)];
    return found && bytesOf(found.content);
  };
  return [{ layers: [shapefileLayer({ file, shp: bytes, beside }, encoding)] }];
}

/** Where among the names the part of a shapefile is, or −1. Case counts only if it tells two shapefiles apart. */
export function findBeside(names: readonly string[], shp: string | undefined, extension: string): number {
  const fits = (name: string): boolean =>
    extensionOf(name) === extension && (shp === undefined || goesWith(name, shp));
  const exact = names.findIndex((name) => fits(name) && shp?.startsWith(name.slice(0, -3)));
  return exact >= 0 ? exact : names.findIndex(fits);
}

export interface Shapefile {
  readonly file?: string;
  readonly shp: Uint8Array;
  /** The file of the same name with this extension, if there is one. */
  beside(extension: (typeof COMPANIONS)[number]): Uint8Array | undefined;
}

export function shapefileLayer({ file, shp, beside }: Shapefile, encoding?: string): Layer {
  const shx = beside('shx');
  const shapes = shapesIn(shp, shx, file);
  const [prj, cpg] = [beside('prj'), beside('cpg')].map(
    (bytes) =>
      bytes &&
      new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes.subarray(0, 65536)).trim(),
  );
  const dbf = beside('dbf');
  const table = dbf && dbaseRows(dbf, { file: file?.replace(/\.shp$/i, '.dbf'), encoding }, cpg);
  if (table && table.rows.length !== shapes.length) {
    const counts = `${formatted(shapes.length)} shapes, and its .dbf ${formatted(table.rows.length)} rows`;
    throw new InputError(
      `the shapefile has ${counts}; they do not belong together${shx ? '' : `, or ${NEEDS_INDEX}`}`,
      { file },
    );
  }
  const features: Feature[] = [];
  shapes.forEach((shape, at) => {
    const properties = table ? table.rows[at] : {};
    if (properties) features.push({ properties, shape });
  });
  const notes = table?.notes ?? ['The shapefile came without its .dbf, so it has no names or attributes.'];
  return { file, features, crs: prj || undefined, notes };
}

/** The size that a .shp or .shx states. Lengths and offsets count 16-bit words. */
function statedSize(view: DataView): number | undefined {
  return view.byteLength >= HEADER && view.getInt32(0) === 9994 ? 2 * view.getUint32(24) : undefined;
}

/** An editor may leave a shape's old record in the file and append the new one, so the index says which count. */
function shapesIn(bytes: Uint8Array, shx: Uint8Array | undefined, file?: string): Shape[] {
  const [view, index] = [bytes, shx ?? bytes].map(
    (each) => new DataView(each.buffer, each.byteOffset, each.length),
  );
  const [size, indexSize] = [view, index].map(statedSize);
  if (size === undefined) throw new InputError('this is not a shapefile', { file });
  if (shx && (indexSize === undefined || indexSize > shx.length || indexSize % 8 !== HEADER % 8))
    throw new InputError("the shapefile's .shx is damaged or cut off", { file });
  const shapes: Shape[] = [];
  const damaged = (): never => {
    const place = `at shape ${formatted(shapes.length + 1)}${shx ? '' : `, or ${NEEDS_INDEX}`}`;
    throw new InputError(`the shapefile is damaged or cut off, ${place}`, { file });
  };
  // Records do not overlap, so together they are no longer than the file.
  for (let used = HEADER; shx ? HEADER + 8 * shapes.length < (indexSize ?? 0) : used < size;) {
    const start = 8 + (shx ? 2 * index.getUint32(HEADER + 8 * shapes.length) : used);
    const length = start > HEADER && start + 4 <= bytes.length ? 2 * view.getUint32(start - 4) : damaged();
    used += 8 + length;
    if (length < 4 || Math.max(used, start + length) > bytes.length) damaged();
    shapes.push(shapeOf(new DataView(bytes.buffer, bytes.byteOffset + start, length), damaged));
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
