/**
 * Links that run side by side. A stretch counts when it is five times as long as the corridor is wide, which a
 * plain crossing is not, and when it lies twenty widths from the sites that the links have in common, where
 * all links meet. For a short link, a quarter of its length takes the place of either.
 */
import { boxOf, type GreatCircles, type PieceTest } from '../geometry/great-circles.js';
import type { Metric } from '../geometry/metric.js';
import { EARTH_RADIUS_KM } from '../geometry/points.js';
import { SegmentTree } from '../geometry/segment-tree.js';
import { LimitError } from '../model/errors.js';
import { grouped } from '../structures/grouped.js';
import { option, say } from '../text/message.js';
import type { Ways } from './ways.js';

/** In widths. */
const [STRETCH, CLEARANCE] = [5, 20];
/** Segments at a wider angle than 45° cross. */
const LEAST_COSINE = Math.SQRT1_2;
/** Pairs of segments side by side: so many for each segment, and then some. */
const [PAIRS_EACH, MORE_PAIRS] = [100, 5_000_000];

/** In widths: routes need no finer detail, and without it each segment has only a few of any route beside it. */
export const DETAIL = 0.1;

export interface Corridor {
  /** Two or more, in ascending order. */
  readonly ways: readonly number[];
  /** Where they run together, as the segments of one of them. Empty for pieces, which come in millions. */
  readonly stretch: readonly number[];
  readonly length: number;
}

/** Metres along a way, between which another runs beside it. */
interface Span {
  readonly other: number;
  from: number;
  to: number;
}

/**
 * Each set of ways that one dig could cut. Sets may overlap, and are not joined for that: a link that shares its
 * north with one link and its south with another is in two. O(n log n) for n segments, and the pairs side by side.
 * @param arePieces whether the ways are pieces of longer ones, so that a stretch may go on past the end of one
 */
export function findCorridors(ways: Ways, width: number, arePieces = false): Corridor[] {
  const found = new Map<string, Corridor>();
  const budget = { pairs: PAIRS_EACH * ways.wayOf.length + MORE_PAIRS };
  for (let way = 0; way < ways.length.length; way++) {
    const beside = spansBeside(ways, way, width, budget);
    if (beside.length === 0) continue;
    const spans = [...grouped(beside, ({ other }) => other)].flatMap(([other, raw]) =>
      findStretches(ways, way, other, joined(raw, width), width, arePieces),
    );
    if (arePieces) partSuccessors(ways, spans, width);
    for (const [key, corridor] of corridorsAlong(ways, way, spans, width, budget, !arePieces)) {
      if (corridor.length > (found.get(key)?.length ?? 0)) found.set(key, corridor);
    }
  }
  return [...found.values()];
}

function spend(budget: { pairs: number }, pairs: number): void {
  if ((budget.pairs -= pairs) >= 0) return;
  throw new LimitError(
    say`too many routes run side by side within ${option('corridor')}; give a narrower one`,
  );
}

function spansBeside(ways: Ways, way: number, width: number, budget: { pairs: number }): Span[] {
  const { ends, wayOf, offset } = ways;
  const spans: Span[] = [];
  for (let segment = ways.first[way]; segment < ways.first[way + 1]; segment++) {
    const [start, length] = [offset[segment], ways.reach(segment) - offset[segment]];
    const [x1, y1, x2, y2] = [
      ends[4 * segment],
      ends[4 * segment + 1],
      ends[4 * segment + 2],
      ends[4 * segment + 3],
    ];
    eachBeside(ways, x1, y1, x2, y2, width, (near, from, to) => {
      if (wayOf[near] === way) return;
      spend(budget, 1);
      spans.push({ other: wayOf[near], from: start + from * length, to: start + to * length });
    });
  }
  return spans;
}

interface Segments {
  readonly ends: Float64Array;
  readonly tree: SegmentTree;
  readonly metric: Metric;
}

/** Hears of each segment that runs beside the given one, from one share of the given one's length to another. */
function eachBeside(
  { ends, tree, metric }: Segments,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  width: number,
  visit: (segment: number, from: number, to: number) => void,
): void {
  const { northward } = metric;
  const eastward = metric.eastward((y1 + y2) / 2);
  const step = metric.step(x1, x2);
  const [dx, dy] = [step * eastward, (y2 - y1) * northward];
  const own = Math.sqrt(dx * dx + dy * dy);
  if (own === 0) return;
  for (const turn of metric.turns) {
    const x = x1 + turn;
    tree.someAlong(x, y1, x + step, y2, width / eastward, width / northward, (segment) => {
      const at = 4 * segment;
      const [px, py] = [(x - ends[at]) * eastward, (y1 - ends[at + 1]) * northward];
      const [ex, ey] = [(ends[at + 2] - ends[at]) * eastward, (ends[at + 3] - ends[at + 1]) * northward];
      const length = Math.sqrt(ex * ex + ey * ey);
      const ahead = (dx * ex + dy * ey) / length;
      if (!(Math.abs(ahead) >= LEAST_COSINE * own)) return false;
      // The part within the rectangle around the other segment: first along it, then across it.
      const [along, across] = [(px * ex + py * ey) / length, (px * ey - py * ex) / length];
      const aside = (dx * ey - dy * ex) / length;
      const [a, b] = [-along / ahead, (length - along) / ahead];
      const [c, d] = [(-width - across) / aside, (width - across) / aside];
      const isParallel = aside === 0;
      if (isParallel && Math.abs(across) > width) return false;
      const from = Math.max(0, Math.min(a, b), isParallel ? 0 : Math.min(c, d));
      const to = Math.min(1, Math.max(a, b), isParallel ? 1 : Math.max(c, d));
      if (from < to) visit(segment, from, to);
      return false;
    });
  }
}

