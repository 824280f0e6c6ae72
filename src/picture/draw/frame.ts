import type { Point, Scene } from '../scene/scene.js';
import { controlPoint } from './bow.js';
import { beyond, toScreen, type Camera } from './camera.js';
import { markedSites, type Overlay } from './overlay.js';
import { pointAlong, routesInSight, type Polyline } from './route.js';

/** A scene as one camera sees it, in pixels. Drawing and pointing both work from this. */
export interface Frame {
  readonly scene: Scene;
  readonly camera: Camera;
  /** Of every site. */
  readonly points: readonly Point[];
  /** The sites in the window. */
  readonly visible: readonly number[];
  /** The links that may cross the window. One that goes round the back of the world has two. */
  readonly curves: readonly Curve[];
  /** Of a site's dot: the more sites in sight, the smaller. Other sizes follow it. */
  readonly radius: number;
}

/** A quadratic Bézier curve, or the route that takes its place. */
export interface Curve {
  readonly link: number;
  readonly from: Point;
  readonly control: Point;
  readonly to: Point;
  readonly route?: Polyline;
  /** Which of a link's parallel links this is, where they take different routes. */
  readonly strand?: number;
}

/** With more sites than this in sight, they are not moved apart and only the marked ones are named. */
export const CROWD = 400;

/** In pixels: room for two marks with a cut link between them. */
const MARKS_APART = 26;

export function fitFrame(scene: Scene, camera: Camera, overlay: Overlay = {}): Frame {
  const points = scene.sites.map((site) => toScreen(camera, site));
  const visible = [...points.keys()].filter((site) => !beyond(camera, points[site].x, points[site].y));
  const roomEach = Math.sqrt((camera.width * camera.height) / Math.max(visible.length, 1));
  const radius = Math.min(4.2, Math.max(1, 0.42 * Math.sqrt(roomEach) - 0.4));
  // On ways, a site that was moved would seem to stand in another street.
  const mayMove = !scene.ground.ways;
  if (mayMove && visible.length <= CROWD)
    moveApart(points, visible, 2 * radius + Math.min(12, roomEach / 15));
  // A site that is down stays put, so that the click that failed it also restores it.
  if (mayMove)
    moveApart(points, [...markedSites(scene, overlay)], MARKS_APART, new Set(overlay.failure?.sites));

  const { world } = scene.ground;
  const period = world ? (world.right - world.left) * camera.scale : Infinity;
  const curves: Curve[] = [];
  for (const [index, link] of scene.links.entries()) {
    for (const [strand, bends] of link.routes?.entries() ?? []) {
      const [from, to] = [points[link.u], points[link.v]];
      for (const route of routesInSight(from, bends, to, camera, period)) {
        const ends = { from: route.points[0], to: route.points[route.points.length - 1] };
        curves.push({
          link: index,
          ...ends,
          control: pointAlong(route, 0.5),
          route,
          strand: link.routes?.length === 1 ? undefined : strand,
        });
      }
    }
    if (link.routes) continue;
    for (const [from, to] of runsBetween(points[link.u], points[link.v], period)) {
      const control = controlPoint(scene, link, from, to, radius);
      const hidden = [from, control, to].reduce((sides, { x, y }) => sides & beyond(camera, x, y), 15);
      if (!hidden) curves.push({ link: index, from, control, to });
    }
  }
  return { scene, camera, points, visible, curves, radius };
}

/** Pushes sites that would cover each other to `distance` apart, so that each can be seen and chosen. */
function moveApart(
  points: Point[],
  sites: readonly number[],
  distance: number,
  pinned = new Set<number>(),
): void {
  for (let round = 0, moved = true; moved && round < 12; round++) {
    moved = false;
    for (let i = 0; i < sites.length; i++) {
      for (let j = 0; j < i; j++) {
        const [a, b] = [points[sites[i]], points[sites[j]]];
        if (Math.abs(a.x - b.x) >= distance) continue;
        const apart = Math.hypot(a.x - b.x, a.y - b.y);
        if (apart >= distance - 0.1) continue;
        // Sites at one place part by the golden angle, which never lines them up.
        const angle = apart > 0 ? Math.atan2(a.y - b.y, a.x - b.x) : 2.4 * sites[i];
        const [dx, dy] = [Math.cos(angle), Math.sin(angle)].map((unit) => (unit * (distance - apart)) / 2);
        if (!pinned.has(sites[i])) points[sites[i]] = { x: a.x + dx, y: a.y + dy };
        if (!pinned.has(sites[j])) points[sites[j]] = { x: b.x - dx, y: b.y - dy };
        moved = true;
      }
    }
  }
}

function runsBetween(from: Point, to: Point, period: number): [Point, Point][] {
  if (Math.abs(to.x - from.x) <= period / 2) return [[from, to]];
  const shift = Math.sign(to.x - from.x) * period;
  return [
    [from, { x: to.x - shift, y: to.y }],
    [{ x: from.x + shift, y: from.y }, to],
  ];
}

export function pointOn({ from, control, to, route }: Curve, t: number): Point {
  if (route) return pointAlong(route, t);
  const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
  return { x: a * from.x + b * control.x + c * to.x, y: a * from.y + b * control.y + c * to.y };
}

/** A route counts with its whole length. */
export function chordLength({ from, to, route }: Curve): number {
  return route?.reach.at(-1) ?? Math.hypot(to.x - from.x, to.y - from.y);
}
