/** Whether a plan's routes keep to the ways, and what they cost there. */
import type { Graph } from '../model/graph.js';
import type { Ground } from '../model/ground.js';
import type { CostModel } from '../model/instance.js';
import type { Joint, Position, Routing } from '../model/layout.js';
import type { Coordinates } from '../model/network.js';
import { distance, priceLinks, type Breach, type CostSummary } from './costs.js';

export type Stray =
  /** A tap that is at no junction of its link, or not on a way. */
  | { readonly joint: number }
  /** A route that leaves the ways, or does not lead from its source to its target. */
  | { readonly entry: number; readonly position?: Position };

/** Decimal text keeps a position to within this part. */
const TOLERANCE = 1e-12;
const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= TOLERANCE * (1 + Math.abs(a));

/** Finds the junction of each joint and the stretches of each route, from positions alone. */
export function traceRoutes(
  ground: Ground,
  sites: Coordinates,
  network: Graph,
  claimed: readonly Joint[],
  added: Graph,
  routes: Routing['routes'],
): { joints: Joint[]; courses: Int32Array[] } | Stray {
  const { graph, x, y, leadIn } = ground;
  const isAt = (junction: number, [east, north]: readonly number[]): boolean =>
    isSame(x[junction], east) && isSame(y[junction], north);
  const junctionOf: (number | undefined)[] = Array.from(ground.junctionOf);
  const joints = claimed.map(({ position, id, tap }): Joint => {
    const course = tap ? ground.courses[tap.link] : [];
    for (
      let steps = 1, at = ground.junctionOf[network.source[tap?.link ?? 0]];
      tap && steps < course.length;
      steps++
    ) {
      at = graph.source[course[steps - 1]] + graph.target[course[steps - 1]] - at;
      const isOnWay = ground.wayOf(course[steps - 1]) ?? ground.wayOf(course[steps]);
      if (isOnWay && isAt(at, position) && (tap.steps ?? steps) === steps)
        return { position, id, junction: at, tap: { link: tap.link, steps } };
    }
    return { position, id, tap };
  });
  const joint = joints.findIndex(({ tap, junction }) => tap && junction === undefined);
  if (joint >= 0) return { joint };
  junctionOf.push(...joints.map(({ junction }) => junction));

  const follow = buildFollower(ground);
  const startsOf = (v: number): number[] =>
    junctionOf[v] === undefined
      ? [...x.keys()].filter((junction) => isAt(junction, joints[v - leadIn.length].position))
      : [junctionOf[v]];
  const courses: Int32Array[] = [];
  for (const [entry, route] of routes.entries()) {
    const [u, v] = [added.source[entry], added.target[entry]];
    const [first, end] = [leadIn[u] > 0 ? 2 : 0, route.length - (leadIn[v] > 0 ? 2 : 0)];
    const hasLeadIn = (site: number, at: number): boolean =>
      !(leadIn[site] > 0) || (isSame(sites.x[site], route[at]) && isSame(sites.y[site], route[at + 1]));
    if (!hasLeadIn(u, 0) || !hasLeadIn(v, end)) return { entry };
    const onWays = route.slice(first, end);
    const walks = startsOf(u)
      .filter((from) => isAt(from, onWays))
      .map((from) => ({ from, ...follow(from, onWays, junctionOf[v]) }));
    const walk = walks.find(
      ({ stray, to }) =>
        !stray &&
        (junctionOf[v] === undefined ? isAt(to, joints[v - leadIn.length].position) : to === junctionOf[v]),
    );
    if (!walk) return { entry, position: walks[0]?.stray };
    [junctionOf[u], junctionOf[v]] = [walk.from, walk.to];
    courses.push(Int32Array.from(walk.course));
  }
  const idle = junctionOf.indexOf(undefined);
  if (idle >= 0) return { joint: idle - leadIn.length };
  return {
    joints: joints.map((each, at) => ({ ...each, junction: junctionOf[leadIn.length + at] })),
    courses,
  };
}

