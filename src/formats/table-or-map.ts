/** A table is a map when its geometries have to tell where its links end. */
import { plainName } from '../network/attributes.js';
import { isWkt } from './geo/wkt.js';
import type { Part, Source } from './source.js';
import { linkHeaderTest } from './table/layout.js';
import { tablesIn } from './table/open.js';
import { readTables } from './table/read.js';

const isGeometry = (cell: string): boolean =>
  /^(wkt|(the|wkt)?geom(etry)?(wkt)?|shape|spans0route)$/.test(plainName(cell));

export async function read(source: Source): Promise<Part[]> {
  const isLinkHeader = linkHeaderTest(source);
  const tables = await tablesIn(source, (cells) => isLinkHeader(cells) || cells.some(isGeometry));
  const mayBeMap = tables.table.sample.some(({ cells }) =>
    cells.some((cell) => isWkt(cell) || cell === 'spans/0/id'),
  );
  const maps = mayBeMap ? (await import('./geo/table.js')).layersInTables(tables, source) : undefined;
  return maps ?? readTables(tables, source);
}
