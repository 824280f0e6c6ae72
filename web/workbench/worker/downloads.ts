import type { PlainOptions } from '../../../src/command/flags.js';
import { auditResultOf } from '../../../src/documents/audit.js';
import { checkResultOf, noPlanOf } from '../../../src/documents/check.js';
import { improvementOf } from '../../../src/documents/improvement.js';
import { planOf } from '../../../src/documents/plan.js';
import { inputToSave } from '../../../src/documents/saved-input.js';
import { FAILURE_FORMATS, FILE_FORMATS } from '../../../src/formats/write.js';
import { OptionError } from '../../../src/model/errors.js';
import type { AnySubject } from '../../../src/model/result.js';
import type { AugmentOptions } from '../../../src/options/validate.js';
import { fileOf } from '../../../src/output/file.js';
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
  if ('audit' in subject) return auditResultOf(subject.instance, subject.audit);
  if ('finding' in subject) return checkResultOf(subject.instance, subject.finding);
  if ('infeasible' in subject) return noPlanOf(subject.instance, subject.infeasible);
  const plan =
    'outcome' in subject
      ? planOf(subject.instance, subject.outcome, options)
      : improvementOf(subject.instance, subject.proposal, options);
  return { ...plan, input: inputToSave(subject.instance.network, command.flags) };
}
