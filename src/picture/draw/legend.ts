import type { Scene } from '../scene/scene.js';
import { badgeShapes, showsOrder, type Badge } from './badges.js';
import { noEntryShapes } from './forbidden.js';
import { DASHED, DOTTED } from './links.js';
import type { Overlay } from './overlay.js';
import type { Palette } from './palette.js';
import { riskKeys } from './risks.js';
import { cross, disc, paths, stroke, type Shape } from './shape.js';
import { GROUP_OPACITY, markShapes, nearMissShapes, sourceShapes, type SiteState } from './sites.js';
import { openPointShapes, valveShapes } from './equipment.js';
import { weakStyle } from './weak-spots.js';

export const KEY = { width: 26, height: 18 };
const MIDDLE = { x: KEY.width / 2, y: KEY.height / 2 };
const LINE = 'M2 9H24';

export interface LegendEntry {
  readonly words: string;
  /** Drawn within `KEY`. */
  readonly key: readonly Shape[];
}

/** An entry for each kind of mark that is on the map. */
export function legendFor(scene: Scene, overlay: Overlay, palette: Palette): LegendEntry[] {
  const { failure, cutOff, saved, groups, toS } = overlay;
  const { ways } = scene.ground;
  const isLeft = scene.isPartial && overlay.weakSpots?.length;
  const noun = scene.directed ? 'arc' : 'link';
  const line = (data: string, colour: string, width: number, dashes?: string): Shape[] =>
    paths([data], { ...stroke(colour, width), 'stroke-dasharray': dashes });
  const newLink = (colour: string, style = {}): Shape[] =>
    paths([ways ? LINE : 'M2 12Q13 1 24 12'], { ...stroke(colour, ways ? 3.2 : 2.4), ...style });
  const [first, second] = scene.comparison?.names ?? [];
  const mark = (state: SiteState): Shape[] => markShapes(state, [MIDDLE], 3.8, palette);
  const cutLink = [
    ...paths([LINE], { ...stroke(palette.failed, 1.8), ...DASHED }),
    ...line(cross(MIDDLE, 3.5), palette.failed, 2),
  ];
  const shading = paths([disc(MIDDLE, 8)], { fill: palette.group, opacity: GROUP_OPACITY });
  const weak = (share: number): Shape[] => {
    const { colour, opacity } = weakStyle(share, palette);
    return paths([disc(MIDDLE, 4.5 + 4.5 * share)], { fill: colour, opacity });
  };
  const badge = (colour: Badge['colour']): Shape[] => badgeShapes({ ...MIDDLE, number: 1, colour }, palette);
  const entries: [present: unknown, words: string, key: Shape[]][] = [
    [
      scene.links.some(({ added }) => !added),
      `Existing ${noun}`,
      line(LINE, ways ? palette.quiet : palette.link, 1.5),
    ],
    [
      scene.links.some(({ tie }) => tie),
      'Tie: open in normal use',
      [
        ...paths([LINE], { ...stroke(palette.groupInk, 2.4), ...DOTTED }),
        ...openPointShapes([MIDDLE], palette),
      ],
    ],
    [
      scene.links.some(({ valves }) => valves?.length),
      'Valve',
      valveShapes([{ ...MIDDLE, angle: 0 }], palette),
    ],
    [
      !overlay.hidePlan && scene.links.some(({ added }) => added),
      first ? `Only in ${first}` : `New ${noun}`,
      newLink(palette.added),
    ],
    [second, `Only in ${second}`, newLink(palette.failed, DASHED)],
    [
      second && scene.links.some(({ added, side }) => added && side === undefined),
      'In both',
      newLink(palette.site),
    ],
    [scene.sites.some(({ role }) => role === 'tap'), 'Tap on an existing link', mark('tap')],
    [scene.sites.some(({ role }) => role === 'branch'), 'Branch of new links', mark('branch')],
    [ways?.length, 'Way', line(LINE, palette.way, 1.5)],
    [showsOrder(overlay) && scene.links.some(({ order }) => order), 'Order to build in', badge('added')],
    [toS, 'Link to s; its capacity m follows the name', line(LINE, palette.quiet, 1.2, '0.5 4')],
    ...riskKeys(scene, overlay, palette),
    [scene.sites.some(({ role }) => role === 'unprotected'), 'Not protected', mark('unprotected')],
    [scene.sites.some(({ role }) => role === 'medium'), 'Shared medium', mark('medium')],
    [scene.sites.some(({ placed, role }) => placed && !role), 'Position estimated', mark('placed')],
    [
      scene.sites.some(({ nearMiss }) => nearMiss),
      'Near miss: close to a line, not joined',
      nearMissShapes([MIDDLE], 7.5, palette),
    ],
    [
      scene.sites.some(({ source }) => source),
      'Source',
      [...sourceShapes([MIDDLE], 3, palette), ...mark('plain')],
    ],
    [
      scene.forbidden?.length || scene.sites.some(({ closed }) => closed),
      'No new link here',
      noEntryShapes([MIDDLE], 6, palette),
    ],
    [
      overlay.weakSpots?.length,
      `${isLeft ? 'Still exposed' : 'Weak spot'}: the larger, the worse`,
      weak(0.5),
    ],
    [overlay.weakSpots?.length, 'Rank', badge('failed')],
    [failure?.sites.length, 'Site down', mark('down')],
    [failure?.links.length, `Cut ${noun}`, cutLink],
    [cutOff?.length, isLeft ? 'Can still be cut off' : 'Cut off', mark('cutOff')],
    [saved?.length, 'Saved by the plan', mark('saved')],
    [groups?.length, toS ? 'Inner set' : `Part, with the ${noun}s that it is short of`, shading],
    [groups?.some(({ wall }) => wall.length > 0), toS ? 'Wall' : 'Site that a part depends on', mark('wall')],
  ];
  return entries.filter(([present]) => present).map(([, words, key]) => ({ words, key }));
}

/** Where the positions come from. */
export function groundCredit({ ground }: Scene): string {
  if (ground.kind === 'layout') return 'Automatic layout: positions have no meaning.';
  const ways = ground.isOpenStreetMap && 'Ways © OpenStreetMap contributors, openstreetmap.org/copyright.';
  return [ground.land && 'Map: Natural Earth.', ways].filter(Boolean).join(' ');
}
