/** The tables that say what a plan may build and what it must achieve. */
import type { Candidate, Demand, Pair } from '../../model/instance.js';
import { VertexFinder } from '../../model/vertex-finder.js';
import { positionOf } from '../../network/attributes.js';
import { columnMeaning, endsNamed } from '../../network/names.js';
import type { Message } from '../../text/message.js';
import { counted, quoted, quotedList } from '../../text/words.js';
import { usualWidth, valuesIn } from '../sheet.js';
import type { Content } from '../source.js';
import type { EndColumns } from './columns.js';
import { layOutLinks, linkHeaderTest } from './layout.js';
import { isNumeric } from './numbers.js';
import { Body, notesOn, openTable, settleVertexHeader, type SideOptions } from './side.js';
import type { Table } from './table.js';

export interface CandidateOptions extends SideOptions {
  /** The column that names the risk groups of each. It becomes a field of this name. */
  readonly risk?: string;
}

/** Rows `source,target`, with optional `cost` and `max`. */
export async function readCandidates(
  content: Content,
  options: CandidateOptions = {},
): Promise<{ candidates: Candidate[]; notes: Message[] }> {
  const table = await openTable(content, options, linkHeaderTest({}));
  const finder = options.network && new VertexFinder(options.network);
  const ends = endsOf(table, options.header, finder);
  const names = table.names();
  const [cost, max] = (['cost', 'max'] as const).map((meaning, i) => {
    const named = table.header ? columnMeaning(names, meaning, ends) : -1;
    const position = Math.max(...ends) + 1 + i;
    return named >= 0 || table.header?.[position] ? named : position;
  });
  const { risk = '' } = options;
  const groups = table.header ? positionOf(names, risk) : -1;
  const unused = names.filter(
    (_, column) => ![...ends, cost, max, groups].includes(column) && hasNumbers(table, column),
  );
  if (cost < 0 && unused.length > 0)
    table.notes.push(`No column is called "cost", so ${quotedList(unused, 3)} is not read as one.`);
  const body = new Body(table, ends, finder, [groups]);
  const candidates = body.lines.map((line, row): Candidate => {
    const [price, most] = [body.amount(row, cost, 'a cost', false), body.amount(row, max, 'max', true)];
    const [source, target] = [body.id(row, ends[0], 'source'), body.id(row, ends[1], 'target')];
    // An object that is made whole takes half the memory of one that grows.
    const plain: Candidate =
      price !== undefined && most !== undefined
        ? { source, target, cost: price, max: most }
        : price !== undefined
          ? { source, target, cost: price }
          : { source, target, ...(most !== undefined && { max: most }) };
    const group = body.value(row, groups);
    const candidate = group === undefined ? plain : { [risk]: group, ...plain };
    // For the warning on a blank price, and no field that a caller sees.
    return price === undefined ? Object.defineProperty(candidate, 'line', { value: line }) : candidate;
  });
  return { candidates, notes: notesOn(table) };
}

/** Rows `source,target`, with an optional column named `count`. Other columns are passed over. */
export async function readPairs(
  content: Content,
  options: SideOptions = {},
): Promise<{ pairs: (Pair & { count?: number })[]; notes: Message[] }> {
  const table = await openTable(content, options, linkHeaderTest({}));
  const finder = options.network && new VertexFinder(options.network);
  const ends = endsOf(table, options.header, finder);
  const counts = table.header ? positionOf(table.names(), 'count') : -1;
  const body = new Body(table, ends, finder);
  const pairs = body.lines.flatMap((line, row) => {
    const [source, target] = [body.id(row, ends[0], 'source'), body.id(row, ends[1], 'target')];
    if (source === target) table.fail(`this row links ${quoted(source)} to itself`, line);
    const count = body.amount(row, counts, 'count', true);
    return count === 0 ? [] : { source, target, ...(count !== undefined && { count }) };
  });
  if (pairs.length === 0) table.notes.push('The table names no link.');
  return { pairs, notes: notesOn(table) };
}

/** Rows `source,target,k`, or rows `vertex,k`. A blank k is 0. */
export async function readDemands(
  content: Content,
  options: SideOptions = {},
): Promise<{ demands: Demand[]; notes: Message[] }> {
  const isPairHeader = linkHeaderTest({});
  const isVertexHeader = (cells: readonly string[]): boolean =>
    columnMeaning(cells, 'vertex') >= 0 && columnMeaning(cells, 'paths') >= 0 && !isPairHeader(cells);
  const table = await openTable(content, options, (cells) => isPairHeader(cells) || isVertexHeader(cells));
  const finder = options.network && new VertexFinder(options.network);
  const hasPairs = table.findHeader((cells) => endsNamed(cells)?.certain === true) >= 0;
  const byPair = hasPairs || (table.findHeader(isVertexHeader) < 0 && usualWidth(table.sample) > 2);
  if (!byPair) settleVertexHeader(table, isVertexHeader, finder, options.header);
  const subjects = byPair
    ? endsOf(table, options.header, finder)
    : [Math.max(0, columnMeaning(table.header ?? [], 'vertex'))];
  const paths = pathsColumn(table, subjects);
  const body = new Body(table, subjects, finder);
  const demands = body.lines.map((line, row): Demand => {
    const k = body.amount(row, paths, 'k', true) ?? 0;
    if (!byPair) return { vertex: body.id(row, subjects[0], 'vertex'), k };
    const [source, target] = [body.id(row, subjects[0], 'source'), body.id(row, subjects[1], 'target')];
    if (source === target && k > 0)
      table.fail(`this row asks for paths from ${quoted(source)} to itself`, line);
    return { source, target, k };
  });
  if (demands.length === 0) table.fail('the table has a header but no demands');
  const blank = body.lines.filter((_, row) => body.value(row, paths) === undefined);
  if (blank.length === demands.length) table.fail('no row has a k, the number of paths', blank[0]);
  if (blank.length > 0) {
    table.notes.push(
      `A blank k asks for no path: ${counted(blank.length, 'row')}, the first on line ${blank[0]}.`,
    );
  }
  return { demands, notes: notesOn(table) };
}

/** The network's own ids settle whether a first row is a header. */
function endsOf(table: Table, header: boolean | undefined, finder?: VertexFinder): EndColumns {
  const { cells } = table.sample[table.firstRegularRow()];
  const isLink =
    cells.length > 1 && cells.slice(0, 2).every((cell) => finder?.knows(cell)) && !endsNamed(cells)?.certain;
  const advice = 'call the columns "source" and "target"';
  return layOutLinks(table, { header: header ?? (isLink ? false : undefined), advice, flags: false });
}

function pathsColumn(table: Table, subjects: readonly number[]): number {
  const names = table.names();
  const named = table.header ? columnMeaning(names, 'paths', subjects) : -1;
  const others = names.map((_, column) => column).filter((column) => !subjects.includes(column));
  if (named >= 0 || others.length === 1) return named >= 0 ? named : others[0];
  return table.fail(
    'expected rows "source,target,k" or "vertex,k", with a column "k" for the number of paths',
    table.sample[0].line,
  );
}

function hasNumbers(table: Table, column: number): boolean {
  const values = valuesIn(table.body, column);
  return values.length > 0 && values.every(isNumeric);
}
