/** Steiner trees of PACE 2018 and points of TSPLIB, against the best costs that are published. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNetwork } from '../src/formats.js';
import { augment } from '../src/index.js';
import { percent } from './cost.js';
import { Table, timedAsync, type BenchOptions } from './measure.js';

export async function run({ data, wanted }: BenchOptions): Promise<void> {
  if (data === undefined) return;
  const table = new Table('Published instances', [
    'file',
    'sites',
    'over the best known',
    'over its own bound',
    's',
  ]);
  const rows = readFileSync(join(data, 'benchmarks/expected.tsv'), 'utf8').trim().split(/\r?\n/).slice(1);
  for (const [file, best] of rows.map((row) => row.split('\t')).filter(([file]) => wanted(file))) {
    const isTour = file.endsWith('.tsp');
    const network = await readNetwork(readFileSync(join(data, 'benchmarks', file)), {
      format: isTour ? 'tsplib' : 'steiner',
    });
    const { result, seconds } = await timedAsync(() =>
      augment(network, isTour ? { vertex: 2, minimize: 'cost' } : {}),
    );
    const { total = NaN, lowerBound = NaN } = result.cost ?? {};
    table.row([
      file,
      network.ids.count,
      percent(total / Number(best) - 1, 2),
      percent(total / lowerBound - 1, 2),
      seconds,
    ]);
  }
}
