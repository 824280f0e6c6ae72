/** What a scope adds to a scene: risk groups, shared media, and the sites that need nothing. */
import { Metric } from '../../geometry/metric.js';
import type { RiskGroup } from '../../model/failure-model.js';
import type { Graph } from '../../model/graph.js';
import type { Ground, Spot } from '../../model/ground.js';
import type { Instance } from '../../model/instance.js';
import { isJoint, JOINT } from '../../network/attributes.js';
import { routeOf } from '../../network/cut-records.js';
import type { Placement } from '../ground/bounds.js';
import { MOST_PARTS, type Excerpt } from './excerpt.js';
import { MOST_BENDS } from './routes.js';
import type { Risk, Route, Site } from './scene.js';

export function roleOf(
  { network, scope: { terminals, sources, media } }: Instance,
  vertex: number,
): Pick<Site, 'role' | 'unnamed'> {
  if (isJoint(network, vertex))
    return {
      role: network.vertexAttributes.get(JOINT)?.[vertex] === 'tap' ? 'tap' : 'branch',
      unnamed: true,
    };
  if (media?.[vertex]) return { role: 'medium' };
  return terminals?.[vertex] === 0 && !sources?.[vertex] ? { role: 'unprotected' } : {};
}

/**
 * @param instance on ways, with the plan built
 * @param locate absent when the sites are not at their own positions; groups then show by their members alone
 */
export function risksIn(
  instance: Instance,
  added: Graph,
  excerpt: Excerpt,
  locate: Placement['locate'],
): Risk[] | undefined {
  const { groups, ground } = instance.scope;
  if (groups.length === 0) return undefined;
  const { capacity } = instance.links.graph;
  const metric = Metric.of(instance.network.coordinates);
  const size = (paths: readonly (readonly number[])[]): number =>
    paths.reduce((sum, { length }) => sum + length / 2, 0);
  const positions = groups.reduce(
    (sum, { polygons = [], stretch = [] }) => sum + size([...polygons.flat(), stretch]),
    0,
  );
  const step = Math.ceil(positions / MOST_BENDS) || 1;
  const occupied = new Set(ground?.courses.flatMap((course) => [...course]));
  let parts = 0;
  return groups.flatMap((group): Risk | [] => {
    const lost = new Map<number, number>();
    for (const index of group.links) {
      const link = excerpt.linkAt(index);
      if (link !== undefined) lost.set(link, (lost.get(link) ?? 0) + capacity[index]);
    }
    const hasOldLinks = lost.size > 0;
    for (const [entry, link] of ground ? [] : excerpt.linkOfEntry) {
      if (group.has(added.source[entry], added.target[entry])) lost.set(link, added.capacity[entry]);
    }
    const { spots } = group;
    const spot = spots && ('junction' in spots[0] ? ('junction' as const) : ('stretch' as const));
    const members = { name: group.name, spot, links: [...lost], sites: excerpt.sitesOf(group.sites) };
    if ((parts += lost.size + members.sites.length) > MOST_PARTS) return [];
    if (!locate) return members;
    const onGround = (path: readonly number[]): Route => placePath(path, step, metric, locate);
    return {
      ...members,
      ...(group.polygons && { polygons: group.polygons.map((rings) => rings.map(onGround)) }),
      ...(group.stretch && hasOldLinks && { stretches: pathsOf(group).map(onGround) }),
      ...(ground && spots && { stretches: traceSpots(ground, spots, occupied).map(onGround) }),
    };
  });
}

/** The stretches in which links lie, or else the junctions. */
function traceSpots(
  { routes, x, y }: Ground,
  spots: readonly Spot[],
  occupied: ReadonlySet<number>,
): number[][] {
  const stretches = new Set(spots.flatMap((spot) => ('junction' in spot ? [] : [...spot.stretches])));
  if (stretches.size > 0)
    return [...stretches].filter((each) => occupied.has(each)).map((each) => routeOf(routes, each));
  return spots.flatMap((spot) =>
    'junction' in spot ? [[x, y, x, y].map((axis) => axis[spot.junction])] : [],
  );
}

export function placeAreas(
  { network }: Instance,
  polygons: readonly (readonly (readonly (readonly number[])[])[])[],
  locate: NonNullable<Placement['locate']>,
): Route[][] {
  const step = Math.ceil(polygons.flat(2).length / MOST_BENDS);
  const metric = Metric.of(network.coordinates);
  return polygons.map((rings) =>
    rings.map((ring) =>
      placePath(
        ring.flatMap(([x, y]) => [x, y]),
        step,
        metric,
        locate,
      ),
    ),
  );
}

function placePath(
  path: readonly number[],
  step: number,
  metric: Metric,
  locate: NonNullable<Placement['locate']>,
): Route {
  return bent(thinned(path, step), metric).flatMap(([x, y]) => Object.values(locate({ x, y })));
}

/** A corridor's segments, joined where one begins at the end of the last. */
function pathsOf({ stretch = [] }: RiskGroup): number[][] {
  const paths: number[][] = [];
  for (let at = 0; at < stretch.length; at += 4) {
    const [x1, y1, x2, y2] = stretch.slice(at, at + 4);
    const last = paths.at(-1);
    if (last && Math.hypot(last[last.length - 2] - x1, last[last.length - 1] - y1) < 1e-7) last.push(x2, y2);
    else paths.push([x1, y1, x2, y2]);
  }
  return paths;
}

/** Every nth position, and the last. A short path keeps its shape. */
function thinned(path: readonly number[], step: number): number[][] {
  const count = path.length / 2;
  const nth = Math.min(step, Math.ceil(count / 8));
  return Array.from({ length: count }, (_, at) => path.slice(2 * at, 2 * at + 2)).filter(
    (_, at) => at % nth === 0 || at === count - 1,
  );
}

/** A line that is straight in degrees is a curve on the map, so it gets a position at every degree. */
function bent(path: readonly number[][], { inDegrees }: Metric): readonly number[][] {
  if (!inDegrees) return path;
  return path.flatMap(([x, y], at) => {
    const [nextX, nextY] = path[at + 1] ?? [x, y];
    const steps = Math.min(360, Math.ceil(Math.max(Math.abs(nextX - x), Math.abs(nextY - y))) || 1);
    return Array.from({ length: steps }, (_, i) => [
      x + ((nextX - x) * i) / steps,
      y + ((nextY - y) * i) / steps,
    ]);
  });
}
