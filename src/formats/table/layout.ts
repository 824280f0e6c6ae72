/** Which row of a table of links is its header, and which columns are the ends. */
import { OptionError } from '../../model/errors.js';
import { ADDED, plainName, positionOf } from '../../network/attributes.js';
import { endsNamed, means } from '../../network/names.js';
import { option, say } from '../../text/message.js';
import { quotedList } from '../../text/words.js';
import { valuesIn, type Row } from '../sheet.js';
import { WRITTEN_NOTE, type ReadOptions } from '../source.js';
import {
  ARROW,
  chosenColumn,
  hasRivals,
  isPosition,
  noteEnds,
  unnamedEnds,
  type EndColumns,
  type LayoutOptions,
} from './columns.js';
import { isNumeric } from './numbers.js';
import { addRowNames, countsUp } from './row-numbers.js';
import type { Table } from './table.js';

/** What all the ids of a network may have in common: a digit, capitals, or being one word. */
const ID_SHAPES = [/\d/, /^[^a-z]+$/, /^\S+$/];

/** Whether cells are the header of a table of links: they have the names that the user gave, or usual ones. */
export function linkHeaderTest({
  source,
  target,
}: Pick<ReadOptions, 'source' | 'target'>): (cells: readonly string[]) => boolean {
  const names = [source, target].filter((column) => column !== undefined && !isPosition(column)).map(String);
  if (names.length > 0) return (cells) => names.every((name) => positionOf(cells, name) >= 0);
  return (cells) => endsNamed(cells) !== undefined;
}

/** Settles the table's title and header, and returns the columns of the two ends. */
export function layOutLinks(table: Table, options: LayoutOptions): EndColumns {
  if ((options.source === undefined) !== (options.target === undefined)) {
    throw new OptionError(say`give both ${option('source')} and ${option('target')}, or neither`);
  }
  const top = table.sample.at(0)?.cells ?? [];
  if (top[0] === 'source' && top[1] === 'target' && top.includes(ADDED)) {
    if (options.source !== undefined || options.header === false) table.notes.push(WRITTEN_NOTE);
    table.begin(0, true);
    return [0, 1];
  }
  settleHeader(table, options);
  addRowNames(table);
  if (options.source !== undefined && options.target !== undefined) {
    const ends = [
      chosenColumn(table, option('source'), options.source),
      chosenColumn(table, option('target'), options.target),
    ] as const;
    if (ends[0] === ends[1])
      throw new OptionError(say`${option('source')} and ${option('target')} name the same column`);
    return ends;
  }
  const named = table.header && endsNamed(table.header);
  const ends = named ? ([named.source, named.target] as const) : unnamedEnds(table, options);
  if (table.guarded) return ends;
  if (named && (named.contested || (!named.certain && hasRivals(table, ends))))
    noteEnds(table, ends, options);
  return ends;
}

function settleHeader(table: Table, options: LayoutOptions): void {
  if (table.sample.length === 0) table.fail('the file has no rows, only comments or empty cells');
  const first = table.firstRegularRow();
  if (options.header === false) return table.begin(first, false);
  const isHeader = linkHeaderTest(options);
  const byName = [options.source, options.target].some(
    (column) => column !== undefined && !isPosition(column),
  );
  const index = table.findHeader(
    (cells) => isHeader(cells) && (byName || endsNamed(cells)?.certain === true),
  );
  if (index >= 0) return beginAtHeader(table, index, options);
  const commented = table.commentedHeader(isHeader);
  if (commented) {
    table.header = commented;
    return table.begin(first, false);
  }
  if (byName || options.header) return table.begin(first, true);
  if (numbersColumns(table, first) || (options.flags && statesCounts(table))) {
    table.begin(first, true);
    noteHeader(table, table.sample[first], options);
    // The numbers are no names.
    table.header = table.header?.map(() => '');
    return;
  }
  const likely = table.findHeader(isHeader);
  const below = likely > first && !table.sample.slice(first, likely).some((row) => table.recurs(row, [0, 1]));
  guessHeader(table, below && looksLikeHeader(table, likely, options) ? likely : first, options);
}

/** pandas heads columns without names `0,1`, and leaves a corner empty above its own row numbers. */
function numbersColumns({ sample }: Table, index: number): boolean {
  const { cells } = sample[index];
  const below = sample.slice(index + 1);
  const corner = Number(cells[0] === '');
  if (cells[corner] !== '0' || !countsUp(cells.slice(corner)) || below.length < 2) return false;
  return below.every((row) => (corner ? row.cells[0] !== '' : !row.cells.slice(0, 2).some(isNumeric)));
}

/** The `n m` above m links with weights, as in the Gset and many textbooks. */
function statesCounts({ sample: [{ cells }, ...below], sheet }: Table): boolean {
  if (cells.length !== 2 || !cells.every(isPosition) || below.length < 2) return false;
  const isVertex = (cell: string): boolean => Number(cell) <= Number(cells[0]);
  if (!below.every((row) => row.cells.length > 2 && row.cells.slice(0, 2).every(isVertex))) return false;
  let links = -1;
  for (const rows = sheet.rows(); rows.next();) links++;
  return links === Number(cells[1]);
}

