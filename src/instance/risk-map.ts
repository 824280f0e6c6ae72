/** The members that risk groups get from where links run. A new link runs as the crow flies. */
import { boxOf, GreatCircles } from '../geometry/great-circles.js';
import { completedCoordinates } from '../geometry/positions.js';
import { SegmentTree } from '../geometry/segment-tree.js';
import { Zone, type Ring } from '../geometry/zone.js';
import { routesByRecord } from '../ground/zones.js';
import type { Ground } from '../model/ground.js';
import { InputError } from '../model/errors.js';
import type { Links, Network } from '../model/network.js';
import { DETAIL, findCorridors, followerTest, type Corridor } from '../network/corridors.js';
import { Ways } from '../network/ways.js';
import { grouped } from '../structures/grouped.js';
import { option, say, type Message } from '../text/message.js';
import { counted, formatted, listed } from '../text/words.js';
import type { Groups, Members } from './risk-groups.js';

/** Sites that are tried for a way round a corridor. */
const MOST_TRIED = 32;
/** A new link's route is taken to be at most so many times as long as the straight line. */
const DETOUR = 1.5;

export class RiskMap {
  private readonly greatCircles: GreatCircles;
  /** Those that stand for links. */
  private readonly records: readonly number[];
  /** On the ground a link runs both along its course and where it is drawn. */
  private exactWays?: Ways[];
  private sites?: SegmentTree;

  /** @param need what needs the positions, for messages */
  constructor(
    private readonly network: Network,
    links: Links,
    need: Message,
    private readonly notes: Message[],
    ground?: Ground,
  ) {
    const coordinates = network.coordinates?.kind === 'drawing' ? undefined : completedCoordinates(network);
    if (!coordinates) {
      const why = network.coordinates
        ? 'only the positions of a drawing'
        : say`none; give them with ${option('nodes')}`;
      throw new InputError(say`the sites need coordinates for ${need}, and they have ${why}`, {
        file: network.file,
      });
    }
    this.greatCircles = new GreatCircles(coordinates);
    this.records = [...new Set(links.record)];
    const start = network.records.routes?.start;
    const straight = this.records.filter((record) => start?.[record] === start?.[record + 1]).length;
    if (ground) {
      const routes = routesByRecord(ground, network, links);
      const drawn = this.records.filter((record) => start && start[record + 1] - start[record] > 2);
      this.exactWays = [
        new Ways({ ...network.records, routes }, this.records, this.greatCircles),
        new Ways(network.records, drawn, this.greatCircles),
      ];
    } else if (straight > 0)
      notes.push(
        `No route is drawn for ${counted(straight, 'link')}; for the risk groups, such a link runs as the crow flies.`,
      );
    if (coordinates.placed.length > 0)
      notes.push(
        `No coordinates for ${counted(coordinates.placed.length, 'site')}, so the risk groups rest on positions that are estimated from the neighbours.`,
      );
  }

  /** The sites in the polygon, and the links that touch it. */
  addZone(group: Members, polygon: readonly Ring[]): void {
    const { greatCircles } = this;
    this.exactWays ??= [new Ways(this.network.records, this.records, greatCircles)];
    const [{ metric }] = this.exactWays;
    const { x, y } = greatCircles.coordinates;
    const zone = new Zone(polygon, metric);
    const [west, south, east, north] = zone.box;
    const inBox = (tree: SegmentTree, visit: (item: number) => void): void => {
      for (const turn of metric.turns) {
        const [midX, midY] = [(west + east) / 2 + turn, (south + north) / 2];
        tree.someAlong(
          midX,
          midY,
          midX,
          midY,
          0.501 * (east - west),
          0.501 * (north - south),
          (item) => (visit(item), false),
        );
      }
    };
    this.sites ??= SegmentTree.ofPoints(
      x.length,
      (v) => x[v],
      (v) => y[v],
      metric,
    );
    inBox(this.sites, (v) => zone.meets(x[v], y[v], x[v], y[v]) && group.sites.add(v));
    for (const { tree, records, wayOf, ends } of this.exactWays)
      inBox(tree, (segment) => {
        const [record, at] = [records[wayOf[segment]], 4 * segment];
        if (!group.touched.has(record) && zone.meets(ends[at], ends[at + 1], ends[at + 2], ends[at + 3]))
          group.touched.add(record);
      });
    const ball = greatCircles.ballAround(zone.box);
    group.tests.push((u, v) => greatCircles.some(u, v, zone.meets, ball));
    group.places.push((u, v) => greatCircles.mayPass(u, v, ball, DETOUR));
    group.polygons.push(zone.rings);
  }

