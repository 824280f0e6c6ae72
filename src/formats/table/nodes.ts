/** A table of vertices, joined to a network. */
import type { AttributeValue, Column, Coordinates, Network, VertexIds } from '../../model/network.js';
import { counted, quotedList, quoted } from '../../model/words.js';
import { COORDINATE_KIND } from '../../network/attributes.js';
import { locate } from '../../network/coordinates.js';
import { folded, IdTable } from '../../network/ids.js';
import { checkLimit } from '../../network/limits.js';
import { columnMeaning, labelsOf, means } from '../../network/names.js';
import type { Content, FileOptions } from '../source.js';
import { isNumeric } from './numbers.js';
import { usualWidth, valuesIn } from '../sheet.js';
import { Body, notesOn, openTable, VertexFinder } from './side.js';
import type { Table } from './table.js';

const isCoordinate = (name: string): boolean => means(name, 'longitude', 'latitude', 'x', 'y');

/**
 * The network with the table's labels, coordinates and other columns, which replace its own. A row that
 * matches no vertex is a new vertex without links.
 */
export async function joinNodes(
  network: Network,
  content: Content,
  options: FileOptions = {},
): Promise<Network> {
  const finder = new VertexFinder(network);
  const isHeader = (cells: readonly string[]): boolean =>
    !cells.some(isNumeric) &&
    finder.find(cells[0]) === -1 &&
    cells.some((cell) => means(cell, 'id', 'label') || isCoordinate(cell));
  const table = await openTable(content, options, isHeader);
  settleHeader(table, isHeader, finder, options.header);
  const key = keyColumn(table, finder);
  const names = table.names();
  const body = new Body(
    table,
    [key, ...names.keys()].filter((column) => column === key || means(names[column], 'label')),
  );
  const { ids, vertexOf } = matchRows(network, table, body, key, finder);
  const joined = new Map<string, Column>();
  body.columns.forEach((cells, column) => {
    const values: (AttributeValue | undefined)[] = [];
    cells.forEach((value, row) => (values[vertexOf[row]] = value));
    if (column !== key && values.length > 0) joined.set(names[column], values);
  });
  const attributes = new Map(
    [...network.attributes].filter(([name]) => name !== COORDINATE_KIND && name !== 'crs'),
  );
  const { coordinates, notes } = locate({ ...network, ids, attributes, vertexAttributes: joined });
  table.notes.push(...notes);
  const labels = labelsOf(joined, ids.count);
  return {
    ...network,
    ids,
    labels: labels?.map((label, vertex) => label ?? network.labels?.[vertex]) ?? network.labels,
    coordinates: mergedCoordinates(coordinates, network.coordinates, ids.count),
    vertexAttributes: mergedColumns(joined, network.vertexAttributes, ids.count),
    notes: [...network.notes, ...notesOn(table)],
  };
}

function settleHeader(
  table: Table,
  isHeader: (cells: readonly string[]) => boolean,
  finder: VertexFinder,
  header?: boolean,
): void {
  const width = usualWidth(table.sample);
  const index =
    header === false
      ? -1
      : table.findHeader((cells) => cells.length >= Math.min(2, width) && isHeader(cells));
  if (index >= 0) return table.begin(index, true);
  const first = table.firstRegularRow();
  const { cells, line } = table.sample[first];
  const strange = cells.every((cell) => finder.find(cell) === -1);
  table.begin(first, header ?? (strange && table.standsOut(first)));
  if (table.header)
    table.notes.push(
      `Read line ${line} (${quotedList(cells, 3)}) as a header. Columns called "label", "longitude" and "latitude", or "x" and "y", would be used.`,
    );
  else table.header = table.commentedHeader(isHeader) ?? impliedHeader(table);
}

/** Without a header: the id, then perhaps a label, then perhaps x and y. */
function impliedHeader(table: Table): string[] {
  const numeric = table.names().map((_, column) => valuesIn(table.body, column).every(isNumeric));
  const header = numeric[1] === false ? ['id', 'label'] : ['id'];
  if (numeric.length === header.length + 2 && numeric.slice(-2).every(Boolean)) header.push('x', 'y');
  if (numeric.length > 1)
    table.notes.push(`The table has no header, so its columns are read as ${quotedList(header)}.`);
  return [...header, ...numeric.slice(header.length).map(() => '')];
}

