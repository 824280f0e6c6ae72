import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { augment, improve, verify, type ImproveOptions } from '../src/index.js';
import { buildCostModel } from '../src/instance/cost-model.js';
import { prepare } from '../src/instance/prepare.js';
import { findPlan } from '../src/job/find-plan.js';
import { joined } from '../src/model/graph.js';
import type { Network } from '../src/model/network.js';
import { Run } from '../src/model/run.js';
import { COMMAND, peakOf } from './command.js';
import { read, scatteredPoints, withLinks } from './cost.js';
import { tree } from './families.js';
import { medianOf, Table, timedAsync, type BenchOptions } from './measure.js';
import { roadFile } from './road.js';

/** `audit` against `augment --vertex 2` on a million sites, and `improve` within its default time limit. */
export async function run(options: BenchOptions): Promise<void> {
  const { data, wanted } = options;
  if (wanted('million')) audits(data);
  if (wanted('utilities')) utilities();
  const columns = [
    'network',
    'sites',
    'limit',
    'before',
    'after',
    'expected',
    'bound',
    'gap',
    's',
    'peak MB',
  ];
  const table = new Table('`improve`, with the default time limit', columns);
  const measure = async (
    name: string,
    network: Network,
    limits: ImproveOptions,
    expected = '',
  ): Promise<void> => {
    const { result, seconds } = await timedAsync(() => improve(network, limits));
    const megabytes = process.resourceUsage().maxRSS / 1024;
    const [flaw] = verify(network, result).flaws;
    if (flaw) throw new Error(`${name}: ${flaw.message}`);
    const { before, after, lowerBound, optimal } = result.exposure;
    const limit =
      limits.budget === undefined ? `${limits.links} links` : `budget ${Math.round(limits.budget)}`;
    const gap = optimal ? 'proven' : `${(100 * (1 - lowerBound / after)).toFixed(1)}%`;
    const match = expected && (Number(expected) === after ? 'matched' : `MISSED ${expected}`);
    table.row([name, network.ids.count, limit, before, after, match, lowerBound, gap, seconds, megabytes]);
  };

  for (const row of data === undefined ? [] : fieldRows(data)) {
    const name = basename(row.file, '.json');
    const isLarge = name === 'Georgia-OpenNet';
    if (!(row.budget || isLarge) || !wanted(`field ${name}`)) continue;
    const network = await read(join(String(data), 'field', row.file));
    if (isLarge) {
      const { cost } = await augment(network, { vertex: 2, minimize: 'cost' });
      await measure(name, network, { budget: (cost?.total ?? 0) / 4 });
    } else {
      await measure(name, network, { budget: Number(row.budget) }, row.exposure_budget);
      await measure(name, network, { links: 3 }, row.exposure_3_links);
    }
  }
  if (data !== undefined && wanted('phases')) await programmes(data);
  for (const name of ['points, connected', 'points, scattered'].filter(wanted)) {
    const points = scatteredPoints(100_000);
    const network = name.endsWith('connected') ? await connected(points) : points;
    for (const limits of [{ budget: 5000 }, { links: 1000 }]) await measure(name, network, limits);
  }
}

/** The budgets are a tenth, a quarter and half of what biconnecting costs. */
async function programmes(data: string): Promise<void> {
  const table = new Table('`improve --phases`', ['network', 'sites', 'sum', 'bound', 'cheapest', 's']);
  for (const { file } of fieldRows(data).filter((row) => /^ofds.*json$/.test(row.file))) {
    const network = await read(join(data, 'field', file));
    const { cost } = await improve(network, { timeLimit: 1 });
    const phases = [0.1, 0.25, 0.5].map((share) => Math.round(share * (cost?.total ?? 0)));
    const { result, seconds } = await timedAsync(() => improve(network, { phases }));
    const { sum = NaN, lowerBound = NaN } = result.programme ?? {};
    table.row([
      basename(file, '.json'),
      network.ids.count,
      sum,
      lowerBound,
      String(result.cost?.optimal),
      seconds,
    ]);
  }
}

async function connected(network: Network): Promise<Network> {
  const instance = prepare(network, { edge: 1 });
  const { solution } = await findPlan(
    instance,
    buildCostModel(instance, {}),
    { minimize: 'cost' },
    new Run(),
  );
  return withLinks(network, joined(instance.links.graph, solution.added));
}

function fieldRows(data: string): Record<string, string>[] {
  const lines = readFileSync(join(data, 'field', 'expected.tsv'), 'utf8')
    .split(/\r?\n/)
    .filter(Boolean);
  const [names, ...rows] = lines.map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(names.map((name, column) => [name, cells[column]])));
}

/** Whole processes, from a file to their output. */
function audits(data?: string): void {
  execSync('npm run build', { stdio: 'ignore' });
  const folder = mkdtempSync(join(tmpdir(), 'netbrace-bench-'));
  const table = new Table('`audit` on a million sites', [
    'file',
    'output',
    'seconds',
    '× `augment --vertex 2`',
    'peak MB',
  ]);
  const { source, target } = tree(1_000_000);
  const files = {
    'tree.csv': `source,target\n${Array.from(source, (u, link) => `v${u},v${target[link]}\n`).join('')}`,
    ...(data !== undefined && { 'road-FLA.gr': roadFile(data) }),
  };
  try {
    for (const [name, content] of Object.entries(files)) {
      const file = join(folder, name);
      writeFileSync(file, content);
      for (const output of [[], ['--json']]) {
        const [audit, rival] = [['audit'], ['augment', '--vertex', '2']].map((words) =>
          medianOf(3, () => peakOf([COMMAND, ...words, file, ...output], folder)),
        );
        table.row([name, output[0] ?? 'text', audit.seconds, audit.seconds / rival.seconds, audit.result]);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Whole processes, against a plain `audit` of the same file. */
function utilities(): void {
  execSync('npm run build', { stdio: 'ignore' });
  const folder = mkdtempSync(join(tmpdir(), 'netbrace-bench-'));
  const table = new Table('`audit` in hours, with ties and valves', [
    'sites',
    'options',
    'seconds',
    '× plain',
    'peak MB',
  ]);
  const [file, valves] = ['links.csv', 'valves.csv'].map((name) => join(folder, name));
  const hours = ['--sources', 'id=v0', '--rate', 'often', '--repair', '4'];
  try {
    for (const sites of [200_000, 1_000_000]) {
      const { source, target } = tree(sites);
      const links = Array.from(
        source,
        (u, link) => `v${u},v${target[link]},p${link},${(1 + (link % 97)) / 1000},line\n`,
      );
      const ties = Array.from(
        { length: 1000 },
        (_, tie) => `v${101 * tie},v${sites - 1 - 89 * tie},t${tie},0.01,tie\n`,
      );
      writeFileSync(file, `source,target,id,often,kind\n${links.join('')}${ties.join('')}`);
      const valved = Array.from({ length: 100_000 }, (_, valve) => (valve * sites) / 100_000);
      writeFileSync(valves, `link,node\n${valved.map((link) => `p${link},v${source[link]}\n`).join('')}`);
      let plain: number | undefined;
      for (const [name, flags] of Object.entries({
        none: [],
        hours,
        'hours, 1,000 ties': [...hours, '--ties', 'kind=tie', '--switching', '1'],
        'hours, 100,000 valves': [...hours, '--valves', valves],
      })) {
        const { seconds, result } = medianOf(3, () => peakOf([COMMAND, 'audit', file, ...flags], folder));
        table.row([sites, name, seconds, seconds / (plain ??= seconds), result]);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
