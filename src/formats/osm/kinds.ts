/** Which ways of OpenStreetMap are the network's lines, and which are areas that may be its sites. */
import { InputError } from '../../model/errors.js';
import { parseSelector, type Selector } from '../../network/selector.js';
import { option, say } from '../../text/message.js';
import { counted, listed, quoted, quotedList } from '../../text/words.js';
import type { ReadOptions } from '../source.js';
import type { Tags } from './elements.js';

/** The keys that say what a line is, with the values for which even a closed way is one. */
const LINES = new Map([
  ['power', /^(line|minor_line|cable)$/],
  ['highway', /^(?!services$|rest_area$|platform$)/],
  ['railway', /^(?!station$|platform$|turntable$|roundhouse$|yard$)/],
  ['waterway', /^(river|stream|canal|drain|ditch)$/],
  ['man_made', /^pipeline$/],
  ['communication', /^line$/],
  ['telecom', /^(line|cable)$/],
  ['aerialway', /^(?!station$)/],
  ['route', /^ferry$/],
]);

/** Other lines are told by a key that is no mere detail. */
const DETAIL = /^(name|ref|source|note|fixme|created_by|operator|layer|access|area)$|:/i;

function kindOf(tags: Tags): string | undefined {
  for (const key of LINES.keys()) if (tags[key] !== undefined) return key;
  return Object.keys(tags).find((key) => !DETAIL.test(key));
}

function isArea(tags: Tags, isClosed: boolean): boolean {
  if (!isClosed || tags.area !== undefined) return isClosed && tags.area !== 'no';
  const kind = kindOf(tags) ?? '';
  return !LINES.get(kind)?.test(tags[kind] ?? '');
}

/** Sorts the ways as they come. Without a selector it takes the lines, as long as they are of one kind. */
export class WayChoice {
  /** All that the file has. */
  ways = 0;
  /** For each kind of line, how many ways have each value. */
  private readonly kinds = new Map<string, Map<string, number>>();
  private readonly selector?: Selector;

  constructor(private readonly options: ReadOptions) {
    if (typeof options.only === 'string') this.selector = parseSelector(options.only);
  }

  /** A tag that every line needs, in order to pass the selector again. */
  get key(): string | undefined {
    return this.selector?.name ?? [...this.kinds.keys()][0];
  }

  readonly keeps = (tags: Tags, isClosed: boolean, id: number): boolean => {
    this.ways++;
    const kind = isArea(tags, isClosed) ? undefined : kindOf(tags);
    if (kind !== undefined) {
      const values = this.kinds.get(kind) ?? new Map<string, number>();
      const value = values.size < 1000 ? (tags[kind] ?? '') : '';
      this.kinds.set(kind, values.set(value, (values.get(value) ?? 0) + 1));
    }
    if (!this.selector)
      return this.kinds.size < 2 && (!isArea(tags, isClosed) || LINES.has(kindOf(tags) ?? ''));
    return this.isSelected(tags, id) || (isArea(tags, isClosed) && this.valueIn(tags) !== undefined);
  };

  /** Of a way that was kept, once all have been seen. An area that is selected is a line, unless areas are sites. */
  roleOf(tags: Tags, isClosed: boolean, id: number): 'line' | 'area' | undefined {
    const isOutline = isArea(tags, isClosed);
    if (this.selector)
      return this.isSelected(tags, id) && !(isOutline && this.options.areas) ? 'line' : 'area';
    return kindOf(tags) !== this.key ? undefined : isOutline ? 'area' : 'line';
  }

  /** Refuses a file in which the choice is open, or empty. */
  check(lines: number): void {
    const { only, file } = this.options;
    if (lines > 0 && (this.selector || this.kinds.size < 2)) return;
    const kinds = Array.from(this.kinds, ([key, counts]) => {
      const values = [...counts].sort((a, b) => b[1] - a[1]).map(([value]) => value);
      const ways = [...counts.values()].reduce((sum, count) => sum + count);
      return { key, values, ways };
    }).sort((a, b) => Number(LINES.has(b.key)) - Number(LINES.has(a.key)) || b.ways - a.ways);
    if (kinds.length === 0) throw new InputError('found no ways that are lines', { file });
    const spelt = ({ key, values }: (typeof kinds)[number]): string =>
      `${key}=${values.length > 3 ? '*' : values.join()}`;
    const values = kinds.find(({ key }) => key === this.key)?.values;
    const list = listed(kinds, (kind) => `${quoted(spelt(kind))} (${counted(kind.ways, 'way')})`, 15);
    throw new InputError(
      this.selector
        ? say`${option('only')} ${quoted(only)} matches no way; ${values ? `${quoted(this.key)} has the values ${quotedList(values, 30)}` : `the file has ${list}`}`
        : say`the file has several kinds of line: ${list}; choose with ${option('only')}, as in ${option('only', spelt(kinds[0]))}`,
      { file },
    );
  }

  private isSelected(tags: Tags, id: number): boolean {
    return this.selector?.accepts(this.key === 'id' ? id : this.valueIn(tags)) ?? false;
  }

  /** Keys are mostly in lower case, and users may not be. */
  private valueIn(tags: Tags): string | undefined {
    const key = this.key ?? '';
    const value = tags[key] ?? tags[key.toLowerCase()];
    return typeof value === 'string' ? value : undefined;
  }
}
