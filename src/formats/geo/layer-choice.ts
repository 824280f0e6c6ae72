/** Which layers of an archive or a GeoPackage make the network, and the notes that say so. */
import { InputError } from '../../model/errors.js';
import { option, present, say, type Message } from '../../text/message.js';
import { quoted, quotedList } from '../../text/words.js';
import { describeLeftOut } from '../source.js';
import type { Layer, Layers } from './layer.js';

const MOST_NAMED = 30;

/** @param sheet names or positions from 1, with commas between them. A file's folder and extension may be left out. */
export function chooseLayers(names: readonly string[], sheet: string | number, file?: string): string[] {
  const stemOf = (name: string): string => name.replace(/^.*\/|\.(shp|kml|gpkg)$/gi, '').toLowerCase();
  const find = (wanted: string): string | undefined =>
    names.find((name) => name === wanted) ??
    names.find((name) => stemOf(name) === stemOf(wanted)) ??
    names[Number(wanted) - 1];
  const list = find(String(sheet)) === undefined ? String(sheet).split(',') : [String(sheet)];
  const chosen = list.map((wanted) => {
    const name = find(wanted) ?? find(wanted.trim());
    if (name !== undefined) return name;
    throw new InputError(
      `there is no layer ${quoted(wanted)}; choose from ${quotedList(names, MOST_NAMED)}`,
      { file },
    );
  });
  return [...new Set(chosen)];
}

/** @param members what was read, by name; one at least */
export function combineLayers(
  members: ReadonlyMap<string, readonly Layer[]>,
  container: string,
  further: readonly Message[],
): Layers {
  const isFilled = ({ features }: Layer): boolean => features.length > 0;
  const filled = [...members.keys()].filter((name) => members.get(name)?.some(isFilled));
  const empty = [...members.keys()].filter((name) => !filled.includes(name));
  const all = [...members.values()].flat();
  const [first, ...others] = filled.length > 0 ? all.filter(isFilled) : all;
  const notes = present([
    filled.length > 1 &&
      say`Read ${quotedList(filled, MOST_NAMED)} of the ${container} as one network. To choose layers, give ${option('sheet')}.`,
    describeLeftOut(empty, 'empty layer'),
    ...further,
    ...(first.notes ?? []),
  ]);
  return { layers: [{ ...first, notes }, ...others] };
}
