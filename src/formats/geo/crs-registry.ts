/** The systems that have EPSG codes, and the datums by name, from the table that scripts/tabulate-crs.py writes. */
import { inflateSync } from 'fflate';
import { textOf } from '../../network/utf8.js';
import { CRS_TABLE } from './crs-table.js';

/** The area that it is for, in degrees, and the three or seven parameters of a Helmert transformation to WGS 84. */
export type Shift = readonly [west: number, south: number, east: number, north: number, ...number[]];

export interface Datum {
  /** The half axes of its ellipsoid, in metres. */
  readonly a: number;
  readonly b: number;
  /** Its prime meridian, in degrees east of Greenwich. */
  readonly meridian: number;
  /** The best first. None needs a grid file. */
  readonly shifts: readonly Shift[];
}

export interface Definition {
  /** A PROJ string without the datum. For `longlat`, `+to_meter` is the degrees in one unit. */
  readonly projection: string;
  readonly datum: Datum;
}

/** The last three are columns, with a row for each code. `steps` lead from one code to the next. */
interface Table {
  readonly datums: readonly [names: string, a: number, b: number, meridian: number, shifts: Shift[]][];
  readonly steps: readonly number[];
  readonly datumAt: readonly number[];
  readonly definitions: readonly string[];
}

let unpacked: Table | undefined;

function table(): Table {
  return (unpacked ??= JSON.parse(
    textOf(inflateSync(Uint8Array.from(atob(CRS_TABLE), (byte) => byte.charCodeAt(0)))),
  ) as Table);
}

export function findByCode(code: number): Definition | undefined {
  const { datums, steps, datumAt, definitions } = table();
  let reached = 0;
  const row = steps.findIndex((step) => (reached += step) === code);
  if (row < 0) return undefined;
  const [, a, b, meridian, shifts] = datums[datumAt[row]];
  return { projection: definitions[row], datum: { a, b, meridian, shifts } };
}

/** The shifts of the datum that EPSG or Esri calls so, if its ellipsoid is that large. */
export function findShifts(name: string, a: number): readonly Shift[] {
  const plain = name.toLowerCase().replace(/^d_|[^a-z\d]|ensemble$/g, '');
  const found = table().datums.find(
    ([names, own, , , shifts]) =>
      Math.abs(own - a) < 1 && shifts.length > 0 && names.split(' ').includes(plain),
  );
  return found?.[4] ?? [];
}
