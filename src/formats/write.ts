import type { Graph } from '../model/graph.js';
import type { Network } from '../model/network.js';
import type { Message } from '../text/message.js';
import type { Augmented, PlanOptions, Writer } from './output/augmented.js';
import type { FailureTable } from './output/failure-table.js';
import { batched } from './output/fields.js';

/** Text that holds any network. */
export const OUTPUT_FORMATS = ['csv', 'tsv', 'graphml', 'gml', 'gexf', 'dot', 'json'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];
/** Text that holds a network with coordinates. */
export type MapFormat = 'geojson' | 'kml';
export const FILE_FORMATS = [...OUTPUT_FORMATS, 'geojson', 'kml', 'gpkg', 'xlsx'] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];
/** Those that hold a table of failures. */
export const FAILURE_FORMATS = ['csv', 'tsv', 'xlsx', 'geojson', 'gpkg'] as const;
export type FailureFormat = (typeof FAILURE_FORMATS)[number];

/** Whether people read the format, so that it has a place for a `description`. */
export function takesDescription(format: FileFormat): boolean {
  return !OUTPUT_FORMATS.includes(format as OutputFormat);
}

/** The link options are those that the plan was made with. */
export interface WriteOptions extends PlanOptions {
  readonly format: FileFormat;
  /** The weak spots, for a GeoPackage. */
  readonly failures?: FailureTable;
}

export interface Written {
  /** The file in pieces: bytes for a workbook or a GeoPackage, and text otherwise. It can be walked once. */
  readonly chunks: Iterable<string | Uint8Array>;
  /** What the format could not hold. */
  readonly notes: Message[];
}

async function tableWriter(separator: string): Promise<{ write: Writer }> {
  const { writeTable } = await import('./output/csv.js');
  return { write: (network) => writeTable(network, separator) };
}

/** Each writer loads when it is needed. */
const WRITERS: Record<OutputFormat | MapFormat, () => Promise<{ write: Writer }>> = {
  csv: () => tableWriter(','),
  tsv: () => tableWriter('\t'),
  graphml: () => import('./output/graphml.js'),
  gml: () => import('./output/gml.js'),
  gexf: () => import('./output/gexf.js'),
  dot: () => import('./output/dot.js'),
  json: () => import('./output/json.js'),
  geojson: async () => ({ write: (await import('./output/map.js')).writeGeoJson }),
  kml: async () => ({ write: (await import('./output/map.js')).writeKml }),
};

export function outputFormatOf(path: string): FileFormat | undefined {
  const extension = /\.([a-z]+)$/.exec(path.toLowerCase())?.[1];
  return extension === 'gv' ? 'dot' : FILE_FORMATS.find((format) => format === extension);
}

/** The network with the links of `added`, whose capacities are counts, marked as new. */
export async function writeNetwork(network: Network, added: Graph, options: WriteOptions): Promise<Written> {
  const whole = (await import('./output/augmented.js')).augmented(network, added, options);
  return { chunks: await chunksOf(whole, options), notes: whole.notes };
}

async function chunksOf(network: Augmented, { format, failures }: WriteOptions): Promise<Written['chunks']> {
  if (format === 'gpkg') return (await import('./output/layered-map.js')).writeGeoPackage(network, failures);
  if (format === 'xlsx') return (await import('./output/build-list.js')).write(network);
  return batched((await WRITERS[format]()).write(network));
}
