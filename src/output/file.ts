/** The files that a command writes with `-o`, and that the workbench offers to download. */
import type { Flags } from '../command/flags.js';
import type { FailureFormat, FileFormat, Written } from '../formats/write.js';
import type { AnySubject } from '../model/result.js';
import { Run } from '../model/run.js';

export type PictureFormat = 'svg' | 'html';

/**
 * Undefined for a format of networks, when there is no plan.
 * @param format a picture's; else one of `FAILURE_FORMATS` for an audit, and of `FILE_FORMATS` for a plan
 */
export async function fileOf(
  subject: AnySubject,
  format: FileFormat | PictureFormat,
  flags: Flags,
): Promise<Written | undefined> {
  const { seed, minimize } = flags;
  if (format === 'svg' || format === 'html') {
    const draw =
      format === 'svg'
        ? (await import('../picture/svg.js')).drawSvg
        : (await import('../picture/html.js')).drawHtml;
    return { chunks: [await draw({ ...subject, minimize }, new Run({ seed }))], notes: [] };
  }
  if ('outcome' in subject) {
    const { writePlan } = await import('./plan-file.js');
    return writePlan({ ...subject, minimize }, format, flags);
  }
  const { writeAuditTable, writeProposal } = await import('./exposure-files.js');
  if ('proposal' in subject) return writeProposal(subject, format, flags);
  return 'audit' in subject ? writeAuditTable(subject, format as FailureFormat) : undefined;
}
