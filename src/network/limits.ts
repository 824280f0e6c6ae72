import { LimitError, type Place } from '../model/errors.js';
import { formatted } from '../text/words.js';

/** The limits that docs/formats.md states. */
export const LIMITS = {
  /** Of one input, after unpacking. */
  bytes: 2 ** 30,
  /** Of a JSON document, which has to fit in one string and then on the heap. */
  'bytes of JSON': 400 * 2 ** 20,
  /** Of the XML in one workbook. */
  'bytes in a workbook': 256 * 2 ** 20,
  /** Of one id, cell or value. */
  'bytes in one value': 16 * 2 ** 20,
  vertices: 30_000_000,
  'link records': 50_000_000,
  'graphs in one file': 500_000,
  'levels of nesting': 200,
  /** Distinct names, for the vertices and for the records. */
  attributes: 2_000,
  /** Of attributes, with those that a default fills in. */
  values: 100_000_000,
  'links between DOT subgraphs': 5_000_000,
  /** Of a GeoPackage or an archive. */
  layers: 2_000,
  'features in a layer': 3_000_000,
  /** By `--split`. */
  'cuts in lines': 5_000_000,
  /** Of OpenStreetMap: in the file, and along the ways that are kept. */
  nodes: 60_000_000,
  ways: 5_000_000,
  'bytes in a PBF block': 32 * 2 ** 20,
  columns: 50_000,
} as const;

export function checkLimit(what: keyof typeof LIMITS, amount: number, place?: Place): void {
  if (amount > LIMITS[what]) throw pastLimit(what, place);
}

export function pastLimit(what: keyof typeof LIMITS, place?: Place): LimitError {
  return new LimitError(`this goes past the limit of ${formatted(LIMITS[what])} ${what}`, place);
}
