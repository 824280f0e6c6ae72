import type { Network } from '../model/network.js';
import type { Study } from '../model/study.js';
import { notesOf } from '../report/heading.js';
import type { AugmentOptions } from '../study/options.js';
import { readBytes } from './files.js';
import { plainOptionsOf, type Flags, type PlainOptions } from './flags.js';
import { forEachNetwork, networksIn, openTables } from './input.js';
import { openOutput, type Job, type Save } from './output.js';
import { note, type Status } from './terminal.js';

type Options = PlainOptions & AugmentOptions;

/** What the commands on one network share: flags and output are checked first, then each graph of the file is prepared. */
export async function forEachStudy<Prepared extends Study>(
  job: Job,
  prepare: (network: Network, options: Options) => Prepared,
  file: string,
  flags: Flags,
  work: (study: Prepared, options: Options, save?: Save) => Promise<Status>,
): Promise<Status> {
  const plain = plainOptionsOf(job, flags);
  const save = await openOutput(job, file, flags);
  const networks = await networksIn(file, await readBytes(file), flags);
  const tablesOf = await openTables(flags);
  return forEachNetwork(networks, flags, async (network) => {
    const options = { ...plain, ...(await tablesOf(network)) };
    const study = prepare(network, options);
    note(notesOf(study));
    return work(study, options, save);
  });
}
