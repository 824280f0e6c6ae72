/** What there is to say of routes on the ways. */
import type { RiskGroup } from '../model/failure-model.js';
import type { Ground, Spot } from '../model/ground.js';
import type { Instance } from '../model/instance.js';
import type { Itemized } from '../model/itemized.js';
import type { Graph } from '../model/graph.js';
import { counted, describeAmount, listed } from '../text/words.js';
import { displayNames } from './names.js';
import { describeGroup } from './words.js';

/** A link is named after so many ways at most, each with this part of its length at least. */
const [MOST_WAYS, LEAST_SHARE] = [3, 0.12];

/** The length of a course in each name or kind of way, in the order in which it meets them. */
export function sumByWay(
  { length, wayOf }: Ground,
  course: Iterable<number>,
  field: 'name' | 'kind',
): Map<string | undefined, number> {
  const sums = new Map<string | undefined, number>();
  for (const stretch of course) {
    const key = wayOf(stretch)?.[field];
    sums.set(key, (sums.get(key) ?? 0) + length[stretch]);
  }
  return sums;
}

export function listMainWays(ground: Ground, course: Iterable<number>): string[] {
  const sums = [...sumByWay(ground, course, 'name')];
  const total = sums.reduce((sum, [, length]) => sum + length, 0);
  const longest = sums
    .filter(([name, length]) => name && length >= LEAST_SHARE * total)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_WAYS);
  return sums.flatMap((way) => (longest.includes(way) ? (way[0] ?? []) : []));
}

/** Such as `along Ringstraße and Wiener Straße`, or `along an unnamed path`. */
export function describeCourse(ground: Ground, course: ArrayLike<number> & Iterable<number>): string {
  if (course.length === 0) return 'within one junction';
  const names = listMainWays(ground, course);
  const [[kind]] = [...sumByWay(ground, course, 'kind')].sort((a, b) => b[1] - a[1]);
  return `along ${names.length > 0 ? listed(names, String) : `unnamed ways${kind ? ` (${kind})` : ''}`}`;
}

/** Such as `the stretch of Ringstraße`. */
export function describeCause(ground: Ground, cause: Spot | RiskGroup): string {
  if ('name' in cause) return `the ${describeGroup(cause)}`;
  const junction = 'junction' in cause ? cause.junction : ground.graph.source[cause.stretches[0]];
  const place = `[${[ground.x, ground.y].map((axis) => Number(axis[junction].toFixed(5))).join(', ')}]`;
  if ('junction' in cause) return `the junction at ${place}`;
  const [name] = listMainWays(ground, cause.stretches);
  return (
    name ?? `${ground.wayOf(cause.stretches[0]) ? 'an unnamed way' : 'a stretch off the ways'} at ${place}`
  );
}

/** A line for each tap, and one on the new lead-ins. */
export function jointLines(
  instance: Instance,
  { added, routing }: Itemized & { added: Graph },
  most: number,
): string[] {
  const {
    joints = [],
    base = instance,
    network,
    scope: { ground },
  } = instance;
  const name = displayNames(network);
  const { source, target } = base.links.graph;
  const first = network.ids.count - joints.length;
  const shown = new Set([...added.source.subarray(0, most), ...added.target.subarray(0, most)]);
  const lines = joints.flatMap(({ tap, position }, at) => {
    const place = `[${position.map((value) => Number(value.toFixed(5))).join(', ')}]`;
    const what = tap
      ? `on the link ${name(source[tap.link])} – ${name(target[tap.link])}`
      : 'where new links meet';
    return shown.has(first + at) ? `  ${name(first + at)} is ${what}, at ${place}.` : [];
  });
  const entered = [...new Set([...added.source, ...added.target])].filter(
    (v) => ground && ground.leadIn[v] * ground.leadInFactor[v] > 0,
  );
  if (!routing || !ground || entered.length === 0) return lines;
  const length = entered.reduce((sum, v) => sum + ground.leadIn[v], 0);
  const unit = network.coordinates?.kind === 'geographic' ? 'km' : 'distance';
  return [
    ...lines,
    `The plan has ${counted(entered.length, 'new lead-in')} from a site to the ways, ${describeAmount(length, unit)} in all.`,
  ];
}
