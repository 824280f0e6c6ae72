import type { Flags } from '../command/flags.js';
import { auditBytes } from '../documents/audit.js';
import { prepareExposure } from '../instance/prepare.js';
import { rankFailures } from '../job/audit.js';
import { Run } from '../model/run.js';
import { auditLines } from '../report/audit-words.js';
import { watched } from './progress.js';
import { forEachStudy } from './studies.js';
import { note, print, printLines, Status } from './terminal.js';

/** Rows that the text report lists, unless it is asked for all. */
const LISTED = 15;

export function audit(file: string, flags: Flags): Promise<Status> {
  return forEachStudy('audit', prepareExposure, file, flags, async (instance, options, save) => {
    const audit = await watched((listeners) => rankFailures(instance, options, new Run(listeners)));
    note(audit.notes);
    if (flags.json) {
      for (const chunk of auditBytes(instance, audit, flags.all ? Infinity : 0)) await print(chunk);
      await print('\n');
    } else await printLines(auditLines(instance, audit, flags.all ? Infinity : LISTED));
    await save?.({ instance, audit });
    return Status.done;
  });
}
