/** Lays a network on the ways: where each site attaches, and which course each link takes. */
import { InputError } from '../model/errors.js';
import type { Ground } from '../model/ground.js';
import type { Coordinates, Network } from '../model/network.js';
import { ADDED, isJoint, numberOf } from '../network/attributes.js';
import { option, present, say, type Message } from '../text/message.js';
import { counted, describeAmount, formatted, quotedList } from '../text/words.js';
import { cutGround, type Attachment, type Detour, type Terrain, type Trace } from './cut.js';
import { extend, matchRoute, type Leg, type Match, type Position, type Step } from './match.js';
import { diagonalOf, type Foot, type Point, type WayGraph } from './way-graph.js';

/** In units of `near`: a site 300 m from every way is far, and most sites 1.5 km from them are elsewhere. */
const [FAR, ELSEWHERE] = [20, 100];

export interface Laid {
  readonly ground: Ground;
  readonly notes?: readonly Message[];
}

interface Site extends Position {
  /** Metres to the nearest way. */
  readonly gap: number;
  /** The points that are about as near. */
  readonly feet: Foot[];
  /** Where it attaches unless its links tell. */
  readonly fallback: Foot;
  /** Those that its links are drawn straight to. */
  readonly drawn: Foot[];
  /** Where each of its links first meets the ways. */
  readonly entries: Point[];
}

/** The courses of the result are those of the `records`, in their order and direction. */
export function layNetwork(
  terrain: Terrain,
  network: Network,
  coordinates: Coordinates,
  records: readonly number[],
): Laid {
  const { ways } = terrain;
  const { source, target } = network.records;
  const sites = Array.from(coordinates.x, (x, v) => locate(terrain, x, coordinates.y[v]));
  const farNote = describeFarSites(ways, network, coordinates, sites);
  const matches = records.map((record) => matchRecord(ways, network, record, sites));
  const attachments = sites.map((site) => attach(ways, site));
  const traces = records.map((record, index): Trace => {
    const ends = [attachments[source[record]], attachments[target[record]]];
    const match = matches[index];
    return match ? follow(ways, match, ends) : takeShortestWay(ways, ends);
  });
  const ground = cutGround(terrain, coordinates, attachments, traces);
  const unit = coordinates.kind === 'geographic' ? 'km' : 'distance';
  const lengths = [0, 0];
  for (const course of ground.courses)
    for (const stretch of course) lengths[ground.wayOf(stretch) ? 0 : 1] += ground.length[stretch];
  const [on, off] = lengths;
  const assumed = matches.filter((match) => !match).length;
  const leadIns = ground.leadIn.filter((length) => length > 0);
  const notes = present([
    on + off > 0 &&
      `Of the links' length of ${describeAmount(on + off, unit)}, ${off > 0 ? Math.min(99, Math.floor((100 * on) / (on + off))) : 100}% lies on the ways.`,
    assumed > 0 &&
      `${counted(assumed, 'link has', 'links have')} no route, or only a straight line that follows no way. Such a link is taken to follow the shortest way, or to run straight where no way serves.`,
    leadIns.length > 0 &&
      `${counted(leadIns.length, 'site reaches', 'sites reach')} the ways by a straight lead-in, ${describeAmount(
        leadIns.reduce((sum, length) => sum + length),
        unit,
      )} in all. Lead-ins do not fail.`,
    farNote,
  ]);
  return { ground, notes };
}

function locate({ ways, factorOf }: Terrain, x: number, y: number): Site {
  const nearest = ways.nearest(x, y) as Foot;
  const gap = nearest.distance;
  const isOn = gap <= ways.exact;
  const isOpen = (stretch: number): boolean => factorOf(stretch) < Infinity;
  const open = isOpen(nearest.stretch) ? nearest : ways.nearest(x, y, isOpen);
  const fallback = open && (!isOn || open.distance <= ways.exact) ? open : nearest;
  const feet = [...ways.feet(x, y, isOn ? ways.exact : gap + ways.near), fallback];
  return { x, y, gap, feet, fallback, drawn: [], entries: [] };
}

function describeFarSites(
  ways: WayGraph,
  { ids, labels, file }: Network,
  coordinates: Coordinates,
  sites: readonly Site[],
): Message | false {
  const far = [...sites.keys()]
    .filter((v) => sites[v].gap > FAR * ways.near)
    .sort((u, v) => sites[v].gap - sites[u].gap);
  if (far.length === 0) return false;
  const metres = (amount: number): string =>
    ways.metric.inDegrees ? `${formatted(amount)} m` : describeAmount(amount, 'distance');
  const names = quotedList(
    far.map((v) => labels?.[v] ?? ids.at(v)),
    5,
  );
  const clause = `${counted(far.length, 'site lies', 'sites lie')} more than ${metres(FAR * ways.near)} from every way, and up to ${metres(sites[far[0]].gap)}: ${names}`;
  const reach = Math.max(
    ELSEWHERE * ways.near,
    Math.min(ways.diagonal, diagonalOf(coordinates, ways.metric)) / 2,
  );
  if (2 * far.filter((v) => sites[v].gap > reach).length > sites.length)
    throw new InputError(
      say`the ways of ${option('along')} lie elsewhere, or are in another coordinate system; ${clause}`,
      { file },
    );
  return `The ways may not cover the network: ${clause}.`;
}

function apart({ metric }: WayGraph, ...line: Position[]): number {
  return line.reduce(
    (sum, to, at) => sum + (at && metric.distance(line[at - 1].x, line[at - 1].y, to.x, to.y)),
    0,
  );
}

