import type { Random } from '../../model/random.js';
import type { Point } from '../scene/scene.js';

const PIVOTS = 30;
const POWER_ITERATIONS = 100;

/**
 * Brandes and Pich's pivot scaling of a connected graph: positions whose distances follow the number of
 * hops, up to a factor, with the longer axis horizontal. It gets the shape right in linear time, which
 * forces alone take hundreds of rounds to do.
 */
export function pivotScaling(neighbours: readonly (readonly number[])[], random: Random): Point[] {
  const columns = centredSquares(distancesFromPivots(neighbours, random));
  const gram = columns.map((one) => columns.map((other) => dot(one, other)));
  const first = leadingEigenvector(gram, random);
  const second = leadingEigenvector(gram, random, first);
  return neighbours.map((_, vertex) => {
    const row = columns.map((column) => column[vertex]);
    return { x: dot(row, first), y: dot(row, second) };
  });
}

/** Each pivot is the vertex farthest from those before it. */
function distancesFromPivots(neighbours: readonly (readonly number[])[], random: Random): Float64Array[] {
  const size = neighbours.length;
  const nearest = new Float64Array(size).fill(Infinity);
  let pivot = random.below(size);
  return Array.from({ length: Math.min(PIVOTS, size) }, () => {
    const hops = new Float64Array(size).fill(-1);
    hops[pivot] = 0;
    const queue = [pivot];
    for (const vertex of queue) {
      nearest[vertex] = Math.min(nearest[vertex], hops[vertex]);
      for (const next of neighbours[vertex]) {
        if (hops[next] >= 0) continue;
        hops[next] = hops[vertex] + 1;
        queue.push(next);
      }
    }
    for (const vertex of queue) if (nearest[vertex] > nearest[pivot]) pivot = vertex;
    return hops;
  });
}

/** Squares every distance, then makes each column and each row sum to zero. */
function centredSquares(distances: Float64Array[]): Float64Array[] {
  const columns = distances.map((column) => {
    const mean = dot(column, column) / column.length;
    return column.map((hops) => hops * hops - mean);
  });
  for (let row = 0; row < columns[0].length; row++) {
    const mean = columns.reduce((sum, column) => sum + column[row], 0) / columns.length;
    for (const column of columns) column[row] -= mean;
  }
  return columns;
}

function leadingEigenvector(matrix: number[][], random: Random, orthogonalTo?: number[]): number[] {
  let vector = matrix.map(() => random.fraction() - 0.5);
  for (let round = 0; round < POWER_ITERATIONS; round++) {
    let next = matrix.map((row) => dot(row, vector));
    if (orthogonalTo) {
      const overlap = dot(next, orthogonalTo);
      next = next.map((value, i) => value - overlap * orthogonalTo[i]);
    }
    const length = Math.sqrt(dot(next, next)) || 1;
    vector = next.map((value) => value / length);
  }
  return vector;
}

function dot(one: ArrayLike<number>, other: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < one.length; i++) sum += one[i] * other[i];
  return sum;
}
