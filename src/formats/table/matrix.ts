/** An adjacency matrix in a table, with names along the top, down the side, both or neither. */
import type { Network } from '../../model/network.js';
import { numberOf } from '../../network/attributes.js';
import { NetworkBuilder } from '../../network/builder.js';
import { IdTable, NumberedIds, withoutCaseOrSpaces } from '../../network/ids.js';
import { endsNamed } from '../../network/names.js';
import { findRepeats } from '../../network/pairs.js';
import { option, say } from '../../text/message.js';
import { formatted, quoted } from '../../text/words.js';
import type { Row } from '../sheet.js';
import { isNumeric, readNumbers } from './numbers.js';
import { countsUp } from './row-numbers.js';
import type { Table } from './table.js';

const NO_LINK = /^(|[+-]?0*[.,]?0*(e[+-]?\d+)?|[–—]|false|no|na|n\/a|nan|inf|infinity|∞)$/i;
const TICK = /^(x|true|yes|✓)$/i;

export interface MatrixShape {
  /** The index of its first row in the sample. */
  readonly start: number;
  /** The names along the top. */
  readonly names?: readonly string[];
  /** The column that the entries start in. A row's name is in the one before. */
  readonly offset: number;
}

const isEntry = (cell: string): boolean => NO_LINK.test(cell) || TICK.test(cell) || isNumeric(cell);

/** The matrix in a table, if it holds one. When the user has `insisted`, a square is enough. */
export function matrixShape(table: Table, insisted: boolean): MatrixShape | undefined {
  const { sample } = table;
  for (let start = 0; start < Math.min(sample.length - 1, 10); start++) {
    const names = sample[start].cells;
    // Only a title may stand above the names.
    if (
      start > 0 &&
      sample[start - 1].cells.length >= names.length - 1 &&
      sample[start - 1].cells.filter(Boolean).length > 2
    )
      break;
    const below = sample.slice(start + 1);
    const offset =
      Math.max(
        0,
        below[0].cells.findIndex((cell) => cell !== ''),
      ) + 1;
    const shape = [names.slice(offset), names]
      .map((top) => ({ start, names: top, offset }))
      .find((each) => namesBothSides(each, names, below));
    if (shape) return shape;
  }
  const start = table.firstRegularRow();
  const rows = sample.slice(start);
  if (rows.length === 0) return undefined;
  if (isSquare(table, rows, 0, insisted)) return { start, offset: 0 };
  if (
    (!rows[0].cells.every(isEntry) || (countsUp(rows[0].cells) && rows.length > 3)) &&
    rows[1]?.cells.length === rows[0].cells.length &&
    isSquare(table, rows.slice(1), 0, insisted)
  ) {
    return { start, names: rows[0].cells, offset: 0 };
  }
  return rows.every(({ cells }) => !isEntry(cells[0])) && isSquare(table, rows, 1, insisted)
    ? { start, offset: 1 }
    : undefined;
}

/** Most of the names down the side are along the top too. The reader then reports any that is not. */
function namesBothSides(
  { names = [], offset }: MatrixShape,
  top: readonly string[],
  below: readonly Row[],
): boolean {
  const known = new Set(names.map(withoutCaseOrSpaces));
  if (names.length < 2 || known.has('') || below.length > names.length + 2) return false;
  if (top[0] !== '' && (below.length < 2 || endsNamed(top)?.certain)) return false;
  if (names === top) {
    // With no corner, as R writes it, each row is one cell wider than the top.
    if (below.every(({ cells }) => cells.length <= top.length)) return false;
  } else if (isNumeric(top[offset - 1]) || (names.length < 3 && top[offset - 1] !== '')) {
    // `1,2,3` above `2,3,1` is a weighted edge list.
    return false;
  }
  const sides = new Set(
    below.map(({ cells }) => withoutCaseOrSpaces(cells[offset - 1] ?? '')).filter((name) => known.has(name)),
  );
  const entries = below.flatMap(({ cells }) => cells.slice(offset));
  return 3 * sides.size >= 2 * below.length && 4 * entries.filter(isEntry).length >= 3 * entries.length;
}

