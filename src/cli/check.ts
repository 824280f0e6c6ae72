import type { Flags } from '../command/flags.js';
import { checkResultOf } from '../documents/check.js';
import { prepare } from '../instance/prepare.js';
import { findBreach } from '../job/check.js';
import { Run } from '../model/run.js';
import { findingLines } from '../report/text.js';
import { requirementsIn } from '../requirements/list.js';
import { watched } from './progress.js';
import { forEachStudy } from './studies.js';
import { printJson, printLines, Status } from './terminal.js';

export function check(file: string, flags: Flags): Promise<Status> {
  return forEachStudy('check', prepare, file, flags, async (instance, options, save) => {
    const strength = requirementsIn(options).length === 0;
    const finding = await watched((listeners) =>
      findBreach(instance, new Run({ ...options, ...listeners }), { strength }),
    );
    await (flags.json
      ? printJson(checkResultOf(instance, finding))
      : printLines(findingLines(instance, finding)));
    await save?.({ instance, finding });
    return finding.failure ? Status.negative : Status.done;
  });
}
