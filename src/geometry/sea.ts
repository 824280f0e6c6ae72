/**
 * Where the sea is: Natural Earth's coasts at 1:50 million, on a grid of a twentieth of a degree. Lakes count as
 * land, but for the Caspian. The grid is one string, and a row of it is decoded when a link first crosses it. So it
 * needs no loading, and costs nothing until then. Saved plans hold costs that rest on it: it must never change.
 */
import type { Graph } from '../model/graph.js';
import type { Network } from '../model/network.js';
import { LAND_ROWS } from './land-rows.js';
import { EARTH_RADIUS_KM, Sites } from './points.js';
import { completedCoordinates } from './positions.js';

const CELLS_PER_DEGREE = 20;
/** The grid lies this part of a cell off the round degrees, so that no link runs along the edge of a cell. */
const SHIFT = 1 / Math.PI;
/**
 * Rows run from north to south, with blanks between them. Each lists the lengths of its stretches of sea and land
 * by turns, from 180° west. A number's digits are characters from this code on, and all but its last are a base higher.
 */
const [FIRST_DIGIT, BASE] = [40, 26];

let encoded: string[] | undefined;
const decoded: (number[] | undefined)[] = [];

export function isSea(longitude: number, latitude: number): boolean {
  const row = Math.max(0, Math.floor((90 - latitude) * CELLS_PER_DEGREE - SHIFT));
  const column = Math.max(0, Math.floor((longitude + 180) * CELLS_PER_DEGREE - SHIFT));
  const coasts = (decoded[row] ??= coastsIn((encoded ??= LAND_ROWS.split(' '))[row]));
  let passed = 0;
  for (let high = coasts.length; passed < high;) {
    const middle = (passed + high) >>> 1;
    if (coasts[middle] <= column) passed = middle + 1;
    else high = middle;
  }
  return passed % 2 === 0;
}

function coastsIn(row: string): number[] {
  const coasts: number[] = [];
  for (let at = 0, length = 0, column = 0; at < row.length; at++) {
    const digit = row.charCodeAt(at) - FIRST_DIGIT;
    length = BASE * length + (digit % BASE);
    if (digit >= BASE) continue;
    coasts.push((column += length));
    length = 0;
  }
  return coasts;
}

/** A link is cut into equal steps of at most this length, or into so many, and the middle of each decides for it. */
const STEP_KM = 5;
const MOST_STEPS = 200;
/** Two places within this of being opposite have no one great circle. All of a link between them counts as sea. */
const OPPOSITE_KM = 1;
const DEGREES = 180 / Math.PI;

/** The kilometres of the great circle from u to v that lie over sea. */
export function lengthOverSea(sites: Sites, u: number, v: number): number {
  const length = sites.distance(u, v);
  if (length === 0 || length > Math.PI * EARTH_RADIUS_KM - OPPOSITE_KM) return length;
  const { points } = sites;
  const angle = length / EARTH_RADIUS_KM;
  const steps = Math.min(MOST_STEPS, Math.ceil(length / STEP_KM));
  let atSea = 0;
  for (let step = 0.5; step < steps; step++) {
    const [a, b] = [Math.sin(angle * (1 - step / steps)), Math.sin((angle * step) / steps)];
    const x = a * points[3 * u] + b * points[3 * v];
    const y = a * points[3 * u + 1] + b * points[3 * v + 1];
    const z = a * points[3 * u + 2] + b * points[3 * v + 2];
    if (isSea(DEGREES * Math.atan2(y, x), DEGREES * Math.atan2(z, Math.sqrt(x * x + y * y)))) atSea++;
  }
  return (length * atSea) / steps;
}

/** Less than two cells may be no more than a coast's own roughness. */
const LEAST_CROSSING_KM = 10;

/** For each entry of a plan, the kilometres that it runs over sea, unless that is next to none. */
export function seaCrossings(
  network: Network,
  { source, target }: Graph,
): (entry: number) => number | undefined {
  const coordinates = network.coordinates?.kind === 'geographic' ? completedCoordinates(network) : undefined;
  const sites = coordinates && new Sites(coordinates);
  return (entry) => {
    const length = sites ? lengthOverSea(sites, source[entry], target[entry]) : 0;
    return length >= LEAST_CROSSING_KM ? length : undefined;
  };
}
