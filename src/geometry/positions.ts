import type { Graph } from '../model/graph.js';
import type { Coordinates, Network } from '../model/network.js';
import { coordinatesOf, pointsOf } from './points.js';

export interface CompletedCoordinates extends Coordinates {
  /** The vertices that had no position. */
  readonly placed: Int32Array;
}

const SMOOTHING_SWEEPS = 30;

/**
 * The network's coordinates, with each vertex that lacks them at the mean of its neighbours. Where a whole
 * component lacks them, it stands at the mean of all sites. Undefined when no vertex has a position.
 */
export function completedCoordinates(network: Network): CompletedCoordinates | undefined {
  const { coordinates } = network;
  if (!coordinates) return undefined;
  const known: number[] = [];
  const missing: number[] = [];
  coordinates.x.forEach((x, v) => (Number.isFinite(x + coordinates.y[v]) ? known : missing).push(v));
  if (known.length === 0) return undefined;
  const placed = Int32Array.from(missing);
  if (missing.length === 0) return { ...coordinates, placed };

  // Means are taken in space, so that the date line and the poles are no special case.
  const points = pointsOf(coordinates);
  placeFromNeighbours(points, neighboursOf(network, missing), known);
  const x = coordinates.x.slice();
  const y = coordinates.y.slice();
  for (const v of missing) [x[v], y[v]] = coordinatesOf(coordinates.kind, points, v);
  return { kind: coordinates.kind, x, y, placed };
}

/** Whether a link's length rests on a position that was only completed. */
export function isEstimate(
  { coordinates }: Pick<Network, 'coordinates'>,
  { source, target }: Graph,
  link: number,
): boolean {
  if (!coordinates || coordinates.kind === 'drawing') return false;
  return [source[link], target[link]].some((v) => !Number.isFinite(coordinates.x[v] + coordinates.y[v]));
}

function neighboursOf({ records: { source, target } }: Network, vertices: number[]): Map<number, number[]> {
  const neighbours = new Map<number, number[]>(vertices.map((v) => [v, []]));
  for (let record = 0; record < source.length; record++) {
    if (source[record] === target[record]) continue;
    neighbours.get(source[record])?.push(target[record]);
    neighbours.get(target[record])?.push(source[record]);
  }
  return neighbours;
}

/** Places vertices outwards from the known ones, then lets chains of them spread evenly. */
function placeFromNeighbours(points: Float64Array, missing: Map<number, number[]>, known: number[]): void {
  const waiting = new Set(missing.keys());
  const isPlaced = (v: number): boolean => !waiting.has(v);
  const reached = new Set([...waiting].filter((v) => missing.get(v)?.some(isPlaced)));
  for (const v of reached) {
    const neighbours = missing.get(v) ?? [];
    points.set(meanOf(points, neighbours.filter(isPlaced)), 3 * v);
    waiting.delete(v);
    for (const next of neighbours) if (waiting.has(next)) reached.add(next);
  }
  for (let sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) {
    for (const v of reached) points.set(meanOf(points, missing.get(v) ?? []), 3 * v);
  }
  const centre = meanOf(points, known);
  for (const v of waiting) points.set(centre, 3 * v);
}

function meanOf(points: Float64Array, vertices: number[]): number[] {
  return [0, 1, 2].map(
    (axis) => vertices.reduce((sum, v) => sum + points[3 * v + axis], 0) / vertices.length,
  );
}
