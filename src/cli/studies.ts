import { plainOptionsOf, type Flags, type Job, type PlainOptions } from '../command/flags.js';
import { networksIn, openTables } from '../command/input.js';
import { notesOf } from '../documents/heading.js';
import type { Instance } from '../model/instance.js';
import type { Network } from '../model/network.js';
import type { AugmentOptions } from '../options/validate.js';
import { DISK, readBytes } from './files.js';
import { forEachNetwork } from './input.js';
import { openOutput, type Save } from './output.js';
import { note, type Status } from './terminal.js';

type Options = PlainOptions & AugmentOptions;

/** What the commands on one network share: flags and output are checked first, then each graph of the file is prepared. */
export async function forEachStudy<Prepared extends Instance>(
  job: Job,
  prepare: (network: Network, options: Options) => Prepared,
  file: string,
  flags: Flags,
  work: (instance: Prepared, options: Options, save?: Save) => Promise<Status>,
): Promise<Status> {
  const plain = plainOptionsOf(job, flags);
  const save = await openOutput(job, file, flags);
  const networks = await networksIn(DISK, file, await readBytes(file), flags);
  const tablesOf = await openTables(DISK, flags, note);
  return forEachNetwork(networks, flags, async (network) => {
    const options = { ...plain, ...(await tablesOf(network)) };
    const instance = prepare(network, options);
    note(notesOf(instance));
    return work(instance, options, save);
  });
}
