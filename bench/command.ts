import { execSync, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { mixedRule } from '../src/model/rule.js';
import { Run } from '../src/model/run.js';
import { splittingProblem } from '../src/splitting/problem.js';
import { tree } from './families.js';
import { medianOf, Table, type BenchOptions } from './measure.js';
import { roadFile, roadGraph } from './road.js';

export const COMMAND = 'dist/cli/main.js';
const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))`;

/** Whole processes: start-up, a large file from disk to JSON, and ten million vertices. */
export async function run({ data, wanted }: BenchOptions): Promise<void> {
  execSync('npm run build', { stdio: 'ignore' });
  const folder = mkdtempSync(join(tmpdir(), 'netbrace-bench-'));
  const table = new Table('Whole processes', ['process', 'seconds', 'ratio', 'peak memory, MB']);
  try {
    if (wanted('start-up')) startUp(table, folder);
    if (data && wanted('road-FLA')) await road(table, folder, data);
    if (wanted('ten million')) {
      const script = fileURLToPath(new URL('ten-million.js', import.meta.url));
      const { result, seconds } = medianOf(1, () => peakOf([script], folder));
      table.row(['`tree`, ten million vertices', seconds, '', result]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function startUp(table: Table, folder: string): void {
  const file = join(folder, 'small.csv');
  const { source, target } = tree(50);
  writeFileSync(
    file,
    `source,target\n${Array.from(source, (u, link) => `v${u},v${target[link]}\n`).join('')}`,
  );
  const timeOf = (...words: string[]): number => medianOf(21, () => node(words, folder)).seconds;
  const bare = timeOf('-e', '0');
  for (const [name, seconds] of [
    ['`netbrace --version`', timeOf(COMMAND, '--version')],
    ['`netbrace augment`, 50 vertices', timeOf(COMMAND, 'augment', file)],
  ] as const) {
    table.row([name, seconds, `${(seconds / bare).toFixed(1)} × \`node -e 0\``, '']);
  }
}

async function road(table: Table, folder: string, data: string): Promise<void> {
  const file = join(folder, 'road-FLA.gr');
  writeFileSync(file, roadFile(data));
  const graph = await roadGraph(data);
  const solve = medianOf(3, () => splittingProblem(mixedRule(2)).solve(graph, new Run())).seconds;
  const { result, seconds } = medianOf(3, () => peakOf([COMMAND, 'augment', file, '--json'], folder));
  table.row([
    '`netbrace augment road-FLA.gr --json`',
    seconds,
    `${(seconds / solve).toFixed(1)} × its solve`,
    result,
  ]);
  const plan = join(folder, 'plan.json');
  renameSync(join(folder, 'output'), plan);
  const verify = medianOf(3, () => peakOf([COMMAND, 'verify', file, plan], folder));
  const ratio = `${(verify.seconds / seconds).toFixed(1)} × \`augment\``;
  table.row(['`netbrace verify` of that plan', verify.seconds, ratio, verify.result]);
}

/** In megabytes. */
export function peakOf(words: string[], folder: string): number {
  return Math.round(
    Number(
      node(['--import', REPORT_PEAK, ...words], folder)
        .trim()
        .split('\n')
        .at(-1),
    ) / 1024,
  );
}

/** Runs Node with its output sent to a file, and returns its standard error. */
function node(words: string[], folder: string): string {
  const output = openSync(join(folder, 'output'), 'w');
  const { status, stderr } = spawnSync(process.execPath, words, {
    stdio: ['ignore', output, 'pipe'],
    encoding: 'utf8',
    // Extra certificates slow every start of Node alike, which would flatter the ratios.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
  });
  closeSync(output);
  if (status !== 0) throw new Error(`node ${words.join(' ')} failed: ${stderr}`);
  return stderr;
}
