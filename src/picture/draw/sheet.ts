import { sentence } from '../../text/message.js';
import { counted, listed } from '../../text/words.js';
import { isJointSite, type Scene } from '../scene/scene.js';
import { fitted, PADDING } from './camera.js';
import { fitFrame } from './frame.js';
import { groundShapes } from './ground.js';
import { groundCredit, KEY, legendFor, type LegendEntry } from './legend.js';
import { MAP_STYLE, networkShapes } from './map.js';
import { buildOverview } from './overlay.js';
import { LIGHT } from './palette.js';
import { PLOT_KEY, plotShapes } from './plot.js';
import { markup, shape, type Shape } from './shape.js';
import { shortened, textWidth, wrapped } from './text.js';

const MARGIN = 24;
const PLOT_HEIGHT = 260;
/** Of the failures that a partial plan leaves, so many are listed. */
const MOST_LISTED = 12;

/** A scene as a standalone SVG document: heading, map, legend and small print, on white. */
export function drawSheet(scene: Scene): string {
  const overlay = buildOverview(scene);
  const { width, height } = mapSize(scene);
  const frame = fitFrame(scene, fitted(scene.ground, width, height), overlay);
  const { shapes, labels } = networkShapes(frame, overlay, LIGHT);
  const named = new Set(labels.map(({ site }) => site));
  const unnamed = scene.sites.filter((site, at) => !named.has(at) && !isJointSite(site)).length;

  const column = new Column(width);
  column.write(shortened(scene.title, 300), 13, LIGHT.quiet);
  column.write(scene.headline, 20, LIGHT.ink, 'bold');
  column.skip(4);
  const together = scene.facts.join(' ');
  for (const text of textWidth(together, 13) <= width ? [together] : scene.facts)
    column.write(text, 13, LIGHT.quiet);
  for (const text of scene.warnings) column.write(text, 13, LIGHT.failed, 'bold');
  if (scene.omitted) column.write(scene.omitted, 13, LIGHT.failed, 'bold');
  column.skip(12);
  column.place(height, [
    shape('clipPath', { id: 'window' }, [shape('rect', { width, height, rx: 4 })]),
    shape('g', { 'clip-path': 'url(#window)' }, [
      ...groundShapes(scene.ground, frame.camera, LIGHT),
      ...shapes,
    ]),
  ]);
  column.skip(12);
  column.legend(legendFor(scene, overlay, LIGHT));
  const left = scene.isPartial ? (overlay.weakSpots ?? []) : [];
  for (const [rank, { name, words }] of left.slice(0, MOST_LISTED).entries())
    column.write(`${rank + 1}. ${sentence(name)} ${words}`, 11, LIGHT.ink);
  if (left.length > MOST_LISTED) column.write('The build list has all that is still exposed.', 11, LIGHT.ink);
  const smallPrint = [unnamed > 0 ? `No room for ${counted(unnamed, 'name')}.` : '', groundCredit(scene)];
  column.write(smallPrint.join(' ').trim(), 10, LIGHT.quiet);
  if (scene.plot) {
    column.skip(16);
    column.place(PLOT_HEIGHT + 6, plotShapes(scene.plot, width, PLOT_HEIGHT, LIGHT));
    column.write(PLOT_KEY, 10, LIGHT.quiet);
  }

  const size = { width: width + 2 * MARGIN, height: Math.ceil(column.y + MARGIN - 6) };
  const root = { xmlns: 'http://www.w3.org/2000/svg', ...size, viewBox: `0 0 ${size.width} ${size.height}` };
  return markup(
    shape('svg', { ...root, role: 'img', ...MAP_STYLE }, [
      shape('title', {}, `${scene.title}. ${scene.headline}`),
      shape('desc', {}, description(scene)),
      shape('rect', { ...size, fill: LIGHT.paper }),
      ...column.shapes,
    ]),
  );
}

/** Larger for more sites and on ways, and shaped like the network within reason. */
function mapSize({ ground, sites }: Scene): { width: number; height: number } {
  const { left, top, right, bottom } = ground.bounds;
  const aspect = Math.min(2.4, Math.max(0.9, (right - left + 150) / (bottom - top + 100)));
  const side =
    ground.ways && sites.length > 20
      ? 1100
      : sites.length <= 12
        ? 520
        : sites.length <= 40
          ? 700
          : sites.length <= 150
            ? 850
            : 1000;
  const width = Math.max(640, Math.round(side * Math.sqrt(aspect)));
  // A map of the whole world has edges, so it must fill the width.
  const least = left === ground.world?.left ? (width * (bottom - top)) / (right - left) + 2 * PADDING.y : 0;
  return { width, height: Math.ceil(Math.max(least, side / Math.sqrt(aspect))) };
}

/** The picture for those who cannot see it. */
function description({ sites, links, facts, omitted }: Scene): string {
  const added = links.filter((link) => link.added);
  const list = listed(added, ({ u, v }) => `${sites[u].name} to ${sites[v].name}`, 50);
  return [...facts, list && `New links: ${list}.`, omitted].filter(Boolean).join(' ');
}

/** Sets things one below the other. */
class Column {
  readonly shapes: Shape[] = [];
  y = MARGIN - 4;

  constructor(private readonly width: number) {}

  skip(height: number): void {
    this.y += height;
  }

  place(height: number, shapes: readonly Shape[], x = 0): void {
    this.shapes.push(shape('g', { transform: `translate(${MARGIN + x} ${this.y})` }, shapes));
    this.y += height;
  }

  write(text: string, size: number, fill: string, weight?: 'bold'): void {
    if (!text) return;
    for (const line of wrapped(text, size * (weight ? 1.08 : 1), this.width)) {
      const style = { 'font-size': size, 'font-weight': weight, fill };
      this.shapes.push(shape('text', { x: MARGIN, y: this.y + size, ...style }, line));
      this.y += Math.round(1.35 * size);
    }
  }

  legend(entries: readonly LegendEntry[]): void {
    let x = 0;
    for (const { words, key } of entries) {
      const width = KEY.width + 6 + Math.ceil(textWidth(words, 12));
      if (x + width > this.width) [x, this.y] = [0, this.y + KEY.height + 2];
      this.place(
        0,
        [...key, shape('text', { x: KEY.width + 6, y: 13, 'font-size': 12, fill: LIGHT.ink }, words)],
        x,
      );
      x += width + 18;
    }
    this.y += KEY.height + 4;
  }
}
