/** GeoPackage (OGC 12-128): an SQLite database with a table for each layer. */
import { InputError } from '../../model/errors.js';
import type { AttributeValue } from '../../model/network.js';
import { ADDED, COORDINATE_KIND } from '../../network/attributes.js';
import { checkLimit } from '../../network/limits.js';
import { isFields } from '../../network/shapes.js';
import { option, present, say } from '../../text/message.js';
import { formatted, quoted, quotedList } from '../../text/words.js';
import { bytesOf, isDatabase } from '../open.js';
import { BY_GDAL, describeLeftOut, goesWith, JOURNALS, type FurtherFile, type Source } from '../source.js';
import { StoredTables, withDatabase, type TableColumn, type Value } from '../sqlite.js';
import { findByCode } from './crs-registry.js';
import { scalarsOf } from './geojson.js';
import { emptyShape, type Feature, type Layer, type Layers } from './layer.js';
import { chooseLayers, combineLayers } from './layer-choice.js';
import { wkbShape } from './wkb.js';

/** A column of the layers of weak spots, whose features repeat sites and links. */
export const WEAK_SPOT = 'netbrace_weak_spot';
/** What marks the metadata that holds the network's own name and attributes. */
export const METADATA_STANDARD = 'urn:netbrace:network';

/** The tables of SQLite, of the format and of QGIS. */
const BOOKKEEPING = /^(sqlite_|gpkg(ext)?_|rtree_|nga_|layer_styles$|qgis_projects$)/i;
/** Places in the header of a database. */
const [PAGE_SIZE, JOURNAL_KIND] = [16, 18];
const WRITE_AHEAD = 2;

type Row = Partial<Record<string, Value>>;

export async function read(source: Source): Promise<Layers[]> {
  const { file = '', with: files = [] } = source;
  const companions = files.filter((other) => goesWith(other.file ?? '', file));
  return [await readGeoPackage(source, companions)];
}

export async function readGeoPackage(source: Source, companions: readonly FurtherFile[]): Promise<Layers> {
  const { bytes, file } = source;
  if (!isDatabase(bytes)) throw new InputError('this is not a GeoPackage', { file });
  // A journal that has done its work is emptied, or its header is wiped.
  const journal = companions.find(
    (other) => JOURNALS.some((suffix) => other.file?.endsWith(suffix)) && bytesOf(other.content)[0] > 0,
  );
  if (journal)
    throw new InputError(`its latest changes may be in ${journal.file}; close the program that has it open`, {
      file,
    });
  // SQLite would read the missing part of the last page as zeros. The largest size of a page is written as 1.
  if (bytes.length % (256 * bytes[PAGE_SIZE] || 65536) !== 0)
    throw new InputError('this database is damaged or cut off', { file });
  const hasLog = bytes[JOURNAL_KIND] === WRITE_AHEAD;
  const notes = present([
    hasLog &&
      companions.length === 0 &&
      'This GeoPackage keeps changes in a -wal file while it is open. If it was copied then, the latest are missing.',
  ]);
  // SQLite in memory has no log, so it is told that the file has none either.
  const plain = hasLog ? bytes.slice().fill(1, JOURNAL_KIND, JOURNAL_KIND + 2) : bytes;
  return withDatabase(plain, (database) =>
    readLayers(new StoredTables(database, bytes.length, file), source, notes),
  );
}

function readLayers(tables: StoredTables, { file, sheet }: Source, notes: string[]): Layers {
  if (!tables.has('gpkg_contents'))
    throw new InputError(`this is an SQLite database, but no GeoPackage; ${BY_GDAL}`, { file });
  const listed = tables.has('gpkg_geometry_columns') ? tables.recordsOf('gpkg_geometry_columns') : [];
  const geometries = new Map(listed.map((row) => [String(row.table_name).toLowerCase(), row]));
  for (const name of geometries.keys())
    if (!tables.has(name)) notes.push(`The layer ${quoted(name)} is listed, but has no table.`);
  const geometryOf = (name: string): Row | undefined => geometries.get(name.toLowerCase());
  const drawn = tables.names.filter(geometryOf);
  const others = tables.names.filter((name) => !geometryOf(name) && !BOOKKEEPING.test(name));
  checkLimit('layers', drawn.length + others.length, { file });
  const having = (column: string): string[] =>
    drawn.filter(
      (table) => tables.stores(table) && tables.columnsOf(table).some(({ name }) => name === column),
    );
  const weakSpots = having(WEAK_SPOT);
  const chosen =
    sheet === undefined
      ? drawn.filter((name) => !weakSpots.includes(name))
      : chooseLayers([...drawn, ...others], sheet, file);
  if (chosen.length === 0) {
    const advice =
      others.length > 0 &&
      say`; to read a table of links, name one of ${quotedList(others)} with ${option('sheet')}`;
    throw new InputError(say`this GeoPackage has no layer of features${advice || ''}`, { file });
  }
  for (const view of chosen.filter((name) => !tables.stores(name)))
    throw new InputError(
      say`the layer ${quoted(view)} is a view, and netbrace runs no query that a file holds; choose other layers with ${option('sheet')}, or save it as a layer of its own`,
      { file },
    );

  const isWritten = having(ADDED).length > 0;
  const { name, attributes } = readMetadata(tables);
  const kind = attributes.get(COORDINATE_KIND);
  const systems = tables.recordsOf('gpkg_spatial_ref_sys');
  const layers = new Map(
    chosen.map((table): [string, Layer[]] => {
      const geometry = geometryOf(table);
      // A table without geometry goes with the first layer.
      const crs =
        describeSystem(systems.find(({ srs_id }) => srs_id === (geometry ?? listed[0])?.srs_id)) ??
        (kind === 'planar' || kind === 'drawing' ? kind : undefined);
      return [
        table,
        [{ file, name, attributes, crs, ...readFeatures(tables, table, geometry, isWritten, file) }],
      ];
    }),
  );
  const leftOut = [
    describeLeftOut(weakSpots, 'layer of weak spots', 'layers of weak spots'),
    describeLeftOut(others, 'table without features', 'tables without features'),
  ];
  return combineLayers(layers, 'GeoPackage', [...notes, ...(sheet === undefined ? present(leftOut) : [])]);
}

