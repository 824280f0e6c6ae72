import type { Route, WeakSpot } from '../scene/scene.js';
import { type Frame } from './frame.js';
import { pathOf } from './links.js';
import type { Palette } from './palette.js';
import { findSpots, tracePaths } from './spots.js';
import { disc, paths, shape, stroke, type Shape } from './shape.js';

/** Marks come in so many sizes, so that thousands of them make few shapes. */
const GRADES = 8;
/** A failure of more sites than this, such as a large segment, has smaller marks, or they would hide the map. */
const FEW_SITES = 4;

/** The colour of a mark, which is stronger the worse its failure is. */
export function weakStyle(share: number, palette: Palette): { colour: string; opacity: string } {
  return { colour: palette.failed, opacity: (0.2 + 0.55 * share).toFixed(2) };
}

/** A disc under each site and a band under each link or shared stretch, of a size that grows with the worst failure that it is part of. */
export function weakSpotShapes(frame: Frame, spots: readonly WeakSpot[], palette: Palette): Shape[] {
  const { points, visible, curves, radius } = frame;
  const [ofSite, ofLink] = [new Map<number, number>(), new Map<number, number>()];
  const [ofStretch, spotsOf] = [new Map<Route, number>(), findSpots(frame)];
  for (const failure of spots.toReversed()) {
    const { sites, links, share } = failure;
    const stretches = spotsOf(failure).flatMap(({ stretches = [] }) => stretches);
    const grade = Math.max(1, Math.ceil(GRADES * share * Math.min(1, Math.sqrt(FEW_SITES / sites.length))));
    for (const site of sites) ofSite.set(site, grade);
    for (const stretch of stretches) ofStretch.set(stretch, grade);
    if (stretches.length === 0) for (const [link] of links) ofLink.set(link, grade);
  }
  return Array.from({ length: spots.length > 0 ? GRADES : 0 }, (_, below) => {
    const share = (below + 1) / GRADES;
    const { colour, opacity } = weakStyle(share, palette);
    const bands = curves.filter(({ link }) => ofLink.get(link) === below + 1).map((curve) => pathOf(curve));
    for (const [stretch, grade] of ofStretch)
      if (grade === below + 1) bands.push(...tracePaths(frame, stretch));
    const discs = visible
      .filter((site) => ofSite.get(site) === below + 1)
      .map((site) => disc(points[site], 1.2 * radius + 10 * share));
    return shape('g', { opacity, class: 'weak' }, [
      ...paths(bands, stroke(colour, 0.6 * radius + 8 * share + (frame.scene.ground.ways ? 7 : 0))),
      ...paths(discs, { fill: colour }),
    ]);
  });
}
