import type { Study } from '../model/study.js';
import { notesOf } from '../report/heading.js';
import type { AugmentOptions } from '../study/options.js';
import { prepare } from '../study/prepare.js';
import { readBytes } from './files.js';
import { plainOptionsOf, type Flags } from './flags.js';
import { forEachNetwork, networksIn, openTables } from './input.js';
import { openOutput, type Save } from './output.js';
import { note, type Status } from './terminal.js';

/** What `augment` and `check` share: flags and output are checked first, then each graph of the file is prepared. */
export async function forEachStudy(
  job: 'augment' | 'check',
  file: string,
  flags: Flags,
  work: (study: Study, options: AugmentOptions, save?: Save) => Promise<Status>,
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
