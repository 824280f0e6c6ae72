import { InputError, OptionError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { formatted } from '../model/words.js';
import { ADDED } from '../network/attributes.js';
import { claimedFormat, detect, formatNamed, type Guess } from './detect.js';
import { refuseForeign } from './foreign.js';
import { open } from './open.js';
import { WRITTEN_NOTE, type Content, type Reader, type ReadOptions, type Source } from './source.js';

export { type Content, type Format, FORMATS, type ReadOptions } from './source.js';

const readTable = (): Promise<{ read: Reader }> => import('./table/read.js');

/** Each reader loads when a file needs it. */
const READERS: Record<Guess, () => Promise<{ read: Reader }>> = {
  csv: readTable,
  tsv: readTable,
  edgelist: readTable,
  matrix: readTable,
  xlsx: readTable,
  table: readTable,
  numbers: () => import('./metis-or-table.js'),
  adjlist: () => import('./adjlist.js'),
  gml: () => import('./gml.js'),
  graphml: () => import('./graphml.js'),
  gexf: () => import('./gexf.js'),
  dot: () => import('./dot.js'),
  pajek: () => import('./pajek.js'),
  dimacs: () => import('./dimacs.js'),
  stp: () => import('./stp.js'),
  metis: () => import('./metis.js'),
  mtx: () => import('./mtx.js'),
  sndlib: () => import('./sndlib.js'),
  graph6: () => import('./graph6.js'),
  json: () => import('./json.js'),
};

/** Every network in a file; most hold one. */
export async function readNetworks(content: Content, options: ReadOptions = {}): Promise<Network[]> {
  const format = options.format === undefined ? undefined : formatNamed(options.format);
  const { bytes, notes, zipped } = await open(content, options);
  const source = { ...options, bytes, format, zipped };
  const guess = zipped ? 'xlsx' : (format ?? detect(source));
  const hasColumns = options.source !== undefined || options.target !== undefined;
  if (!hasColumns && (guess === 'table' || guess === 'numbers')) refuseForeign(source);
  const networks = await (hasColumns
    ? readWithColumns(guess, source)
    : guess === 'table'
      ? readUnmarked(source)
      : readAs(guess, source));
  if (notes.length === 0) return networks;
  return networks.map((network) => ({ ...network, notes: [...notes, ...network.notes] }));
}

/** The one network in a file. */
export async function readNetwork(content: Content, options: ReadOptions = {}): Promise<Network> {
  const networks = await readNetworks(content, options);
  if (networks.length !== 1) {
    throw new InputError(`the file holds ${formatted(networks.length)} networks, where one is needed`, {
      file: options.file,
    });
  }
  return networks[0];
}

async function readAs(guess: Guess, source: Source): Promise<Network[]> {
  return (await READERS[guess]()).read(source);
}

async function readWithColumns(guess: Guess, source: Source): Promise<Network[]> {
  if (READERS[guess] === readTable || guess === 'numbers') return readAs('table', source);
  const networks = await readAs(guess, source);
  if (!networks.every(({ recordAttributes }) => recordAttributes.has(ADDED))) {
    throw new OptionError(
      `--source and --target name the columns of a table, and this file's format is ${guess}`,
    );
  }
  return networks.map((network) => ({ ...network, notes: [WRITTEN_NOTE, ...network.notes] }));
}

/** Content with the marks of no format is a table, unless it is a damaged file of the format that its name claims. */
async function readUnmarked(source: Source): Promise<Network[]> {
  const claimed = claimedFormat(source.file);
  if (!claimed || READERS[claimed] === readTable) return readAs('table', source);
  return readAs(claimed, source).catch(async (error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    const [network] = await readAs('table', source).catch(() => Promise.reject(error));
    // Almost any text passes as a table, given enough notes.
    if (network.notes.length > 0) throw error;
    const note = `Read the file as a table, since it is not in the ${claimed} format that its name suggests.`;
    return [{ ...network, notes: [note, ...network.notes] }];
  });
}