/** Walks from a junction along the stretches whose positions are those of a route. Of twins it takes the cheaper. */
function buildFollower({
  graph,
  routes,
  factor,
}: Ground): (
  from: number,
  route: readonly number[],
  goal?: number,
) => { course: number[]; to: number; stray?: Position } {
  const latest = new Int32Array(graph.vertices).fill(-1);
  const before = new Int32Array(2 * factor.length).map((_, end) => {
    const junction = (end & 1 ? graph.target : graph.source)[end >> 1];
    const earlier = latest[junction];
    latest[junction] = end;
    return earlier;
  });
  const sizeOf = (end: number): number => routes.start[(end >> 1) + 1] - routes.start[end >> 1];
  return (from, route, goal) => {
    const course: number[] = [];
    let to = from;
    const isOnePlace =
      route.length === 4 && route[0] === route[2] && route[1] === route[3] && (goal ?? from) === from;
    for (let at = 0; at + 2 < route.length && !isOnePlace;) {
      let best = -1;
      for (let end = latest[to]; end >= 0; end = before[end]) {
        let fits = best < 0 || factor[end >> 1] < factor[best >> 1];
        for (let nth = 0; fits && nth < sizeOf(end); nth++) {
          const position = routes.start[end >> 1] + (end & 1 ? sizeOf(end) - 1 - nth : nth);
          fits =
            isSame(routes.x[position], route[at + 2 * nth]) &&
            isSame(routes.y[position], route[at + 2 * nth + 1]);
        }
        if (fits) best = end;
      }
      if (best < 0) return { course, to, stray: [route[at], route[at + 1]] };
      course.push(best >> 1);
      to = (best & 1 ? graph.source : graph.target)[best >> 1];
      at += 2 * (sizeOf(best) - 1);
    }
    return { course, to };
  };
}

/** Each stretch, lead-in and tap is paid for by the first link that has it. A candidate's own price stands for its route's. */
export function priceRoutes(
  network: Graph,
  ground: Ground,
  added: Graph,
  directed: boolean,
  { routes, courses }: Routing,
  costModel: CostModel,
): CostSummary {
  const { kmCost, linkCost, tapCost = 0, taps, maxLength = Infinity, coordinates } = costModel;
  const kind = coordinates?.kind ?? 'planar';
  const lengthOf = (x: ArrayLike<number>, y: ArrayLike<number>, first = 0, end = x.length): number => {
    let length = 0;
    for (let at = first + 1; at < end; at++) length += distance({ kind, x, y }, at - 1, at);
    return length;
  };
  const linkLengths = Float64Array.from(routes, (route) =>
    lengthOf(
      route.filter((_, at) => at % 2 === 0),
      route.filter((_, at) => at % 2),
    ),
  );

  // The restrictions on pairs know nothing of routes.
  const firstOf = new Map<string, number>();
  const pairOf = added.source.map((u, entry) => {
    const key = (directed ? [u, added.target[entry]] : [u, added.target[entry]].sort()).join();
    return firstOf.get(key) ?? (firstOf.set(key, entry), entry);
  });
  const firsts = Int32Array.from(firstOf.values());
  const counts = new Float64Array(pairOf.length);
  for (const first of pairOf) counts[first]++;
  const pairs = {
    ...added,
    source: firsts.map((entry) => added.source[entry]),
    target: firsts.map((entry) => added.target[entry]),
    capacity: Float64Array.from(firsts, (entry) => counts[entry]),
  };
  const listed = priceLinks(network, pairs, directed, {
    ...costModel,
    linkCost: 0,
    taps: undefined,
    coordinates: undefined,
  });
  const priceOf = new Map(Array.from(firsts, (entry, pair) => [entry, listed.linkCosts[pair]]));
  const breaches: Breach[] = listed.breaches.map((breach) => ({ ...breach, entry: firsts[breach.entry] }));

  const [dug, joined] = [new Set<number>(), new Set<number>()];
  const once = (seen: Set<number>, item: number): number => Number(seen.size < seen.add(item).size);
  const linkCosts = linkLengths.map((length, entry) => {
    const ends = [added.source[entry], added.target[entry]];
    if (length > maxLength * (1 + 1e-9)) breaches.push({ entry, kind: 'too long', length });
    if (
      [
        ...Array.from(courses[entry], (stretch) => ground.factor[stretch]),
        ...ends.map((v) => ground.leadInFactor[v]),
      ].includes(Infinity)
    ) {
      breaches.push({ entry, kind: 'avoided' });
      return NaN;
    }
    const price = priceOf.get(pairOf[entry]) ?? 0;
    if (price !== 0) return linkCost + price;
    const { start, x, y } = ground.routes;
    let cost = linkCost;
    for (const stretch of courses[entry])
      cost +=
        once(dug, stretch) *
        kmCost *
        ground.factor[stretch] *
        lengthOf(x, y, start[stretch], start[stretch + 1]);
    for (const v of ends)
      cost += once(joined, v) * (taps?.[v] ? tapCost : kmCost * ground.leadInFactor[v] * ground.leadIn[v]);
    return cost;
  });
  return {
    breaches,
    missing: listed.missing,
    required: counts.fill(0),
    linkCosts,
    linkLengths,
    total: linkCosts.reduce((sum, cost) => sum + cost, 0),
  };
}
