/** Risk groups on the map: polygons as shaded ground, and bands under what fails together. */
import type { Point, Risk, Route, Scene } from '../scene/scene.js';
import { beyond, toScreen } from './camera.js';
import { pointOn, type Frame } from './frame.js';
import type { Label } from './labels.js';
import { pathOf } from './links.js';
import type { Overlay } from './overlay.js';
import type { Palette } from './palette.js';
import { routesInSight } from './route.js';
import { disc, paths, shape, stroke, xy, type Shape } from './shape.js';
import { shortened } from './text.js';

/** Up to this many groups are named on the map. */
const FEW = 12;
const BAND_OPACITY = 0.32;

export function riskShapes(frame: Frame, { failure }: Overlay, palette: Palette): Shape[] {
  const { risks = [] } = frame.scene;
  const failed = risks.filter(({ name }) => failure?.groups?.includes(name));
  const others = risks.filter((risk) => !failed.includes(risk));
  return [...painted(frame, others, palette.risk, 1), ...painted(frame, failed, palette.failed, 1.5)];
}

function painted(frame: Frame, risks: readonly Risk[], colour: string, size: number): Shape[] {
  const { curves, points, radius, scene } = frame;
  const lines = (route: Route): string[] => inSight(frame, route).map((line) => `M${line.map(xy).join(' ')}`);
  const zones = risks.flatMap(({ polygons = [] }) => polygons.map((rings) => rings.flatMap(lines).join('z')));
  // A group that has a shape of its own shows by that.
  const members = risks.filter(({ polygons, stretches }) => !polygons && !stretches);
  const links = new Set(members.flatMap(({ links }) => links.map(([link]) => link)));
  const stretches = risks.flatMap(({ stretches = [] }) => stretches.flatMap(lines));
  const bands = [
    ...stretches,
    ...curves
      .filter(({ link }) => links.has(link) && !scene.links[link].added)
      .map((curve) => pathOf(curve, scene.directed)),
  ];
  const discs = risks.flatMap(({ sites }) =>
    sites.map((site) => disc(points[site], size * (1.6 * radius + 3))),
  );
  const width = size * (2.2 * radius + 4);
  return [
    ...zones.filter(Boolean).flatMap((zone) => zoneShapes(`${zone}z`, colour)),
    ...(bands.length + discs.length > 0 ? bandShapes(bands, discs, colour, width) : []),
    // A short stretch must show on a large map, and over other marks.
    ...paths(stretches, stroke(colour, width / 3)),
  ];
}

function zoneShapes(data: string, colour: string): Shape[] {
  const outline = { ...stroke(colour, 1.2), 'stroke-dasharray': '5 3' };
  return [
    shape('path', {
      d: data,
      ...outline,
      fill: colour,
      'fill-opacity': 0.16,
      'fill-rule': 'evenodd',
      class: 'zone',
    }),
  ];
}

function bandShapes(
  bands: readonly string[],
  discs: readonly string[],
  colour: string,
  width: number,
): Shape[] {
  const parts = [...paths(bands, stroke(colour, width)), ...paths(discs, { fill: colour })];
  return [shape('g', { opacity: BAND_OPACITY, class: 'risks' }, parts)];
}

function inSight({ camera, scene }: Frame, route: Route): (readonly Point[])[] {
  const { world } = scene.ground;
  const [from, to] = [0, route.length - 2].map((at) => toScreen(camera, { x: route[at], y: route[at + 1] }));
  const period = world ? (world.right - world.left) * camera.scale : Infinity;
  return routesInSight(from, route.slice(2, -2), to, camera, period).map(({ points }) => points);
}

/** A corridor's name only repeats those of its sites. */
export function riskLabels(frame: Frame, { failure }: Overlay, palette: Palette): Label[] {
  const risks = (frame.scene.risks ?? []).filter(({ stretches }) => !stretches);
  return risks.flatMap((risk): Label | [] => {
    const hasFailed = failure?.groups?.includes(risk.name);
    const at = hasFailed || risks.length <= FEW ? middleOf(frame, risk) : undefined;
    if (!at || beyond(frame.camera, at.x, at.y)) return [];
    const colour = hasFailed ? palette.failed : palette.risk;
    return { text: shortened(risk.name, 32), at, gap: 8, size: 11, colour, bold: true, urgent: hasFailed };
  });
}

function middleOf(frame: Frame, { polygons, links, sites }: Risk): Point | undefined {
  const [ring] = polygons ? inSight(frame, polygons[0][0]) : [];
  if (ring) return ring.reduce((top, point) => (point.y < top.y ? point : top));
  const curve = frame.curves.find(({ link }) => link === links.at(0)?.[0]);
  return curve ? pointOn(curve, 0.5) : frame.points[sites[0]];
}

/** As `legendFor` lists them. */
export function riskKeys(
  { risks = [] }: Scene,
  { failure }: Overlay,
  palette: Palette,
): [present: unknown, words: string, key: Shape[]][] {
  const band = (colour: string): Shape[] => bandShapes(['M6 9H20'], [], colour, 11);
  const zone = (colour: string): Shape[] => zoneShapes('M3 3H23V15H3z', colour);
  const failed = risks.find(({ name }) => failure?.groups?.includes(name));
  const others = risks.filter(({ name }) => !failure?.groups?.includes(name));
  return [
    [
      others.some(({ stretches }) => stretches),
      'Shared corridor',
      [...band(palette.risk), ...paths(['M6 9H20'], stroke(palette.risk, 3.6))],
    ],
    [others.some(({ stretches, polygons }) => !stretches && !polygons), 'Risk group', band(palette.risk)],
    [others.some(({ polygons }) => polygons), 'Risk zone', zone(palette.risk)],
    [failed, 'Risk group that fails', (failed?.polygons ? zone : band)(palette.failed)],
  ];
}
