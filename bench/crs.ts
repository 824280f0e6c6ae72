/** Every coordinate system that PROJ knows, against GDAL. It needs Debian's gdal-bin. */
import { execFileSync } from 'node:child_process';
import { resolveSystem } from '../src/formats/geo/crs.js';
import { Metric } from '../src/geometry/metric.js';
import { Table, type BenchOptions } from './measure.js';

export const FORMS = ['code', 'esri', 'wkt1', 'wkt2'] as const;
export const TOLERANCE = 10;

export interface Case {
  readonly texts: Record<(typeof FORMS)[number], string | null>;
  /** None if GDAL cannot use the system. */
  readonly positions: readonly [x: number, y: number, longitude: number, latitude: number][];
}

/** @param words the arguments of crs-cases.py */
export function listCases(...words: string[]): Case[] {
  const lines = execFileSync('/usr/bin/python3', ['bench/crs-cases.py', ...words], { maxBuffer: 2 ** 28 });
  return String(lines)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Case);
}

/** The most metres by which a position differs from GDAL's. Undefined if the system is unknown. */
export async function measureError(crs: string, positions: Case['positions']): Promise<number | undefined> {
  const [x, y] = [0, 1].map((axis) => Float64Array.from(positions, (position) => position[axis]));
  const { kind, toDegrees = (...degrees) => degrees } = await resolveSystem({ x, y }, { crs });
  if (kind !== 'geographic') return undefined;
  const errors = positions.map(([east, north, ...truth]) => {
    const [longitude, latitude] = toDegrees(east, north);
    return Metric.DEGREES.distance(longitude, latitude, ...truth);
  });
  return Math.max(0, ...errors);
}

export async function run({ wanted }: BenchOptions): Promise<void> {
  const columns = ['systems', 'given', 'known', 'not judged', 'within 1 m', 'over 10 m', 'worst (m)'];
  const table = new Table('Coordinate systems, against GDAL', columns);
  const strays: string[] = [];
  for (const family of ['EPSG projected', 'EPSG geographic', 'ESRI projected'].filter(wanted)) {
    const cases = listCases(...family.split(' '));
    // Esri's own codes are known only by their texts.
    for (const form of family.startsWith('ESRI') ? (['esri'] as const) : FORMS) {
      const errors: number[] = [];
      let [given, known] = [0, 0];
      for (const { texts, positions } of cases) {
        if (!texts[form]) continue;
        given++;
        const error = await measureError(texts[form], positions).catch(() => Infinity);
        if (error === undefined) continue;
        known++;
        if (positions.length > 0) errors.push(error);
        if (error > TOLERANCE) strays.push(`${texts.code} as ${form}: ${Math.round(error)} m`);
      }
      const over = (metres: number): number => errors.filter((error) => error > metres).length;
      const counts = [given, known, known - errors.length, errors.length - over(1), over(TOLERANCE)];
      table.row([`${family}, ${form}`, ...counts, Math.max(...errors)]);
    }
  }
  console.log(`\n${strays.join('\n')}`);
}
