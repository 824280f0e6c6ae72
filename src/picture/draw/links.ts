import type { Link, Point } from '../scene/scene.js';
import { chordLength, CROWD, pointOn, type Curve, type Frame } from './frame.js';
import type { Overlay } from './overlay.js';
import type { Palette } from './palette.js';
import { beside } from './route.js';
import { findSpots, middleOfSpot } from './spots.js';
import { cross, disc, paths, shape, stroke, xy, type Shape } from './shape.js';

/** Up to this many parallel links are drawn side by side; more make one heavy line and a number. */
export const MOST_STRANDS = 3;
/** A new link that is shorter, in pixels, gets a ring so that it can be found. */
const TINY = 5;
export const DOTTED = { 'stroke-dasharray': '0.1 4' };
export const DASHED = { 'stroke-dasharray': '4 4', 'stroke-linecap': 'butt' };

/** `dead` links end at a site that is down; `passing` ones are new, with neither end in the window. Of two plans, both have the `common` links, and only the second the `rival` ones. */
const LOOKS = ['dead', 'passing', 'old', 'tie', 'added', 'common', 'rival', 'failed', 'chosen'] as const;
type Look = (typeof LOOKS)[number];

/** The path data of one look, and its length in the window in pixels. */
interface Layer extends Record<'lines' | 'heavy' | 'heads', string[]> {
  length: number;
}

export function linkShapes(frame: Frame, overlay: Overlay, palette: Palette): Shape[] {
  const { radius, camera, curves } = frame;
  const { ways } = frame.scene.ground;
  const lost = new Map(overlay.failure?.links);
  const layers = layersOf(frame, overlay, lost);
  const [thin, thick] = [0.35 + 0.23 * radius, (ways || frame.scene.comparison ? 1.6 : 0.8) + 0.38 * radius];

  // Links may cover only a share of the window. Past that they turn faint, and new ones go beneath the others.
  const room = (look: Look, share: number): number =>
    (share * camera.width * camera.height) / (layers[look].length * thick);
  const backstage = overlay.groups?.length || overlay.chosenLinks?.length;
  const opacity = backstage ? Math.min(0.4, room('added', 0.015)) : Math.min(1, room('added', 0.08));
  const haze = room('added', 0.2) < 1;
  const old = painted(
    layers,
    'old',
    haze || ways ? palette.quiet : palette.link,
    ways ? 1.25 * thin : thin,
    Math.max(0.08, room('old', 0.4)),
  );
  const added = painted(layers, 'added', palette.added, thick, Math.max(opacity, backstage ? 0.02 : 0.04));

  const crosses = curves.filter(
    ({ link, strand = 0 }) => strand < (lost.get(link) ?? 0) && isShown(frame, overlay, link),
  );
  const tiny = curves.filter(
    (curve) =>
      frame.scene.links[curve.link].added && chordLength(curve) < TINY && isShown(frame, overlay, curve.link),
  );
  const rings =
    tiny.length > CROWD / 2 || backstage ? [] : tiny.map((curve) => disc(pointOn(curve, 0.5), TINY / 2 + 1));
  // Links that fail in a shared spot are cut there.
  const spots = findSpots(frame)(overlay.failure);
  const inSpots = new Set(spots.flatMap(({ links }) => links.map(([link]) => link)));
  const marks = [
    ...crosses.flatMap((curve) => (inSpots.has(curve.link) ? [] : pointOn(curve, 0.5))),
    ...spots.flatMap((spot) => middleOfSpot(frame, spot) ?? []),
  ].map((point) => cross(point, 3.5));
  return [
    ...painted(layers, 'dead', palette.link, thin, ways ? 1 : 0.35),
    ...painted(
      layers,
      'passing',
      palette.added,
      thick,
      Math.max(0.01, Math.min(opacity, room('passing', 0.03))),
    ),
    ...painted(layers, 'tie', palette.groupInk, 1.4 + thin),
    ...painted(layers, 'common', palette.site, 0.7 * thick),
    ...(haze ? [...added, ...old] : [...old, ...added]),
    ...painted(layers, 'rival', palette.failed, thick),
    ...paths(rings, stroke(palette.added, 1.4)),
    ...paths([...layers.chosen.lines, ...layers.chosen.heavy], stroke(palette.paper, 6)),
    ...painted(layers, 'failed', palette.failed, 1.8),
    ...painted(layers, 'chosen', palette.added, 3.2),
    ...paths(marks, stroke(palette.paper, 5)),
    ...paths(marks, stroke(palette.failed, 2)),
  ];
}

function painted(
  layers: Record<Look, Layer>,
  look: Look,
  colour: string,
  width: number,
  opacity = 1,
): Shape[] {
  const { lines, heavy, heads } = layers[look];
  const faint = opacity < 1 ? opacity.toFixed(2) : undefined;
  const style = {
    ...((look === 'failed' || look === 'rival') && DASHED),
    ...(look === 'tie' && DOTTED),
    'stroke-opacity': faint,
    class: look,
  };
  return [
    ...paths(lines, { ...stroke(colour, width), ...style }),
    ...paths(heavy, { ...stroke(colour, 1.8 * width), ...style }),
    ...paths(heads, { fill: colour, 'fill-opacity': faint }),
  ];
}

