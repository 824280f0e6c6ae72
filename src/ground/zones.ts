/** Polygons on the ground, and where links run there. */
import type { Metric } from '../geometry/metric.js';
import { RoutesBuilder } from '../geometry/routes.js';
import { SegmentTree } from '../geometry/segment-tree.js';
import { positionsOf } from '../geometry/routes.js';
import { Zone } from '../geometry/zone.js';
import type { RiskGroup } from '../model/failure-model.js';
import type { Ground } from '../model/ground.js';
import type { Coordinates, Links, Network, Routes } from '../model/network.js';

/** Hears of each route and zone that touch, perhaps more than once. */
export function findTouched(
  { start, x, y }: Routes,
  zones: readonly Zone[],
  metric: Metric,
  visit: (route: number, zone: number) => unknown,
): void {
  if (zones.length === 0) return;
  // The tree goes by the boxes of its segments, so a diagonal stands for a zone.
  const tree = new SegmentTree(Float64Array.from(zones.flatMap(({ box }) => box)), metric);
  for (let route = 0; route + 1 < start.length; route++) {
    for (let at = start[route]; at + 1 < start[route + 1]; at++) {
      const test = (zone: number): boolean => {
        if (zones[zone].meets(x[at], y[at], x[at + 1], y[at + 1])) visit(route, zone);
        return false;
      };
      const step = metric.step(x[at], x[at + 1]);
      for (const turn of metric.turns)
        tree.someAlong(x[at] + turn, y[at], x[at] + turn + step, y[at + 1], 0, 0, test);
    }
  }
}

/** Gives each group with polygons the stretches that touch them. */
export function withStretches(groups: readonly RiskGroup[], { routes }: Ground, metric: Metric): RiskGroup[] {
  const owners = groups.flatMap(({ polygons = [] }, group) => polygons.map(() => group));
  const zones = groups.flatMap(({ polygons = [] }) =>
    polygons.map((rings) => new Zone(rings.map(positionsOf), metric)),
  );
  const touched = groups.map(() => new Set<number>());
  findTouched(routes, zones, metric, (stretch, zone) => touched[owners[zone]].add(stretch));
  return groups.map((group, at) =>
    group.polygons ? { ...group, stretches: Int32Array.from(touched[at]) } : group,
  );
}

/** The route of each record that is a link: from its source along its course to its target. The others have none. */
export function routesByRecord(ground: Ground, { records, coordinates }: Network, links: Links): Routes {
  const { graph, routes, courses, junctionOf } = ground;
  const { x, y } = coordinates as Coordinates;
  const linkOf = new Map(Array.from(links.record, (record, link) => [record, link]));
  const builder = new RoutesBuilder();
  records.source.forEach((u, record) => {
    const [v, link] = [records.target[record], linkOf.get(record)];
    if (link === undefined) return builder.close();
    const path = [x[u], y[u]];
    let junction = junctionOf[u];
    for (const stretch of links.graph.source[link] === u ? courses[link] : courses[link].toReversed()) {
      const [first, last] = [routes.start[stretch], routes.start[stretch + 1] - 1];
      const isForwards = graph.source[stretch] === junction;
      for (let at = first; at <= last; at++) {
        const position = isForwards ? at : first + last - at;
        path.push(routes.x[position], routes.y[position]);
      }
      junction = (isForwards ? graph.target : graph.source)[stretch];
    }
    if (path.length === 2) path.push(ground.x[junction], ground.y[junction]);
    builder.close([...path, x[v], y[v]]);
  });
  return builder.build();
}
