/** The commands that work on one network. */
import { networksIn, openTables } from '../command/input.js';
import { streamAnswer } from '../documents/answer.js';
import { noPlanError } from '../documents/check.js';
import { QUICK_REASON } from '../explain/reasons.js';
import { explainAnswer, runJob } from '../job/run.js';
import { validateFlags } from '../options/flags.js';
import { takes, type Job } from '../options/table.js';
import type { Flags } from '../options/types.js';
import { remarksIn, type Answer } from '../report/answer.js';
import { auditLines } from '../report/audit-words.js';
import { proposalLines } from '../report/improvement-words.js';
import { findingLines, planLines } from '../report/text.js';
import { DISK, readBytes } from './files.js';
import { forEachNetwork } from './input.js';
import { withOptionsFile } from './options-file.js';
import { openOutput } from './output.js';
import { watched } from './progress.js';
import { complain, note, print, printLines, Status } from './terminal.js';

/** Rows that a text report lists, unless it is asked for all. */
const LISTED = { links: 20, failures: 15 };

/** Flags and output are checked first, and then the job runs on each graph of the file. */
export async function runCommand(job: Job, file: string, given: Flags): Promise<Status> {
  const flags = await withOptionsFile(given, (key) => takes(job, key));
  const plain = validateFlags(job, flags);
  const save = openOutput(job, file, flags);
  const bytes = await readBytes(file);
  const networks = await watched((listeners) => networksIn(DISK, file, bytes, flags, listeners));
  const tablesFor = await openTables(DISK, flags);
  return forEachNetwork(networks, flags, async (network) => {
    const { tables, notes } = await tablesFor(network);
    note(notes);
    const options = { ...plain, ...tables };
    const answer = await watched((listeners) =>
      runJob(job, network, { ...options, ...listeners, onNotes: note }),
    );
    note(remarksIn(answer).notes ?? []);
    // The report comes first, so that a file that cannot be written does not lose a long search.
    await report(answer, flags);
    await save(answer, notes);
    if ('infeasible' in answer) return complain(noPlanError(answer));
    return 'finding' in answer && answer.finding.failure ? Status.negative : Status.done;
  });
}

async function report(answer: Answer, flags: Flags): Promise<void> {
  const { all, json } = flags;
  const [limit, budget] = all ? [Infinity, {}] : [json ? 0 : LISTED.links, QUICK_REASON];
  const reasons = await watched((listeners) =>
    explainAnswer(answer, { ...answer.options, ...listeners }, limit, budget),
  );
  if (json) {
    for (const chunk of streamAnswer(answer, flags, reasons)) await print(chunk);
    await print('\n');
  } else if ('outcome' in answer) await printLines(planLines(answer, reasons));
  else if ('proposal' in answer) await printLines(proposalLines(answer, reasons));
  else if ('audit' in answer) await printLines(auditLines(answer, all ? Infinity : LISTED.failures));
  else if ('finding' in answer) await printLines(findingLines(answer));
}
