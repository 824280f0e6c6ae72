/** A table is a map when its geometries have to tell where its links end. */
import { NO_VERTICES } from '../model/cut.js';
import { ADDED } from '../network/attributes.js';
import { bareNetwork } from '../network/builder.js';
import { IdTable } from '../network/ids.js';
import { endsNamed, means, type Meaning } from '../network/names.js';
import { isWkt, namesGeometry } from './geo/wkt.js';
import type { Part, Source } from './source.js';
import { linkHeaderTest } from './table/layout.js';
import { tablesIn } from './table/open.js';
import { readTables } from './table/read.js';
import type { Table } from './table/table.js';

export async function read(source: Source): Promise<Part[]> {
  const isLinkHeader = linkHeaderTest(source);
  const tables = await tablesIn(source, (cells) => isLinkHeader(cells) || cells.some(namesGeometry));
  // A build list has the new links alone on an earlier sheet.
  const whole =
    source.sheet === undefined ? tables.others.find(({ name }) => name === 'Network')?.open() : undefined;
  if (whole?.sample[0]?.cells.includes(ADDED))
    return readTables({ table: whole, others: tables.others.filter(({ name }) => name === 'Sites') }, source);
  const { sample } = tables.table;
  if (source.along && (source.source ?? source.target) === undefined && listsSites(tables.table)) {
    const none = bareNetwork(new IdTable(), { source: NO_VERTICES, target: NO_VERTICES }, source.file);
    return [
      await (
        await import('./table/nodes.js')
      ).joinNodes(none, source.bytes, { ...source, encoding: undefined }),
    ];
  }
  if (sample.length === 1 && sample[0].cells.some(namesGeometry))
    tables.table.fail('the table has a header but no links');
  const mayBeMap = sample.some(({ cells }) => cells.some((cell) => isWkt(cell) || cell === 'spans/0/id'));
  const maps = mayBeMap ? (await import('./geo/table.js')).layersInTables(tables, source) : undefined;
  return maps ?? readTables(tables, source);
}

/** Whether its header names one position, and no ends of links. */
function listsSites(table: Table): boolean {
  const has = (cells: readonly string[], ...meanings: Meaning[]): boolean =>
    cells.filter((cell) => means(cell, ...meanings)).length === 1;
  const isHeader = (cells: readonly string[]): boolean =>
    has(cells, 'longitude', 'x') && has(cells, 'latitude', 'y') && !endsNamed(cells);
  return table.findHeader(isHeader) >= 0;
}
