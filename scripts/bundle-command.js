/**
 * Replaces the compiled dist/cli by a bundle of a few files. Node takes about a millisecond to load a
 * module, and a small job would otherwise spend most of its time on that.
 */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { licences } from './licences.js';

const root = join(dirname(fileURLToPath(import.meta.url)), '..');
const folder = join(root, 'dist', 'cli');

/** CommonJS packages that small jobs need: Node is slow to import those. Other packages stay outside. */
const BUNDLED = ['commander', 'saxes', 'xmlchars'];
const isOutside = (id) => /^(#|[\w@][^:]*$)/.test(id) && !BUNDLED.includes(id.split('/')[0]);

/** Whether a module is loaded with `entry`, rather than on demand. */
function loadsWith(entry, id, context) {
  const loaded = new Set([join(folder, entry)]);
  for (const module of loaded) {
    for (const imported of context.getModuleInfo(module)?.importedIds ?? []) loaded.add(imported);
  }
  return loaded.has(id);
}

/** One file for what every run needs, and one for what every job needs. */
function groupOf(id, context) {
  if (id === join(folder, 'main.js')) return null;
  if (loadsWith('main.js', id, context)) return 'start';
  return loadsWith('job.js', id, context) ? 'jobs' : null;
}

const { output } = await build({
  root,
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: BUNDLED },
  build: {
    ssr: join(folder, 'main.js'),
    target: 'node20',
    write: false,
    rolldownOptions: {
      preserveEntrySignatures: 'allow-extension',
      external: isOutside,
      // Beside main.js, so that paths from import.meta.url stay right.
      output: {
        entryFileNames: 'main.js',
        chunkFileNames: '[name]-[hash].js',
        // Less to parse. Names stay, for the stack traces of faults.
        minify: { compress: false, mangle: false },
        comments: false,
        codeSplitting: {
          groups: [{ name: groupOf, debugName: 'when loaded' }],
          includeDependenciesRecursively: false,
        },
      },
    },
  },
});

rmSync(folder, { recursive: true });
mkdirSync(folder);
for (const { fileName, code, isEntry } of output) {
  writeFileSync(join(folder, fileName), code, { mode: isEntry ? 0o755 : 0o644 });
}
writeFileSync(join(folder, 'licenses.txt'), licences(output.flatMap(({ moduleIds }) => moduleIds)));