  addCorridors(groups: Groups, width: number): void {
    // Corridors are those of whole links, so that a tap neither makes nor ends one.
    const { records = this.network.records, origin } = this.network.uncut ?? {};
    const partsOf = grouped(this.records, (record) => origin?.[record] ?? record);
    const ways = new Ways(records, [...partsOf.keys()], this.greatCircles, DETAIL * width);
    const corridors = findCorridors(ways, width);
    const within = `within ${width}${ways.metric.inDegrees ? ' m' : ''} of each other`;
    this.notes.push(
      corridors.length === 0
        ? `No links run ${within} for a stretch.`
        : `Found ${counted(corridors.length, 'corridor')} where links run ${within}.`,
    );
    const copies = new Map<string, number>();
    for (const corridor of corridors) {
      const stem = this.nameOf(corridor.ways.map((way) => ways.sites[way]));
      let name = stem;
      while (groups.has(name)) {
        copies.set(stem, (copies.get(stem) ?? 1) + 1);
        name = `${stem} (${formatted(copies.get(stem) ?? 1)})`;
      }
      const group = groups.named(name);
      for (const way of corridor.ways)
        for (const part of partsOf.get(ways.records[way]) ?? []) group.records.add(part);
      group.stretch = corridor.stretch;
      const ball = this.greatCircles.ballAround(boxOf(corridor.stretch));
      group.places.push((u, v) => this.greatCircles.mayPass(u, v, ball, DETOUR));
      group.tests.push(...this.newLinksIn(corridor, ways, groups, width));
    }
  }

  /**
   * A new link's route is open. It is taken to lie in the corridor if it doubles one of its links, or if its
   * straight line follows it. But where that leaves no site from which all of the corridor's sites can be
   * reached outside it, there might be no plan; then new links are taken to keep out, as a plan's rows say.
   */
  private newLinksIn(corridor: Corridor, ways: Ways, groups: Groups, width: number): Members['tests'] {
    const pairs = corridor.ways.map((way) => ways.sites[way]);
    const doubled = new Set(pairs.map(([u, v]) => groups.pairOf(u, v)));
    const follows = followerTest(corridor, this.greatCircles, ways.metric, width);
    const liesIn = (u: number, v: number): boolean => doubled.has(groups.pairOf(u, v)) || follows(u, v);
    const ends = [...new Set(pairs.flat())];
    const count = this.network.uncut?.vertices ?? this.network.ids.count;
    for (let site = 0; site < count; site += Math.ceil(count / MOST_TRIED)) {
      if (ends.every((end) => end === site || !liesIn(site, end))) return [liesIn];
    }
    return [];
  }

  private nameOf(pairs: Ways['sites']): string {
    const { ids, labels } = this.network;
    const name = (v: number): string => labels?.[v]?.trim() || ids.at(v);
    const common = pairs[0].filter((site) => pairs.every((pair) => pair.includes(site)));
    if (common.length === 2) return `corridor between ${name(common[0])} and ${name(common[1])}`;
    if (common.length === 0) return `corridor of ${listed(pairs, (pair) => pair.map(name).join(' – '))}`;
    const others = new Set(pairs.map(([u, v]) => u + v - common[0]));
    return `corridor from ${name(common[0])} towards ${listed([...others], name)}`;
  }
}
