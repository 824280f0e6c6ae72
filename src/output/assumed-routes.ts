import { findWktColumn, wktLine } from '../formats/geo/wkt.js';
import { drawCourse } from '../ground/courses.js';
import type { Instance } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { valueAt } from '../network/attributes.js';
import { packRoutes, routeOf } from '../network/cut-records.js';

/** On ways, a link that has no bends is drawn where the plan takes it to lie, so that a reader lays it there again. */
export function withAssumedRoutes({ network, links, scope: { ground } }: Instance): Network {
  const { records, coordinates } = network;
  if (!ground || !coordinates) return network;
  const routes = Array.from(records.source, (_, record) => routeOf(records.routes, record));
  const name = findWktColumn(network.recordAttributes);
  const texts = routes.map((_, record) => valueAt(network.recordAttributes.get(name ?? ''), record));
  links.record.forEach((record, link) => {
    if (routes[record].length > 4) return;
    const [u, v, course] = [records.source[record], records.target[record], ground.courses[link]];
    routes[record] = drawCourse(
      ground,
      coordinates,
      u,
      v,
      links.graph.source[link] === u ? course : course.toReversed(),
    );
    texts[record] = wktLine(routes[record]);
  });
  return {
    ...network,
    records: { ...records, routes: packRoutes(routes) },
    recordAttributes:
      name === undefined ? network.recordAttributes : new Map(network.recordAttributes).set(name, texts),
  };
}
