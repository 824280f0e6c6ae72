import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNetworks } from '../../src/formats/read.js';

/** The folder of public networks, which `npm run test:corpus -- FOLDER` passes on. */
export const FOLDER = process.env.NETBRACE_CORPUS!;

/** The rows of a table of right answers, by column name. A cell is empty where no value was computed. */
export function rowsOf(table: string): Record<string, string>[] {
  const lines = readFileSync(join(FOLDER, table), 'utf8').split(/\r?\n/).filter(Boolean);
  const [names, ...rows] = lines.map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(names.map((name, column) => [name, cells[column] ?? ''])));
}

export const EXPECTED = rowsOf('expected.tsv');

/** The only flags that any file needs: the columns of a table that does not name them. */
const FLAGS = { 'large/openflights-routes.dat': { source: 3, target: 5 } };

export function networksOf(file: string) {
  const path = join(FOLDER, file);
  const bytes = file.endsWith('.xz')
    ? execFileSync('xz', ['-dc', path], { maxBuffer: 2 ** 30 })
    : readFileSync(path);
  return readNetworks(bytes, { file, ...FLAGS[file] });
}
