import { formatted } from '../../text/words.js';
import { boundsOf, longerSide } from '../ground/bounds.js';
import { OUTLINE_STEP, type Box, type Ground, type Outline, type Point } from '../scene/scene.js';
import { beyond, toScreen, type Camera } from './camera.js';
import type { Palette } from './palette.js';
import { paths, shape, stroke, tenths, xy, type Attributes, type Shape } from './shape.js';

/** The finest detail of an outline that is drawn, in pixels. */
const DETAIL = 1.3;
/** Beside true ways, a closer view would show that the coast is kilometres off. */
const CLOSEST_LAND_KM = 40;

export function groundShapes(ground: Ground, camera: Camera, palette: Palette): Shape[] {
  const { width, height } = camera;
  const paper = shape('rect', { width, height, fill: palette.paper });
  const ways = paths(traced(ground.ways ?? [], camera), { ...stroke(palette.way, 1.1), class: 'ways' });
  const km = ((ground.kmPerUnit ?? Infinity) * Math.max(width, height)) / camera.scale;
  if (!ground.land || (ground.ways && km < CLOSEST_LAND_KM)) return [paper, ...ways];
  // One path each, since an inland sea or an island is a ring within a ring.
  const area = (rings: readonly Outline[], fill: string): Shape =>
    shape('path', {
      d: traced(rings, camera)
        .map((ring) => `${ring}z`)
        .join(''),
      ...stroke(palette.coast, 0.7),
      fill,
      'fill-rule': 'evenodd',
    });
  return [
    paper,
    shape('rect', { ...visibleArea(ground, camera), fill: palette.sea }),
    area(ground.land, palette.land),
    area(ground.lakes ?? [], palette.lake),
    ...paths(traced(ground.borders ?? [], camera), stroke(palette.border, 0.8)),
    ...ways,
  ];
}

/** The part of the window that the ground covers, as a rectangle's attributes. */
export function visibleArea({ world }: Ground, camera: Camera): Attributes {
  const { width, height } = camera;
  if (!world) return { width, height };
  const start = toScreen(camera, { x: world.left, y: world.top });
  const end = toScreen(camera, { x: world.right, y: world.bottom });
  const [x, y] = [Math.max(0, start.x), Math.max(0, start.y)];
  return {
    x: tenths(x),
    y: tenths(y),
    width: tenths(Math.max(0, Math.min(width, end.x) - x)),
    height: tenths(Math.max(0, Math.min(height, end.y) - y)),
  };
}

/** Path data for the outlines in sight. */
function traced(outlines: readonly Outline[], camera: Camera): string[] {
  return outlines.flatMap((outline) => {
    const points = pointsThatMatter(outline, camera);
    const hidden = points.reduce((sides, { x, y }) => sides & beyond(camera, x, y), 15);
    const speck = longerSide(boundsOf(points)) < DETAIL;
    return hidden || speck ? [] : [`M${points.map(xy).join(' ')}`];
  });
}

/** Leaves out points that are close to the one before, and all but the ends of a stretch beyond one edge. */
function pointsThatMatter(outline: Outline, camera: Camera): Point[] {
  const step = camera.scale * OUTLINE_STEP;
  const kept: Point[] = [];
  let { x, y } = camera.offset;
  let [lastSides, sharedSides] = [0, 0];
  for (let at = 0; at < outline.length; at += 2) {
    x += outline[at] * step;
    y += outline[at + 1] * step;
    const last = kept.at(-1);
    if (last && at + 2 < outline.length && Math.abs(x - last.x) + Math.abs(y - last.y) < DETAIL) continue;
    const sides = beyond(camera, x, y, 4);
    if (sides & sharedSides) kept.pop();
    sharedSides = sides & sharedSides || sides & lastSides;
    lastSides = sides;
    kept.push({ x, y });
  }
  return kept;
}

/** A bar of a round length in the lower left corner of a regional map, and the room that it takes. */
export function scaleBar(ground: Ground, camera: Camera, palette: Palette): { shapes: Shape[]; box: Box }[] {
  if (!ground.kmPerUnit) return [];
  const kmPerPixel = ground.kmPerUnit / camera.scale;
  const most = 100 * kmPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const km = power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
  if (km < 0.001) return [];
  const [left, bottom, length] = [14, camera.height - 12, tenths(km / kmPerPixel)];
  const words = km < 1 ? `${formatted(km * 1000)} m` : `${formatted(km)} km`;
  const shapes = [
    shape('path', { d: `M${left} ${bottom - 4}v4h${length}v-4`, ...stroke(palette.quiet, 1) }),
    shape('text', { x: left + 4, y: bottom - 5, 'font-size': 10, fill: palette.quiet }, words),
  ];
  return [{ shapes, box: { left, top: bottom - 16, right: left + Math.max(length, 50), bottom } }];
}
