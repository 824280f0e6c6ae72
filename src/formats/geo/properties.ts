/** What a feature's properties mean: which name a line's ends, which is a point's id, and the rest as attributes. */
import { InputError } from '../../model/errors.js';
import { quoted, quotedList } from '../../model/words.js';
import { ADDED, positionOf, typed, type ColumnsBuilder } from '../../network/attributes.js';
import { checkLimit } from '../../network/limits.js';
import { endsNamed, means } from '../../network/names.js';
import { isFields } from '../../network/shapes.js';
import type { ReadOptions } from '../source.js';
import type { Feature, Layer } from './layer.js';
import type { Metric } from './metric.js';

export type EndNames = readonly [string, string];

export function namesOf(features: readonly Feature[], file?: string): string[] {
  const names = new Set<string>();
  for (const { properties } of features) for (const name in properties) names.add(name);
  checkLimit('attributes', names.size, { file });
  return [...names];
}

/** The id that a property holds, by itself or as the site that it stands for. Undefined if it is blank. */
export function idIn(value: unknown): string | undefined {
  const id = isFields(value) ? (value.id ?? value.name) : value;
  return (typeof id === 'string' && id.trim() !== '') || typeof id === 'number' ? String(id) : undefined;
}

/** The properties that name the ends of a layer's lines, if any do. */
export function endNamesOf(
  layer: Layer,
  links: readonly Feature[],
  { source, target, file }: ReadOptions,
  metric: Metric,
  notes: string[],
): EndNames | undefined {
  if (layer.ends) return layer.ends;
  const names = namesOf(links, layer.file);
  const chosen = (flag: string, wanted: string | number = ''): string => {
    const name = names[positionOf(names, String(wanted))] ?? names[Number(wanted) - 1];
    if (name !== undefined) return name;
    const known = names.length > 0 ? `choose from ${quotedList(names)}` : 'they have none';
    throw new InputError(`the lines have no property ${quoted(wanted)} for ${flag}; ${known}`, {
      file: layer.file,
    });
  };
  // The flags need not fit a further file, nor one that netbrace wrote.
  const mustFit = layer.file === file && !names.includes(ADDED);
  if ((source ?? target) !== undefined && (mustFit || positionOf(names, String(source)) >= 0))
    return [chosen('--source', source), chosen('--target', target)];
  if (names.includes(ADDED) && names.includes('source')) return ['source', 'target'];
  const found = endsNamed(names);
  if (!found) return undefined;
  const ends = [names[found.source], names[found.target]] as const;
  if (fitShapes(links, ends, metric)) return ends;
  notes.push(
    `${quotedList(ends)} do not fit where the lines lie, so they are not read as their ends. If they are, name them with --source and --target.`,
  );
  return undefined;
}

/**
 * Whether lines that share a name mostly meet, and lines that meet mostly share a name. Dates under `start`
 * and `end` fail this, and so do the termini of a whole route on each of its pieces.
 */
function fitShapes(links: readonly Feature[], ends: EndNames, metric: Metric): boolean {
  interface Seen {
    readonly ids: readonly (string | undefined)[];
    readonly tips: readonly (readonly [number, number])[];
    readonly length: number;
  }
  const [byId, byPlace] = [new Map<unknown, Seen>(), new Map<unknown, Seen>()];
  const votes = { agree: 0, disagree: 0 };
  const vote = (
    seen: Map<unknown, Seen>,
    key: unknown,
    line: Seen,
    agrees: (other: Seen) => boolean,
  ): void => {
    const other = seen.get(key);
    if (other && other !== line) votes[agrees(other) ? 'agree' : 'disagree']++;
    seen.set(key, line);
  };
  for (const { properties, shape } of links.slice(0, 2000)) {
    const ids = ends.map((name) => idIn(properties[name]));
    const tips = shape.lines
      .slice(0, 10)
      .flatMap((path) => [path.slice(0, 2), path.slice(-2)] as [number, number][]);
    if (tips.length === 0 || ids.includes(undefined)) continue;
    const line = { ids, tips, length: metric.distance(...tips[0], ...tips[tips.length - 1]) };
    const gaps = (other: Seen): number[] =>
      tips.map((tip) => Math.min(...other.tips.map((end) => metric.distance(...tip, ...end))));
    // Two lines with the same two names have both their ends in common.
    const meets = (other: Seen): boolean =>
      gaps(other).filter((gap) => gap <= Math.max(line.length, other.length) / 2).length >=
      (ids.every((id) => other.ids.includes(id)) ? 2 : 1);
    for (const id of ids) vote(byId, id, line, meets);
    for (const tip of tips)
      vote(byPlace, tip.join(), line, (other) => ids.some((id) => other.ids.includes(id)));
  }
  return votes.disagree <= votes.agree;
}

/** The property of the points that holds the most of the `wanted` ids; else the one that is called an id or a name. */
export function keyOf(
  sites: readonly Feature[],
  wanted: ReadonlySet<string>,
  file?: string,
): { key?: string; matches: boolean } {
  const rank = (name: string): number =>
    [name === 'id', means(name, 'id'), means(name, 'label'), true].indexOf(true);
  const names = namesOf(sites, file).sort((a, b) => rank(a) - rank(b));
  const scores = names.map((name) => {
    if (wanted.size === 0) return 0;
    const ids = sites.map(({ properties }) => idIn(properties[name]) ?? '').filter((id) => wanted.has(id));
    // A count of floors may match a few numbered vertices, but not each of them once.
    const distinct = new Set(ids).size;
    return means(name, 'id', 'label') ||
      (distinct === ids.length && 2 * distinct >= Math.min(sites.length, wanted.size))
      ? distinct
      : 0;
  });
  const best = Math.max(0, ...scores);
  if (best > 0) return { key: names[scores.indexOf(best)], matches: true };
  return { key: names.find((name) => means(name, 'id', 'label')), matches: false };
}

/** Lists and objects are kept as JSON text, and their names in `nested`. */
export function copyProperties(
  { properties }: Feature,
  { untyped }: Layer,
  to: { columns: ColumnsBuilder; nested: Set<string>; row: number },
  skipped: readonly string[],
): void {
  for (const name in properties) {
    const value = properties[name];
    if (value === null || value === undefined || skipped.includes(name)) continue;
    if (typeof value === 'object') to.nested.add(name);
    const plain = typeof value === 'object' ? JSON.stringify(value) : (value as string | number | boolean);
    to.columns.set(name, to.row, untyped && typeof plain === 'string' ? typed(plain) : plain);
  }
}
