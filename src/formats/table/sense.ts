/**
 * Whether what was read from a table makes sense as a network. Almost any text splits into two columns, so
 * where no header names the ends, the result must bear the guess out: the ends look like names, and they join up.
 */
import type { Network, VertexIds } from '../../model/network.js';
import { quotedList, quoted } from '../../model/words.js';
import { columnMeaning, means, PLACEHOLDERS, type Meaning } from '../../network/names.js';
import { overlap, valuesIn } from '../sheet.js';
import { isNumeric } from './numbers.js';
import type { Table } from './table.js';

const INSIST = 'if it is a table of links, name the ends with --source and --target';

/** For a table whose header does not name the ends. */
export function refuseVertices(table: Table): void {
  const names = table.header ?? [];
  const has = (meaning: Meaning): boolean => columnMeaning(names, meaning) >= 0;
  const isPlaced = (has('longitude') && has('latitude')) || (has('x') && has('y'));
  const isLabelled = means(names[0] ?? '', 'id') && names[1]?.toLowerCase() === 'label';
  if (isLabelled || (isPlaced && means(names[0], 'vertex', 'id') && !overlap(table.body, 0, 1)))
    table.fail('this looks like a table of vertices; give the table of links, and this one with --nodes');
}

/** For ends that neither the header nor the user has named. */
export function refuseNonsense(table: Table, ends: readonly [number, number]): void {
  const rows = table.body.filter(({ cells }) => ends.every((column) => cells[column]));
  for (const { cells, line } of rows) {
    const syntax = ends.map((column) => cells[column]).find(isSyntax);
    if (syntax !== undefined)
      table.fail(
        `${quoted(syntax)} looks like part of a format that netbrace does not read, not like a vertex; remove the marks around the names, or ${INSIST}`,
        line,
      );
  }
  const [sources, targets] = ends.map((column) => valuesIn(rows, column));
  const [wholeSources, wholeTargets] = [sources, targets].map((ids) => ids.every(isWhole));
  const areAlike = wholeSources === wholeTargets && ![sources, targets].some((ids) => ids.some(isFraction));
  const isShort = rows.length === table.body.length && table.sample.length < 300;
  const isScattered = rows.length >= 3 && new Set([...sources, ...targets]).size === 2 * rows.length;
  if (isScattered && !areAlike && (isShort || wholeSources))
    table.fail(
      `no two rows share a vertex, so this is no network in a format that netbrace reads; ${INSIST}`,
      rows[0].line,
    );
  const start = startOfLinks(table, ends);
  if (start !== undefined)
    table.fail(
      `the rows above this one seem to list the vertices, and the links to begin here; put them in two files and give the first with --nodes, or ${INSIST}`,
      start,
    );
}

const isWhole = (cell: string): boolean => /^\d+$/.test(cell);
const isFraction = (cell: string): boolean => /^-?\d+\.\d*[1-9]\d*$/.test(cell.slice(0, 40));

/** An operator, a bracket that is not closed, or a name with the mark that follows a key or ends a statement. */
function isSyntax(cell: string): boolean {
  const count = (marks: RegExp): number => cell.slice(0, 200).split(marks).length;
  return (
    /^[=<>:|&{}[\]]+$|[^:]:$|[;,=]$/.test(cell.slice(-200)) ||
    (cell.length <= 200 && count(/[([{]|^</) !== count(/[)\]}]|(?<=^<.*)>/))
  );
}

/**
 * The line on which links begin, in a file that first numbers its vertices: each row above it starts with the
 * next number, and each from it on joins two of those. A path starts so too, so the two parts must also differ.
 */
function startOfLinks(table: Table, [source, target]: readonly [number, number]): number | undefined {
  // A line of counts may come first.
  const top = table.body.slice(0, 2).find(({ cells }) => /^[01]$/.test(cells[source]));
  if (!top) return undefined;
  const counts = table.sample.findLast(({ line }) => line < top.line)?.cells.join(' ') ?? '';
  const first = Number(top.cells[source]);
  /** The second cell of each row that may list a vertex. */
  const seconds: number[] = [];
  const isListed = (number: number): boolean =>
    Number.isInteger(number) && number >= first && number < first + seconds.length;
  let [line, width, links] = [0, 0, 0];
  let start: { line: number; differs: boolean } | undefined;
  for (const rows = table.sheet.rows(); links < 100 && rows.next();) {
    if (rows.line < top.line || rows.width < 2) continue;
    const [u, v] = [Number(rows.text(source)), Number(rows.text(target))];
    if (!start && u === first + seconds.length) {
      seconds.push(v === u ? NaN : v);
      ({ line, width } = rows);
    } else if (isListed(u) && isListed(v)) {
      start ??= { line: rows.line, differs: rows.line > line + 1 || rows.width !== width };
      links++;
    } else return undefined;
  }
  const areMost = (test: (second: number) => boolean): boolean =>
    2 * seconds.filter(test).length > seconds.length;
  const differs =
    start?.differs || parseInt(counts) === seconds.length || areMost((second) => !Number.isInteger(second));
  return seconds.length > 1 && differs && areMost((second) => !isListed(second)) ? start?.line : undefined;
}

const SAMPLE = 1000;

/** Notes on what reads as a vertex or a link, and may be none. */
export function doubtsAbout(network: Network): string[] {
  const { ids } = network;
  return [placeholderNote(ids), mangledNote(ids), listNote(ids), strayNote(network)].filter(
    (note) => note !== undefined,
  );
}

/** All the links with an unknown end would meet in one vertex, and so make paths that do not exist. */
function placeholderNote(ids: VertexIds): string | undefined {
  const found = PLACEHOLDERS.filter((id) => ids.indexOf(id) >= 0);
  if (found.length === 0) return undefined;
  return `Read ${quotedList(found, 3)} as a vertex like any other. If that stands for a missing end, remove those rows, which may overstate the redundancy.`;
}

/** A spreadsheet rounds long numbers to `1.23457E+11`, and saves letters that its code page lacks as `?`. */
function mangledNote(ids: VertexIds): string | undefined {
  for (let vertex = 0; vertex < Math.min(ids.count, SAMPLE); vertex++) {
    const id = ids.at(vertex);
    if (/^\d([.,]\d{1,5})?E\+\d\d$|^\?\?[? ]*$/.test(id))
      return `The id ${quoted(id)} looks spoilt by a spreadsheet, which may have given several vertices that one id. Save the ids as text, in UTF-8.`;
  }
  return undefined;
}

function listNote(ids: VertexIds): string | undefined {
  for (let vertex = 0; vertex < Math.min(ids.count, SAMPLE); vertex++) {
    const id = ids.at(vertex);
    const parts = id.split(/[,;|]/.test(id) ? /[,;|]/ : ' ', 20);
    if (parts.length > 1 && parts.every((part) => ids.indexOf(part.trim()) >= 0))
      return `Read ${quoted(id)} as one vertex. If it is a list of several, give each link a row of its own.`;
  }
  return undefined;
}

/** A footnote, or the header of a second table, comes soon after a blank line and joins nothing else. */
function strayNote({ ids, records: { source, target, line } }: Network): string | undefined {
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
