/** Numbers on the map: the ranks of the worst weak spots, or the order in which to build the first new links. */
import type { Point } from '../scene/scene.js';
import { beyond } from './camera.js';
import { pointOn, type Frame } from './frame.js';
import type { Overlay } from './overlay.js';
import type { Palette } from './palette.js';
import { findSpots, middleOfSpot } from './spots.js';
import { disc, paths, shape, stroke, tenths, type Shape } from './shape.js';

/** The radius, in pixels. */
export const BADGE = 8;
/** At most so many are drawn, and none has more than two digits. */
const MOST = 12;
const LAST = 99;

export interface Badge extends Point {
  readonly number: number;
  readonly colour: 'failed' | 'added';
  /** The link that it stands for, if it is not on a site. */
  readonly link?: number;
}

/** The lowest numbers in sight. One that would crowd a lower one waits for a closer view. */
export function placeBadges(frame: Frame, overlay: Overlay): Badge[] {
  const badges: Badge[] = [];
  for (const badge of [...ranks(frame, overlay), ...orders(frame, overlay)]) {
    const isCrowded = badges.some(({ x, y }) => Math.hypot(badge.x - x, badge.y - y) < 2.5 * BADGE);
    if (!isCrowded && !beyond(frame.camera, badge.x, badge.y) && badges.push(badge) === MOST) break;
  }
  return badges;
}

function ranks(frame: Frame, { weakSpots = [] }: Overlay): Badge[] {
  const { points, curves } = frame;
  const spotsOf = findSpots(frame);
  return weakSpots.slice(0, LAST).flatMap((failure, at) => {
    const { sites, links } = failure;
    const [spot] = spotsOf(failure);
    const curve = sites.length > 0 ? undefined : curves.find(({ link }) => link === links.at(0)?.[0]);
    const place = spot ? middleOfSpot(frame, spot) : curve ? pointOn(curve, 0.5) : points[sites[0]];
    return place ? { ...place, number: at + 1, colour: 'failed', link: curve?.link } : [];
  });
}

/** Outside each link's bow or beside its route, so that a short link still shows. */
function orders({ scene, curves }: Frame, overlay: Overlay): Badge[] {
  if (!showsOrder(overlay)) return [];
  return curves.flatMap((curve) => {
    const { order = Infinity } = scene.links[curve.link];
    if (order > LAST) return [];
    const { x, y } = pointOn(curve, 0.5);
    const ahead = pointOn(curve, 0.51);
    const angle = curve.route
      ? Math.atan2(x - ahead.x, ahead.y - y)
      : Math.atan2(curve.control.y - y, curve.control.x - x);
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)].map((unit) => unit * (BADGE + 2));
    return { x: x + dx, y: y + dy, number: order, colour: 'added', link: curve.link };
  });
}

/** The order makes way for whatever else is pointed out. */
export function showsOrder({ failure, chosenLinks, hidePlan }: Overlay): boolean {
  return !failure && !chosenLinks && !hidePlan;
}

export function badgeShapes({ x, y, number, colour }: Badge, palette: Palette): Shape[] {
  const { paper } = palette;
  const style = {
    'font-size': number < 10 ? 11 : 10,
    'font-weight': 'bold',
    'text-anchor': 'middle',
    fill: paper,
  };
  return [
    ...paths([disc({ x, y }, BADGE)], { ...stroke(paper, 1), fill: palette[colour], class: 'badge' }),
    shape('text', { x: tenths(x), y: tenths(y + 3.8), ...style }, String(number)),
  ];
}
