import { SPAN, type Box, type Ground, type Point } from '../scene/scene.js';

/** Where each site is, and on what. */
export interface Placement {
  readonly ground: Ground;
  readonly points: readonly Point[];
  /** Where any other position of the network's is, unless forces placed the sites. */
  readonly locate?: (position: Point) => Point;
}

export function boundsOf(points: Iterable<Point>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  return left <= right ? { left, top, right, bottom } : { left: 0, top: 0, right: 0, bottom: 0 };
}

export function longerSide({ left, top, right, bottom }: Box): number {
  return Math.max(right - left, bottom - top);
}

/** Fine enough for the deepest zoom, and short in JSON. */
export function rounded({ x, y }: Point): Point {
  return { x: Math.round(x * 1000) / 1000, y: Math.round(y * 1000) / 1000 };
}

/** Points on a blank ground, moved and scaled to a scene's span. */
export function onBlankGround(kind: Ground['kind'], raw: readonly Point[]): Placement {
  const box = boundsOf(raw);
  const side = longerSide(box) || 1;
  const scaled = ({ x, y }: Point): Point =>
    rounded({ x: ((x - box.left) / side) * SPAN, y: ((y - box.top) / side) * SPAN });
  const points = raw.map(scaled);
  const locate = kind === 'layout' ? undefined : ({ x, y }: Point): Point => scaled({ x, y: -y });
  return { ground: { kind, bounds: boundsOf(points) }, points, locate };
}
