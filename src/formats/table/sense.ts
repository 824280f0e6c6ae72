/**
 * Whether what was read from a table makes sense as a network. Almost any text splits into two columns, so
 * where no header names the ends, the result must bear the guess out: the ends look like names, and they join up.
 */
import type { Network, VertexIds } from '../../model/network.js';
import { columnMeaning, means, PLACEHOLDERS, type Meaning } from '../../network/names.js';
import { option, say, type Message } from '../../text/message.js';
import { quoted, quotedList } from '../../text/words.js';
import { overlap, valuesIn } from '../sheet.js';
import { isNumeric, isWhole } from './numbers.js';
import type { Table } from './table.js';

const SAMPLE = 1000;
const UNKNOWN = 'a format that netbrace does not read';

/** For a table whose header does not name the ends. */
export function refuseVertices(table: Table): void {
  const names = table.header ?? [];
  const has = (meaning: Meaning): boolean => columnMeaning(names, meaning) >= 0;
  const isPlaced = (has('longitude') && has('latitude')) || (has('x') && has('y'));
  const isLabelled = means(names[0] ?? '', 'id') && names[1]?.toLowerCase() === 'label';
  if (isLabelled || (isPlaced && means(names[0], 'vertex', 'id') && !overlap(table.body, 0, 1)))
    table.fail(
      say`this looks like a table of vertices; give the table of links, and this one with ${option('nodes')}`,
    );
}

type Ends = readonly [number, number];

/** For ends that neither the header nor the user has named. */
export function refuseNonsense(table: Table, ends: Ends): void {
  refuseSyntax(table, ends);
  refuseTwoLists(table, ends);
  refuseNonNames(table, ends);
}

function refuse(table: Table, reason: Message, line: number): never {
  return table.fail(
    say`${reason}; if it is a table of links, name the ends with ${option('source')} and ${option('target')}`,
    line,
  );
}

function refuseSyntax(table: Table, ends: Ends): void {
  for (const { cells, line } of table.body) {
    const opensSection = cells.length === 1 && (/^\[.*\]$/.test(cells[0]) || means(cells[0], 'size'));
    const syntax = opensSection ? cells[0] : ends.map((column) => cells[column] ?? '').find(isSyntax);
    if (syntax !== undefined) refuse(table, `${quoted(syntax)} looks like part of ${UNKNOWN}`, line);
  }
}

/** The two columns hold keywords, measurements or prose, which do not join up as the names of vertices do. */
function refuseNonNames(table: Table, ends: Ends): void {
  const rows = table.body.filter(({ cells }) => ends.every((column) => cells[column]));
  if (rows.length < 3) return;
  const [{ line, cells }] = rows;
  const [sources, targets] = ends.map((column) => valuesIn(rows, column));
  const all = [...sources, ...targets];
  const isUnique = (id: string): boolean => all.indexOf(id) === all.lastIndexOf(id);

  // One letter throughout may be the hub of a star with weights.
  const letters = sources.every((id) => /^[a-z]$/i.test(id)) ? new Set(sources).size : Infinity;
  const areKeywords = letters < Math.min(4, rows.length) && (letters > 1 || cells.length > 3);
  if (areKeywords && targets.every(isWhole) && overlap(rows, ends[1], ends[1] + 1))
    refuse(table, `${quoted(sources[0])} looks like a keyword of ${UNKNOWN}`, line);

  // `2.1` beside `2` numbers an outline.
  const fractions = targets.filter((id, row) => isFraction(id) && !id.startsWith(`${sources[row]}.`));
  const areSegments = [0, 1, 2, 3].every((column) => valuesIn(rows, column).some(isFraction));
  const areMeasured = fractions.length >= 3 && fractions.every(isUnique) && !sources.some(isFraction);
  if (fractions.length > 0 && (areSegments || areMeasured))
    refuse(table, `${quoted(fractions[0])} looks like a coordinate or a value, not like a vertex`, line);

  // Links without a common vertex are a network too, if they look like nothing else.
  const isProse = table.sheet.separator === ' ' && !table.header && /^[a-z]/i.test(cells[2] ?? '');
  const areUnlike = sources.every(isWhole) !== targets.every(isWhole);
  if (
    (isProse || areUnlike) &&
    all.every(isUnique) &&
    table.rowsBelow(rows[rows.length - 1].line).length === 0
  )
    refuse(table, `no two rows share a vertex, so this seems to be ${UNKNOWN}`, line);
}

const isFraction = (cell: string): boolean => /^-?\d+\.\d*[1-9]\d*$/.test(cell.slice(0, 40));

