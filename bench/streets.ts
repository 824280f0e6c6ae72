/** Links along streets. Each case is a run of its own, from the files to the checked plan. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Improvement, Plan } from '../src/index.js';
import { drawCity } from './city.js';
import { Table, timed, type BenchOptions } from './measure.js';

const url = (path: string): string => JSON.stringify(new URL(path, import.meta.url).href);
const RUN = `
  import { readFileSync } from 'node:fs';
  const [netbrace, { readNetwork, readWays }] = await Promise.all([import(${url('../src/index.js')}), import(${url('../src/formats.js')})]);
  const [job, file, map, options] = JSON.parse(process.argv[1]);
  const network = await readNetwork(readFileSync(file), { file, along: [] });
  const along = map ? [await readWays(readFileSync(map), { file: map, network })] : undefined;
  const { cost, exposure, total, partial } = await netbrace[job](network, { ...options, along });
  console.log(JSON.stringify({ cost, exposure, total, partial, megabytes: process.resourceUsage().maxRSS / 1024 }));`;

type Result = Pick<Plan, 'cost' | 'total' | 'partial'> &
  Partial<Pick<Improvement, 'exposure'>> & { megabytes: number };

export function run({ data, wanted }: BenchOptions): void {
  const table = new Table('Links along streets', ['case', 'links', 'km', 'exposure', 'gap', 's', 'peak MB']);
  const measure = (
    name: string,
    job: string,
    file: string,
    map: string | undefined,
    options: object,
  ): void => {
    if (!wanted(name)) return;
    const { result, seconds } = timed(() =>
      execFileSync(process.execPath, [
        '--input-type=module',
        '-e',
        RUN,
        JSON.stringify([job, file, map, options]),
      ]),
    );
    const { cost, exposure, total, partial, megabytes } = JSON.parse(result.toString()) as Result;
    const [value, bound] = exposure
      ? [exposure.after, exposure.lowerBound]
      : [cost?.total ?? 0, cost?.lowerBound ?? 0];
    const gap = bound === value ? 'proven' : `${(100 * (1 - bound / value)).toFixed(1)}%`;
    const left = exposure
      ? `${exposure.before} to ${exposure.after.toFixed(1)}`
      : (partial?.exposure.toFixed(1) ?? '');
    table.row([name, total, cost?.total.toFixed(4) ?? '', left, gap, seconds, megabytes]);
  };
  const folder = mkdtempSync(join(tmpdir(), 'netbrace-bench-'));
  const write = (name: string, content: string): string => (
    writeFileSync(join(folder, name), content),
    join(folder, name)
  );
  try {
    const rows =
      data === undefined
        ? []
        : readFileSync(join(data, 'streets/expected.tsv'), 'utf8').trim().split('\n').slice(1);
    for (const [cables, ways, km] of rows.map((row) => row.split('\t'))) {
      const [town, file, map] = [
        cables.replace(/-cables.*/, ''),
        join(data ?? '', 'streets', cables),
        join(data ?? '', 'streets', ways),
      ];
      const { features, ...rest } = JSON.parse(readFileSync(file, 'utf8')) as {
        features: { properties: { role?: string } }[];
      };
      const sites = write(
        'sites.geojson',
        JSON.stringify({
          ...rest,
          features: features.filter(({ properties }) => properties.role === 'site'),
        }),
      );
      measure(`${town}, --edge 2 --corridor 0`, 'augment', file, map, { edge: 2, corridor: 0 });
      measure(`${town}, --vertex 2 --corridor 0 --partial`, 'augment', file, map, {
        vertex: 2,
        corridor: 0,
        partial: true,
      });
      measure(`${town}, --edge 2 --partial`, 'augment', file, map, { edge: 2, partial: true });
      measure(`${town}, --vertex 2 --partial`, 'augment', file, map, { vertex: 2, partial: true });
      for (const edge of [1, 2])
        measure(`${town}, no links, --edge ${edge} --corridor 0`, 'augment', sites, map, {
          edge,
          corridor: 0,
        });
      measure(`${town}, improve with a quarter, --corridor 0`, 'improve', file, map, {
        budget: Number(km) / 4,
        corridor: 0,
      });
    }
    if (data !== undefined)
      measure(
        'Mozambique, improve --budget 2 --tap 0',
        'improve',
        join(data, 'field/ofds/Mozambique-TDM.json'),
        undefined,
        { budget: 2, tap: 0 },
      );
    const name = 'city of 500,000 stretches and 1,000 sites, --edge 2';
    const city = wanted(name) && drawCity(500_000, 1000);
    if (city)
      measure(name, 'augment', write('cables.geojson', city.cables), write('streets.geojson', city.streets), {
        edge: 2,
      });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
