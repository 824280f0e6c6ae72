import type { PlainOptions } from '../../../src/api/command/flags.js';
import { fileOf } from '../../../src/api/command/output.js';
import { inputToSave } from '../../../src/api/command/saved-input.js';
import { FAILURE_FORMATS, FILE_FORMATS } from '../../../src/formats/write.js';
import { OptionError } from '../../../src/model/errors.js';
import type { AnySubject } from '../../../src/picture/subject.js';
import { auditResultOf } from '../../../src/report/audit.js';
import { checkResultOf, noPlanOf } from '../../../src/report/finding.js';
import { improvementOf } from '../../../src/report/improvement.js';
import { planOf } from '../../../src/report/plan.js';
import type { AugmentOptions } from '../../../src/study/options.js';
import type { Calls, Download } from '../protocol.js';
import type { Command } from '../work/command.js';

export interface Solved {
  readonly command: Command;
  /** The command's flags as the library takes them, with the rows of its tables. */
  readonly options: PlainOptions & AugmentOptions;
  readonly subject: AnySubject;
}

export function downloadsFor(subject: AnySubject): Download[] {
  const hasPlan = 'outcome' in subject || 'proposal' in subject;
  return ['report', 'html', 'svg', ...(hasPlan ? FILE_FORMATS : 'audit' in subject ? FAILURE_FORMATS : [])];
}

export async function downloadOf(solved: Solved, what: Download): ReturnType<Calls['download']> {
  const written =
    what === 'report'
      ? { chunks: [`${JSON.stringify(documentOf(solved))}\n`], notes: [] }
      : await fileOf(solved.subject, what, solved.command.flags);
  if (!written) throw new OptionError('there is no plan to add to the network');
  const blob = new Blob([...written.chunks] as BlobPart[], { type: 'application/octet-stream' });
  return { blob, notes: written.notes };
}

function documentOf({ command, options, subject }: Solved): object {
  if ('audit' in subject) return auditResultOf(subject.study, subject.audit);
  if ('finding' in subject) return checkResultOf(subject.study, subject.finding);
  if ('infeasible' in subject) return noPlanOf(subject.study, subject.infeasible);
  const plan =
    'outcome' in subject
      ? planOf(subject.study, subject.outcome, options)
      : improvementOf(subject.study, subject.proposal, options);
  return { ...plan, input: inputToSave(subject.study.network, command.flags) };
}