/** An operator, a dictionary, an open bracket, or a name with the mark that follows a key or ends a statement. */
function isSyntax(cell: string): boolean {
  const count = (marks: RegExp): number => cell.slice(0, 200).split(marks).length;
  return (
    /^[=<>:|&{}[\]]+$|[^:]:$|[;,=]$|^\{["'].*\}$/.test(cell.slice(-200)) ||
    (cell.length <= 200 && count(/[([{]|^</) !== count(/[)\]}]|(?<=^<.*)>/))
  );
}

/**
 * A file that first numbers its vertices: each row starts with the next number, until the rest each join two of
 * those. Links in order may look so too, so the two parts must also differ in shape or be counted above.
 */
function refuseTwoLists(table: Table, [source, target]: Ends): void {
  // A line of counts may come first.
  const top = table.body.slice(0, 2).find(({ cells }) => /^[01]$/.test(cells[source]));
  if (!top) return;
  const counts = table.sample.findLast(({ line }) => line < top.line)?.cells.join(' ') ?? '';
  const first = Number(top.cells[source]);
  /** The second cell of each row that may list a vertex. */
  const seconds: number[] = [];
  const isListed = (number: number): boolean =>
    Number.isInteger(number) && number >= first && number < first + seconds.length;
  let [line, width, links] = [0, 0, 0];
  let start: { line: number; differs: boolean } | undefined;
  for (const rows = table.sheet.rows(); rows.next();) {
    if (rows.line < top.line || rows.width < 2) continue;
    const [u, v] = [Number(rows.text(source)), Number(rows.text(target))];
    if (!start && u === first + seconds.length) {
      seconds.push(v === u ? NaN : v);
      ({ line, width } = rows);
    } else if (isListed(u) && isListed(v)) {
      start ??= { line: rows.line, differs: rows.line > line + 1 || rows.width !== width };
      links++;
    } else return;
  }
  const areMost = (test: (second: number) => boolean): boolean =>
    2 * seconds.filter(test).length > seconds.length;
  const differs =
    start?.differs ||
    [`${seconds.length}`, `${seconds.length} ${links}`].includes(counts) ||
    areMost((second) => !Number.isInteger(second));
  if (start && seconds.length > 1 && differs && areMost((second) => !isListed(second)))
    refuse(
      table,
      say`the rows above this one seem to list the vertices; give those in a file of their own, with ${option('nodes')}`,
      start.line,
    );
}

/** Notes on what reads as a vertex or a link, and may be none. */
export function doubtsAbout(network: Network): Message[] {
  const { ids } = network;
  return [placeholderNote(ids), mangledNote(ids), listNote(ids), strayNote(network)].filter(
    (note) => note !== undefined,
  );
}

/** All the links with an unknown end would meet in one vertex, and so make paths that do not exist. */
function placeholderNote(ids: VertexIds): Message | undefined {
  const found = PLACEHOLDERS.filter((id) => ids.indexOf(id) >= 0);
  if (found.length === 0) return undefined;
  return `Read ${quotedList(found, 3)} as a vertex like any other. If that stands for a missing end, remove those rows, which may overstate the redundancy.`;
}

/** A spreadsheet rounds long numbers to `1.23457E+11`, and saves letters that its code page lacks as `?`. */
function mangledNote(ids: VertexIds): Message | undefined {
  for (let vertex = 0; vertex < Math.min(ids.count, SAMPLE); vertex++) {
    const id = ids.at(vertex);
    if (/^\d([.,]\d{1,5})?E\+\d\d$|^\?\?[? ]*$/.test(id))
      return `The id ${quoted(id)} looks spoilt by a spreadsheet, which may have given several vertices that one id. Save the ids as text, in UTF-8.`;
  }
  return undefined;
}

function listNote(ids: VertexIds): Message | undefined {
  for (let vertex = 0; vertex < Math.min(ids.count, SAMPLE); vertex++) {
    const id = ids.at(vertex);
    const parts = id.split(/[,;|]/.test(id) ? /[,;|]/ : ' ', 20);
    if (parts.length > 1 && parts.every((part) => ids.indexOf(part.trim()) >= 0))
      return `Read ${quoted(id)} as one vertex. If it is a list of several, give each link a row of its own.`;
  }
  return undefined;
}

/** A footnote, or the header of a second table, comes soon after a blank line and joins nothing else. */
function strayNote({ ids, records: { source, target, line } }: Network): Message | undefined {
  if (!line) return undefined;
  const degree = new Int32Array(ids.count);
  for (const ends of [source, target]) for (let i = 0; i < ends.length; i++) degree[ends[i]]++;
  for (let record = 1; record < source.length; record++) {
    const [u, v] = [source[record], target[record]];
    if (line[record] === line[record - 1] + 1 || degree[u] + degree[v] > 2) continue;
    const names = [ids.at(u), ids.at(v)];
    if (names.some(isNumeric)) continue;
    return `Read line ${line[record]} (${quotedList(names)}) as a link, though no other row names its ends. If it is a footnote or begins another table, remove that part.`;
  }
  return undefined;
}
