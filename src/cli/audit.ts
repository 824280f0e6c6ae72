import { auditStudy } from '../api/audit.js';
import type { Flags } from '../api/command/flags.js';
import { Run } from '../model/run.js';
import { auditBytes } from '../report/audit.js';
import { auditLines } from '../report/audit-words.js';
import { prepareStaked } from '../study/prepare.js';
import { watched } from './progress.js';
import { forEachStudy } from './studies.js';
import { note, print, printLines, Status } from './terminal.js';

/** Rows that the text report lists, unless it is asked for all. */
const LISTED = 15;

export function audit(file: string, flags: Flags): Promise<Status> {
  return forEachStudy('audit', prepareStaked, file, flags, async (study, options, save) => {
    const audit = await watched((listeners) => auditStudy(study, options, new Run(listeners)));
    note(audit.notes);
    if (flags.json) {
      for (const chunk of auditBytes(study, audit, flags.all ? Infinity : 0)) await print(chunk);
      await print('\n');
    } else await printLines(auditLines(study, audit, flags.all ? Infinity : LISTED));
    await save?.({ study, audit });
    return Status.done;
  });
}
