/**
 * HiGHS and SQLite, each as one ES module that imports nothing and fetches nothing. Their packages' own import Node's
 * modules, which stops esbuild and webpack, and look for their .wasm beside themselves, where most bundles do not have it.
 */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

const resolve = (name) => fileURLToPath(import.meta.resolve(name));

export const HIGHS_FILE = resolve('highs');
export const SQLITE_FILE = resolve('sql.js/dist/sql-wasm-browser.js');

export function highsModule() {
  const script = edit(HIGHS_FILE, [
    [/globalThis\.process\?\.versions\?\.node/g, 'false'],
    [/(import|require)\("node:\w+"\)/g, '({})'],
    [/import\.meta\.url/g, '""'],
    [/export default Module;\s*$/g, ''],
  ]);
  return embed('HiGHS, through the package highs', script, 'Module', resolve('highs/runtime'));
}

export function sqliteModule() {
  const script = edit(SQLITE_FILE, [
    [/^\s*module = undefined;/gm, ''],
    [/if \(typeof exports === 'object' && [^]*$/g, ''],
  ]);
  return embed('SQLite, through the package sql.js', script, 'initSqlJs', SQLITE_FILE.replace(/js$/, 'wasm'));
}

/** @param edits what ties a package's script to Node or to its place, and what stands in for it */
function edit(file, edits) {
  let script = readFileSync(file, 'utf8');
  for (const [pattern, replacement] of edits) {
    if (!script.match(pattern)) throw new Error(`${file} has changed: it no longer has ${pattern}`);
    script = script.replace(pattern, replacement);
  }
  return script;
}

/** @param factory the function of Emscripten's script that starts it */
function embed(title, script, factory, wasm) {
  return `/*! ${title}, under the MIT licence: see netbrace's dist/web/licenses.txt */
${script}
const PACKED = '${gzipSync(readFileSync(wasm)).toString('base64')}';
export default async function load(options) {
  const text = atob(PACKED);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
  const compiled = await WebAssembly.compile(await new Response(stream).arrayBuffer());
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports, done) => WebAssembly.instantiate(compiled, imports).then(done).catch(reject);
    ${factory}({ ...options, instantiateWasm }).then(resolve, reject);
  });
}
`;
}
