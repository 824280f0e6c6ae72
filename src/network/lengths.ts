/** How long links are, in kilometres. */
import { EARTH_RADIUS_KM } from '../geometry/points.js';
import { InputError } from '../model/errors.js';
import type { Ground } from '../model/ground.js';
import type { Network } from '../model/network.js';
import { option, say } from '../text/message.js';
import { quoted } from '../text/words.js';
import { numberOf } from './attributes.js';
import { linkName, placeOf } from './capacities.js';
import { shareOf } from './cut-records.js';

const DEGREE = Math.PI / 180;

function measureArc(x: Float64Array, y: Float64Array, from: number, to: number): number {
  const [east, north] = [
    Math.sin(((x[to] - x[from]) * DEGREE) / 2),
    Math.sin(((y[to] - y[from]) * DEGREE) / 2),
  ];
  const haversine = north * north + Math.cos(y[from] * DEGREE) * Math.cos(y[to] * DEGREE) * east * east;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/**
 * A link has the length of its course or route, else the one that its format defines, else the straight one.
 * Only positions on the globe have a known unit. What a format gives no length, such as a pump, may have 0.
 */
export function createRuler(network: Network, ground?: Ground): (record: number, link: number) => number {
  const { coordinates, uncut, conventions: { length: defined } = {} } = network;
  const globe = coordinates?.kind === 'geographic' ? coordinates : undefined;
  const { source, target, routes } = uncut?.records ?? network.records;
  const column = defined && network.recordAttributes.get(defined.attribute);
  // The parts of a tapped link add up to just the length that it had.
  const shares = new Float64Array(uncut ? source.length : 0);
  uncut?.origin.forEach((whole, part) => (shares[whole] += shareOf(network, part)));
  const fail = (record: number, cause: ReturnType<typeof say>): never => {
    const need = say`${option('cutsPerKm')} needs the length of ${linkName(network, record)}`;
    throw new InputError(say`${need}, but ${cause}`, placeOf(network, record));
  };
  return (record, link) => {
    if (globe && ground)
      return ground.courses[link].reduce((sum, stretch) => sum + ground.length[stretch], 0);
    const whole = uncut?.origin[record] ?? record;
    const part = uncut ? shareOf(network, record) / shares[whole] || 0 : 1;
    if (globe && routes && routes.start[whole] < routes.start[whole + 1]) {
      let km = 0;
      for (let at = routes.start[whole] + 1; at < routes.start[whole + 1]; at++)
        km += measureArc(routes.x, routes.y, at - 1, at);
      return part * km;
    }
    const stated = column?.[record];
    if (defined && stated !== undefined && !Number.isNaN(stated)) {
      if (!(numberOf(stated) >= 0)) fail(record, say`${quoted(stated)} is no length`);
      const km = defined.km ?? fail(record, say`the unit ${quoted(defined.unit)} is unknown`);
      return shareOf(network, record) * km * numberOf(stated);
    }
    const straight = globe ? measureArc(globe.x, globe.y, source[whole], target[whole]) : NaN;
    if (straight >= 0) return part * straight;
    if (defined || record >= (network.firstNew ?? Infinity)) return 0;
    return fail(
      record,
      coordinates && !globe
        ? say`the unit of the planar coordinates is unknown; give ${option('crs')}, or each link's rate with ${option('rate')}`
        : say`an end of it has no position; give ${option('nodes')}, or each link's rate with ${option('rate')}`,
    );
  };
}
