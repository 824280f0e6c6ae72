/** The files of `-o`, of the workbench's downloads, and of the library's writers. */
import {
  FAILURE_FORMATS,
  FILE_FORMATS,
  type FailureFormat,
  type FileFormat,
  type Written,
} from '../formats/write.js';
import { Run } from '../model/run.js';
import type { Job } from '../options/table.js';
import type { Origin } from '../picture/scene/build.js';
import { hasPlan, type Answer } from '../report/answer.js';
import type { Spelling } from '../text/message.js';

export type PictureFormat = 'svg' | 'html';

/** The formats beside pictures that hold the result of a job. */
export function formatsFor(job: Job): readonly FileFormat[] {
  return job === 'check' ? [] : job === 'audit' ? FAILURE_FORMATS : FILE_FORMATS;
}

/**
 * Undefined for a format of networks, when there is no plan.
 * @param format a picture's, or one of `formatsFor` the answer's job
 */
export async function writeAnswer(
  answer: Answer,
  format: FileFormat | PictureFormat,
  spelling: Spelling,
  origin?: Origin,
): Promise<Written | undefined> {
  if (format === 'svg' || format === 'html') {
    const draw =
      format === 'svg'
        ? (await import('../picture/svg.js')).drawSvg
        : (await import('../picture/html.js')).drawHtml;
    return {
      chunks: [await draw(answer, { run: new Run({ seed: answer.options.seed }), spelling, origin })],
      notes: [],
    };
  }
  if ('audit' in answer)
    return (await import('./audit-file.js')).writeAuditTable(answer, format as FailureFormat, spelling);
  if (hasPlan(answer)) return (await import('./plan-file.js')).writePlan(answer, format, spelling);
  return undefined;
}
