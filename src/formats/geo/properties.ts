/** A feature's properties as ids and as attributes. */
import { typed, type ColumnsBuilder } from '../../network/attributes.js';
import { checkLimit } from '../../network/limits.js';
import { means } from '../../network/names.js';
import { isFields } from '../../network/shapes.js';
import type { Feature, Layer } from './layer.js';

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
