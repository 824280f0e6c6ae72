/**
 * {0,½}-Chvátal–Gomory cuts (Caprara and Fischetti 1996), from one elimination over the tight rows.
 */
import type { Point, Relaxation } from './relaxation.js';
import { RowIndex, type Column, type Row } from './rows.js';
import { MOST_SLACK, ZeroHalfSums, toggle } from './zero-half-sums.js';

/** How many of one round's rows may share a term. */
const MOST_USES = 6;

/**
 * Violated rows that follow from links being whole. If some rows together need an odd number of links, half
 * their sum can be rounded up; Edmonds's blossoms are the simplest case.
 * @param rank the highest that a new row may have: with 1, only cuts are added up
 */
export function parityRows(relaxation: Relaxation, point: Point, rank: number): Row[] {
  const { space, rows, columns } = relaxation;
  const { x, reduced } = point;
  const activity = relaxation.ofRows(point.activity);
  const denoised = (value: number): number => (value < relaxation.program.noise ? 0 : value);
  const sums = new ZeroHalfSums(space.clock.run);
  const tight = rows.filter((row, at) => {
    const slack = activity[at] - row.links;
    if (row.rank >= rank || row.vertex !== undefined || slack >= MOST_SLACK) return false;
    sums.addInequality(denoised(slack), row.links % 2 !== 0);
    return true;
  });
  const index = new RowIndex(space.candidates.vertices, tight);
  const nearMax = tight.map((): Column[] => []);
  for (const column of columns) {
    const { indices, values } = index.entries(column);
    const odd = indices.filter((_, at) => values[at] % 2 === 1);
    const value = x[column.index];
    const isNearMax = column.max - value < value;
    const distance = denoised(isNearMax ? column.max - value : value);
    sums.addColumn(odd, distance, Math.abs(reduced[column.index]), isNearMax && column.max % 2 === 1);
    if (isNearMax) for (const row of odd) nearMax[row].push(column);
  }
  const uses = new Uint8Array(tight.length);
  return sums.violated().flatMap((terms) => {
    if (terms.some((row) => uses[row] === MOST_USES)) return [];
    const roundedDown = new Set<Column>();
    for (const row of terms) {
      uses[row]++;
      for (const column of nearMax[row]) toggle(roundedDown, column);
    }
    const summed = terms.map((row) => tight[row]);
    return [halved(summed, roundedDown)];
  });
}

function halved(terms: Row[], roundedDown: Set<Column>): Row {
  let need = terms.reduce((sum, { links }) => sum + links, 0);
  for (const { max } of roundedDown) need -= max;
  return {
    boundaries: terms.flatMap(({ rank, boundaries }) => (rank === 0 ? boundaries : [])),
    parts: terms.filter(({ rank }) => rank > 0),
    rank: 1 + terms.reduce((most, { rank }) => Math.max(most, rank), 0),
    links: Math.ceil(need / 2),
    roundedDown: roundedDown.size > 0 ? roundedDown : undefined,
  };
}
