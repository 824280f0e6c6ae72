/** What the input's own drawing adds to a scene: the routes of its links, and its near misses. */
import { positionsOf } from '../../geometry/routes.js';
import { drawCourse } from '../../ground/courses.js';
import { routeOf } from '../../network/cut-records.js';
import type { Ground } from '../../model/ground.js';
import type { Instance } from '../../model/instance.js';
import type { Network } from '../../model/network.js';
import { formatted } from '../../text/words.js';
import type { Excerpt } from './excerpt.js';
import type { Link, Point, Route } from './scene.js';

/** The bends in all of a picture's routes together. Past that, each route keeps every nth. */
export const MOST_BENDS = 150_000;

/** The routes of an excerpt's links, first in the network's coordinates and then on the ground. */
export class DrawnRoutes {
  /** Those of all routes in a row. */
  readonly bends: readonly Point[];
  private readonly isOnWays: boolean;
  private readonly routes: { readonly link: number; readonly bends: readonly Point[] }[];

  constructor(
    instance: Instance,
    private readonly excerpt: Excerpt,
  ) {
    this.isOnWays = instance.scope.ground !== undefined;
    let routes = routesIn(instance, excerpt);
    const size = (): number => routes.reduce((sum, { bends }) => sum + bends.length, 0);
    for (let step = 2; size() > MOST_BENDS; step = Math.ceil(size() / MOST_BENDS))
      routes = routes.map(({ link, bends }) => ({
        link,
        bends: bends.filter((_, at) => at % step === step - 1),
      }));
    this.routes = routes;
    this.bends = routes.flatMap(({ bends }) => bends);
  }

  /** @param placed where the bends are on the ground; none if the sites are not at their own positions */
  links(placed: readonly Point[]): Link[] {
    const links = [...this.excerpt.links];
    if (placed.length === 0) return links;
    const ways = new Map<number, Map<string, Route>>();
    let at = 0;
    for (const { link, bends } of this.routes) {
      const route = placed.slice(at, (at += bends.length)).flatMap(({ x, y }) => [x, y]);
      ways.set(link, (ways.get(link) ?? new Map<string, Route>()).set(route.join(), route));
    }
    for (const [link, routes] of ways) {
      if (this.isOnWays || routes.size > 1 || !routes.has(''))
        links[link] = { ...links[link], routes: [...routes.values()] };
    }
    return links;
  }
}

/** Without the positions at which a link's own sites stand. On ways a link is drawn where it is taken to lie. */
function routesIn(
  { network, links, scope: { ground } }: Instance,
  excerpt: Excerpt,
): { link: number; bends: Point[] }[] {
  const { coordinates, records } = network;
  if (!(records.routes ?? ground) || !coordinates) return [];
  return Array.from(links.record).flatMap((record, index) => {
    const ends = [links.graph.source[index], links.graph.target[index]];
    const link = excerpt.linkAt(index);
    if (link === undefined) return [];
    const route = ground
      ? drawCourse(ground, coordinates, ends[0], ends[1], ground.courses[index])
      : routeOf(records.routes, record);
    const bends = positionsOf(route)
      .filter(([x, y]) => !ends.some((end) => coordinates.x[end] === x && coordinates.y[end] === y))
      .map(([x, y]) => ({ x, y }));
    const isTurned = !ground && excerpt.vertices[excerpt.links[link].u] !== records.source[record];
    return { link, bends: isTurned ? bends.reverse() : bends };
  });
}

/** The name of the way halfway along a course, where a map writes it. */
export function findMidway({ length, wayOf }: Ground, course: Int32Array): string | undefined {
  let rest = course.reduce((sum, stretch) => sum + length[stretch], 0) / 2;
  const middle = course.find((stretch) => (rest -= length[stretch]) <= 0);
  return middle === undefined ? undefined : wayOf(middle)?.name;
}

/** By vertex. */
export function nearMissesIn({ nearMisses = [], coordinates }: Network): Map<number, string> {
  const unit = coordinates?.kind === 'geographic' ? ' m' : '';
  return new Map(
    nearMisses.map(({ vertex, gap, onMiddle }) => [
      vertex,
      `${formatted(gap, gap < 10 ? 1 : 0)}${unit} from the ${onMiddle ? 'middle' : 'end'} of a line that it does not join`,
    ]),
  );
}
