/** Valves, and the open points of ties. */
import type { Point } from '../scene/scene.js';
import { chordLength, CROWD, pointOn, type Frame } from './frame.js';
import type { Palette } from './palette.js';
import { disc, paths, stroke, xy, type Shape } from './shape.js';

/** Half of a valve's length, in pixels. */
const SIZE = 3.5;

interface Valve extends Point {
  /** Of its pipe. */
  readonly angle: number;
}

export function equipmentShapes(frame: Frame, palette: Palette): Shape[] {
  const ties = frame.curves.filter(({ link }) => frame.scene.links[link].tie);
  return [
    ...valveShapes(placeValves(frame), palette),
    ...openPointShapes(ties.length > CROWD ? [] : ties.map((curve) => pointOn(curve, 0.5)), palette),
  ];
}

export function openPointShapes(places: readonly Point[], palette: Palette): Shape[] {
  return paths(
    places.map((place) => disc(place, 4)),
    { ...stroke(palette.groupInk, 1.4), fill: palette.group, class: 'open-point' },
  );
}

/** Each stands on its link, just clear of its site. A crowd of them waits for a closer view. */
function placeValves({ scene, curves, visible, radius }: Frame): Valve[] {
  if (visible.length > CROWD) return [];
  return curves.flatMap((curve) => {
    const { u, valves = [] } = scene.links[curve.link];
    return valves.map((end) => {
      const share = Math.min(0.45, (radius + SIZE + 2) / chordLength(curve));
      const along = end === u ? share : 1 - share;
      const [at, ahead] = [pointOn(curve, along), pointOn(curve, along + 0.001)];
      return { ...at, angle: Math.atan2(ahead.y - at.y, ahead.x - at.x) };
    });
  });
}

/** Two triangles tip to tip, as on a plan of pipes. */
export function valveShapes(valves: readonly Valve[], palette: Palette): Shape[] {
  const outlines = valves.map(({ x, y, angle }) => {
    const corners = [0.25, 1.25, 0.75, 1.75].map((turn) => angle + turn * Math.PI);
    return `M${corners.map((corner) => xy({ x: x + Math.SQRT2 * SIZE * Math.cos(corner), y: y + Math.SQRT2 * SIZE * Math.sin(corner) })).join(' ')}z`;
  });
  return paths(outlines, { ...stroke(palette.ink, 1), fill: palette.paper, class: 'valve' });
}
