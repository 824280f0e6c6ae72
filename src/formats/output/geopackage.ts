/** GeoPackage 1.2 (OGC 12-128), with a style for QGIS in each layer. It knows nothing of networks or plans. */
import type { Database, SqlValue } from 'sql.js';
import { InputError } from '../../model/errors.js';
import type { AttributeValue } from '../../model/network.js';
import { freeName } from '../../network/attributes.js';
import type { Message } from '../../text/message.js';
import { quoted } from '../../text/words.js';
import { METADATA_STANDARD } from '../geo/geopackage.js';
import type { Path } from '../geo/layer.js';
import { MAGIC } from '../geo/wkb.js';
import { quoteName, withDatabase } from '../sqlite.js';
import { cutAtDateLine, type FeatureMap, type FeatureSet } from './features.js';
import { jsonMembers, type Field } from './fields.js';
import { encodeStyle, type Style } from './qgis-style.js';
import { typedFields } from './xml.js';

export interface StyledSet extends Pick<FeatureSet, 'name' | 'rows' | 'fields' | 'pathAt'> {
  readonly style: Style;
}

const [WGS84, CARTESIAN] = [4326, -1];
const [POINT, LINE, MULTILINE] = [1, 2, 5];
const TYPES = { boolean: 'BOOLEAN', long: 'INTEGER', double: 'REAL', string: 'TEXT' };
const KEY = 'INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL';
const MOST_COLUMNS = 2000;
/** A fixed time, so that the same plan gives the same bytes. */
const CHANGED = '2000-01-01T00:00:00.000Z';
const NOW = "DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now'))";
const METADATA_EXTENSION =
  "NULL, 'gpkg_metadata', 'http://www.geopackage.org/spec120/#extension_metadata', 'read-write'";

/** The standard lays down all these tables but the last, which is QGIS's. */
const SCHEMA = `
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10200;
BEGIN;
CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
  organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
INSERT INTO gpkg_spatial_ref_sys VALUES
  ('Undefined Cartesian SRS', ${CARTESIAN}, 'NONE', ${CARTESIAN}, 'undefined', NULL),
  ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
  ('WGS 84', ${WGS84}, 'EPSG', ${WGS84}, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],' ||
    'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', NULL);
CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
  description TEXT DEFAULT '', last_change ${NOW}, min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
  srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name),
  column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
  z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL,
  scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name));
INSERT INTO gpkg_extensions VALUES ('gpkg_metadata', ${METADATA_EXTENSION}), ('gpkg_metadata_reference', ${METADATA_EXTENSION});
CREATE TABLE gpkg_metadata (id ${KEY}, md_scope TEXT NOT NULL DEFAULT 'dataset', md_standard_uri TEXT NOT NULL,
  mime_type TEXT NOT NULL DEFAULT 'text/xml', metadata TEXT NOT NULL DEFAULT '');
CREATE TABLE gpkg_metadata_reference (reference_scope TEXT NOT NULL, table_name TEXT, column_name TEXT, row_id_value INTEGER,
  timestamp ${NOW}, md_file_id INTEGER NOT NULL REFERENCES gpkg_metadata (id), md_parent_id INTEGER REFERENCES gpkg_metadata (id));
INSERT INTO gpkg_metadata_reference (reference_scope, timestamp, md_file_id) VALUES ('geopackage', '${CHANGED}', 1);
CREATE TABLE layer_styles (id ${KEY}, f_table_catalog TEXT DEFAULT '', f_table_schema TEXT DEFAULT '', f_table_name TEXT,
  f_geometry_column TEXT, styleName TEXT, styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT, owner TEXT,
  ui TEXT, update_time DATETIME);
INSERT INTO gpkg_contents (table_name, data_type, identifier, last_change) VALUES ('layer_styles', 'attributes', 'layer_styles', '${CHANGED}');`;

export function encodeGeoPackage(
  { name, kind, fields = [] }: Omit<FeatureMap, 'sets'>,
  sets: readonly StyledSet[],
  notes: Message[],
): Promise<Uint8Array> {
  return withDatabase(undefined, (database) => {
    database.run(SCHEMA);
    const metadata = `{"name": ${JSON.stringify(name ?? null)}, "attributes": {${jsonMembers(fields, 0).slice(2)}}}`;
    database.run("INSERT INTO gpkg_metadata VALUES (1, 'dataset', ?, 'application/json', ?)", [
      METADATA_STANDARD,
      metadata,
    ]);
    const renamings = new Set<string>();
    for (const set of sets)
      addLayer(
        database,
        { ...set, fields: renameAlike(set.fields, renamings) },
        kind === 'geographic' ? WGS84 : CARTESIAN,
      );
    notes.push(...renamings);
    database.run('COMMIT');
    return database.export();
  });
}

