/** Where straight links may tap old ones. */
import { GreatCircles } from '../geometry/great-circles.js';
import { wrapped } from '../geometry/metric.js';
import { completedCoordinates } from '../geometry/positions.js';
import { nearerThan } from '../geometry/segment-tree.js';
import type { Instance } from '../model/instance.js';
import type { Joint, Position } from '../model/layout.js';
import type { Coordinates } from '../model/network.js';
import { Ways } from '../network/ways.js';

/** Each site is offered taps on so many links. */
const LINKS_AROUND = 3;
/** Points on a link that are nearer in metres are one. */
const APART = 1;

interface Nearest {
  readonly way: number;
  /** The metres to it, and those along its way. */
  readonly gap: number;
  readonly metres: number;
  /** How many positions of the way come before it. */
  readonly next: number;
  readonly foot: Position;
}

/** Its `way` is −1 if none is accepted. */
export function findNearest(
  ways: Ways,
  [x, y]: Position,
  accepts: (way: number) => boolean = () => true,
): Nearest {
  const { tree, wayOf, offset, first, ends, metric } = ways;
  let found: Nearest = { way: -1, gap: Infinity, metres: 0, next: 0, foot: [x, y] };
  tree.search(x, y, Infinity, (segment, gap, along) => {
    const way = wayOf[segment];
    if (accepts(way)) {
      const [east, north] = [4 * segment, 4 * segment + 1].map(
        (at) => ends[at] + along * (ends[at + 2] - ends[at]),
      );
      const metres = offset[segment] + along * (ways.reach(segment) - offset[segment]);
      found = {
        way,
        gap,
        metres,
        next: segment - first[way] + 1,
        foot: [metric.inDegrees ? wrapped(east) : east, north],
      };
    }
    return nearerThan(found.gap);
  });
  return found;
}

/** Whether a tap of a straight link lies on the route of the link that it cuts. */
export function liesOnLink({ network, links }: Instance, { position, tap }: Joint): boolean {
  const coordinates = completedCoordinates(network);
  if (!tap || !coordinates) return false;
  const ways = new Ways(network.records, [links.record[tap.link]], new GreatCircles(coordinates));
  return findNearest(ways, position).gap <= (ways.metric.inDegrees ? APART : 1e-6 * ways.length[0]);
}

/** The nearest points of the links around each site, other than their ends, each with the sites that it is for. */
export function listTapPoints({ network, links }: Instance): (Joint & { sites: number[] })[] {
  const coordinates = completedCoordinates(network) as Coordinates;
  const linkOf = new Map(Array.from(links.record, (record, link) => [record, link]));
  const ways = new Ways(network.records, [...linkOf.keys()], new GreatCircles(coordinates));
  const points = new Map<string, Joint & { sites: number[] }>();
  coordinates.x.forEach((x, site) => {
    const taken = new Set<number>();
    while (taken.size < LINKS_AROUND) {
      const { way, metres, foot } = findNearest(
        ways,
        [x, coordinates.y[site]],
        (way) => !taken.has(way) && !ways.sites[way].includes(site),
      );
      if (way < 0) break;
      taken.add(way);
      const apart = ways.metric.inDegrees ? APART : 1e-6 * ways.length[way];
      if (Math.min(metres, ways.length[way] - metres) <= apart) continue;
      const key = `${way} ${Math.round(metres / apart)}`;
      if (!points.get(key)?.sites.push(site))
        points.set(key, {
          position: foot,
          tap: { link: linkOf.get(ways.records[way]) as number },
          sites: [site],
        });
    }
  });
  return [...points.values()];
}
