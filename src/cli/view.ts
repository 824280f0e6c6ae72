import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { OptionError } from '../model/errors.js';
import { inputPaths, validateFlags } from '../options/flags.js';
import { OPTIONS, picked, takes } from '../options/table.js';
import type { Flags } from '../options/types.js';
import { escaped } from '../picture/draw/shape.js';
import { flagFor } from '../text/spelling.js';
import { readBytes, STANDARD_INPUT, withCompanions } from './files.js';
import { withOptionsFile } from './options-file.js';
import { print, Status } from './terminal.js';
import { LOOPBACK, serve, type Resource } from './view-server.js';

const SITE = new URL('../web/', import.meta.url);

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
};
const BYTES = 'application/octet-stream';

/** Serves the workbench, with the files and settings that the flags name, until the process ends. */
export async function view(file: string | undefined, given: Flags): Promise<Status> {
  // Commander sets `open` unless it is turned off.
  const all = await withOptionsFile({ ...given, open: given.open && undefined }, (key) => takes('view', key));
  validateFlags('view', all);
  const { port = 0, open = true } = all;
  const flags: Flags = picked(
    all,
    Object.keys(all).filter((key) => !['port', 'open', 'options'].includes(key)),
  );
  const [list] =
    Object.entries(flags).find(([key, value]) => Array.isArray(value) && !OPTIONS[key].repeats) ?? [];
  if (list) throw new OptionError(`the workbench takes ${flagFor(list)} as text, not as a list`);
  if (file === undefined && flags.with) throw new OptionError('--with needs a FILE to go with');
  const resources = siteResources();
  const paths = new Set(withCompanions([...(file === undefined ? [] : [file]), ...inputPaths(flags)]));
  const served = Array.from(paths, (path, at) => [path, at === 0 ? 'network' : `network-${at}`]);
  for (const [path, address] of served) resources.set(`/${address}`, await fileResource(path));
  const page = pageResource({ file, flags, served });
  resources.set('/', page).set('/index.html', page);

  const server = await serve(resources, port);
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  await print(`The workbench is at ${address}\nPress Ctrl-C to stop it.\n`);
  if (open && process.stdout.isTTY) openBrowser(address);
  return Status.done;
}

function siteResources(): Map<string, Resource> {
  const assets = readdirSync(new URL('assets', SITE)).map((name) => `assets/${name}`);
  return new Map(
    ['licenses.txt', ...assets].map((path) => [
      `/${path}`,
      { type: TYPES[extname(path)] ?? BYTES, content: () => readFile(new URL(path, SITE)) },
    ]),
  );
}

/** A regular file is read anew each time, so that reloading the page shows edits. A pipe can be read only once. */
async function fileResource(file: string): Promise<Resource> {
  const bytes = await readBytes(file);
  const regular = file !== STANDARD_INPUT && statSync(file).isFile();
  return { type: BYTES, content: regular ? () => readFile(file) : () => bytes };
}

function pageResource(start: object): Resource {
  const page = readFileSync(new URL('index.html', SITE), 'utf8').replace(
    'data-start="{}"',
    () => `data-start="${escaped(JSON.stringify(start))}"`,
  );
  return { type: TYPES['.html'], content: () => page };
}

/** Where no browser opens, the printed address is enough. */
function openBrowser(address: string): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  spawn(opener, [address], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
