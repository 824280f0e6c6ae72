/** Risk groups on the map: polygons as shaded ground, and bands under what fails together. */
import type { Point, Risk, Route, Scene } from '../scene/scene.js';
import { beyond } from './camera.js';
import { pointOn, type Frame } from './frame.js';
import type { Label } from './labels.js';
import { pathOf } from './links.js';
import type { Overlay } from './overlay.js';
import type { Palette } from './palette.js';
import { linesInSight, tracePaths } from './spots.js';
import { disc, paths, shape, stroke, type Attributes, type Shape } from './shape.js';
import { shortened } from './text.js';

/** Up to this many groups are named on the map. */
const FEW = 12;
const BAND_OPACITY = 0.32;
const AVOIDED = { 'stroke-dasharray': '1 3', class: 'avoided' };

export function riskShapes(frame: Frame, { failure }: Overlay, palette: Palette): Shape[] {
  const { risks = [], avoided = [] } = frame.scene;
  const failed = risks.filter(({ name }) => failure?.groups?.includes(name));
  const others = risks.filter((risk) => !failed.includes(risk));
  const shared = others.flatMap(({ spot, stretches = [] }) => (spot === 'stretch' ? stretches : []));
  return [
    ...avoided.flatMap((rings) => zoneShapes(traceRings(frame, rings), palette.quiet, AVOIDED)),
    ...sharedShapes(
      shared.flatMap((route) => tracePaths(frame, route)),
      1.4 * frame.radius + 2.5,
      palette,
    ),
    ...painted(
      frame,
      others.filter(({ spot }) => !spot),
      palette.risk,
      1,
    ),
    ...painted(frame, failed, palette.failed, 1.5),
  ];
}

function traceRings(frame: Frame, rings: readonly Route[]): string {
  return rings.flatMap((ring) => tracePaths(frame, ring).map((path) => `${path}z`)).join('');
}

function sharedShapes(lines: readonly string[], width: number, palette: Palette): Shape[] {
  return paths(lines, { ...stroke(palette.group, width), class: 'shared' });
}

function painted(frame: Frame, risks: readonly Risk[], colour: string, size: number): Shape[] {
  const { curves, points, radius, scene } = frame;
  const zones = risks.flatMap(({ polygons = [] }) => polygons.map((rings) => traceRings(frame, rings)));
  // A group that has a shape of its own shows by that.
  const members = risks.filter(({ polygons, stretches }) => !polygons && !stretches);
  const links = new Set(members.flatMap(({ links }) => links.map(([link]) => link)));
  const stretches = risks.flatMap(({ stretches = [] }) =>
    stretches.flatMap((route) => tracePaths(frame, route)),
  );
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
    ...zones.flatMap((zone) => zoneShapes(zone, colour)),
    ...(bands.length + discs.length > 0 ? bandShapes(bands, discs, colour, width) : []),
    // A short stretch must show on a large map, and over other marks.
    ...paths(stretches, stroke(colour, width / 3)),
  ];
}

function zoneShapes(data: string, colour: string, style?: Attributes): Shape[] {
  if (!data) return [];
  const outline = { ...stroke(colour, 1.2), 'stroke-dasharray': '5 3' };
  return [
    shape('path', {
      d: data,
      ...outline,
      fill: colour,
      'fill-opacity': 0.16,
      'fill-rule': 'evenodd',
      class: 'zone',
      ...style,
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
  const [ring] = polygons ? linesInSight(frame, polygons[0][0]) : [];
  if (ring) return ring.points.reduce((top, point) => (point.y < top.y ? point : top));
  const curve = frame.curves.find(({ link }) => link === links.at(0)?.[0]);
  return curve ? pointOn(curve, 0.5) : frame.points[sites[0]];
}

/** As `legendFor` lists them. */
export function riskKeys(
  { risks = [], avoided }: Scene,
  { failure }: Overlay,
  palette: Palette,
): [present: unknown, words: string, key: Shape[]][] {
  const band = (colour: string): Shape[] => bandShapes(['M6 9H20'], [], colour, 11);
  const zone = (colour: string, style?: Attributes): Shape[] => zoneShapes('M3 3H23V15H3z', colour, style);
  const failed = risks.find(({ name }) => failure?.groups?.includes(name));
  const others = risks.filter(({ name, spot }) => !spot && !failure?.groups?.includes(name));
  return [
    [
      risks.some(({ spot }) => spot === 'stretch'),
      'Shared stretch: one cut takes all its links',
      sharedShapes(['M6 9H20'], 8, palette),
    ],
    [avoided?.length, 'Area to avoid', zone(palette.quiet, AVOIDED)],
    [
      others.some(({ stretches }) => stretches),
      'Shared corridor',
      [...band(palette.risk), ...paths(['M6 9H20'], stroke(palette.risk, 3.6))],
    ],
    [others.some(({ stretches, polygons }) => !stretches && !polygons), 'Risk group', band(palette.risk)],
    [others.some(({ polygons }) => polygons), 'Risk zone', zone(palette.risk)],
    [
      failed,
      `${{ stretch: 'Stretch', junction: 'Junction', group: 'Risk group' }[failed?.spot ?? 'group']} that fails`,
      (failed?.polygons ? zone : band)(palette.failed),
    ],
  ];
}
