import { BADGE, placeBadges } from '../../src/picture/draw/badges.js';
import { pointOn, type Curve, type Frame } from '../../src/picture/draw/frame.js';
import { isShown } from '../../src/picture/draw/links.js';
import type { Overlay } from '../../src/picture/draw/overlay.js';
import type { Point, Scene } from '../../src/picture/scene/scene.js';
import { formatted } from '../../src/text/words.js';
import { distance } from './gestures.js';

/** A site or a link, by its place in the scene. */
export interface Part {
  readonly kind: 'site' | 'link';
  readonly index: number;
}

const ROLES = {
  unprotected: 'not protected',
  medium: 'shared medium',
  tap: 'on an existing link',
  branch: 'where new links meet',
};

export function endsOf(scene: Scene, link: number): string {
  const { u, v } = scene.links[link];
  return `${scene.sites[u].name} ${scene.directed ? '→' : '–'} ${scene.sites[v].name}`;
}

export function countedEndsOf(scene: Scene, link: number): string {
  const { count } = scene.links[link];
  return endsOf(scene, link) + (count > 1 ? ` ×${formatted(count)}` : '');
}

export function nameOf(scene: Scene, { kind, index }: Part): string {
  if (kind === 'site') {
    const { name, nearMiss, role } = scene.sites[index];
    const remarks = [role && ROLES[role], nearMiss].filter(Boolean);
    return remarks.length > 0 ? `${name} (${remarks.join('; ')})` : name;
  }
  const { added, tie, marks = [] } = scene.links[index];
  return countedEndsOf(scene, index) + (added ? ` (${['new', ...marks].join(', ')})` : tie ? ' (tie)' : '');
}

/** The link whose number is there, else the nearest site within `reach` pixels, else the nearest link. */
export function pick(frame: Frame, overlay: Overlay, at: Point, reach: number): Part | undefined {
  const link = placeBadges(frame, overlay).find((badge) => distance(badge, at) <= BADGE)?.link;
  if (link !== undefined) return { kind: 'link', index: link };
  const site = nearest(frame.visible, reach, (index) => distance(frame.points[index], at));
  if (site !== undefined) return { kind: 'site', index: site };
  const near = frame.curves.filter(
    (curve) => mayReach(curve, at, reach) && isShown(frame, overlay, curve.link),
  );
  const curve = nearest(near, reach, (one) => distanceToCurve(one, at));
  return curve && { kind: 'link', index: curve.link };
}

function nearest<Item>(
  items: readonly Item[],
  reach: number,
  measure: (item: Item) => number,
): Item | undefined {
  let [best, least] = [undefined as Item | undefined, reach];
  for (const item of items) {
    const apart = measure(item);
    if (apart < least) [best, least] = [item, apart];
  }
  return best;
}

function mayReach({ from, control, to, route }: Curve, at: Point, reach: number): boolean {
  if (route) return distance(from, at) < route.reach[route.reach.length - 1] + reach;
  const within = (axis: 'x' | 'y'): boolean =>
    at[axis] > Math.min(from[axis], control[axis], to[axis]) - reach &&
    at[axis] < Math.max(from[axis], control[axis], to[axis]) + reach;
  return within('x') && within('y');
}

const SEGMENTS = 16;

function distanceToCurve(curve: Curve, at: Point): number {
  let [start, least] = [curve.from, Infinity];
  const points =
    curve.route?.points ??
    Array.from({ length: SEGMENTS }, (_, step) => pointOn(curve, (step + 1) / SEGMENTS));
  for (const end of points) {
    const [dx, dy] = [end.x - start.x, end.y - start.y];
    const along = ((at.x - start.x) * dx + (at.y - start.y) * dy) / (dx * dx + dy * dy || 1);
    const t = Math.max(0, Math.min(1, along));
    least = Math.min(least, distance(at, { x: start.x + t * dx, y: start.y + t * dy }));
    start = end;
  }
  return least;
}
