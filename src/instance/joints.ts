/** An instance with the taps and branches of a plan as vertices, and with its links built. */
import { GreatCircles } from '../geometry/great-circles.js';
import { completedCoordinates } from '../geometry/positions.js';
import { drawCourse } from '../ground/courses.js';
import type { ExposureInstance } from '../model/exposure.js';
import type { Ground } from '../model/ground.js';
import type { Instance } from '../model/instance.js';
import type { Joint } from '../model/layout.js';
import type { Coordinates, Links } from '../model/network.js';
import { cutRecords, routeOf, type Part } from '../network/cut-records.js';
import { resolveLinks } from '../network/links.js';
import { Ways } from '../network/ways.js';
import type { Options } from '../options/types.js';
import { grouped } from '../structures/grouped.js';
import { findNearest } from './tap-points.js';

interface Stop {
  readonly vertex: number;
  readonly joint: Joint;
}

/** Each tap cuts its link in two. A joint has no weight, and does not count as a site that fails. */
export function withJoints<Kind extends Instance>(
  base: Kind,
  given: readonly Joint[],
  options: Options,
): Kind {
  if (given.length === 0) return base;
  const { network, links, directed, scope } = base;
  const numbers = { tap: 0, branch: 0 };
  const joints = given.map((joint) => {
    const kind = joint.tap ? ('tap' as const) : ('branch' as const);
    let { id } = joint;
    while (id === undefined || (id !== joint.id && network.ids.indexOf(id) >= 0))
      id = `${kind} ${++numbers[kind]}`;
    return { ...joint, id, kind };
  });
  const ground = scope.ground && {
    ...scope.ground,
    junctionOf: Int32Array.from([...scope.ground.junctionOf, ...joints.map(({ junction = 0 }) => junction)]),
    leadIn: Float64Array.from([...scope.ground.leadIn, ...joints.map(() => 0)]),
    leadInFactor: Float64Array.from([...scope.ground.leadInFactor, ...joints.map(() => 0)]),
  };
  // By record, from its source to its target.
  const courses = new Map<number, Int32Array>();
  const isTurned = ({ graph, record }: Links, link: number, { source } = network.records): boolean =>
    graph.source[link] !== source[record[link]];
  ground?.courses.forEach((course, link) =>
    courses.set(links.record[link], isTurned(links, link) ? course.toReversed() : course),
  );

  const cuts = new Map<number, (Part & { course?: Int32Array })[]>();
  const greatCircles = new GreatCircles(completedCoordinates(network) as Coordinates);
  const stops = joints.flatMap((joint, at) =>
    joint.tap ? { vertex: network.ids.count + at, joint, link: joint.tap.link } : [],
  );
  for (const [record, taps] of grouped(stops, ({ link }) => links.record[link])) {
    const course = courses.get(record);
    const stepsOf = ({ tap }: Joint): number =>
      isTurned(links, tap?.link ?? 0) ? (course?.length ?? 0) - (tap?.steps ?? 0) : (tap?.steps ?? 0);
    cuts.set(
      record,
      ground && course
        ? cutCourse(base, ground, record, course, taps, stepsOf)
        : cutRoute(base, greatCircles, record, taps),
    );
  }
  // A record that only mentions a link again is cut with it.
  links.mergedInto?.forEach((kept, record) => {
    while (kept >= 0 && (links.mergedInto?.[kept] ?? -1) >= 0) kept = links.mergedInto?.[kept] ?? -1;
    const isSameWay = network.records.source[kept] === network.records.source[record];
    const parts = cuts.get(kept)?.map((part) =>
      isSameWay
        ? part
        : {
            ...part,
            source: part.target,
            target: part.source,
            route: reverseRoute(part.route),
            course: part.course?.toReversed(),
          },
    );
    if (parts) cuts.set(record, parts);
  });
  let further = network.records.source.length;
  for (const [record, parts] of cuts)
    parts.forEach(({ course }, at) => course && courses.set(at === 0 ? record : further++, course));

  const cut = cutRecords(network, joints, cuts);
  const withLinks = (own: Links, on = cut, laid = ground && { ...ground, courses: coursesOf(own) }): Kind => {
    const instance = base.withLinks(own, on, laid);
    if (on === cut)
      (instance as Partial<Pick<ExposureInstance, 'failureModel'>>).failureModel?.siteRate.fill(
        0,
        network.ids.count,
      );
    return { ...instance, withLinks, base, joints };
  };
  const coursesOf = (own: Links): Int32Array[] =>
    Array.from(own.record, (record, link) => {
      const course = courses.get(record) ?? new Int32Array();
      return isTurned(own, link, cut.records) ? course.toReversed() : course;
    });
  return withLinks(resolveLinks(cut, { ...options, omitted: links.omitted }, directed));
}

function reverseRoute(route: readonly number[]): number[] {
  return route.map((_, at) => route[route.length - 2 - at + 2 * (at % 2)]);
}

/** The parts are drawn on the ways, so that they are laid there again when the network is read back. */
function cutCourse(
  { network }: Instance,
  ground: Ground,
  record: number,
  course: Int32Array,
  taps: Stop[],
  stepsOf: (joint: Joint) => number,
): (Part & { course: Int32Array })[] {
  const lengthOf = (stretches: Int32Array): number =>
    stretches.reduce((sum, stretch) => sum + ground.length[stretch], 0);
  const stops = [
    { vertex: network.records.source[record], steps: 0 },
    ...taps.map(({ vertex, joint }) => ({ vertex, steps: stepsOf(joint) })).sort((a, b) => a.steps - b.steps),
    { vertex: network.records.target[record], steps: course.length },
  ];
  return stops.slice(1).map(({ vertex: target, steps }, at) => {
    const [source, own] = [stops[at].vertex, course.slice(stops[at].steps, steps)];
    const route = drawCourse(ground, network.coordinates as Coordinates, source, target, own);
    return { source, target, route, course: own, share: lengthOf(own) / lengthOf(course) || 0 };
  });
}

function cutRoute(
  { network: { records } }: Instance,
  greatCircles: GreatCircles,
  record: number,
  taps: Stop[],
): Part[] {
  const ways = new Ways(records, [record], greatCircles);
  const drawn = routeOf(records.routes, record);
  const [from, to] = ways.sites[0];
  const stops = [
    { vertex: from, metres: 0, next: 0, position: [] },
    ...taps
      .map(({ vertex, joint: { position } }) => ({ vertex, position, ...findNearest(ways, position) }))
      .sort((a, b) => a.metres - b.metres),
    { vertex: to, metres: ways.length[0], next: drawn.length, position: [] },
  ];
  return stops.slice(1).map((stop, at) => {
    const last = stops[at];
    const [source, target] =
      from === records.source[record] ? [last.vertex, stop.vertex] : [stop.vertex, last.vertex];
    const route =
      drawn.length > 0
        ? [...last.position, ...drawn.slice(2 * last.next, 2 * stop.next), ...stop.position]
        : [];
    return { source, target, route, share: (stop.metres - last.metres) / ways.length[0] || 0 };
  });
}
