import { formatted } from '../../text/words.js';
import type { Plot, Point } from '../scene/scene.js';
import type { Palette } from './palette.js';
import { disc, paths, shape, stroke, tenths, xy, type Shape } from './shape.js';
import { textWidth } from './text.js';

export const PLOT_KEY =
  'A full dot is proven the least for its limit. An open one is the best found, with a line down to its bound. The ring is this plan.';

type Ticks = readonly { readonly value: number; readonly text: string }[];

/** The ticks of both axes, and the pixels between which the x axis runs. */
export function axesOf(
  { points, plan }: Plot,
  width: number,
): { xs: Ticks; ys: Ticks; left: number; right: number } {
  const [xs, ys] = (['x', 'y'] as const).map((key) =>
    ticksUpTo(
      Math.max(plan?.[key] ?? 0, ...points.map((point) => point[key])),
      key === 'x' && width > 500 ? 8 : 4,
    ),
  );
  return { xs, ys, left: 10 + Math.max(...ys.map(({ text }) => textWidth(text, 11))), right: width - 24 };
}

/** The exposure that is left against what is spent. Nothing is known between two points, so the line runs in steps. */
export function plotShapes(plot: Plot, width: number, height: number, palette: Palette): Shape[] {
  const { axis, points, plan } = plot;
  const { xs, ys, left, right } = axesOf(plot, width);
  const [top, bottom] = [26, height - 38];
  const at = ({ x, y }: Point): Point => ({
    x: left + ((right - left) * x) / xs[xs.length - 1].value,
    y: bottom - ((bottom - top) * y) / ys[ys.length - 1].value,
  });
  const text = (words: string, { x, y }: Point, anchor: string, fill = palette.quiet): Shape =>
    shape('text', { x: tenths(x), y: tenths(y), 'font-size': 11, 'text-anchor': anchor, fill }, words);
  const steps = points
    .map(at)
    .map(({ x, y }, index) => (index === 0 ? `M${xy({ x, y })}` : `H${tenths(x)}V${tenths(y)}`));
  const dots = (proven: boolean): string[] =>
    points.filter(({ bound }) => (bound === undefined) === proven).map((point) => disc(at(point), 3.5));
  const gaps = points.flatMap(({ x, y, bound }) =>
    bound === undefined ? [] : [`M${xy(at({ x, y }))}V${tenths(at({ x, y: bound }).y)}m-3 0h6`],
  );
  return [
    ...paths(
      ys.map(({ value }) => `M${xy(at({ x: 0, y: value }))}H${right}`),
      stroke(palette.coast, 0.6),
    ),
    ...ys.map((tick) => text(tick.text, { x: left - 8, y: at({ x: 0, y: tick.value }).y + 4 }, 'end')),
    ...xs.map((tick) => text(tick.text, { x: at({ x: tick.value, y: 0 }).x, y: bottom + 18 }, 'middle')),
    text('Exposure left', { x: 0, y: 12 }, 'start', palette.ink),
    text(axis, { x: (left + right) / 2, y: height - 4 }, 'middle', palette.ink),
    ...paths([steps.join('')], { ...stroke(palette.added, 1.8), class: 'curve' }),
    ...paths(gaps, stroke(palette.failed, 1.4)),
    ...paths(dots(true), { fill: palette.added }),
    ...paths(dots(false), { ...stroke(palette.added, 1.4), fill: palette.paper }),
    ...paths(plan ? [disc(at(plan), 7.5)] : [], stroke(palette.ink, 1.4)),
  ];
}

/** About `count` round values, from 0 to `most` or just beyond. */
function ticksUpTo(most: number, count: number): Ticks {
  const rough = (most || count) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const round = ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10) * power;
  const step = Number.isInteger(most) ? Math.max(1, round) : round;
  const decimals = Math.min(20, Math.max(0, -Math.floor(Math.log10(step))));
  return Array.from({ length: 1 + Math.max(1, Math.ceil(most / step)) }, (_, index) => ({
    value: index * step,
    text:
      step >= 1e6 && index > 0 ? `${formatted((index * step) / 1e6)} M` : formatted(index * step, decimals),
  }));
}