/** The rectangles leave gaps on the outside of a bend, and a route may swerve for a moment. */
function joined(spans: Span[], width: number): Span[] {
  const whole: Span[] = [];
  for (const span of spans.sort((a, b) => a.from - b.from)) {
    const last = whole.at(-1);
    if (last && span.from <= last.to + 2 * width) last.to = Math.max(last.to, span.to);
    else whole.push(span);
  }
  return whole;
}

/** The spans that are long enough away from the common sites. They lose only their tips, lest two that just touch make a set. */
function findStretches(
  { length, sites }: Ways,
  way: number,
  other: number,
  spans: Span[],
  width: number,
  arePieces: boolean,
): Span[] {
  const [least, clearance, tip] = [STRETCH, CLEARANCE, 1].map((widths) =>
    Math.min(widths * width, Math.min(length[way], length[other]) / 4),
  );
  const [atStart, atEnd] = sites[way].map((site) => (sites[other].includes(site) ? clearance : 0));
  // Of a stretch that is cut in two, one part has half.
  const isCut = ({ from, to }: Span): boolean =>
    arePieces && atStart + atEnd === 0 && (from < tip || to > length[way] - tip);
  return spans
    .filter(
      (span) =>
        Math.min(span.to, length[way] - atEnd) - Math.max(span.from, atStart) >=
        (isCut(span) ? least / 2 : least),
    )
    .map(({ from, to }) => ({ other, from: from + tip / 4, to: to - tip / 4 }));
}

/** Inside a bend, the piece that ends and the one that goes on both lie beside the same few metres. Each gets half. */
function partSuccessors({ sites }: Ways, spans: Span[], width: number): void {
  spans.sort((a, b) => a.from - b.from);
  spans.forEach((span, index) => {
    for (let later = index + 1; spans[later]?.from < span.to; later++) {
      const next = spans[later];
      const isSuccessor = span.from < next.from && span.to < next.to && span.to - next.from < width;
      if (isSuccessor && sites[span.other].some((site) => sites[next.other].includes(site)))
        span.to = next.from = (span.to + next.from) / 2;
    }
  });
}

/** A sweep along one way. Where its company changes, a set counts if it is a largest there, or lasts for a stretch. */
function corridorsAlong(
  ways: Ways,
  way: number,
  spans: readonly Span[],
  width: number,
  budget: { pairs: number },
  isDrawn: boolean,
): Map<string, Corridor> {
  const changes = spans
    .flatMap(({ other, from, to }) => [
      { other, at: from, joins: true },
      { other, at: to, joins: false },
    ])
    .sort((a, b) => a.at - b.at || Number(a.joins) - Number(b.joins));
  const company = new Set([way]);
  const corridors = new Map<string, { ways: number[]; stretch: number[]; length: number }>();
  changes.forEach(({ other, at, joins }, index) => {
    if (joins) company.add(other);
    else company.delete(other);
    if (company.size < 2) return;
    const next = changes[index + 1];
    if (!(joins && !next.joins) && next.at - at < STRETCH * width) return;
    spend(budget, company.size);
    const members = [...company].sort((a, b) => a - b);
    const corridor = corridors.get(members.join()) ?? { ways: members, stretch: [], length: 0 };
    if (isDrawn) for (const value of ways.part(way, at, next.at)) corridor.stretch.push(value);
    corridor.length += next.at - at;
    corridors.set(members.join(), corridor);
  });
  return corridors;
}

/** Whether the line between two sites, as the crow flies, runs along a corridor for a stretch. */
export function followerTest(
  { stretch, length }: Corridor,
  greatCircles: GreatCircles,
  metric: Metric,
  width: number,
): (u: number, v: number) => boolean {
  const ends = Float64Array.from(stretch);
  const [x, y, z, radius] = greatCircles.ballAround(boxOf(ends));
  const ball = [x, y, z, radius + (metric.inDegrees ? width / (1000 * EARTH_RADIUS_KM) : width)] as const;
  const least = Math.min(2 * STRETCH * width, length / 2);
  let segments: Segments | undefined;
  let beside = 0;
  const add: PieceTest = (x1, y1, x2, y2) => {
    segments ??= { ends, metric, tree: new SegmentTree(ends, metric) };
    const metres = metric.distance(x1, y1, x2, y2);
    eachBeside(segments, x1, y1, x2, y2, width, (_, from, to) => (beside += (to - from) * metres));
    return beside >= least;
  };
  return (u, v) => {
    beside = 0;
    return greatCircles.some(u, v, add, ball);
  };
}
