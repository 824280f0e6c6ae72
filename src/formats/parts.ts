/** Chooses the reader for one file. */
import { InputError, OptionError } from '../model/errors.js';
import { ADDED } from '../network/attributes.js';
import { option, say, type Message } from '../text/message.js';
import { claimedFormat, detect, formatNamed, type Guess } from './detect.js';
import { refuseForeign } from './foreign.js';
import { open } from './open.js';
import {
  WRITTEN_NOTE,
  type Content,
  type Part,
  type Reader,
  type ReadOptions,
  type Source,
} from './source.js';

const readTable = (): Promise<{ read: Reader }> => import('./table-or-map.js');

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
  steiner: async () => ({ read: (await import('./stp.js')).readProblem }),
  tsplib: () => import('./tsplib.js'),
  metis: () => import('./metis.js'),
  mtx: () => import('./mtx.js'),
  sndlib: () => import('./sndlib.js'),
  graph6: () => import('./graph6.js'),
  json: () => import('./json.js'),
  geojson: () => import('./json.js'),
  ofds: () => import('./json.js'),
  osm: () => import('./osm/read.js'),
  kml: () => import('./geo/kml.js'),
  shapefile: () => import('./geo/shapefile.js'),
  geopackage: () => import('./geo/geopackage.js'),
  epanet: () => import('./epanet.js'),
  matpower: () => import('./matpower.js'),
  pandapower: () => import('./json.js'),
  tntp: () => import('./tntp.js'),
  zip: () => import('./archive.js'),
};

/** One part for each network in the file. */
export async function partsIn(content: Content, options: ReadOptions): Promise<Part[]> {
  const format = options.format === undefined ? undefined : formatNamed(options.format);
  const { bytes, notes, zipped } = await open(content, options);
  const source = { ...options, bytes, format, zipped };
  const guess = zipped ? 'zip' : (format ?? detect(source));
  const hasColumns = options.source !== undefined || options.target !== undefined;
  if (!hasColumns && (guess === 'table' || guess === 'numbers')) refuseForeign(source);
  const parts = await (hasColumns
    ? readWithColumns(guess, source)
    : guess === 'table'
      ? readUnmarked(source)
      : readAs(guess, source));
  return notes.length === 0 ? parts : parts.map((part) => withNotes(part, notes));
}

function withNotes(part: Part, notes: readonly Message[]): Part {
  if (!('layers' in part)) return { ...part, notes: [...notes, ...part.notes] };
  const [first, ...others] = part.layers;
  return { layers: [{ ...first, notes: [...notes, ...(first.notes ?? [])] }, ...others] };
}

async function readAs(guess: Guess, source: Source): Promise<Part[]> {
  return (await READERS[guess]()).read(source);
}

async function readWithColumns(guess: Guess, source: Source): Promise<Part[]> {
  if (READERS[guess] === readTable || guess === 'numbers') return readAs('table', source);
  const networks = await readAs(guess, source);
  if (guess === 'zip' || networks.every((part) => 'layers' in part)) return networks;
  if (!networks.every((part) => 'layers' in part || part.recordAttributes.has(ADDED))) {
    throw new OptionError(
      say`${option('source')} and ${option('target')} name the columns of a table, and this file's format is ${guess}`,
    );
  }
  return networks.map((part) => withNotes(part, [WRITTEN_NOTE]));
}

/** Content with the marks of no format is a table, unless it is a damaged file of the format that its name claims. */
async function readUnmarked(source: Source): Promise<Part[]> {
  const claimed = claimedFormat(source.file);
  if (!claimed || READERS[claimed] === readTable) return readAs('table', source);
  return readAs(claimed, source).catch(async (error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    const [network] = await readAs('table', source).catch(() => Promise.reject(error));
    // Almost any text passes as a table, given enough notes.
    if (!('layers' in network) && network.notes.length > 0) throw error;
    const note = `Read the file as a table, since it is not in the ${claimed} format that its name suggests.`;
    return [withNotes(network, [note])];
  });
}
