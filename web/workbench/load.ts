import { readNetworks } from '../../src/formats/read.js';
import { joinNodes, readCandidates, readDemands } from '../../src/formats/tables.js';
import { InputError, OptionError } from '../../src/model/errors.js';
import type { Study } from '../../src/model/study.js';
import { counted } from '../../src/model/words.js';
import { DEFINITIONS } from '../../src/requirements/list.js';
import { validateOptions, type AugmentOptions } from '../../src/study/options.js';
import { prepare } from '../../src/study/prepare.js';
import type { Contents, Job } from './protocol.js';

export interface Loaded {
  readonly study: Study;
  /** The job's options, with the rows of its tables. */
  readonly options: AugmentOptions;
  /** What reading those tables assumed. */
  readonly notes: readonly string[];
}

/** How messages name the options that the form does not call by their keys. */
const FIELDS: Record<string, string> = {
  ...Object.fromEntries(DEFINITIONS.filter(({ table }) => !table).map(({ option }) => [option, 'k'])),
  unit: 'the capacity unit',
  linkCost: 'the cost of a link',
  kmCost: 'the cost of a kilometre',
  timeLimit: 'the time limit',
};

/** Reads a job's files. `onContents` hears what the file holds, even if the job then fails. */
export async function load(job: Job, onContents: (contents: Contents) => void): Promise<Loaded> {
  const { file, tables, graph, reading } = job;
  validateOptions(job.task, job.options, (key) => FIELDS[key] ?? key);
  const further = await Promise.all(
    job.further.map(async (each) => ({ file: each.name, content: await bytesOf(each) })),
  );
  const networks = await readNetworks(await bytesOf(file), { ...reading, file: file.name, with: further });
  if (networks.length === 0) throw new InputError('the file holds no network', { file: file.name });
  let network = networks[graph - 1];
  onContents({ graphs: networks.length, attributes: [...(network?.recordAttributes.keys() ?? [])] });
  if (!network)
    throw new OptionError(
      `there is no graph ${graph}: ${file.name} holds ${counted(networks.length, 'graph')}`,
    );

  const read = async <Result>(
    table: File,
    reader: (bytes: ArrayBuffer, options: object) => Promise<Result>,
  ): Promise<Result> =>
    reader(await bytesOf(table), { file: table.name, encoding: reading.encoding, network });
  if (tables.nodes)
    network = await read(tables.nodes, (bytes, options) =>
      joinNodes(network, bytes, { ...options, crs: reading.crs, snap: reading.snap, with: further }),
    );
  const demanded = tables.demands && (await read(tables.demands, readDemands));
  const offered = tables.candidates && (await read(tables.candidates, readCandidates));
  const options = { ...job.options, demands: demanded?.demands, candidates: offered?.candidates };
  return {
    study: prepare(network, options),
    options,
    notes: [...(demanded?.notes ?? []), ...(offered?.notes ?? [])],
  };
}

async function bytesOf(file: File): Promise<ArrayBuffer> {
  try {
    return await file.arrayBuffer();
  } catch {
    // A browser refuses a folder, and a file that has changed since it was chosen.
    throw new InputError('cannot be read; if it has changed, open it again', { file: file.name });
  }
}
