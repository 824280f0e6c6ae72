/** Which properties of a layer's lines name their ends. */
import type { Metric } from '../../geometry/metric.js';
import { InputError } from '../../model/errors.js';
import { ADDED, numberOf, positionOf } from '../../network/attributes.js';
import { endsNamed, type Ends } from '../../network/names.js';
import { option, say, type Message } from '../../text/message.js';
import { quoted, quotedList } from '../../text/words.js';
import type { ReadOptions } from '../source.js';
import type { Feature, Layer } from './layer.js';
import { idIn, namesOf } from './properties.js';

export type EndNames = readonly [string, string];

/** The properties that name the ends of a layer's lines, if any do. */
export function endNamesOf(
  layer: Layer,
  links: readonly Feature[],
  { source, target, file, join }: ReadOptions,
  metric: Metric,
  notes: Message[],
): EndNames | undefined {
  if (layer.ends) return layer.ends;
  const names = namesOf(links, layer.file);
  const chosen = (asker: Message, wanted: string | number = ''): string => {
    const name = names[positionOf(names, String(wanted))] ?? names[Number(wanted) - 1];
    if (name !== undefined) return name;
    const known = names.length > 0 ? `choose from ${quotedList(names)}` : 'they have none';
    throw new InputError(say`the lines have no property ${quoted(wanted)} for ${asker}; ${known}`, {
      file: layer.file,
    });
  };
  // The flags need not fit a further file, nor one that netbrace wrote.
  const mustFit = layer.file === file && !names.includes(ADDED);
  if ((source ?? target) !== undefined && (mustFit || positionOf(names, String(source)) >= 0))
    return [chosen(option('source'), source), chosen(option('target'), target)];
  if (names.includes(ADDED) && names.includes('source')) return ['source', 'target'];
  const found = endsNamed(names) ?? shortenedEnds(names);
  if (!found) return undefined;
  const ends = [names[found.source], names[found.target]] as const;
  if (join !== undefined || !belieShapes(links, ends, metric)) return ends;
  notes.push(
    say`${quotedList(ends)} do not fit where the lines lie, so they are not read as their ends. If they are, give ${option('join', 'names')}.`,
  );
  return undefined;
}

/** Whether the names leave most ends unnamed, as a tag `source` on a few ways does. */
export function areSparse(links: readonly Feature[], ends: EndNames): boolean {
  let named = 0;
  for (const { properties } of links)
    for (const name of ends) if (idIn(properties[name]) !== undefined) named++;
  return named > 0 && named < links.length;
}

/** A shapefile cuts names to ten characters, so that the shorter mark keeps more of their stem: `start_node`, `end_node_n`. */
function shortenedEnds(names: readonly string[]): Ends | undefined {
  for (const cut of names.filter((name) => name.length === 10 && /^(to|end)/i.test(name)).slice(0, 5)) {
    for (let length = 9; length > 6; length--) {
      const found = endsNamed(names.map((name) => (name === cut ? cut.slice(0, length) : name)));
      if (found) return found;
    }
  }
  return undefined;
}

const SAMPLE = 2000;
const DATE = /^(19|20)\d\d($|\d{4}$|[-/]\d)|^\d\d?[-/.]\d\d?[-/.]\d{2,4}\b/;

type Tip = readonly [number, number];

interface Line {
  readonly ids: readonly string[];
  readonly tips: readonly Tip[];
  readonly length: number;
}

/**
 * Names hold against the drawing, with two exceptions: the termini of a whole route on each of its pieces,
 * which would make parallel links of a chain; and dates or measures, where the lines that share one do not meet.
 */
function belieShapes(links: readonly Feature[], ends: EndNames, metric: Metric): boolean {
  const lines = links.slice(0, SAMPLE).flatMap(({ properties, shape }): Line[] => {
    const ids = ends.flatMap((name) => idIn(properties[name]) ?? []);
    const tips = shape.lines.slice(0, 10).flatMap((path): Tip[] => [
      [path[0], path[1]],
      [path[path.length - 2], path[path.length - 1]],
    ]);
    return tips.length > 0 && ids.length === 2
      ? [{ ids, tips, length: metric.distance(...tips[0], ...tips[tips.length - 1]) }]
      : [];
  });
  const commonTips = (a: Line, b: Line): number =>
    a.tips.filter((tip) =>
      b.tips.some((other) => metric.distance(...tip, ...other) <= Math.max(a.length, b.length) / 2),
    ).length;
  const commonIds = (a: Line, b: Line): number => a.ids.filter((id) => b.ids.includes(id)).length;
  const namesakes = pairsSharing(lines, ({ ids }) => ids);
  const neighbours = pairsSharing(lines, ({ tips }) => tips.map(String));
  const chained = neighbours.filter(([a, b]) => commonIds(a, b) === 2 && commonTips(a, b) === 1);
  if (2 * chained.length > neighbours.length) return true;

  const values = lines.flatMap(({ ids }) => ids);
  const areDates = values.every((value) => DATE.test(value));
  const mayMeasure =
    values.every((value) => !Number.isNaN(numberOf(value))) && !/node|bus|site|vert|junc|id$/i.test(ends[0]);
  const odd =
    namesakes.filter(([a, b]) => commonTips(a, b) === 0).length +
    neighbours.filter(([a, b]) => commonIds(a, b) === 0).length;
  return 2 * odd > namesakes.length + neighbours.length && (areDates || (mayMeasure && odd > 2));
}

/** Each line with the last one before it that has one of its keys. */
function pairsSharing(lines: readonly Line[], keysOf: (line: Line) => readonly string[]): [Line, Line][] {
  const last = new Map<string, Line>();
  return lines.flatMap((line) =>
    keysOf(line).flatMap((key): [Line, Line][] => {
      const other = last.get(key) ?? line;
      last.set(key, line);
      return other === line ? [] : [[other, line]];
    }),
  );
}
