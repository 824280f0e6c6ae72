/** A table of vertices, joined to a network. */
import { InputError } from '../../model/errors.js';
import type { AttributeValue, Column, Coordinates, Network, VertexIds } from '../../model/network.js';
import { VertexFinder } from '../../model/vertex-finder.js';
import { COORDINATE_KIND } from '../../network/attributes.js';
import { locate } from '../../network/coordinates.js';
import { IdTable, withoutCaseOrSpaces } from '../../network/ids.js';
import { checkLimit } from '../../network/limits.js';
import { columnMeaning, endsNamed, labelsOf, means } from '../../network/names.js';
import { say, type Message } from '../../text/message.js';
import { counted, quoted, quotedList } from '../../text/words.js';
import { valuesIn } from '../sheet.js';
import type { Content, FileOptions } from '../source.js';
import { isNumeric } from './numbers.js';
import type { Tables } from './open.js';
import type { HeaderTest } from './separator.js';
import { Body, notesOn, openTable, settleVertexHeader } from './side.js';
import type { Table } from './table.js';

const isCoordinate = (name: string): boolean => means(name, 'longitude', 'latitude', 'x', 'y');

/** Whether cells are the header of a table of this network's vertices. */
function headerTest(finder: VertexFinder): HeaderTest {
  return (cells) =>
    !cells.some(isNumeric) &&
    !finder.knows(cells[0]) &&
    cells.some((cell) => means(cell, 'id', 'label') || isCoordinate(cell));
}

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
  const isHeader = headerTest(finder);
  const table = await openTable(content, options, (cells) => isHeader(cells) && !endsNamed(cells));
  settleVertexHeader(table, isHeader, finder, options.header);
  table.header ??= table.commentedHeader(isHeader) ?? impliedHeader(table);
  return joinTable(network, table, finder, table.sheet.file);
}

/** The network with the workbook's sheet of sites joined: one whose rows each name another of its vertices. */
export function joinSitesSheet(network: Network, sheets: Tables['others']): Network {
  const finder = new VertexFinder(network);
  const isHeader = (cells: readonly string[]): boolean =>
    cells.length > 0 &&
    !cells.some(isNumeric) &&
    cells.some((cell) => means(cell, 'vertex', 'id', 'label') || isCoordinate(cell));
  const fitting = sheets.flatMap(({ name, open }) => {
    const table = open();
    const index = table.findHeader(isHeader);
    if (index < 0 || endsNamed(table.sample[index].cells)) return [];
    table.begin(index, true);
    const named = Math.max(...verticesNamed(table, finder));
    const isAbout = 2 * named >= Math.min(table.body.length, network.ids.count) && named > 0;
    return isAbout ? [{ name, table, isPlaced: table.names().some(isCoordinate) }] : [];
  });
  const notes: Message[] = [];
  for (const { name, table } of fitting.sort((a, b) => Number(b.isPlaced) - Number(a.isPlaced))) {
    try {
      const joined = joinTable(network, table, finder, `Sheet ${quoted(name)}`);
      const note = `Joined the sheet ${quoted(name)} as the table of vertices.`;
      return { ...joined, notes: joined.notes.toSpliced(network.notes.length, 0, note) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push(
        say`The sheet ${quoted(name)} is not joined as the table of vertices: on line ${error.place.line ?? 1}, ${error.unspeltReason}.`,
      );
    }
  }
  return { ...network, notes: [...network.notes, ...notes] };
}

/** `origin` names the table in its notes. */
function joinTable(network: Network, table: Table, finder: VertexFinder, origin?: string): Network {
  const key = keyColumn(table, finder);
  const names = table.names();
  const body = new Body(table, [key], finder);
  const { ids, vertexOf, lineOf } = matchRows(network, table, body, key, finder);
  const joined = new Map<string, Column>();
  names.forEach((name, column) => {
    const values: (AttributeValue | undefined)[] = [];
    vertexOf.forEach((vertex, row) => {
      const value = body.value(row, column);
      if (value !== undefined) values[vertex] = value;
    });
    if (column !== key && values.length > 0) joined.set(name, values);
  });
  const attributes = new Map(
    [...network.attributes].filter(([name]) => name !== COORDINATE_KIND && name !== 'crs'),
  );
  const { coordinates, notes } = locate({ ...network, ids, attributes, vertexAttributes: joined }, lineOf);
  const doubt = coordinates?.doubt;
  table.notes.push(...notes.filter((note) => note !== doubt));
  const labels = labelsOf(joined, ids.count);
  return {
    ...network,
    ids,
    labels: labels?.map((label, vertex) => label ?? network.labels?.[vertex]) ?? network.labels,
    coordinates: mergedCoordinates(coordinates, network.coordinates, ids.count),
    vertexAttributes: mergedColumns(joined, network.vertexAttributes, ids.count),
    notes: [
      ...network.notes.filter((note) => !coordinates || note !== network.coordinates?.doubt),
      ...notesOn(table, origin),
      ...(doubt ? [doubt] : []),
    ],
  };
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

/** For each column, how many vertices its first rows name. */
function verticesNamed(table: Table, finder: VertexFinder): number[] {
  return table
    .names()
    .map((name, column) =>
      isCoordinate(name)
        ? 0
        : new Set(valuesIn(table.body, column).filter((value) => finder.knows(value))).size,
    );
}

/** The column that names the most vertices; in a tie the one called an id, or else the first. */
function keyColumn(table: Table, finder: VertexFinder): number {
  const names = table.names();
  const named = columnMeaning(names, 'id');
  const matches = verticesNamed(table, finder);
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
): { ids: VertexIds; vertexOf: number[]; lineOf: number[] } {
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
  if (added.length === 0) return { ids: network.ids, vertexOf, lineOf };
  checkLimit('vertices', known + added.length, { file: table.sheet.file });
  const old = Array.from({ length: known }, (_, vertex) => network.ids.at(vertex));
  if (known > 0)
    table.notes.push(
      `Added ${counted(added.length, 'vertex', 'vertices')} that no link names: ${quotedList(added, 5)}.`,
    );
  const unmatched = IdTable.of(old.filter((_, vertex) => !lineOf[vertex]).map(withoutCaseOrSpaces));
  const nearMiss = added.find((id) => unmatched.indexOf(withoutCaseOrSpaces(id)) >= 0);
  if (nearMiss !== undefined)
    table.notes.push(
      `${quoted(nearMiss)} differs from an id of the network only in case or spacing, and is read as another vertex.`,
    );
  return { ids: IdTable.of(old.concat(added)), vertexOf, lineOf };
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
  return { ...(fresh ?? old), kind, x: axis('x'), y: axis('y') };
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
