/** The columns of a link's ends, where the header does not name them. */
import { positionOf } from '../../network/attributes.js';
import { option, say, type Message } from '../../text/message.js';
import { quoted, quotedList } from '../../text/words.js';
import { overlap, usualWidth, valuesIn, type Row } from '../sheet.js';
import type { ReadOptions } from '../source.js';
import { isNumeric } from './numbers.js';
import { isHeadedRowNumber, numbersRows } from './row-numbers.js';
import { refuseVertices } from './sense.js';
import type { Table } from './table.js';

export type EndColumns = readonly [number, number];

export interface LayoutOptions extends Pick<ReadOptions, 'header' | 'source' | 'target'> {
  /** What to do when the ends cannot be told. */
  readonly advice: Message;
  /** Whether the table is the network itself, to which the flags apply. */
  readonly flags: boolean;
}

export const isPosition = (column: unknown): boolean => /^\d+$/.test(String(column));

export function chosenColumn(table: Table, asker: Message, column: string | number): number {
  const names = table.names();
  const named = typeof column === 'string' && table.header ? positionOf(names, column) : -1;
  if (named >= 0) return named;
  if (isPosition(column) && Number(column) >= 1 && Number(column) <= names.length) return Number(column) - 1;
  const known = table.header ? `${quotedList(names)}, or ` : '';
  return table.fail(
    say`there is no column ${quoted(column)} for ${asker}; choose from ${known}the positions 1 to ${names.length}`,
  );
}

export const ARROW = /^(<?-+>?|=>|[–—→↔])$/;

/** The first two columns, unless the table gives reason to doubt that. */
export function unnamedEnds(table: Table, options: LayoutOptions): EndColumns {
  const { body } = table;
  const filled = [...table.names().keys()].filter((column) => valuesIn(body, column).length > 0);
  if (body.length === 0) return [0, 1];
  if (filled.length < 2) {
    if (body.every(({ cells }) => /[,;\t]/.test(cells[0])))
      table.fail(
        'each row is a single cell; split it into columns, or remove the quotes around it',
        body[0].line,
      );
    const advice = options.flags ? say`; if this is no table, name its format with ${option('format')}` : '';
    table.fail(
      say`expected the two ends of a link, separated by a comma, semicolon, tab or space${advice}`,
      body[0].line,
    );
  }
  if (filled.length > 2 && valuesIn(body, filled[1]).every((cell) => ARROW.test(cell))) filled.splice(1, 1);
  if (options.flags) refuseVertices(table);
  if (filled.length > 2 && isHeadedRowNumber(table, filled)) {
    noteEnds(table, [filled[1], filled[2]], options);
    return [filled[1], filled[2]];
  }
  const [source, target, ...others] = filled;
  const ends = [source, target] as const;
  const numbered = others.length > 0 ? numbersRows(body, filled) : 'no';
  const isPlain =
    others.length <= 1 && others.every((column) => holdsValues(body, column)) && numbered === 'no';
  if (!isPlain) refuseDoubtfulEnds(table, ends, others, options);
  if (options.flags && numbered === 'likely') refuseEnds(table, options);
  // An empty column may be an end that was lost.
  const skipsEmpty = !table.header && [0, 1].some((column) => valuesIn(body, column).length === 0);
  if (skipsEmpty || (!isPlain && (options.flags || table.header))) noteEnds(table, ends, options);
  return ends;
}

/** A number, or NetworkX's dictionary of attributes. */
export function isValue(cell: string): boolean {
  return isNumeric(cell) || cell.startsWith('{');
}

function holdsValues(body: readonly Row[], column: number): boolean {
  return valuesIn(body, column).every(isValue);
}

function refuseDoubtfulEnds(
  table: Table,
  [source, target]: EndColumns,
  others: readonly number[],
  options: LayoutOptions,
): void {
  const { flags, advice } = options;
  const { body, header } = table;
  const headings = new Set(header);
  if (body.length > 2 && others.some((column) => body.every(({ cells }) => headings.has(cells[column])))) {
    table.fail(
      'this looks like an adjacency matrix, whose rows must have their names in the first column',
      body[0].line,
    );
  }
  const width = usualWidth(body);
  const odd = table.sheet.separator === ' ' && body.find(({ cells }) => cells.length !== width);
  if (odd && (flags || !others.every((column) => holdsValues(body, column)))) {
    const remedy = say`if names hold spaces, quote them or separate them by tabs, or else ${advice}`;
    table.fail(
      say`the rows have different numbers of words, so the ends of a link cannot be told; ${remedy}`,
      odd.line,
    );
  }
  if (!flags || overlap(body, source, target)) return;
  // Numbers beside named ends are values, however often they recur.
  const rivals = [source, target, ...others.slice(0, 20)].filter(
    (column) => holdsValues(body, source) || !holdsValues(body, column),
  );
  if (
    header ||
    rivals.some((first) => rivals.some((second) => first < second && overlap(body, first, second)))
  )
    refuseEnds(table, options);
}

function refuseEnds(table: Table, { advice }: LayoutOptions): never {
  const names = table.names();
  const shown = table.header ? ` (${quotedList(names)})` : '';
  return table.fail(
    say`cannot tell which of the ${names.length} columns${shown} are the ends of a link; ${advice}`,
    table.sample[0].line,
  );
}

/** Whether the ends are numbers, such as the years under `start,end`, while two other columns join up by names. */
export function hasRivals(table: Table, ends: EndColumns): boolean {
  const { body } = table;
  if (!ends.every((column) => holdsValues(body, column))) return false;
  const named = [...table.names().keys()].slice(0, 20).filter((column) => !holdsValues(body, column));
  return named.some((first) => named.some((second) => first < second && overlap(body, first, second)));
}

export function noteEnds(table: Table, ends: EndColumns, { advice }: LayoutOptions): void {
  const [source, target] = ends.map((column) =>
    table.header?.[column] ? quoted(table.header[column]) : column + 1,
  );
  table.notes.push(
    say`Read columns ${source} and ${target} as the ends of each link. If that is wrong, ${advice}.`,
  );
}
