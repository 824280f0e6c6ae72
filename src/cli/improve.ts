import type { Flags } from '../api/command/flags.js';
import { inputToSave } from '../api/command/saved-input.js';
import { propose } from '../api/improve.js';
import { largestSavings } from '../explain/gains.js';
import { Run } from '../model/run.js';
import { improvementOf } from '../report/improvement.js';
import { proposalLines } from '../report/improvement-words.js';
import { prepareStaked } from '../study/prepare.js';
import { watched } from './progress.js';
import { forEachStudy } from './studies.js';
import { note, printJson, printLines, Status } from './terminal.js';

/** Links that the text report lists, unless it is asked for all. */
const LISTED = 20;

export function improve(file: string, flags: Flags): Promise<Status> {
  return forEachStudy('improve', prepareStaked, file, flags, async (study, options, save) => {
    const proposal = await watched((listeners) =>
      propose(study, options, new Run({ ...options, ...listeners })),
    );
    note(proposal.notes);
    const limit = flags.all ? Infinity : flags.json ? 0 : LISTED;
    const reasons = await watched((listeners) =>
      largestSavings(study, proposal.added, new Run(listeners), limit),
    );
    // The report comes first, so that a file that cannot be written does not lose a long search.
    await (flags.json
      ? printJson({
          ...improvementOf(study, proposal, options, reasons),
          input: inputToSave(study.network, flags),
        })
      : printLines(proposalLines(study, proposal, reasons)));
    await save?.({ study, proposal });
    return Status.done;
  });
}