/** To SQLite, names that differ in case alone are the same. */
function renameAlike(fields: readonly Field[], notes: Set<string>): Field[] {
  const taken = new Set(['fid', 'geom']);
  const own = new Set(fields.map(({ name }) => name.toLowerCase()));
  return fields.map((field) => {
    const isTaken = (name: string): boolean =>
      taken.has(name.toLowerCase()) || (name !== field.name && own.has(name.toLowerCase()));
    const name = freeName(field.name.replaceAll('\0', '') || 'field', { has: isTaken });
    taken.add(name.toLowerCase());
    if (name !== field.name)
      notes.add(
        `The attribute ${quoted(field.name)} is written as ${quoted(name)}, since its name is taken.`,
      );
    return { ...field, name };
  });
}

function addLayer(
  database: Database,
  { name: title, rows, fields, pathAt, style }: StyledSet,
  system: number,
): void {
  if (fields.length + 2 > MOST_COLUMNS)
    throw new InputError('a GeoPackage cannot hold so many attributes; write .geojson instead');
  const table = title.toLowerCase().replaceAll(' ', '_');
  const type = style.isPoint ? 'POINT' : 'MULTILINESTRING';
  const typed = typedFields(fields, rows, '', []);
  const columns = [
    `fid ${KEY}`,
    `geom ${type}`,
    ...typed.map((field) => `${quoteName(field.name)} ${TYPES[field.type]}`),
  ];
  database.run(`CREATE TABLE ${table} (${columns.join(', ')})`);
  const insert = database.prepare(`INSERT INTO ${table} VALUES (${columns.map(() => '?').join()})`);
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let row = 0; row < rows; row++) {
    const path = pathAt(row);
    const parts =
      path.length === 0 || path.some(Number.isNaN) ? [] : system === WGS84 ? cutAtDateLine(path) : [path];
    for (const part of parts)
      part.forEach((value, at) => {
        box[at & 1] = Math.min(box[at & 1], value);
        box[2 + (at & 1)] = Math.max(box[2 + (at & 1)], value);
      });
    const geometry = parts.length > 0 ? encodeGeometry(parts, style.isPoint, system) : null;
    insert.run([row + 1, geometry, ...typed.map((field) => toValue(field.at(row), field.type === 'string'))]);
  }
  insert.free();
  const extent = box.map((value) => (Number.isFinite(value) ? value : null));
  database.run("INSERT INTO gpkg_contents VALUES (?, 'features', ?, '', ?, ?, ?, ?, ?, ?)", [
    table,
    title,
    CHANGED,
    ...extent,
    system,
  ]);
  database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)", [table, type, system]);
  database.run(
    "INSERT INTO layer_styles (f_table_name, f_geometry_column, styleName, styleQML, useAsDefault) VALUES (?, 'geom', ?, ?, 1)",
    [table, title, encodeStyle(style)],
  );
}

function toValue(value: AttributeValue | undefined, isText: boolean): SqlValue {
  if (value === undefined) return null;
  if (!isText) return Number(value);
  // Either would come back as another text, and two ids might become one.
  if (/[\0\p{Surrogate}]/u.test(String(value)))
    throw new InputError(
      `${quoted(value)} has a character that a GeoPackage cannot hold; write .geojson instead`,
    );
  return String(value);
}

/** A header without a box, and then the point or the lines in well-known binary, all with the high byte first. */
function encodeGeometry(parts: readonly Path[], isPoint: boolean, system: number): Uint8Array {
  const size = isPoint ? 29 : parts.reduce((sum, part) => sum + 9 + 8 * part.length, 17);
  const view = new DataView(new ArrayBuffer(size));
  view.setUint16(0, MAGIC);
  view.setInt32(4, system);
  let at = 8;
  const open = (type: number, count?: number): void => {
    view.setUint32(at + 1, type);
    if (count !== undefined) view.setUint32(at + 5, count);
    at += count === undefined ? 5 : 9;
  };
  if (!isPoint) open(MULTILINE, parts.length);
  for (const part of parts) {
    if (isPoint) open(POINT);
    else open(LINE, part.length / 2);
    for (const value of part) view.setFloat64((at += 8) - 8, value);
  }
  return new Uint8Array(view.buffer);
}
