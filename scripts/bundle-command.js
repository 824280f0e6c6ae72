/**
 * Replaces the compiled dist/cli by a bundle of a few files. Node takes about a millisecond to load a
 * module, and a small job would otherwise spend most of its time on that. The Python package gets a copy of the
 * command that holds all its dependencies too.
 */
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { licences } from './licences.js';

const root = join(dirname(fileURLToPath(import.meta.url)), '..');
const folder = join(root, 'dist', 'cli');

/** CommonJS packages that small jobs need: Node is slow to import those. Other packages stay outside. */
const BUNDLED = ['commander', 'saxes', 'xmlchars'];

const forPython = await bundle(['main.js', 'python.js'], () => true);
write(folder, await bundle(['main.js'], (name) => BUNDLED.includes(name)));

const copy = join(root, 'python', 'netbrace', '_command');
const { version, type, imports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
rmSync(copy, { recursive: true, force: true });
write(join(copy, 'dist', 'cli'), forPython);
cpSync(join(root, 'dist', 'web'), join(copy, 'dist', 'web'), { recursive: true });
writeFileSync(
  join(copy, 'package.json'),
  JSON.stringify({ version, type, imports: { ...imports, '#highs': imports['#highs'].default } }),
);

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

/** @param isBundled says it of a package, by its name */
async function bundle(entries, isBundled) {
  const { output } = await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: 'node20',
      write: false,
      rolldownOptions: {
        preserveEntrySignatures: 'allow-extension',
        input: entries.map((entry) => join(folder, entry)),
        external: (id) => id.startsWith('#') || (/^[\w@][^:]*$/.test(id) && !isBundled(id.split('/')[0])),
        // Beside main.js, so that paths from import.meta.url stay right.
        output: {
          entryFileNames: '[name].js',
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
  return output;
}

function write(target, output) {
  rmSync(target, { recursive: true, force: true });
  mkdirSync(target, { recursive: true });
  for (const { fileName, code, isEntry } of output) {
    writeFileSync(join(target, fileName), code, { mode: isEntry ? 0o755 : 0o644 });
  }
  writeFileSync(join(target, 'licenses.txt'), licences(output.flatMap(({ moduleIds }) => moduleIds)));
}