function readMetadata(tables: StoredTables): { name?: string; attributes: Map<string, AttributeValue> } {
  const rows = tables.stores('gpkg_metadata') ? tables.recordsOf('gpkg_metadata') : [];
  const text = rows.find((row) => row.md_standard_uri === METADATA_STANDARD)?.metadata;
  try {
    const { name, attributes } = JSON.parse(typeof text === 'string' ? text : '{}') as Record<
      string,
      unknown
    >;
    return {
      name: typeof name === 'string' ? name : undefined,
      attributes: scalarsOf(isFields(attributes) ? attributes : {}),
    };
  } catch {
    return tables.refuse("netbrace's metadata is not JSON");
  }
}

/** As in GDAL, a code that is known comes before the text. Undefined for the systems that stand for none. */
function describeSystem(system: Row = {}): string | undefined {
  const code = /^epsg$/i.test(String(system.organization)) ? Number(system.organization_coordsys_id) : 0;
  const text = [system.definition, system.definition_12_063]
    .map(String)
    .find((each) => /^\s*\w+\s*[[(]/.test(each));
  if (code > 0 && (!text || code === 4326 || findByCode(code))) return `EPSG:${code}`;
  return /^\w+\["Undefined/i.test(text ?? '') ? undefined : text;
}

/** @param isWritten whether netbrace wrote the file, so that row numbers mean nothing, and a site may have no place */
function readFeatures(
  tables: StoredTables,
  table: string,
  geometry: Row | undefined,
  isWritten: boolean,
  file?: string,
): Pick<Layer, 'features' | 'notes'> {
  const all = tables.columnsOf(table);
  const isShape = ({ name }: TableColumn): boolean =>
    name.toLowerCase() === String(geometry?.column_name).toLowerCase();
  const unread = all.filter(
    (column) => column.isComputed || (column.type.startsWith('BLOB') && !isShape(column)),
  );
  const columns = all.filter(
    (column) => !unread.includes(column) && !(isWritten && column.isKey && column.name === 'fid'),
  );
  const shapeAt = columns.findIndex(isShape);
  if (geometry && shapeAt < 0) tables.refuse(`${quoted(table)} lacks its column of geometries`);
  const role = isWritten && geometry?.geometry_type_name === 'POINT' ? 'site' : undefined;
  const features: Feature[] = [];
  const owner = (): string => `feature ${formatted(features.length + 1)} of ${quoted(table)}`;
  for (const row of tables.rowsOf(table, columns)) {
    const entries = columns.flatMap(({ name, type }, at) => {
      const value = row[at];
      return value === null || value instanceof Uint8Array ? [] : [[name, toAttribute(value, type)] as const];
    });
    const blob = row[shapeAt] ?? undefined;
    if (blob !== undefined && !(blob instanceof Uint8Array))
      tables.refuse(`${owner()} has no valid geometry`);
    features.push({
      properties: Object.fromEntries(entries),
      shape: blob ? wkbShape(blob, { file }, owner) : emptyShape(),
      role,
    });
  }
  const names = unread.map(({ name }) => name);
  return { features, notes: present([describeLeftOut(names, 'binary or computed column')]) };
}

/** A long id would lose its last digits as a number. */
function toAttribute(value: string | number | bigint, type: string): AttributeValue {
  if (typeof value !== 'bigint') return value;
  return type === 'BOOLEAN'
    ? value !== 0n
    : Number.isSafeInteger(Number(value))
      ? Number(value)
      : String(value);
}
