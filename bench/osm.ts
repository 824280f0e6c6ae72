/** Reading OpenStreetMap, against `osmium cat` from the same PBF to XML. */
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '../src/model/random.js';
import { Table, timed, type BenchOptions } from './measure.js';

/** Nodes a side, so that there are ten million. */
const SIDE = 3163;
const READER = new URL('../src/formats/read.js', import.meta.url).href;
const READ = `
  import { readFileSync } from 'node:fs';
  const { readNetwork } = await import(${JSON.stringify(READER)});
  const { records } = await readNetwork(readFileSync(process.argv[1]), { only: 'highway=*' });
  console.log(records.source.length, process.resourceUsage().maxRSS);`;

/**
 * A square of nodes in osmium's OPL, of which one in twenty has tags. Every `block`th row and column is a street, in
 * ways of ten segments. The nodes between are the corners of buildings.
 */
function writeTown(file: string, block: number): void {
  const random = new Random(1);
  const id = (row: number, column: number): string => `n${row * SIDE + column + 1}`;
  const degrees = (steps: number): string => (10 + steps / 5000 + random.below(500) / 1e7).toFixed(7);
  const writeRows = (lineAt: (row: number, column: number) => string): void => {
    for (let row = 0; row < SIDE; row++)
      appendFileSync(file, Array.from({ length: SIDE }, (_, column) => lineAt(row, column)).join(''));
  };
  writeRows((row, column) => {
    const tags = random.below(20) ? '' : `entrance=yes,ref=${random.below(999)}`;
    return `${id(row, column)} T${tags} x${degrees(column)} y${degrees(row)}\n`;
  });
  let ways = 0;
  const street = (along: number, across: number, at: (step: number) => string): string =>
    across % block || along % 10 || along + 10 >= SIDE
      ? ''
      : `w${++ways} Thighway=residential,name=Street${across} N${Array.from({ length: 11 }, (_, step) => at(step))}\n`;
  writeRows((row, column) => {
    const isCorner = [row, column].every((at) => (at % block) % 2 && (at + 1) % block && at + 1 < SIDE);
    const ring = [0, 1, 3, 2, 0].map((corner) => id(row + (corner >> 1), column + (corner & 1)));
    return (
      street(column, row, (step) => id(row, column + step)) +
      street(row, column, (step) => id(row + step, column)) +
      (isCorner ? `w${++ways} Tbuilding=yes N${ring}\n` : '')
    );
  });
}

export function run({ wanted }: BenchOptions): void {
  if (spawnSync('osmium', ['--version']).status !== 0) return console.log('\nThe suite osm needs osmium.');
  const columns = ['extract', 'links', 'read (s)', 'times `osmium cat`', 'peak memory, MB'];
  const table = new Table('OpenStreetMap, ten million nodes, from a PBF file to a network', columns);
  for (const [name, block] of [
    ['a town', 11],
    ['dense streets', 3],
  ] as const) {
    if (!wanted(name)) continue;
    const folder = mkdtempSync(join(tmpdir(), 'netbrace-bench-'));
    const [opl, pbf, xml] = ['opl', 'osm.pbf', 'osm'].map((extension) => join(folder, `town.${extension}`));
    try {
      writeTown(opl, block);
      execFileSync('osmium', ['cat', opl, '-o', pbf]);
      const peer = timed(() => execFileSync('osmium', ['cat', pbf, '-o', xml]));
      const { result, seconds } = timed(() =>
        execFileSync(process.execPath, ['--input-type=module', '-e', READ, pbf]),
      );
      const [links, peak] = String(result).split(' ').map(Number);
      table.row([name, links, seconds, seconds / peer.seconds, peak / 1024]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}
