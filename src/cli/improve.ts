import type { Flags } from '../command/flags.js';
import { improvementOf } from '../documents/improvement.js';
import { inputToSave } from '../documents/saved-input.js';
import { largestSavings } from '../explain/gains.js';
import { prepareExposure } from '../instance/prepare.js';
import { findImprovement } from '../job/improve.js';
import { Run } from '../model/run.js';
import { proposalLines } from '../report/improvement-words.js';
import { watched } from './progress.js';
import { forEachStudy } from './studies.js';
import { note, printJson, printLines, Status } from './terminal.js';

/** Links that the text report lists, unless it is asked for all. */
const LISTED = 20;

export function improve(file: string, flags: Flags): Promise<Status> {
  return forEachStudy('improve', prepareExposure, file, flags, async (instance, options, save) => {
    const proposal = await watched((listeners) =>
      findImprovement(instance, options, new Run({ ...options, ...listeners })),
    );
    note(proposal.notes);
    const limit = flags.all ? Infinity : flags.json ? 0 : LISTED;
    const reasons = await watched((listeners) =>
      largestSavings(instance, proposal.added, new Run(listeners), limit),
    );
    // The report comes first, so that a file that cannot be written does not lose a long search.
    await (flags.json
      ? printJson({
          ...improvementOf(instance, proposal, options, reasons),
          input: inputToSave(instance.network, flags),
        })
      : printLines(proposalLines(instance, proposal, reasons)));
    await save?.({ instance, proposal });
    return Status.done;
  });
}
