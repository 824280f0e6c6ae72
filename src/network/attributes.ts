import type { Place } from '../model/errors.js';
import type { AttributeValue, Column, Network } from '../model/network.js';
import { checkLimit, LIMITS, pastLimit } from './limits.js';

/** On the records that netbrace writes: 0 for an original one, 1 for a plan's, 2 for the next plan's. */
export const ADDED = 'netbrace_added';
/** The number of parallel links that a record stands for, where a row for each would be too many. */
export const COUNT = 'netbrace_count';
/** On a network that netbrace writes: the kind of its coordinates. */
export const COORDINATE_KIND = 'netbrace_coordinates';

/** True on the records that a workbook has on hidden rows. */
export const HIDDEN = 'netbrace_hidden';

/** True on the vertices that stand for shared media, as GraphML's hyperedges do. */
export const SHARED = 'netbrace_shared';

/** A vertex's id, where the written format cannot spell it. */
export const TRUE_ID = 'netbrace_id';

export type Columns = ReadonlyMap<string, Column>;

/** Collects attribute values by name and row. */
export class ColumnsBuilder {
  readonly columns = new Map<string, (AttributeValue | undefined)[]>();

  private values = 0;

  constructor(private readonly place: Place = {}) {}

  set(name: string, row: number, value: AttributeValue | undefined): void {
    if (value === undefined) return;
    if (++this.values > LIMITS.values) throw pastLimit('values', this.place);
    this.column(name)[row] = value;
  }

  /** Gives a default to the first `rows` rows where they have no value. */
  fill(name: string, rows: number, value: AttributeValue): void {
    checkLimit('values', (this.values += rows), this.place);
    const column = this.column(name);
    for (let row = 0; row < rows; row++) column[row] ??= value;
  }

  column(name: string): (AttributeValue | undefined)[] {
    let column = this.columns.get(name);
    if (!column) {
      checkLimit('attributes', this.columns.size + 1, this.place);
      this.columns.set(name, (column = []));
    }
    return column;
  }
}

/** A column's value, with NaN as no value. */
export function valueAt(column: Column | undefined, row: number): AttributeValue | undefined {
  const value = column?.[row];
  return Number.isNaN(value) ? undefined : value;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/** A number, or text that plainly spells one; otherwise NaN. */
export function numberOf(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && DECIMAL.test(value.trim()) ? Number(value) : NaN;
}

/** Text as a number where nothing that matters is lost by it: `2.50`, but not `007` or twenty digits. */
export function typed(text: string): string | number {
  if (!DECIMAL.test(text) || /^(\+|-?0\d)/.test(text) || /^-?\d{16,}$/.test(text)) return text;
  const value = Number(text);
  return Number.isFinite(value) ? value : text;
}

/** Whether a value is true, as programs, databases and people write that. */
export function saysYes(value: unknown): boolean {
  return (
    ['string', 'number', 'boolean'].includes(typeof value) &&
    /^(true|t|yes|y|x|1|1\.0|wahr|ja|vrai|oui)$/i.test(String(value))
  );
}

/** Whether the value of a `directed` flag or of an edge's type marks an arc, however its writer spells that. */
export function saysDirected(value: unknown): boolean {
  return saysYes(value) || (typeof value === 'string' && /^dir(ected)?$/i.test(value));
}

/** A name without case, accents, spaces and punctuation: `From Bus` and `from_bus` are both `frombus`. */
export function plainName(name: string): string {
  // Unicode classes are slow to compile, and most names do without.
  if (/^[ -~]*$/.test(name)) return name.toLowerCase().replace(/[^a-z0-9]/g, '');
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The position of the name that the user means: the exact one, else the only one that is plainly the same. */
export function positionOf(names: readonly string[], wanted: string): number {
  if (names.includes(wanted)) return names.indexOf(wanted);
  const plain = names.map(plainName);
  const key = plainName(wanted);
  return key !== '' && plain.indexOf(key) === plain.lastIndexOf(key) ? plain.indexOf(key) : -1;
}

/** `name`, or `name_2`, `name_3` and so on if that is taken. */
export function freeName(name: string, taken: { has(name: string): boolean }): string {
  let free = name;
  for (let suffix = 2; taken.has(free); suffix++) free = `${name}_${suffix}`;
  return free;
}

/** On the vertices that a plan has added: `tap` or `branch`. They need nothing. */
export const JOINT = 'netbrace_joint';

export function isJoint({ vertexAttributes }: Pick<Network, 'vertexAttributes'>, vertex: number): boolean {
  return Boolean(valueAt(vertexAttributes.get(JOINT), vertex));
}

/** On the parts of a link that taps have cut: the share of its length, and the ids of its two ends. */
export const SHARE = 'netbrace_share';
export const PART_OF = 'netbrace_part_of';
