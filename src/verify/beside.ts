/** New straight links that run beside the drawn routes of old ones, where one dig or one flood may cut both. */
import { GreatCircles } from '../geometry/great-circles.js';
import { Sites } from '../geometry/points.js';
import { nearerThan } from '../geometry/segment-tree.js';
import type { Graph } from '../model/graph.js';
import type { Instance } from '../model/instance.js';
import { Ways } from '../network/ways.js';

/** Beside is within this part of the new link's length, so that two links which just leave one site are not. */
const [WIDTH_SHARE, MOST_METRES] = [1 / 20, 1000];
const STEPS = 24;
/** Segments at a wider angle than 30° cross. */
const LEAST_COSINE = Math.cos(Math.PI / 6);

export interface LinkBeside {
  readonly entry: number;
  /** The ends of the old link that it follows longest. */
  readonly old: readonly [number, number];
  /** It lies within `width` metres of old routes for this part of its length. */
  readonly share: number;
  readonly width: number;
  /** An end that lies close to the middle of a line that it follows. */
  readonly unjoined?: number;
}

/** The entries that run beside old routes for half of their length or more. O((n + entries) log n) for n segments. */
export function findLinksBeside({ network, links }: Instance, added: Graph): LinkBeside[] {
  const { coordinates, records } = network;
  const start = records.routes?.start;
  if (!start || coordinates?.kind !== 'geographic' || added.source.length === 0) return [];
  const drawn = [...new Set(links.record)].filter((record) => start[record] < start[record + 1]);
  const ways = new Ways(records, drawn, new GreatCircles(coordinates));
  const { ends, tree, metric, wayOf, first } = ways;
  const sites = new Sites(coordinates);
  const found: LinkBeside[] = [];
  added.source.forEach((u, entry) => {
    const v = added.target[entry];
    const width = Math.min(MOST_METRES, Math.ceil(1000 * sites.distance(u, v) * WIDTH_SHARE));
    if (!(width > 0)) return;
    const findWay = (x: number, y: number, radius: number, accepts: (segment: number) => boolean): number => {
      let way = -1;
      tree.search(x, y, radius, (segment, distance) => {
        if (accepts(segment)) [way, radius] = [wayOf[segment], nearerThan(distance)];
        return radius;
      });
      return way;
    };
    // A bare line between the same two sites shows no route, and the link is marked as parallel.
    const isTwin = (way: number): boolean =>
      first[way + 1] - first[way] === 1 && ways.sites[way].every((site) => site === u || site === v);
    const stepsBeside = new Map<number, number>();
    let [lastX, lastY, steps] = [coordinates.x[u], coordinates.y[u], 0];
    sites.sample(u, v, STEPS, (x, y) => {
      const aspect = metric.eastward(y) / metric.northward;
      const [dx, dy] = [metric.step(lastX, x) * aspect, y - lastY];
      [lastX, lastY] = [x, y];
      const way = findWay(x, y, width, (segment) => {
        const at = 4 * segment;
        const [ex, ey] = [(ends[at + 2] - ends[at]) * aspect, ends[at + 3] - ends[at + 1]];
        const cosine = Math.abs(dx * ex + dy * ey) / Math.sqrt((dx * dx + dy * dy) * (ex * ex + ey * ey));
        return cosine >= LEAST_COSINE && !isTwin(wayOf[segment]);
      });
      if (way < 0) return;
      steps++;
      stepsBeside.set(way, (stepsBeside.get(way) ?? 0) + 1);
    });
    if (steps < STEPS / 2) return;
    const [[longest]] = [...stepsBeside].sort((a, b) => b[1] - a[1]);
    const near = Math.min(MOST_METRES, 2 * width);
    const unjoined = [u, v].find((site) => {
      const passes = (segment: number): boolean =>
        stepsBeside.has(wayOf[segment]) &&
        ways.sites[wayOf[segment]].every((end) => 1000 * sites.distance(site, end) > near);
      return findWay(coordinates.x[site], coordinates.y[site], near, passes) >= 0;
    });
    found.push({ entry, old: ways.sites[longest], share: steps / STEPS, width, unjoined });
  });
  return found;
}