export function isShown({ scene }: Frame, { hidePlan }: Overlay, link: number): boolean {
  return !(hidePlan && scene.links[link].added);
}

function layersOf(frame: Frame, overlay: Overlay, lost: ReadonlyMap<number, number>): Record<Look, Layer> {
  const { scene, camera, radius } = frame;
  const empty = LOOKS.map((look): [Look, Layer] => [look, { lines: [], heavy: [], heads: [], length: 0 }]);
  const layers = Object.fromEntries(empty) as Record<Look, Layer>;
  const lookOf = looks(frame, overlay);
  for (const curve of frame.curves) {
    if (!isShown(frame, overlay, curve.link)) continue;
    const { added } = scene.links[curve.link];
    const { count, down } = shareOf(curve, scene.links[curve.link], lost.get(curve.link) ?? 0);
    const look = lookOf(curve.link);
    const heavy = count > MOST_STRANDS;
    const [failed, sound] = [down, count - down].map((part) => (heavy ? Math.min(part, 1) : part));
    const strands = failed + sound;
    const spacing = (look === 'chosen' ? 5.5 : radius * (added ? 0.95 : 0.6)) * (heavy ? 1.5 : 1);
    for (let strand = 0; strand < strands; strand++) {
      const moved = sideways(curve, (strand - (strands - 1) / 2) * spacing);
      const layer = layers[strand < failed ? 'failed' : look];
      (heavy ? layer.heavy : layer.lines).push(pathOf(moved, added || scene.directed || strands > 1));
      if (scene.directed) layer.heads.push(arrowhead(moved, radius, added ? 2.4 : 2));
      layer.length += Math.min(chordLength(curve), camera.height);
    }
  }
  return layers;
}

/** How much of a link's count a curve stands for, and how much of that is lost. The last route takes what is over. */
function shareOf(
  { strand }: Curve,
  { count, routes = [] }: Link,
  lost: number,
): { count: number; down: number } {
  if (strand === undefined) return { count, down: lost };
  const share = strand === routes.length - 1 ? count - strand : 1;
  return { count: share, down: Math.max(0, Math.min(share, lost - strand)) };
}

/** How the part of a link that is not cut looks. */
function looks({ scene, visible }: Frame, { chosenLinks, failure }: Overlay): (link: number) => Look {
  const [chosen, down, inSight] = [new Set(chosenLinks), new Set(failure?.sites), new Set(visible)];
  return (link) => {
    const { u, v, added, tie, side } = scene.links[link];
    if (chosen.has(link)) return 'chosen';
    if (down.has(u) || down.has(v)) return 'dead';
    if (!added) return tie ? 'tie' : 'old';
    if (scene.comparison && side !== 0) return side === 1 ? 'rival' : 'common';
    return inSight.has(u) || inSight.has(v) ? 'added' : 'passing';
  };
}

/** A curve beside another, which draws nearer to it towards the ends. */
function sideways(curve: Curve, distance: number): Curve {
  if (distance === 0) return curve;
  if (curve.route) return { ...curve, route: beside(curve.route, distance) };
  const { link, from, control, to } = curve;
  const length = chordLength(curve) || 1;
  const [dx, dy] = [((to.y - from.y) * distance) / length, ((from.x - to.x) * distance) / length];
  const move = ({ x, y }: Point, share: number): Point => ({ x: x + dx * share, y: y + dy * share });
  return { link, from: move(from, 0.6), control: move(control, 1.6), to: move(to, 0.6) };
}

export function pathOf({ from, control, to, route }: Curve, bowed?: boolean): string {
  if (route) return `M${route.points.map(xy).join(' ')}`;
  return bowed ? `M${xy(from)}Q${xy(control)} ${xy(to)}` : `M${xy(from)}L${xy(to)}`;
}

/** A triangle whose tip stops short of the target's dot. */
function arrowhead(curve: Curve, radius: number, size: number): string {
  const length = Math.max(chordLength(curve), 1);
  const [tip, base] = [radius + 1, radius + 1 + size * (radius + 0.5)].map((back) =>
    pointOn(curve, Math.max(0, 1 - back / length)),
  );
  const [dx, dy] = [0.4 * (tip.y - base.y), 0.4 * (base.x - tip.x)];
  return `M${xy(tip)} ${xy({ x: base.x + dx, y: base.y + dy })} ${xy({ x: base.x - dx, y: base.y - dy })}z`;
}

/** The links from the extension's vertex s, which stands at `s`. */
export function extensionShapes(frame: Frame, toS: readonly number[], s: Point, palette: Palette): Shape[] {
  const lines = frame.points.flatMap((point, site) => (toS[site] > 0 ? [`M${xy(s)}L${xy(point)}`] : []));
  const letter = { x: s.x, y: s.y + 5, 'font-size': 18, 'font-style': 'italic', 'text-anchor': 'middle' };
  return [
    ...paths(lines, { ...stroke(palette.quiet, 1.2), 'stroke-dasharray': '0.5 4', class: 'extension' }),
    shape('circle', { cx: s.x, cy: s.y, r: 13, ...stroke(palette.ink, 1.5), fill: palette.paper }),
    shape('text', { ...letter, fill: palette.ink }, 's'),
  ];
}
