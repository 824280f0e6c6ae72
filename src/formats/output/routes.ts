/** The routes of a written network's links. */
import { completedCoordinates } from '../../geometry/positions.js';
import { positionsOf } from '../../geometry/routes.js';
import type { Graph } from '../../model/graph.js';
import type { Routing } from '../../model/layout.js';
import type { Network } from '../../model/network.js';
import { freeName, PART_OF } from '../../network/attributes.js';
import type { Path } from '../geo/layer.js';
import { findWktColumn, wktLine } from '../geo/wkt.js';
import type { Field } from './fields.js';
import type { LinkRows } from './rows.js';

/** A row's way from its source to its target: its record's or its entry's route, or else straight. Empty without coordinates. */
export function pathsOf(
  network: Network,
  { source, target, origin, old }: Pick<LinkRows, 'source' | 'target' | 'origin' | 'old'>,
  plan?: { readonly added: Graph; readonly routing: Routing },
): (row: number) => Path {
  const { routes } = network.records;
  let positions = network.coordinates;
  return (row) => {
    const record = origin[row];
    if (plan && row >= old) {
      const route = positionsOf(plan.routing.routes[record]);
      return (source[row] === plan.added.source[record] ? route : route.reverse()).flat();
    }
    const [from, to] = routes && row < old ? [routes.start[record], routes.start[record + 1]] : [0, 0];
    const path: Path = [];
    const isTurned = source[row] !== network.records.source[record];
    for (let step = 0; routes && step < to - from; step++) {
      const at = isTurned ? to - 1 - step : from + step;
      path.push(routes.x[at], routes.y[at]);
    }
    if (path.length > 0) return path;
    const straight = (): Path =>
      [source[row], target[row]].flatMap((end) => (positions ? [positions.x[end], positions.y[end]] : []));
    if (straight().some(Number.isNaN)) positions = completedCoordinates(network);
    return straight();
  };
}

/** The fields, with the routes as WKT: in the attribute that they came from, or else under the name that GDAL looks for. */
export function withRoutes(
  fields: readonly Field[],
  network: Network,
  pathAt: (row: number) => Path,
): readonly Field[] {
  const name = findWktColumn(network.recordAttributes) ?? freeName('WKT', network.recordAttributes);
  const own = fields.find((field) => field.name === name);
  // The part of a link has the attributes of the whole.
  const whole = fields.find((field) => field.name === PART_OF);
  const at: Field['at'] = (row) => (whole?.at(row) ? undefined : own?.at(row)) ?? wktLine(pathAt(row));
  return [...fields.filter((field) => field !== own), { name, at, isGeometry: true }];
}
