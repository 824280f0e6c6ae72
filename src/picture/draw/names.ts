import { formatted } from '../../text/words.js';
import { linksAt } from '../scene/incidence.js';
import { isJointSite } from '../scene/scene.js';
import { chordLength, CROWD, pointOn, type Frame } from './frame.js';
import type { Label } from './labels.js';
import { isShown, MOST_STRANDS } from './links.js';
import { markedSites, type Overlay } from './overlay.js';
import type { Palette } from './palette.js';
import { riskLabels } from './risks.js';
import { statesOf } from './sites.js';
import { shortened } from './text.js';

const LONGEST_NAME = 48;
/** The tags of up to this many groups are written whatever they cover. */
const FEW_GROUPS = 40;
/** Taps and branches are named only among so few sites. */
const FEW_SITES = 20;

/** All that could be written on the map, the most needed first. */
export function labelsFor(frame: Frame, overlay: Overlay, palette: Palette): Label[] {
  const { marked, others } = siteNames(frame, overlay, palette);
  const { needed, optional } = linkCounts(frame, overlay, palette);
  return [
    ...marked,
    ...tags(frame, overlay, palette),
    ...needed,
    ...riskLabels(frame, overlay, palette),
    ...others,
    ...optional,
  ];
}

function siteNames(frame: Frame, overlay: Overlay, palette: Palette): Record<'marked' | 'others', Label[]> {
  const { scene, points, visible, radius } = frame;
  const states = statesOf(frame, overlay);
  const marked = markedSites(scene, overlay);
  const size = scene.sites.length <= 15 ? 14 : visible.length <= 60 ? 12 : visible.length <= 150 ? 11 : 10;

  const label = (site: number): Label => ({
    site,
    text:
      shortened(scene.sites[site].name, LONGEST_NAME) +
      (overlay.toS?.[site] ? ` · ${formatted(overlay.toS[site])}` : ''),
    at: points[site],
    gap: marked.has(site)
      ? 11
      : radius +
        (scene.sites[site].source || scene.sites[site].closed
          ? 6
          : states[site] === 'plain' && !overlay.groups
            ? 3
            : 5),
    size: marked.has(site) ? Math.max(size, 12) : size,
    colour:
      states[site] === 'down' || states[site] === 'cutOff'
        ? palette.failed
        : scene.sites[site].role
          ? palette.quiet
          : palette.ink,
    bold: marked.has(site),
    urgent: marked.has(site),
  });
  const at = linksAt(scene);
  const weight = (site: number): number =>
    at[site].reduce((sum, link) => sum + (scene.links[link].added ? 3 : 1), 0);
  const others =
    visible.length > CROWD ? [] : visible.filter((site) => !marked.has(site) && !scene.sites[site].unnamed);
  const joints = visible.filter(
    (site) => visible.length <= FEW_SITES && !marked.has(site) && isJointSite(scene.sites[site]),
  );
  return {
    marked: visible.filter((site) => marked.has(site)).map(label),
    others: [...others.sort((one, other) => weight(other) - weight(one)), ...joints].map(label),
  };
}

function tags({ points, visible, radius }: Frame, { groups = [] }: Overlay, palette: Palette): Label[] {
  const inSight = new Set(visible);
  const labels = groups.flatMap(({ inner, lacks }): Label[] => {
    const site = inner.find((member) => inSight.has(member));
    if (site === undefined || !lacks) return [];
    const urgent = groups.length <= FEW_GROUPS;
    return [
      {
        text: `+${lacks}`,
        at: points[site],
        gap: 2.7 * radius,
        size: 11,
        colour: palette.groupInk,
        bold: true,
        urgent,
      },
    ];
  });
  return labels.length <= CROWD / 2 ? labels : [];
}

/** Counts, and the marks of new links. Only a heavy new link needs its own more than a site needs its name. */
function linkCounts(
  frame: Frame,
  overlay: Overlay,
  palette: Palette,
): Record<'needed' | 'optional', Label[]> {
  const counts = { needed: [] as Label[], optional: [] as Label[] };
  if (frame.visible.length > CROWD || frame.curves.length > 4 * CROWD) return counts;
  for (const curve of frame.curves) {
    const { count, added, marks = [], midway } = frame.scene.links[curve.link];
    const heavy = count > MOST_STRANDS;
    const worthIt = added ? count > 1 : heavy && chordLength(curve) > 50;
    const words = [
      ...(worthIt ? [`×${formatted(count)}`] : []),
      ...(chordLength(curve) > 40 ? [...(midway ? [midway] : []), ...marks] : []),
    ];
    if (words.length === 0 || !isShown(frame, overlay, curve.link)) continue;
    counts[heavy && added ? 'needed' : 'optional'].push({
      text: words.map((each) => shortened(each, LONGEST_NAME)).join(', '),
      at: pointOn(curve, 0.5),
      gap: added ? 5 : 0,
      size: 10,
      colour: added ? palette.added : palette.ink,
      bold: added && worthIt,
    });
  }
  return counts;
}
