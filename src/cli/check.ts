import { checkStudy } from '../api/check.js';
import type { Flags } from '../api/command/flags.js';
import { Run } from '../model/run.js';
import { checkResultOf } from '../report/finding.js';
import { findingLines } from '../report/text.js';
import { requirementsIn } from '../requirements/list.js';
import { prepare } from '../study/prepare.js';
import { watched } from './progress.js';
import { forEachStudy } from './studies.js';
import { printJson, printLines, Status } from './terminal.js';

export function check(file: string, flags: Flags): Promise<Status> {
  return forEachStudy('check', prepare, file, flags, async (study, options, save) => {
    const strength = requirementsIn(options).length === 0;
    const finding = await watched((listeners) =>
      checkStudy(study, new Run({ ...options, ...listeners }), { strength }),
    );
    await (flags.json ? printJson(checkResultOf(study, finding)) : printLines(findingLines(study, finding)));
    await save?.({ study, finding });
    return finding.failure ? Status.negative : Status.done;
  });
}
