import type { Group, Point } from '../scene/scene.js';
import type { Frame } from './frame.js';
import { pathOf } from './links.js';
import type { Overlay } from './overlay.js';
import type { Palette } from './palette.js';
import { cross, diamond, disc, paths, shape, square, stroke, type Shape } from './shape.js';

/** The states of a site, in the order of painting. A site shows the last that applies. */
const AT_REST = ['tap', 'branch', 'unprotected', 'medium', 'plain', 'placed'] as const;
const STATES = [...AT_REST, 'wall', 'saved', 'cutOff', 'down'] as const;
export type SiteState = (typeof STATES)[number];

export function statesOf({ scene }: Frame, overlay: Overlay): SiteState[] {
  const states = scene.sites.map(({ placed, role }): SiteState => role ?? (placed ? 'placed' : 'plain'));
  for (const { wall } of overlay.groups ?? []) for (const site of wall) states[site] = 'wall';
  for (const site of overlay.saved ?? []) states[site] = 'saved';
  for (const site of overlay.cutOff ?? []) states[site] = 'cutOff';
  for (const site of overlay.failure?.sites ?? []) states[site] = 'down';
  return states;
}

export function siteShapes(frame: Frame, overlay: Overlay, palette: Palette): Shape[] {
  const { points, visible, radius } = frame;
  const states = statesOf(frame, overlay);
  const rings = (overlay.chosenSites ?? []).map((site) => disc(points[site], radius + 4.5));
  const marks = STATES.flatMap((state) => {
    const places = visible.filter((site) => states[site] === state).map((site) => points[site]);
    // A few marked sites must be found among thousands.
    const few = STATES.indexOf(state) >= AT_REST.length && places.length <= 30;
    return markShapes(state, places, few ? Math.max(radius, 3.6) : radius, palette);
  });
  const missed = visible.filter((site) => frame.scene.sites[site].nearMiss).map((site) => points[site]);
  return [
    ...nearMissShapes(missed, missed.length <= 100 ? 7.5 : 1.8 * radius + 1, palette),
    ...sourceShapes(
      visible.filter((site) => frame.scene.sites[site].source).map((site) => points[site]),
      radius,
      palette,
    ),
    ...marks,
    ...paths(rings, stroke(palette.ink, 1.6)),
  ];
}

export function sourceShapes(places: readonly Point[], radius: number, palette: Palette): Shape[] {
  const frames = places.map((place) => square(place, radius + 3));
  return paths(frames, { ...stroke(palette.ink, 1.4), fill: palette.paper, class: 'source' });
}

export function nearMissShapes(places: readonly Point[], radius: number, palette: Palette): Shape[] {
  const style = {
    ...stroke(palette.groupInk, 1.3),
    'stroke-dasharray': '2 2.7',
    fill: palette.group,
    'fill-opacity': 0.35,
  };
  return paths(
    places.map((place) => disc(place, radius)),
    { ...style, class: 'near-miss' },
  );
}

export function markShapes(
  state: SiteState,
  places: readonly Point[],
  radius: number,
  palette: Palette,
): Shape[] {
  const marks = (form: typeof disc, size: number, fill: string, edge: string, width: number): Shape[] =>
    paths(
      places.map((place) => form(place, size * radius)),
      { ...stroke(edge, width * radius), fill, class: state },
    );
  const { paper, site, failed } = palette;
  switch (state) {
    case 'plain':
      // In a crowd the dots step back, or they would hide the short links.
      return radius < 1.6 ? marks(disc, 0.75, palette.quiet, 'none', 0) : marks(disc, 1, site, paper, 0.28);
    case 'unprotected':
      return marks(disc, 0.7, palette.link, paper, 0.2);
    case 'medium':
      return marks(square, 0.9, palette.link, paper, 0.25);
    case 'tap':
      return marks(square, 0.75, paper, palette.added, 0.38);
    case 'branch':
      return marks(square, 0.9, palette.added, paper, 0.2);
    case 'placed':
      return marks(disc, 0.8, paper, site, 0.33);
    case 'wall':
      return marks(square, 1.1, paper, palette.groupInk, 0.5);
    case 'saved':
      return marks(diamond, 1.5, paper, palette.added, 0.5);
    case 'cutOff':
      return marks(diamond, 1.7, failed, paper, 0.25);
    case 'down':
      return [...marks(disc, 2.1, failed, paper, 0.35), ...marks(cross, 0.85, 'none', paper, 0.45)];
  }
}

export const GROUP_OPACITY = 0.45;

/** Shades each group's sites and the links among them, which suits groups of any form. */
export function groupShapes(frame: Frame, groups: readonly Group[], palette: Palette): Shape[] {
  if (groups.length === 0) return [];
  const { scene, points, curves, visible, radius } = frame;
  const groupOf = new Map(groups.flatMap((group) => group.inner.map((site) => [site, group] as const)));
  const reach = groups.length === 1 && groupOf.size <= 30 ? 12 : 2.7 * radius;
  const within = curves.filter(({ link }) => {
    const { u, v, added } = scene.links[link];
    return !added && groupOf.has(u) && groupOf.get(u) === groupOf.get(v);
  });
  const discs = visible.filter((site) => groupOf.has(site)).map((site) => disc(points[site], reach));
  const bands = within.map((curve) => pathOf(curve, scene.directed));
  return [
    shape('g', { opacity: GROUP_OPACITY, class: 'groups' }, [
      ...paths(bands, stroke(palette.group, 1.5 * reach)),
      ...paths(discs, { fill: palette.group }),
    ]),
  ];
}
