/** A link's route in pixels. */
import type { Point, Route } from '../scene/scene.js';
import { beyond, toScreen, type Camera } from './camera.js';

export interface Polyline {
  readonly points: readonly Point[];
  /** The length up to each point. */
  readonly reach: readonly number[];
}

/** The finest detail that is drawn, in pixels. */
const DETAIL = 1.5;

function polylineOf(points: readonly Point[]): Polyline {
  let length = 0;
  const reach = points.map(
    ({ x, y }, at) => (length += at && Math.hypot(x - points[at - 1].x, y - points[at - 1].y)),
  );
  return { points, reach };
}

/** The route between two sites' dots; twice if it goes round the back of a world that is `period` wide. */
export function routesInSight(
  from: Point,
  bends: Route,
  to: Point,
  camera: Camera,
  period: number,
): Polyline[] {
  const points = [from];
  let shift = 0;
  for (let at = 0; at <= bends.length; at += 2) {
    const last = points[points.length - 1];
    const { x, y } = at < bends.length ? toScreen(camera, { x: bends[at], y: bends[at + 1] }) : to;
    if (Math.abs(x + shift - last.x) > period / 2) shift -= Math.sign(x + shift - last.x) * period;
    if (at === bends.length || Math.hypot(x + shift - last.x, y - last.y) >= DETAIL)
      points.push({ x: x + shift, y });
  }
  const copies = shift === 0 ? [points] : [points, points.map(({ x, y }) => ({ x: x - shift, y }))];
  return copies
    .filter((copy) => !copy.reduce((sides, { x, y }) => sides & beyond(camera, x, y), 15))
    .map(polylineOf);
}

/** The point at a share of the length. */
export function pointAlong({ points, reach }: Polyline, share: number): Point {
  const length = share * reach[reach.length - 1];
  let [before, after] = [0, points.length - 1];
  while (after - before > 1) {
    const middle = (before + after) >> 1;
    if (reach[middle] <= length) before = middle;
    else after = middle;
  }
  const t = (length - reach[before]) / (reach[after] - reach[before] || 1);
  const [a, b] = [points[before], points[after]];
  return { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) };
}

/** A polyline beside another, `distance` to its left. */
export function beside({ points }: Polyline, distance: number): Polyline {
  return polylineOf(
    points.map(({ x, y }, at) => {
      const [a, b] = [points[at - 1] ?? points[at], points[at + 1] ?? points[at]];
      const scale = distance / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
      return { x: x + (b.y - a.y) * scale, y: y - (b.x - a.x) * scale };
    }),
  );
}