/** Undefined for a record whose route says nothing. Its sites hear where it meets the ways. */
function matchRecord(
  ways: WayGraph,
  network: Network,
  record: number,
  sites: readonly Site[],
): Match | undefined {
  const { source, target, routes } = network.records;
  const count = routes ? routes.start[record + 1] - routes.start[record] : 0;
  if (!routes || count === 0) return undefined;
  const vertices = [source[record], target[record]];
  const ends = vertices.map((v) => sites[v]);
  const drawn = Array.from({ length: count }, (_, at) => ({
    x: routes.x[routes.start[record] + at],
    y: routes.y[routes.start[record] + at],
  }));
  const route = [ends[0], ...drawn, ends[1]]
    .filter((position, at, all) => at === 0 || position.x !== all[at - 1].x || position.y !== all[at - 1].y)
    .map(({ x, y }) => ({ x, y }));
  // A plan cuts a link at a joint only where it knows the course.
  const isSchematic = count === 2 && !vertices.some((v) => isJoint(network, v));
  const isPlanned = !isSchematic && numberOf(network.recordAttributes.get(ADDED)?.[record]) > 0;
  const leadIns = [route.at(1), route.at(-2)].map((next, side) => {
    const site = ends[side];
    if (!next || site.gap <= ways.exact) return undefined;
    const foot = site.feet.find((each) => apart(ways, each, next) <= ways.exact);
    const [planned] = foot || !isPlanned ? [] : ways.feet(next.x, next.y, ways.exact);
    return foot ?? (planned && { ...planned, distance: apart(ways, site, planned) });
  });
  const inner = route.slice(Number(Boolean(leadIns[0])), leadIns[1] && -1);
  if (isSchematic && inner.length === 2 && !staysNear(ways, inner[0], inner[1], ends)) return undefined;
  const match = matchRoute(ways, inner.length > 0 ? inner : route);
  const { legs, after } = match;
  const entries = [legs.at(0)?.from, legs.at(-1)?.to];
  const isEntered = [legs.at(0)?.before ?? [], after.toReversed()].map((way, side) => {
    const entry = entries[side];
    return (
      entry &&
      apart(ways, ends[side], ...way, entry) <= (leadIns[side]?.distance ?? ends[side].gap) + 2 * ways.near
    );
  });
  if (isSchematic && !(legs.length === 1 && isEntered.every(Boolean))) return undefined;
  ends.forEach((site, side) => {
    if (!isEntered[side]) return;
    site.entries.push(entries[side] as Point);
    if (leadIns[side]) site.drawn.push(leadIns[side]);
  });
  return match;
}

/** A quick test that spares most straight lines their matching. */
function staysNear(ways: WayGraph, from: Position, to: Position, ends: readonly Site[]): boolean {
  const radius = Math.max(ends[0].gap, ends[1].gap) + ways.near;
  return ways.feet(from.x + ways.metric.step(from.x, to.x) / 2, (from.y + to.y) / 2, radius).length > 0;
}

/** A lead-in that is drawn holds, so that the links of a plan leave a site where it was. */
function attach(ways: WayGraph, { x, y, feet, fallback, drawn, entries }: Site): Attachment {
  const limit = 2 * ways.near;
  let [foot, least] = [fallback, Infinity];
  for (const each of drawn.length > 0 ? drawn : entries.length > 0 ? feet : []) {
    const walks = ways.distances(each, entries, limit);
    const cost = walks.reduce((sum, walk) => sum + Math.min(walk, limit), each.distance);
    if (cost < least && walks.some(Number.isFinite)) [foot, least] = [each, cost];
  }
  const isOn = foot.distance <= ways.exact;
  return { x, y, foot: isOn ? { ...foot, distance: 0 } : foot, isUsed: false };
}

function takeShortestWay(ways: WayGraph, [from, to]: readonly Attachment[]): Trace {
  const leadIns = from.foot.distance + to.foot.distance;
  // Else a long link between two far sites would be all lead-ins, and never fail.
  const isUseless = leadIns > FAR * ways.near && leadIns > apart(ways, from, to);
  const walk = isUseless ? undefined : ways.walk(from.foot, to.foot);
  if (!walk) return [{ from: from.foot, to: to.foot, route: [from, to] }];
  from.isUsed = to.isUsed = true;
  return walk;
}

/** The legs of a match, joined to each other and to the sites: by a short walk where there is one, else off the ways. */
function follow(ways: WayGraph, { legs, after }: Match, [from, to]: readonly Attachment[]): Trace {
  if (legs.length === 0) return [{ from: from.foot, to: to.foot, route: [from, ...after, to] }];
  const trace: Trace[number][] = [];
  let steps: Step[] = [];
  const leave = (detour?: Detour): void => {
    for (const { piece } of steps) trace.push(piece);
    if (detour) trace.push(detour);
    steps = [];
  };
  const join = (site: Attachment, detour: Detour): void => {
    const limit = 2 * ways.near;
    const walk =
      apart(ways, ...detour.route) <= site.foot.distance + limit && ways.walk(detour.from, detour.to, limit);
    if (!walk) return leave(detour);
    site.isUsed = true;
    for (const piece of walk) extend(steps, { piece, isExact: false });
  };
  let last: Leg | undefined;
  for (const leg of legs) {
    if (last) leave({ from: last.to, to: leg.from, route: [last.to, ...leg.before, leg.from] });
    else join(from, { from: from.foot, to: leg.from, route: [from, ...leg.before, leg.from] });
    for (const step of leg.steps) extend(steps, step);
    last = leg;
  }
  const end = legs[legs.length - 1].to;
  join(to, { from: end, to: to.foot, route: [end, ...after, to] });
  leave();
  return trace;
}
