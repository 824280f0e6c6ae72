/**
 * Writes dist/web: the workbench, and the modules that it shares with the library (see
 * "imports" in package.json). They are kept out of the bundles, so that the package holds each once.
 */
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, URL } from 'node:url';
import { build } from 'vite';
import { ATLAS_FILES, atlasModule } from './atlas-module.js';
import { licences } from './licences.js';
import { HIGHS_FILE, highsModule, SQLITE_FILE, sqliteModule } from './wasm-modules.js';

const root = fileURLToPath(new URL('../web', import.meta.url));
const site = join(root, '../dist/web');
const SHARED = {
  '#atlas': './atlas.js',
  '#highs': './highs.js',
  '#improver': './improver.js',
  '#report-page': './report-page.js',
  '#sqlite': './sqlite.js',
};
const MAP_NOTICE =
  'The map is made with Natural Earth (naturalearthdata.com), which is in the public domain.';
const CRS_NOTICE = readFileSync(join(root, '../NOTICE'), 'utf8').trim();
const common = { root, configFile: false, publicDir: false, logLevel: 'warn' };

const bundled = await buildWorkbench();
writeFileSync(join(site, 'assets', SHARED['#atlas']), atlasModule());
writeFileSync(join(site, 'assets', SHARED['#highs']), highsModule());
writeFileSync(join(site, 'assets', SHARED['#improver']), await improverModule());
writeFileSync(join(site, 'assets', SHARED['#report-page']), await reportModule());
writeFileSync(join(site, 'assets', SHARED['#sqlite']), sqliteModule());
writeFileSync(
  join(site, 'licenses.txt'),
  licences([...bundled, ...ATLAS_FILES, HIGHS_FILE, SQLITE_FILE], [MAP_NOTICE, CRS_NOTICE]),
);

/** @returns the files that went into it */
async function buildWorkbench() {
  const files = [];
  const recorder = () => ({
    name: 'record-files',
    generateBundle(_, bundle) {
      for (const chunk of Object.values(bundle)) files.push(...(chunk.moduleIds ?? []));
    },
  });
  const external = Object.keys(SHARED);
  const rolldownOptions = { external, output: { paths: SHARED, codeSplitting: false } };
  await build({
    ...common,
    base: './',
    plugins: [recorder()],
    worker: { format: 'es', plugins: () => [recorder()], rolldownOptions },
    build: {
      outDir: site,
      emptyOutDir: true,
      assetsInlineLimit: 0,
      modulePreload: false,
      reportCompressedSize: false,
    },
  });
  return files;
}

async function improverModule() {
  const lib = { entry: join(root, '../src/search/improvers/job.ts'), formats: ['iife'], name: 'improver' };
  const [{ output }] = await build({ ...common, build: { write: false, lib } });
  return `export const code = ${JSON.stringify(output[0].code)};\n`;
}

async function reportModule() {
  const lib = { entry: join(root, 'report.ts'), formats: ['iife'], name: 'report', cssFileName: 'report' };
  const [{ output }] = await build({ ...common, build: { write: false, lib } });
  const script = output.find(({ type }) => type === 'chunk').code;
  const style = output.find(({ type }) => type === 'asset').source;
  if (/<\/(script|style)|<!--/i.test(script + style)) throw new Error('the report cannot be inlined in HTML');
  const hash = (text) => `sha256-${createHash('sha256').update(text).digest('base64')}`;
  return Object.entries({ script, style, scriptHash: hash(script), styleHash: hash(style) })
    .map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`)
    .join('');
}
