/**
 * HiGHS as one ES module that imports nothing and fetches nothing. The package's own imports Node's modules, which
 * stops esbuild and webpack, and looks for its .wasm beside itself, where most bundles do not have it.
 */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

export const HIGHS_FILE = fileURLToPath(import.meta.resolve('highs'));

/** What ties the package's script to Node or to its place, and what stands in for it. */
const EDITS = [
  [/globalThis\.process\?\.versions\?\.node/g, 'false'],
  [/(import|require)\("node:\w+"\)/g, '({})'],
  [/import\.meta\.url/g, '""'],
  [/export default Module;\s*$/g, ''],
];

export function highsModule() {
  let script = readFileSync(HIGHS_FILE, 'utf8');
  for (const [pattern, replacement] of EDITS) {
    if (!script.match(pattern)) throw new Error(`highs has changed: its script no longer has ${pattern}`);
    script = script.replace(pattern, replacement);
  }
  const wasm = readFileSync(fileURLToPath(import.meta.resolve('highs/runtime')));
  return `/*! HiGHS, through the package highs, under the MIT licence: see netbrace's dist/web/licenses.txt */
${script}
const PACKED = '${gzipSync(wasm).toString('base64')}';
export default async function load(options) {
  const text = atob(PACKED);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
  const compiled = await WebAssembly.compile(await new Response(stream).arrayBuffer());
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports, done) => WebAssembly.instantiate(compiled, imports).then(done).catch(reject);
    Module({ ...options, instantiateWasm }).then(resolve, reject);
  });
}
`;
}
