import type { Box } from '../scene/scene.js';
import { BADGE, badgeShapes, placeBadges } from './badges.js';
import { around } from './cover.js';
import { equipmentShapes } from './equipment.js';
import { forbiddenShapes } from './forbidden.js';
import type { Frame } from './frame.js';
import { scaleBar, visibleArea } from './ground.js';
import { labelShapes, placeLabels, type PlacedLabel } from './labels.js';
import { extensionShapes, linkShapes } from './links.js';
import { labelsFor } from './names.js';
import type { Overlay } from './overlay.js';
import type { Palette } from './palette.js';
import { riskShapes } from './risks.js';
import { shape, type Shape } from './shape.js';
import { groupShapes, siteShapes } from './sites.js';
import { FONT } from './text.js';
import { weakSpotShapes } from './weak-spots.js';

const S = { x: 30, y: 30 };
const AROUND_S: Box = { left: 12, top: 12, right: 48, bottom: 48 };

/** What the shapes of a map inherit. */
export const MAP_STYLE = { 'font-family': FONT, 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };

/**
 * All that stands on the ground, bottom first.
 * @param reserved parts of the window that labels keep off
 */
export function networkShapes(
  frame: Frame,
  overlay: Overlay,
  palette: Palette,
  reserved: readonly Box[] = [],
): { shapes: Shape[]; labels: PlacedLabel[] } {
  const { scene, camera } = frame;
  const bars = scaleBar(scene.ground, camera, palette);
  const badges = placeBadges(frame, overlay);
  const taken = [
    ...reserved,
    ...badges.map((badge) => around(badge, BADGE)),
    ...bars.map(({ box }) => box),
    ...(overlay.toS ? [AROUND_S] : []),
  ];
  const labels = placeLabels(frame, labelsFor(frame, overlay, palette), taken);
  const shapes = [
    shape('clipPath', { id: 'ground' }, [shape('rect', visibleArea(scene.ground, camera))]),
    shape('g', { 'clip-path': 'url(#ground)' }, [
      ...groupShapes(frame, overlay.groups ?? [], palette),
      ...weakSpotShapes(frame, overlay.weakSpots ?? [], palette),
      ...riskShapes(frame, overlay, palette),
      ...forbiddenShapes(frame, palette),
      ...linkShapes(frame, overlay, palette),
    ]),
    ...(overlay.toS ? extensionShapes(frame, overlay.toS, S, palette) : []),
    ...siteShapes(frame, overlay, palette),
    ...equipmentShapes(frame, palette),
    ...badges.flatMap((badge) => badgeShapes(badge, palette)),
    ...labelShapes(labels, palette, scene.ground.land ? palette.land : palette.paper),
    ...bars.flatMap((bar) => bar.shapes),
  ];
  return { shapes, labels };
}
