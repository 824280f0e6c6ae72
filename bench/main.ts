import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import type { BenchOptions } from './measure.js';

interface Suite {
  run(options: BenchOptions): void | Promise<void>;
}

const SUITES: Record<string, () => Promise<Suite>> = {
  // Before the others, since a process that has grown is slow to start others.
  command: () => import('./command.js'),
  scale: () => import('./scale.js'),
  cost: () => import('./cost.js'),
  search: () => import('./search.js'),
  published: () => import('./published.js'),
  groups: () => import('./groups.js'),
  steering: () => import('./steering.js'),
  streets: () => import('./streets.js'),
  exposure: () => import('./exposure.js'),
  classic: () => import('./classic.js'),
  scope: () => import('./scope.js'),
  formats: () => import('./formats.js'),
  snapping: () => import('./snapping.js'),
  osm: () => import('./osm.js'),
  crs: () => import('./crs.js'),
  vertex: () => import('./vertex.js'),
  local: () => import('./local.js'),
  large: () => import('./large.js'),
  hard: () => import('./hard.js'),
  kernels: () => import('./kernels.js'),
  growth: () => import('./growth.js'),
};

const USAGE = `usage: npm run bench -- [FOLDER] [SUITE...] [--only TEXT]
FOLDER holds the public networks. TEXT picks the cases whose names contain it.
Suites: ${Object.keys(SUITES).join(', ')}; all by default.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { data: { type: 'string' }, only: { type: 'string' }, help: { type: 'boolean' } },
});
const named = positionals.filter((word) => Object.hasOwn(SUITES, word));
const data = values.data ?? positionals.find((word) => !named.includes(word));

if (values.help) console.log(USAGE);
else if (data !== undefined && !existsSync(data)) {
  console.error(`"${data}" is neither a suite nor a folder.\n${USAGE}`);
  process.exitCode = 2;
} else {
  console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0]?.model}`);
  if (data === undefined) console.log('No folder of public networks was given, so their cases are left out.');
  const options: BenchOptions = { data, wanted: (name) => name.includes(values.only ?? '') };
  for (const name of named.length > 0 ? named : Object.keys(SUITES))
    await (await SUITES[name]()).run(options);
}