function beginAtHeader(table: Table, index: number, options: LayoutOptions): void {
  const header = table.sample[index];
  const named = endsNamed(header.cells);
  const ends: EndColumns = named ? [named.source, named.target] : [0, 1];
  const below = new Set(ends.flatMap((column) => valuesIn(table.sample.slice(index + 1), column)));
  const link = table.sample
    .slice(0, index)
    .find(
      ({ cells }) => cells.length === header.cells.length && ends.some((column) => below.has(cells[column])),
    );
  if (link && options.header === undefined) {
    const advice = options.flags ? say`, or give ${option('header', false)} if it is a link` : '';
    table.fail(
      say`this row looks like a header, yet line ${link.line} above it looks like a link; move it to the top${advice}`,
      header.line,
    );
  }
  table.begin(index, true);
  if (options.header === undefined && ends.filter((column) => below.has(header.cells[column])).length > 0)
    noteHeader(table, header, options);
}

/** No row has names that settle it, so the first is weighed against the rest. */
function guessHeader(table: Table, index: number, options: LayoutOptions): void {
  const row = table.sample[index];
  const isHeader = looksLikeHeader(table, index, options);
  table.begin(index, isHeader);
  if (isHeader) {
    if (!(endsNamed(row.cells) && (row.cells.length > 2 || table.standsOut(index))))
      noteHeader(table, row, options);
    return;
  }
  const ends = likelyEnds(row, options);
  const inWords = ends.every((column) => !isNumeric(row.cells[column] ?? ''));
  const inNumbers = row.cells.slice(2).some(isNumeric);
  if (inWords && !inNumbers && table.body.length > 1 && !table.recurs(row, ends)) {
    const advice = options.flags
      ? say`give ${option('header', true)}`
      : 'call its columns "source" and "target"';
    table.notes.push(
      say`Read line ${row.line} (${quotedList(row.cells, 3)}) as a link, though no other row names its ends. If it is a header, ${advice}.`,
    );
  }
}

const isUsualName = (cell: string): boolean =>
  cell !== '' && means(cell, 'linkNumber', 'number', 'label', 'capacity', 'cost', 'length');

function looksLikeHeader(table: Table, index: number, options: LayoutOptions): boolean {
  const row = table.sample[index];
  const below = table.sample.slice(index + 1);
  const ends = likelyEnds(row, options);
  const names = ends.map((column) => row.cells[column] ?? '');
  if (row.cells.some(isNumeric)) return false;
  if (below.length === 0) return endsNamed(row.cells) !== undefined && row.cells.some(isUsualName);
  const ids = ends.flatMap((column) => valuesIn(below, column));
  // `node1,node2` is a link among `node3` and `node4`, and `u,v` among `w` and `x`.
  const stem = plainName(names[0]).slice(0, -1);
  const isKin = (id: string): boolean =>
    stem === '' ? /^[p-z]{2}$/i.test(names[0] + id) : plainName(id).startsWith(stem);
  const named = endsNamed(row.cells) !== undefined && !ids.some(isKin);
  const isUnlike = (shape: RegExp): boolean =>
    ids.every((id) => shape.test(id)) && !names.some((name) => shape.test(name));
  // Columns of ports, or of a few categories, show their heading by a value that no other row has.
  const isExceptional = (cell: string, column: number): boolean => {
    const values = valuesIn(below, column);
    if (ends.includes(column) || cell === '' || values.length < 3 || values.includes(cell)) return false;
    return (
      2 * new Set(values).size <= values.length ||
      (!/\d/.test(cell) && values.every((value) => /\d/.test(value)))
    );
  };
  const unlike =
    below.length >= 3 &&
    (ID_SHAPES.some(isUnlike) || row.cells.slice(0, 50).filter(isExceptional).length > 1);
  if (!table.standsOut(index)) return (named || unlike) && !table.recurs(row, ends);
  return (
    row.cells.slice(2).some((cell) => means(cell, 'capacity', 'cost', 'length')) || !table.recurs(row, ends)
  );
}

function likelyEnds({ cells }: Row, { source, target }: LayoutOptions): EndColumns {
  if (source !== undefined) return [Number(source) - 1, Number(target) - 1];
  const named = endsNamed(cells);
  return named ? [named.source, named.target] : ARROW.test(cells[1] ?? '') ? [0, 2] : [0, 1];
}

function noteHeader(table: Table, { line, cells }: Row, { flags }: LayoutOptions): void {
  const advice = flags ? say`give ${option('header', false)}` : 'put a header above it';
  table.notes.push(say`Read line ${line} (${quotedList(cells, 3)}) as a header. If it is a link, ${advice}.`);
}