/** The column that names the most vertices; in a tie the one called an id, or else the first. */
function keyColumn(table: Table, finder: VertexFinder): number {
  const names = table.names();
  const named = columnMeaning(names, 'id');
  const matches = names.map((name, column) => {
    return isCoordinate(name)
      ? 0
      : new Set(valuesIn(table.body, column).filter((value) => finder.find(value) !== -1)).size;
  });
  const most = Math.max(...matches);
  if (named >= 0 && (matches[named] > 0 || most === 0)) return named;
  const key = matches.indexOf(most);
  const differs = (column: number): boolean =>
    table.body.some(({ cells }) => finder.find(cells[column] ?? '') !== finder.find(cells[key] ?? ''));
  const rival = matches.findIndex((count, column) => count === most && differs(column));
  if (rival >= 0)
    table.notes.push(
      `Read column ${quoted(names[key])} as the ids, though ${quoted(names[rival])} would fit as well. If that is wrong, call the right one "id".`,
    );
  return key;
}

function matchRows(
  network: Network,
  table: Table,
  body: Body,
  key: number,
  finder: VertexFinder,
): { ids: VertexIds; vertexOf: number[] } {
  const known = network.ids.count;
  const strangers = new IdTable();
  const lineOf: number[] = [];
  const vertexOf = body.lines.map((line, row) => {
    const name = body.text(row, key, 'id');
    const found = finder.find(name);
    if (found < -1) finder.idOf(name, table.sheet.file, line);
    const vertex = found >= 0 ? found : known + strangers.intern(name);
    if (lineOf[vertex]) table.fail(`${quoted(name)} already has a row, on line ${lineOf[vertex]}`, line);
    lineOf[vertex] = line;
    return vertex;
  });
  const added = Array.from({ length: strangers.count }, (_, i) => strangers.at(i));
  const matched = vertexOf.length - added.length;
  if (matched === 0 && known > 0)
    table.fail(`no row names a vertex of the network, whose ids look like ${quoted(network.ids.at(0))}`);
  if (matched < known)
    table.notes.push(`There is no row for ${counted(known - matched, 'vertex', 'vertices')} of the network.`);
  if (added.length === 0) return { ids: network.ids, vertexOf };
  checkLimit('vertices', known + added.length, { file: table.sheet.file });
  const old = Array.from({ length: known }, (_, vertex) => network.ids.at(vertex));
  table.notes.push(
    `Added ${counted(added.length, 'vertex', 'vertices')} that no link names: ${quotedList(added, 5)}.`,
  );
  const unmatched = IdTable.of(old.filter((_, vertex) => !lineOf[vertex]).map(folded));
  const nearMiss = added.find((id) => unmatched.indexOf(folded(id)) >= 0);
  if (nearMiss !== undefined)
    table.notes.push(
      `${quoted(nearMiss)} differs from an id of the network only in case or spacing, and is read as another vertex.`,
    );
  return { ids: IdTable.of(old.concat(added)), vertexOf };
}

/** The network's own positions fill the table's gaps when they are of the same kind. */
function mergedCoordinates(
  fresh: Coordinates | undefined,
  old: Coordinates | undefined,
  vertices: number,
): Coordinates | undefined {
  const kind = (fresh ?? old)?.kind;
  if (!kind) return undefined;
  const fallback = old?.kind === kind ? old : undefined;
  const axis = (name: 'x' | 'y'): Float64Array =>
    Float64Array.from({ length: vertices }, (_, vertex) => {
      const value = fresh?.[name][vertex] ?? NaN;
      return Number.isNaN(value) ? (fallback?.[name][vertex] ?? NaN) : value;
    });
  return { kind, x: axis('x'), y: axis('y') };
}

function mergedColumns(
  fresh: ReadonlyMap<string, Column>,
  old: ReadonlyMap<string, Column>,
  vertices: number,
): Map<string, Column> {
  const columns = new Map(old);
  for (const [name, values] of fresh) {
    const earlier = old.get(name);
    columns.set(
      name,
      earlier ? Array.from({ length: vertices }, (_, vertex) => values[vertex] ?? earlier[vertex]) : values,
    );
  }
  return columns;
}
