/**
 * Where the sea is: Natural Earth's coasts at 1:50 million. Lakes count as land, but for the Caspian.
 * Saved plans hold costs that rest on the grid and on the steps: they must never change.
 */
import { decodeGrid } from './grid.js';
import { LAND_ROWS } from './land-rows.js';
import { EARTH_RADIUS_KM, type Sites } from './points.js';

const landAt = decodeGrid(LAND_ROWS);

export function isSea(longitude: number, latitude: number): boolean {
  return landAt(longitude, latitude) === 0;
}

/** A link is cut into equal steps of at most this length, or into so many, and the middle of each decides for it. */
const STEP_KM = 5;
const MOST_STEPS = 200;
/** Two places within this of being opposite have no one great circle. All of a link between them counts as sea. */
const OPPOSITE_KM = 1;

/**
 * The kilometres of the great circle from u to v that lie over sea.
 * @param onLand hears of each other step, in order
 */
export function lengthOverSea(
  sites: Sites,
  u: number,
  v: number,
  onLand?: (longitude: number, latitude: number, km: number) => void,
): number {
  const length = sites.distance(u, v);
  if (length === 0 || length > Math.PI * EARTH_RADIUS_KM - OPPOSITE_KM) return length;
  const steps = Math.min(MOST_STEPS, Math.ceil(length / STEP_KM));
  let atSea = 0;
  sites.sample(u, v, steps, (longitude, latitude) => {
    if (isSea(longitude, latitude)) atSea++;
    else onLand?.(longitude, latitude, length / steps);
  });
  return (length * atSea) / steps;
}
