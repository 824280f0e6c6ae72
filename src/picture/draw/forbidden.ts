/** Where the reader allows no new link. */
import type { Point } from '../scene/scene.js';
import type { Frame } from './frame.js';
import type { Palette } from './palette.js';
import { disc, paths, stroke, xy, type Shape } from './shape.js';

export function forbiddenShapes({ scene, points, visible, radius }: Frame, palette: Palette): Shape[] {
  const pairs = (scene.forbidden ?? []).map(([u, v]) => [points[u], points[v]]);
  const middles = pairs.map(([from, to]) => ({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }));
  const closed = visible.filter((site) => scene.sites[site].closed).map((site) => points[site]);
  return [
    ...paths(
      pairs.map(([from, to]) => `M${xy(from)}L${xy(to)}`),
      { ...stroke(palette.quiet, 1.4), 'stroke-dasharray': '0.5 4', class: 'forbidden' },
    ),
    ...noEntryShapes(middles, 5, palette),
    ...noEntryShapes(closed, radius + 4.5, palette),
  ];
}

/** A ring with a slash. */
export function noEntryShapes(places: readonly Point[], radius: number, palette: Palette): Shape[] {
  const half = radius / Math.SQRT2;
  const slash = ({ x, y }: Point): string =>
    `M${xy({ x: x - half, y: y - half })}L${xy({ x: x + half, y: y + half })}`;
  return paths(
    places.map((place) => disc(place, radius) + slash(place)),
    stroke(palette.failed, 1.5),
  );
}
