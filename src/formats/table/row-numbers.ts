/** A first column that numbers the rows passes for an end wherever the vertices are numbered too. */
import { means } from '../../network/names.js';
import { overlap, type Row, usualWidth, valuesIn } from '../sheet.js';
import { isWhole } from './numbers.js';
import type { Table } from './table.js';

/** Whether the cells are 0, 1, 2 and so on, or 1, 2, 3. */
export function countsUp(cells: readonly string[]): boolean {
  const first = cells[0] === '0' ? 0 : 1;
  return cells.length > 1 && cells.every((cell, index) => cell === String(first + index));
}

function loopsIn(body: readonly Row[], first: number, second: number): number {
  return body.filter(({ cells }) => cells[first] === cells[second]).length;
}

/** Whether the first of three columns numbers the rows, and the other two are the ends. */
export function numbersRows(
  body: readonly Row[],
  [first, second, third]: readonly number[],
): 'likely' | 'perhaps' | 'no' {
  const numbers = valuesIn(body, first);
  if (new Set(numbers).size < body.length || !overlap(body, second, third)) return 'no';
  const targets = valuesIn(body, third);
  // Of a star with weights, the second column is the hub throughout.
  const varies = body.length > 3 && new Set(targets).size > 2 && new Set(valuesIn(body, second)).size > 1;
  if (!overlap(body, first, second)) return varies || !targets.some(isWhole) ? 'likely' : 'no';
  if (!varies || !countsUp(numbers) || !targets.every(isWhole)) return 'no';
  const loops = loopsIn(body, second, third);
  if (loops < loopsIn(body, first, second)) return 'likely';
  // A path, a ring or a tree with weights may list each vertex once, in order.
  const isPath = body.slice(1).every(({ cells }, index) => body[index].cells[second] === cells[first]);
  return loops > 0 || isPath ? 'no' : 'perhaps';
}

/** Whether the header, too, says that the first of the columns numbers the rows. */
export function isHeadedRowNumber(
  { header, body }: Table,
  [first, second, third]: readonly number[],
): boolean {
  if (!header) return false;
  const name = header[first] ?? '';
  if (means(name, 'number')) return numbersRows(body, [first, second, third]) === 'likely';
  return (
    means(name, 'linkNumber') &&
    valuesIn(body, first).every(isWhole) &&
    new Set(valuesIn(body, first)).size === body.length &&
    overlap(body, second, third) &&
    loopsIn(body, second, third) === 0
  );
}

/** R and pandas number the rows in a first column that their header leaves out. */
export function addRowNames(table: Table): void {
  const { header, body } = table;
  if (!header || body.length < 2 || usualWidth(body) !== header.length + 1) return;
  const numbers = valuesIn(body, 0);
  const verdict = numbers.every(isWhole) ? numbersRows(body, [0, 1, 2]) : 'no';
  const isPlain =
    countsUp(numbers) && (!overlap(body, 0, 1) || valuesIn(body, 2).some((cell) => /^[a-z]/i.test(cell)));
  // A header that names a value leaves no last column to go unnamed.
  if (isPlain || verdict === 'likely' || (verdict === 'perhaps' && header.length > 2))
    table.header = ['row', ...header];
  else if (verdict === 'perhaps') {
    table.notes.push(
      'The header is one name short, and is read as that of the first columns. If the first column numbers the rows, give it a name.',
    );
  }
}
