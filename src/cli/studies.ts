import { plainOptionsOf, type Flags, type Job, type PlainOptions } from '../api/command/flags.js';
import { networksIn, openTables } from '../api/command/input.js';
import type { Network } from '../model/network.js';
import type { Study } from '../model/study.js';
import { notesOf } from '../report/heading.js';
import type { AugmentOptions } from '../study/options.js';
import { DISK, readBytes } from './files.js';
import { forEachNetwork } from './input.js';
import { openOutput, type Save } from './output.js';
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
  const networks = await networksIn(DISK, file, await readBytes(file), flags);
  const tablesOf = await openTables(DISK, flags, note);
  return forEachNetwork(networks, flags, async (network) => {
    const options = { ...plain, ...(await tablesOf(network)) };
    const study = prepare(network, options);
    note(notesOf(study));
    return work(study, options, save);
  });
}