/** Three links with weights are a square too, so the entries must also look like a network's. */
function isSquare(table: Table, rows: readonly Row[], offset: number, insisted: boolean): boolean {
  const size = rows[0].cells.length - offset;
  const at = (row: number, column: number): string => rows[row].cells[column + offset];
  if (!rows.every(({ cells }) => cells.length === size + offset && cells.slice(offset).every(isEntry)))
    return false;
  if (insisted) return true;
  const cutShort = rows.length < size && (size < 5 || rows.length < 3);
  if (size < 3 || rows.length > size || cutShort || table.comments.some((line) => /^%\s*a?sym/.test(line)))
    return false;
  const binary = rows.every(({ cells }) =>
    cells.slice(offset).every((cell) => NO_LINK.test(cell) || numberOf(cell) === 1),
  );
  const hollow = rows.every((_, i) => NO_LINK.test(at(i, i)));
  const symmetric = size > 3 && rows.every((_, i) => rows.every((__, j) => at(i, j) === at(j, i)));
  return binary || hollow || symmetric;
}

export function readMatrix(table: Table, { start, names, offset }: MatrixShape): Network {
  table.begin(start, names !== undefined);
  table.header = undefined;
  const builder = new NetworkBuilder(table.sheet.file);
  const size = names?.length ?? table.body[0].cells.length - offset;
  const sides = new IdTable();
  for (const name of names ?? []) builder.declare(name, table.sample[start].line);
  let row = 0;
  table.walk(
    (rows) => {
      if (row === size || rows.width > size + offset)
        table.fail(`this row does not fit a matrix of ${formatted(size)} rows and columns`, rows.line);
      const name = offset > 0 ? rows.text(offset - 1) : undefined;
      if (name !== undefined && sides.intern(name) < row)
        table.fail(`two rows are called ${quoted(name)}`, rows.line);
      const u = name !== undefined && names ? builder.ids.indexOf(name) : row;
      if (u < 0) table.fail(`no column is called ${quoted(name)}, as this row is`, rows.line);
      for (let column = offset; column < rows.width; column++) {
        const cell = rows.text(column);
        if (cell === '0' || NO_LINK.test(cell)) continue;
        if (cell !== '1' && !isEntry(cell))
          table.fail(`expected a number in the matrix, not ${quoted(cell)}`, rows.line);
        builder.recordAttributes.set(
          'weight',
          builder.link(u, column - offset, rows.line),
          TICK.test(cell) ? 1 : rows.value(column),
        );
      }
      row++;
    },
    { columns: [], areVertices: ({ cells }) => builder.ids.indexOf(cells[offset - 1] ?? '') >= 0 },
    size + offset + 1,
  );
  if (row < size)
    table.fail(
      `the matrix has ${formatted(size)} columns but ${formatted(row)} rows; the file may be cut off`,
    );
  builder.notes.push(...table.notes, ...readNumbers(builder.recordAttributes.columns, table.sheet.separator));
  if (!names || (offset === 0 && countsUp(names)))
    builder.notes.push(
      say`Read the table as an adjacency matrix. If it is a list of links, give ${option('format', 'edgelist')}.`,
    );
  return withDirection(builder.build(names ? builder.ids : offset > 0 ? sides : new NumberedIds(size, 1)));
}

/** A symmetric matrix lists each link from both ends. Any other has an arc in each entry. */
function withDirection(network: Network): Network {
  const { source, target } = network.records;
  const weight = network.recordAttributes.get('weight') ?? [];
  const { heads, next } = findRepeats(network.ids.count, source, target);
  const links = source.reduce((count, u, record) => count + Number(u !== target[record]), 0);
  const symmetric =
    2 * heads.length === links && heads.every((record) => weight[record] === weight[next[record]]);
  return { ...network, records: { ...network.records, directed: !symmetric } };
}
