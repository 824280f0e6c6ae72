import { OptionError } from '../model/errors.js';
import type { Graph } from '../model/graph.js';
import type { Network } from '../model/network.js';
import { quoted } from '../model/words.js';
import type { PlanOptions, Writer } from './output/augmented.js';

export const OUTPUT_FORMATS = ['csv', 'tsv', 'graphml', 'gml', 'gexf', 'dot', 'json'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** The link options are those that the plan was made with. */
export interface WriteOptions extends PlanOptions {
  readonly format: OutputFormat;
}

export interface Written {
  /** The file's text in pieces. It can be walked once. */
  readonly chunks: Iterable<string>;
  /** What the format could not hold. */
  readonly notes: string[];
}

async function tableWriter(separator: string): Promise<{ write: Writer }> {
  const { writeTable } = await import('./output/csv.js');
  return { write: (network) => writeTable(network, separator) };
}

/** Each writer loads when it is needed. */
const WRITERS: Record<OutputFormat, () => Promise<{ write: Writer }>> = {
  csv: () => tableWriter(','),
  tsv: () => tableWriter('\t'),
  graphml: () => import('./output/graphml.js'),
  gml: () => import('./output/gml.js'),
  gexf: () => import('./output/gexf.js'),
  dot: () => import('./output/dot.js'),
  json: () => import('./output/json.js'),
};

export function outputFormatOf(path: string): OutputFormat | undefined {
  const extension = /\.([a-z]+)$/.exec(path.toLowerCase())?.[1];
  return extension === 'gv' ? 'dot' : OUTPUT_FORMATS.find((format) => format === extension);
}

/** The network with the links of `added`, whose capacities are counts, marked as new. */
export async function writeNetwork(network: Network, added: Graph, options: WriteOptions): Promise<Written> {
  if (!OUTPUT_FORMATS.includes(options.format)) {
    throw new OptionError(
      `cannot write the format ${quoted(options.format)}; choose from ${OUTPUT_FORMATS.join(', ')}`,
    );
  }
  const [{ augmented }, { write }] = await Promise.all([
    import('./output/augmented.js'),
    WRITERS[options.format](),
  ]);
  const whole = augmented(network, added, options);
  return { chunks: batched(write(whole)), notes: whole.notes };
}

function* batched(pieces: Iterable<string>): Iterable<string> {
  let batch: string[] = [];
  for (const piece of pieces) {
    if (batch.push(piece) < 1000) continue;
    yield batch.join('');
    batch = [];
  }
  yield batch.join('');
}
