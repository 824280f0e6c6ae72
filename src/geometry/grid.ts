/** Maps of the world on a grid of a twentieth of a degree. Each is a string, and a row of it is decoded on first use. */
import { countPassing } from '../structures/binary-search.js';

export const CELLS_PER_DEGREE = 20;
/** The grid lies this part of a cell off the round degrees, so that no link runs along the edge of a cell. */
const SHIFT = 1 / Math.PI;
/** A number's digits are characters from this code on, and all but its last are a base higher. */
const [FIRST_DIGIT, BASE] = [40, 26];

export type Grid = (longitude: number, latitude: number) => number;

/**
 * @param lengths rows from north to south, with blanks between them. Each lists the lengths of its runs from 180° west
 * @param labels the value of each run, where an empty row repeats the last. Without them, runs are 0 and 1 by turns
 */
export function decodeGrid(lengths: string, labels?: string): Grid {
  let encoded: string[] | undefined;
  let encodedLabels: string[] | undefined;
  const rows = new Array<{ ends: number[]; values?: number[] } | undefined>(180 * CELLS_PER_DEGREE);
  const decodeRow = (row: number): { ends: number[]; values?: number[] } => {
    let column = 0;
    const ends = decodeNumbers((encoded ??= lengths.split(' '))[row]).map((length) => (column += length));
    if (labels === undefined) return { ends };
    encodedLabels ??= labels.split(' ');
    while (row > 0 && !encodedLabels[row]) row--;
    return { ends, values: decodeNumbers(encodedLabels[row]) };
  };
  return (longitude, latitude) => {
    const row = Math.max(0, Math.floor((90 - latitude) * CELLS_PER_DEGREE - SHIFT));
    const column = Math.max(0, Math.floor((longitude + 180) * CELLS_PER_DEGREE - SHIFT));
    const { ends, values } = (rows[row] ??= decodeRow(row));
    const passed = countPassing(ends.length, (at) => ends[at] <= column);
    return values ? (values[passed] ?? 0) : passed % 2;
  };
}

function decodeNumbers(row: string): number[] {
  const numbers: number[] = [];
  for (let at = 0, number = 0; at < row.length; at++) {
    const digit = row.charCodeAt(at) - FIRST_DIGIT;
    number = BASE * number + (digit % BASE);
    if (digit >= BASE) continue;
    numbers.push(number);
    number = 0;
  }
  return numbers;
}
